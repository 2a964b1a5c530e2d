import { readFileSync } from "node:fs";
import { join } from "node:path";
import { collect } from "../../src/reports/class-set/collect";
import { markClass } from "../../src/reports/class-set/mark-class";
import { chosen } from "../support/student";

// The files are what teachers and students hold, and are never changed: a new format gets a new folder beside them.
// The exercise is simple kriging with a nugget and two structures, one of them anisotropic. Student 1 rounded to four
// figures. Student 2 used MINVERSE, and didn't add the mean back. Those named so were saved again by LibreOffice.
const stored = (name: string) => chosen(name, readFileSync(join(__dirname, "class-set-1", name)));

test.each(["key.xlsx", "key-libreoffice.xlsx"])("workbooks of version 1 are marked by %s", async (key) => {
  const collection = await collect(
    [key, "student-1.xlsx", "student-2-libreoffice.xlsx", "student-3-blank.xlsx"].map(stored),
  );
  expect(collection.unmarked).toEqual([]);
  const { students } = await markClass(collection.keys[0].key, collection);
  const times = (count: number, verdict: string) => Array(count).fill(verdict);
  expect(
    students.map(({ name, papers }) => [name, ...papers[0].marks.map(({ verdict, slip }) => slip ?? verdict)]),
  ).toEqual([
    ["Student 1", ...times(11, "right")],
    ["Student 2", ...times(7, "right"), "A forgotten mean", "right", "right", "follows"],
    ["Student 3", ...times(11, "blank")],
  ]);
  expect(students.flatMap(({ papers }) => papers[0].remarks)).toEqual([]);
});

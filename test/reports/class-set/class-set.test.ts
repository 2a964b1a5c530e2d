import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { FileWorkbook } from "../../../src/io/xlsx/file-workbook";
import { calculate } from "../../../src/io/xlsx/calculation/calculate";
import { readXlsx } from "../../../src/io/xlsx/read-xlsx";
import { emptySheet } from "../../../src/io/xlsx/workbook-file";
import { writeXlsx } from "../../../src/io/xlsx/write-xlsx";
import { collect, keysIn } from "../../../src/reports/class-set/collect";
import { drawSet } from "../../../src/reports/class-set/draw-set";
import { likeliestKey, markClass } from "../../../src/reports/class-set/mark-class";
import { makeClassSet } from "../../../src/reports/class-set/make-set";
import { layOutMarks } from "../../../src/reports/class-set/marks-sheet";
import { fileNamesFor, namesIn, selectedNames } from "../../../src/reports/class-set/names";
import { writeNewSheet } from "../../../src/workbook/draft";
import { chosen, exerciseOf, fill, namesFor, toFigures, work } from "../../support/student";

const exercise = exerciseOf("2 nug + 8 exp(70)");
const open = async (bytes) => (await readXlsx(bytes)).file;
const save = (file) => writeXlsx(file, { functionPrefix: "" });
const valuesOn = (sheet) => sheet.cells.map(({ value }) => value).filter((value) => value !== null);
const cellWith = (sheet, value) => sheet.cells.find((cell) => cell.value === value);

describe("names", () => {
  test("a pasted list loses its heading, blank lines and tabs, and nothing else", () => {
    expect(namesIn("First name\tLast name\r\nStudent\t1\r\n\r\n  学生 2 \n=SUM(A1)\n")).toEqual([
      "Student 1",
      "学生 2",
      "=SUM(A1)",
    ]);
  });

  test("every name gets a file name of its own that any system takes", () => {
    const files = fileNamesFor([
      "a/b",
      "A\\B",
      "a b (2)",
      "../..",
      "CON",
      "nul.x",
      "~$x.",
      "😀".repeat(100),
      "طالب",
      "[1]:*?",
    ]);
    expect(new Set(files.map((file) => file.toLowerCase())).size).toBe(10);
    expect(files).toContain("طالب.xlsx");
    for (const file of files) {
      expect(file).not.toMatch(/[\\/:*?"<>|[\]]|^[.~ ]|^(con|nul)\.|[. ]\.xlsx$/i);
      expect(Buffer.byteLength(file)).toBeLessThan(256);
    }
  });

  test("selected columns make one name of each row", async () => {
    const areas = [0, 2].map((column) => ({ sheet: "A", row: 0, column, rowCount: 3, columnCount: 1 }));
    const read = async ({ column }) => (column === 0 ? [["Group"], [null], ["Student"]] : [["A"], [null], [17]]);
    expect(await selectedNames({ selection: async () => areas, read } as never)).toEqual(["Group A", "Student 17"]);
  });

  test("no names, or too many, are refused", async () => {
    await expect(drawSet(exercise, [], 1)).rejects.toThrow("no names");
    await expect(drawSet(exercise, namesFor(501), 1)).rejects.toThrow("takes 500");
  });
});

describe("own numbers", () => {
  test("in a class of 40, the numbers are round and no student's answer would pass for another's", async () => {
    const { students } = await drawSet(exercise, namesFor(40), 7);
    for (const { exercise: own } of students) {
      const whole = [...own.samples.flatMap(({ coordinates, value }) => [...coordinates, 10 * value]), ...own.target];
      expect(whole.map((number) => toFigures(9)(number) % 1)).toEqual(whole.map(() => 0));
      expect(Math.min(...own.samples.map(({ value }) => value))).toBeGreaterThan(0);
      for (const { sill, range } of own.model) expect([sill, range]).toEqual([sill, range].map(toFigures(2)));
    }
    const papers = students.map((student) => work(student.exercise));
    const isAlike = (a, b) => a.flat().every((x, k) => Math.abs(x - b.flat()[k]) <= 0.005 * Math.abs(x));
    for (const step of [
      "Distances",
      "In ranges",
      "Semivariances",
      "System",
      "Inverse",
      "Weights",
      "Estimate",
      "Variance",
    ])
      expect(papers.filter((a, i) => papers.slice(0, i).some((b) => isAlike(a[step], b[step])))).toEqual([]);
  });

  test("a target on a sample is moved off it, and a system that rounding would ruin is refused", async () => {
    const { students } = await drawSet({ ...exercise, target: exercise.samples[0].coordinates }, namesFor(10), 1);
    for (const student of students) expect(work(student.exercise).Variance[0][0]).toBeGreaterThan(0.5);
    await expect(drawSet(exerciseOf("1 gau(90000)"), namesFor(1), 1)).rejects.toThrow("Add a nugget");
  });
});

describe("a set, handed out and returned", () => {
  const names = [...namesFor(4), "=1+1", "学生/六", "Student 1"];
  let [key, zip, files, keyBytes] = [] as never as [
    Awaited<ReturnType<typeof drawSet>>,
    Uint8Array,
    Record<string, Uint8Array>,
    Uint8Array,
  ];
  beforeAll(async () => {
    ({ key, zip } = await makeClassSet(exercise, names, 3));
    files = unzipSync(zip);
    keyBytes = files[`Teacher only/Key ${key.set}.xlsx`];
  });
  const handedOut = (index: number) => files[`For students/${key.students[index].file}`];

  /** A student's file, filled in and then changed by `edit`. */
  async function returned(index: number, { name = key.students[index].file, habits = {}, edit = undefined } = {}) {
    const file = await open(handedOut(index));
    const cells = fill(file.sheets[0], work(key.students[index].exercise, habits));
    edit?.(file.sheets[0], cells, file);
    return chosen(name, await save(file));
  }

  async function marked(...handedIn) {
    const marks = await markClass(key, await collect(await Promise.all(handedIn)));
    const students = marks.students.map(({ papers, remarks }) => ({
      verdicts: papers.map((paper) => paper.marks.map(({ verdict }) => verdict[0]).join("")).join(" "),
      remarks: [
        ...papers.flatMap((paper) => [...paper.marks.flatMap(({ remark }) => remark ?? []), ...paper.remarks]),
        ...remarks,
      ].join(" "),
    }));
    return { marks, students, unmarked: Object.fromEntries(marks.unmarked.map(({ file, reason }) => [file, reason])) };
  }
  const ALL_RIGHT = "rrrrrrrrrr";
  const shift = (sheet, axis, from, by) => sheet.cells.forEach((cell) => cell[axis] >= from && (cell[axis] += by));
  function remove(sheet, axis, at) {
    sheet.cells = sheet.cells.filter((cell) => cell[axis] !== at);
    shift(sheet, axis, at, -1);
  }

  test("the zip has a workbook for each name, and the key in a folder of its own", () => {
    expect(Object.keys(files).sort()).toEqual([
      ...["=1+1", "Student 1 (2)", "Student 1", "Student 2", "Student 3", "Student 4", "学生 六"].map(
        (name) => `For students/${name}.xlsx`,
      ),
      `Teacher only/Key ${key.set}.xlsx`,
    ]);
  });

  test("a student's workbook holds its givens and conventions, and no other number or formula in any part", async () => {
    const { exercise: own } = key.students[4];
    const file = await open(handedOut(4));
    expect([file.sheets.length, file.names, file.settings]).toEqual([1, [], null]);
    const values = valuesOn(file.sheets[0]);
    const givens = [
      ...own.samples.flatMap(({ coordinates, value }) => [...coordinates, value]),
      ...own.target,
      own.model[0].sill,
      own.model[1].sill,
      own.model[1].range,
    ];
    expect(values.filter((value) => typeof value === "number").sort()).toEqual(givens.sort());
    expect(values).toContain("=1+1");
    expect(values.join(" ")).toMatch(/total sill is the nugget plus.*practical range/);
    const xml = Object.entries(unzipSync(handedOut(4)))
      .map(([, part]) => strFromU8(part))
      .join();
    expect(xml).not.toMatch(/<f[ >]|hidden|Student 2/);
    for (const step of ["Estimate", "Variance", "Weights"])
      expect(xml).not.toContain(String(work(own)[step][0][0]).slice(0, 5));
  });

  test("the key has each student's answers, and gives back the set after its rows are sorted and a column is added", async () => {
    const file = await open(keyBytes);
    const [sheet] = file.sheets;
    const top = cellWith(sheet, "Student’s code").row;
    for (const [index, student] of key.students.entries()) {
      const at = (header) =>
        sheet.cells.find(({ row, column }) => row === top + 1 + index && column === cellWith(sheet, header).column)
          .value;
      const { Estimate, Variance, Weights } = work(student.exercise);
      expect([at("Estimate"), at("Variance"), at("Weight of Well 2")]).toEqual(
        [Estimate[0][0], Variance[0][0], Weights[1][0]].map(toFigures(7)),
      );
    }
    expect(valuesOn(file.sheets[1])).toContain(toFigures(7)(work(key.students[6].exercise).Inverse[1][2]));
    sheet.cells.forEach((cell) => cell.row > top && (cell.row = 2 * top + names.length + 1 - cell.row));
    shift(sheet, "column", 2, 1);
    const [read] = await keysIn(new FileWorkbook(await open(await save(file))));
    expect(read.students.map(({ name, code, exercise: own }) => [name, code, work(own)])).toEqual(
      key.students.toReversed().map(({ name, code, exercise: own }) => [name, code, work(own)]),
    );
  });

  test("a key whose numbers were changed is refused, with the row", async () => {
    const file = await open(keyBytes);
    const { row, column } = cellWith(file.sheets[0], "Well 1: Value");
    file.sheets[0].cells.find((cell) => cell.row === row + 2 && cell.column === column).value = 99;
    const { keys, unmarked } = await collect([chosen("Key.xlsx", await save(file))]);
    expect([keys, unmarked[0].reason]).toEqual([[], expect.stringMatching(`estimate in row ${row + 3}`)]);
  });

  test("a course site's zip is marked whatever else is in it, and what can't be marked is named", async () => {
    const bytes = async (file) => new Uint8Array(await (await file).arrayBuffer());
    const other = unzipSync((await makeClassSet(exercise, ["Student 3"], 4)).zip);
    const good = await bytes(returned(0));
    const site = zipSync({
      "Student 1_81_assignsubmission_file_/Student 1.xlsx": good,
      "__MACOSX/._Student 1.xlsx": strToU8("junk"),
      "student_2_LATE_44.zip": zipSync({
        "work.xlsx": await bytes(returned(1, { habits: { slips: ["range as scale"] } })),
      }),
      "Student 3.xlsx": other["For students/Student 3.xlsx"],
      "Student 4.xlsx": good.subarray(0, 900),
      "notes.pdf": strToU8("%PDF-1.7"),
      "empty.xlsx": new Uint8Array(),
      "old.xls": Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0),
      "open.ods": zipSync({ mimetype: strToU8("application/vnd.oasis.opendocument.spreadsheet") }),
      "budget.xlsx": await save({ sheets: [emptySheet("Sheet1")], names: [], settings: null }),
      "key.xlsx": keyBytes,
    });
    const { students, unmarked } = await marked(chosen("submissions.zip", site), returned(5));
    expect(students.map(({ verdicts }) => verdicts)).toEqual([ALL_RIGHT, "rrwfffffff", "", "", "", ALL_RIGHT, ""]);
    expect(students.map(({ remarks }) => remarks)).toEqual([
      "",
      "The wrong range convention.",
      expect.stringMatching("another class set"),
      expect.stringMatching("damaged"),
      "Nothing was handed in.",
      "",
      "Nothing was handed in.",
    ]);
    expect(unmarked).toEqual({
      "Student 3.xlsx": expect.stringMatching("another class set"),
      "Student 4.xlsx": expect.stringMatching("damaged"),
      "notes.pdf": "It is not an xlsx workbook.",
      "empty.xlsx": expect.stringMatching("empty"),
      "old.xls": expect.stringMatching("old format"),
      "open.ods": expect.stringMatching("another program’s format"),
      "budget.xlsx": expect.stringMatching("not a workbook of a class set"),
    });
    const collection = await collect([
      chosen("other.zip", zipSync(other)),
      chosen("submissions.zip", site),
      await returned(5),
    ]);
    expect(
      likeliestKey(
        collection.keys.map((each) => each.key),
        collection,
      ).set,
    ).toBe(key.set);
  });

  test("a renamed or rearranged file is reported, and marked as it was", async () => {
    const { students } = await marked(
      returned(0, { name: "final FINAL.xlsx" }),
      returned(1, { name: "Student 4.xlsx" }),
      returned(2, {
        edit(sheet, cells, file) {
          sheet.name = "Mine";
          file.sheets.unshift({ ...emptySheet("Scratch"), cells: [{ row: 0, column: 0, value: 5 }] });
          for (const [axis, from] of [
            ["row", 0],
            ["row", cells.Inverse[2][0].row],
            ["column", 0],
            ["column", 3],
          ])
            shift(sheet, axis, from, 2);
          remove(sheet, "row", 3);
        },
      }),
      returned(3, { edit: (sheet) => remove(sheet, "row", cellWith(sheet, "Code").row) }),
      returned(4, {
        edit: (sheet, cells) =>
          (sheet.cells.find(({ row, column }) => row === cells.Weights[0][0].row && column === 0).value = "w1"),
      }),
    );
    expect(students.slice(0, 5).map(({ verdicts }) => verdicts)).toEqual(Array(5).fill(ALL_RIGHT));
    expect(students.slice(0, 4).map(({ remarks }) => remarks)).toEqual([
      "The file was renamed.",
      "The file is named after Student 4.",
      "The sheet was renamed “Mine”. The sheet was rearranged, and was read by its labels.",
      expect.stringMatching(/code is missing.*Student 4.xlsx is the workbook of Student 2/),
    ]);
  });

  test("whichever row or column is deleted from a right paper, no step is marked wrong", async () => {
    const file = await open(await (await returned(0)).arrayBuffer().then((buffer) => new Uint8Array(buffer)));
    const papers = ["row", "column"].flatMap((axis) =>
      [...new Set(file.sheets[0].cells.map((cell) => cell[axis]))].map((at) => {
        const sheet = structuredClone(file.sheets[0]);
        remove(sheet, axis, at);
        return { file: "Student 1.xlsx", sheet, code: { set: key.set, student: key.students[0].code }, hasTwin: false };
      }),
    );
    const seen = new Set();
    for (const paper of papers) {
      const { students } = await markClass(key, { papers: [paper], keys: [], unmarked: [] });
      for (const { verdict } of students[0].papers[0].marks) seen.add(verdict);
    }
    expect(seen).toEqual(new Set(["right", "check"]));
  });

  test("changed givens are reported, and the marks are for the key's numbers", async () => {
    const own = key.students[0].exercise;
    const easier = { ...own, samples: own.samples.with(1, { ...own.samples[1], value: 100 }) };
    const edit = (sheet) => {
      fill(sheet, work(easier));
      sheet.cells.find(({ row, column }) => row === cellWith(sheet, "Point").row + 2 && column === 3).value = 100;
    };
    const [{ verdicts, remarks }] = (await marked(returned(0, { edit }))).students;
    expect(verdicts).toBe("rrrrrrwrrf");
    expect(remarks).toContain(`“Well 2: Value” is 100, and was ${own.samples[1].value}`);
  });

  test("a classmate's answers earn nothing, and are traced", async () => {
    const edit = (sheet) => fill(sheet, work(key.students[2].exercise, { carry: toFigures(3) }));
    const [{ verdicts, remarks }] = (await marked(returned(0, { edit }))).students;
    expect([verdicts, remarks]).toEqual(["wwwwwwwwww", expect.stringMatching("Student 3 was given")]);
  });

  test("a copy earns nothing if the classmate had made mistakes, or if it starts at the weights", async () => {
    const spoil = { Distances: (table) => (table[0][4] += 9) };
    const before = (step) => /Distances|ranges|Semivariances|System|Inverse/.test(step);
    for (const [habits, skips] of [[{ slips: ["range as scale"] }], [{ spoil }], [{ carry: toFigures(12) }, before]]) {
      const file = await open(handedOut(0));
      fill(file.sheets[0], work(key.students[2].exercise, habits as never), skips as never);
      const [{ verdicts, remarks }] = (await marked(chosen("Student 1.xlsx", await save(file)))).students;
      expect([verdicts, remarks]).toEqual([
        expect.stringMatching(/^[wcb]{10}$/),
        expect.stringMatching("Student 3 was given"),
      ]);
    }
  });

  test("a student who hands in a classmate's workbook is told from one who hands in nothing", async () => {
    const { students } = await marked(returned(1, { name: "Student 3.xlsx" }));
    expect(students[2].remarks).toBe("Student 3.xlsx is the workbook of Student 2, and is marked in that row.");
  });

  test("sorted samples are reported", async () => {
    const edit = (sheet) => {
      const top = cellWith(sheet, "Point").row + 1;
      for (const cell of sheet.cells) if (cell.row === top || cell.row === top + 1) cell.row = 2 * top + 1 - cell.row;
    };
    const [{ verdicts, remarks }] = (await marked(returned(0, { edit }))).students;
    expect([verdicts, remarks]).toEqual([ALL_RIGHT, expect.stringMatching("rearranged")]);
  });

  test("formulas with no saved result are calculated, or else their cell is named", async () => {
    const edit = (_, { System, Inverse, Estimate }) => {
      Inverse.flat().forEach((cell) => (cell.value = null));
      Inverse[0][0].formula = `=MINVERSE(B${System[0][0].row + 1}:F${System[4][0].row + 1})`;
      Object.assign(Estimate[0][0], { value: null, formula: "=BESSELJ(1,2)" });
    };
    const [{ verdicts, remarks }] = (await marked(returned(0, { edit }))).students;
    expect([verdicts, remarks]).toEqual([
      "rrrrrrcrrr",
      expect.stringMatching(/^B\d+ has a formula with no saved result/),
    ]);
  });

  test("a blank copy gives way; versions that differ are all marked, and none is chosen for the teacher", async () => {
    const { students, marks } = await marked(
      chosen("set.zip", zip),
      returned(0),
      returned(1),
      returned(1, { name: "Student 2 (1).xlsx", habits: { slips: ["no μ"] } }),
      returned(4, { habits: { slips: ["no nugget"] } }),
    );
    expect(students.slice(0, 3).map(({ verdicts }) => verdicts)).toEqual([
      ALL_RIGHT,
      `${ALL_RIGHT} rrrrrrrwff`,
      "bbbbbbbbbb",
    ]);
    const workbook = new FileWorkbook();
    const { sheet } = await writeNewSheet(workbook, "Marks", (draft) => layOutMarks(draft, marks));
    await calculate(workbook);
    const rows = await workbook.read(await workbook.usedArea(sheet));
    const totals = (name) => rows.filter(([first]) => first === name).map(([, total]) => total);
    expect(["Student 1", "Student 2", "Student 3", "=1+1"].map(totals)).toEqual([[10], [null, 10, 9], [0], [9]]);
    expect(rows.map(([first]) => first)).toContain("A forgotten nugget: 1 student");
  });
});

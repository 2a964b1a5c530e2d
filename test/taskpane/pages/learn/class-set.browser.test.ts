import { unzipSync, zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { readXlsx } from "../../../../src/io/xlsx/read-xlsx";
import { writeXlsx } from "../../../../src/io/xlsx/write-xlsx";
import { cellsOf } from "../../../support/classroom";
import { eventually } from "../../../support/eventually";
import { openExcel } from "../../../support/excel";
import { expectRows, f } from "../../../support/functions";
import { openPane, type Driver } from "../../../support/pane";
import { openSheet, type Sheet } from "../../../support/sheet";
import { useSite } from "../../../support/site";
import { exerciseOn, fill, greenRows, namesFor, toFigures, work } from "../../../support/student";
import { area } from "../../../support/workbook";

const site = useSite();

const wells = [
  ["Well", "East", "North", "Head"],
  ["MW-1", 10, 20, 12],
  ["MW-2", 42, 31, 19],
  ["MW-3", 25, 58, 7],
];

/** Types three wells into an empty sheet, and follows Next until the fit fails. */
async function typeWellsAndModel(user: Driver) {
  await user.workbook.write(area("A1:D4"), wells);
  await user.workbook.select(area("B2"));
  await user.press("Use selection");
  await user.press("Next: Variogram");
  await user.press("Next: Model");
  await user.pane.getByRole("heading", { name: "I have a model" }).waitFor();
  await user.choose("Type", "Exponential");
  await user.type("Nugget", 2);
  await user.type("Partial sill", 8);
  await user.type("Range", 70);
}

async function saveSet({ page, press }: Driver) {
  const [download] = await Promise.all([page.waitForEvent("download"), press("Save the class set")]);
  const zip = readFileSync(await download.path());
  const files = unzipSync(zip);
  return { zip, files, key: Object.entries(files).find(([path]) => path.startsWith("Teacher only/"))[1] };
}

async function choose({ page, button, settled }: Driver, label: string, files: Record<string, Uint8Array>) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(label).click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, bytes]) => ({ name, mimeType: "", buffer: Buffer.from(bytes) })),
  );
  await settled();
}

async function marksOn({ workbook }: Driver) {
  await eventually(async () => expect((await cellsOf(workbook, "Marks")).flat()).toContain("Right, in all"));
  return (await cellsOf(workbook, "Marks")).filter(([name]) => /^Student \d$/.test(name));
}

const times = (count: number, verdict: string) => Array(count).fill(verdict);

test("three students' workbooks are made, filled in, saved and marked", async () => {
  const teacher = await openPane(site, openSheet);
  await typeWellsAndModel(teacher);
  await teacher.press("Answer sheet for one target");
  await teacher.press("Class");
  await teacher.box("Names").fill(namesFor(3).join("\n"));
  const { files, key } = await saveSet(teacher);
  await teacher.finish();

  const student = await openPane(site, openSheet);
  const sheet = student as unknown as Sheet;
  const returned = {};
  for (const [index, name] of namesFor(3)
    .map((each) => `${each}.xlsx`)
    .entries()) {
    const [handout] = readXlsx(files[`For students/${name}`]).file.sheets;
    const rows = greenRows(handout);
    const tables = work(
      exerciseOn(handout),
      [{}, { slips: ["partial as total"], carry: toFigures(4) }, { carry: toFigures(3) }][index],
    );
    const numbers = Object.values(tables).flat();
    await sheet.open(name, files[`For students/${name}`]);
    const put = (at: number, entries) =>
      student.workbook.write(
        {
          sheet: "Exercise",
          row: rows[at][0].row,
          column: 1,
          rowCount: entries.length,
          columnCount: entries[0].length,
        },
        entries,
      );
    const [system, inverse, weights] = [9, 13, 17].map((at) => rows[at][0].row + 1);
    // The first student solves the system with formulas that spill. The third stops halfway through the inverse.
    const typed = (at: number) => [at < 13 || at > 20, true, at < 15][index];
    for (const [at, line] of numbers.entries()) if (typed(at)) await put(at, [line]);
    if (index === 0) {
      await put(13, [[{ formula: `=MINVERSE(B${system}:E${system + 3})` }]]);
      await put(17, [[{ formula: `=MMULT(B${inverse}:E${inverse + 3},F${system}:F${system + 3})` }]]);
      await put(22, [[{ formula: `=SUMPRODUCT(B${weights}:B${weights + 2},D9:D11)` }]]);
    }
    returned[name] = (await sheet.save()).bytes;
  }
  await student.finish();

  // Days later, in another browser.
  const marker = await openPane(site, openSheet);
  await marker.go("Learn");
  await marker.press("Class");
  await marker.press("Mark returned files");
  await choose(marker, "Choose the returned files", returned);
  await marker.pane.getByText("3 workbooks are waiting for the key").waitFor();
  await choose(marker, "Choose the key", { "Key.xlsx": key });
  const slip = "Semivariances: Sill for partial sill.";
  const unfinished = "Inverse: 8 of 16 cells are filled, and rightly.";
  await eventually(async () => {
    const rows = await marksOn(marker);
    expect(rows.map((row) => row.slice(1, 13))).toEqual([
      [10, ...times(10, "Right"), null],
      [9, "Right", "Right", "Wrong", "Right, follows", ...times(6, expect.stringMatching(/^Right/)), slip],
      [4, ...times(4, "Right"), "Unfinished", ...times(5, "Blank"), unfinished],
    ]);
  });
  await marker.finish();
});

test("in Excel, three named wells and a given model lead to a result, a class set and its marks", async () => {
  const user = await openPane(site, openExcel);
  await typeWellsAndModel(user);
  await user.press("Use this model");
  expect([await user.number("Partial sill"), await user.number("Range")]).toEqual([8, 70]);
  for (const page of ["Model", "Map", "Sheet"]) {
    await user.go(page);
    expect([page, await user.pane.getByRole("alert").allInnerTexts()]).toEqual([page, []]);
  }
  await user.press("Write to a new sheet");
  await user.pane.getByText("The results are on the new sheet").waitFor();
  await user.press("Answer sheet for one target");
  await user.type("Target x", 30);
  await user.type("Target y", 35);
  // What was typed survives a look at another page.
  for (const page of ["Data", "Learn"]) await user.go(page);
  const [coords, values] = [
    [1, 3],
    [3, 4],
  ].map(([from, to]) => wells.slice(1).map((row) => row.slice(from, to)));
  const kriged = await f.OKRIGE(coords, values, [[30, 35]], "2 nug + 8 exp(70)", "output=estimate variance");
  expectRows([[await user.shown("Estimate"), await user.shown("Variance")]], kriged, 1e-3);
  expect((await user.table("Samples and weights")).map(([name, value]) => [name, value])).toEqual(
    wells.slice(1).map(([name, , , head]) => [name, head]),
  );
  await user.press("Write the answer sheet");
  expect((await cellsOf(user.workbook, "Answer sheet")).slice(5, 8).map((row) => row.slice(0, 4))).toEqual(
    wells.slice(1),
  );

  await user.workbook.write(area("G1:G3"), [["Name"], ["Student 1"], ["Student 2"]]);
  await user.workbook.select(area("G1:G3"));
  await user.press("Class");
  await user.press("Take the names from the selected cells");
  const { zip, files } = await saveSet(user);
  const { file } = readXlsx(files["For students/Student 2.xlsx"]);
  fill(file.sheets[0], work(exerciseOn(file.sheets[0]), { slips: ["other form"] }));
  await user.reload();
  await user.go("Learn");
  await user.press("Class");
  await user.press("Mark returned files");
  await choose(user, "Choose the key", { "Class set.zip": zip });
  await user.pane.getByText("It has 2 students").waitFor();
  await choose(user, "Choose the returned files", {
    "all.zip": zipSync({ "Student 2.xlsx": writeXlsx(file, { functionPrefix: "" }) }),
  });
  expect((await marksOn(user)).map((row) => [row[0], row[5], row[12]])).toEqual([
    ["Student 1", null, "Nothing was handed in."],
    ["Student 2", "Wrong", "System: Semivariance for covariance."],
  ]);
  await user.finish();
});

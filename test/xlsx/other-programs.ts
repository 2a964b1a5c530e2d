// LibreOffice and openpyxl read what we write. `npm run test:xlsx` runs this.
import { omit, sortBy } from "es-toolkit";
import { readModel } from "../../src/cells/models/model-reader";
import { call } from "../../src/functions/call";
import { calculate } from "../../src/io/xlsx/calculation/calculate";
import { FileWorkbook } from "../../src/io/xlsx/file-workbook";
import { readXlsx } from "../../src/io/xlsx/read-xlsx";
import { writeXlsx } from "../../src/io/xlsx/write-xlsx";
import { layOutAnswerSheet, layOutStudentSheet } from "../../src/reports/answer-sheet/layout";
import { writeNewSheet } from "../../src/workbook/draft";
import { read } from "../support/files";
import { useOtherPrograms } from "../support/other-programs";
import { cellIn, DATA, everything } from "../support/xlsx";

const { load, store, openpyxl, libreOffice } = useOtherPrograms();

const SAMPLES = [
  [61, 139, 477],
  [63, 140, 696],
  [64, 129, 227],
  [68, 128, 646],
  [75, 128, 783],
];
const TARGET = [65, 137];

const EXERCISES = [
  { model: "10 exp(10)", mean: null, inSemivariances: false },
  { model: "2 nug + 10 sph(14)", mean: null, inSemivariances: true },
  { model: "1 nug + 8 gau(9) + 3 sph(30)", mean: 600, inSemivariances: false },
  { model: "10 sph(20; minor=8; azimuth=30)", mean: 550, inSemivariances: false },
  { model: "1 nug + 0.5 linear(10)", mean: null, inSemivariances: true },
];

/** A sheet in which every spill has its size, but no formula a result. */
async function uncalculated(layOut, { model, ...rest }) {
  const samples = SAMPLES.map(([x, y, value], index) => ({ name: `Well ${index + 1}`, coordinates: [x, y], value }));
  const exercise = { headers: ["x", "y", "V"], samples, target: TARGET, model: readModel(model), ...rest };
  const workbook = new FileWorkbook();
  await writeNewSheet(workbook, "Exercise", (draft) => layOut(draft, exercise));
  await calculate(workbook);
  for (const cell of workbook.file.sheets[0].cells) if (cell.formula || cell.isSpilled) cell.value = null;
  return workbook.file;
}

const found = {};

beforeAll(async () => {
  const files = { everything: everything(), practice: await uncalculated(layOutStudentSheet, EXERCISES[0]) };
  for (const [index, exercise] of EXERCISES.entries())
    files[`answers${index}`] = await uncalculated(layOutAnswerSheet, exercise);
  for (const [name, file] of Object.entries(files)) {
    store(`${name}.xlsx`, writeXlsx(file, { functionPrefix: "KRIG." }));
    found[name] = openpyxl(`${name}.xlsx`);
  }
  libreOffice(Object.keys(files).map((name) => `${name}.xlsx`));
});

test("openpyxl finds the values, formulas, formats and charts that were saved", () => {
  expect(found.everything).toMatchObject({
    [DATA]: {
      values: {
        C1: "Lead µg/L",
        C4: 31.25,
        A6: "=1+1",
        B6: " 007 ",
        C6: "two\nlines 😀",
        D6: "#N/A",
        A7: "2024-03-01 00:00:00",
      },
      bold: ["A1", "B1", "C1"],
      frozen: "C2",
      merges: ["A8:C8"],
      scales: ["C2:C4"],
    },
    Results: {
      values: { A1: 12.5, B1: "exact", A2: 18, B2: "#N/A", C4: true, D5: "#DIV/0!" },
      formulas: { A1: expect.stringMatching(/^=_xldudf_KRIG_OKRIGE\(/), A4: "=ROWS(_xlfn.ANCHORARRAY(A1))" },
      charts: [["'Site''s <1> & data'!$C$2:$C$4", "'Site''s <1> & data'!$B$2:$B$4"]],
    },
    Spare: { state: "hidden" },
    "Krigsheet settings": { state: "hidden" },
  });
  expect(found.everything[DATA].formulas).toEqual({});
});

test.each(EXERCISES.map((exercise, index) => ({ ...exercise, index })))(
  "LibreOffice calculates the answer sheet of $model from nothing, and gets the numbers of KRIGSTEPS",
  async ({ model, mean, index }) => {
    const { values, formulas } = found[`answers${index}`].Exercise;
    expect(Object.keys(formulas).filter((address) => address in values)).toEqual([]);
    const data = [SAMPLES.map(([x, y]) => [x, y]), SAMPLES.map(([, , value]) => [value])];
    const steps = await call(
      "KRIGSTEPS",
      [...data, [TARGET], model, mean === null ? null : `method=simple; mean=${mean}`],
      {},
    );
    const [sheet] = readXlsx(load(`libre/answers${index}.xlsx`)).file.sheets;
    const beside = (label) => {
      const { row } = sheet.cells.findLast(({ column, value }) => column === 0 && value === label);
      return cellIn(sheet, `B${row + 1}`).value;
    };
    for (const label of ["Estimate", "Variance"]) {
      const expected = steps.findLast(([first]) => first === label)[1];
      expect(beside(label) / expected).toBeCloseTo(1, 9);
    }
    expect(sheet.cells.filter(({ value }) => value?.basicValue)).toEqual([]);
  },
);

test("the answers of a practice sheet stay out of its data after LibreOffice has saved it", () => {
  expect(read(load("libre/practice.xlsx")).warnings.join()).toContain("hidden by the number format");
});

/**
 * Without the results of formulas, which each program works out or drops as it likes. Both give the hidden column a
 * width. LibreOffice formats all of a merge, stores an error as a formula, and puts
 * the functions that it doesn't know in lower case.
 */
function comparable({ sheets, names, ...rest }, dropped: string[]) {
  const typed = ({ formula, value, ...cell }) => ({
    ...cell,
    entry: formula?.toUpperCase() ?? (value?.basicValue ? `=${value.basicValue}` : value),
  });
  const isCovered = ({ row, column }, { merges = [] }) =>
    merges.some((merge) => row === merge.row && column > merge.column);
  const plain = (sheet) => ({
    ...omit(sheet, dropped),
    cells: sheet.cells.filter((cell) => !cell.isSpilled && !isCovered(cell, sheet)).map(typed),
    columnWidths: [...sheet.columnWidths].filter(([column]) => !sheet.hiddenColumns?.includes(column)),
  });
  return { ...rest, names: sortBy(names, ["name"]), sheets: sheets.map(plain) };
}

// With no window, LibreOffice drops any file's view settings. Without Pillow, openpyxl drops its pictures.
test.each([
  ["libre/everything.xlsx", ["frozen", "hidesGridlines"]],
  ["openpyxl-everything.xlsx", ["pictures"]],
])("%s, which that program saved again, opens as it was", (name, dropped) => {
  const { file, lost } = readXlsx(load(name));
  expect(lost).toEqual([]);
  expect(comparable(file, dropped)).toEqual(comparable(everything(), dropped));
});

// Other programs read each kind of file that a user can get. `npm run test:xlsx` runs this.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { readXlsx } from "../../src/io/xlsx/read-xlsx";
import { writeXlsx } from "../../src/io/xlsx/write-xlsx";
import { makeClassSet } from "../../src/reports/class-set/make-set";
import { testWorkbook } from "../../src/reports/host-check/test-workbook";
import { columnName } from "../../src/workbook/address";
import { useOtherPrograms } from "../support/other-programs";
import { ROOT, SITE } from "../support/paths";
import { openSheet } from "../support/sheet";
import { useSite } from "../support/site";
import { exerciseOf } from "../support/student";
import { fileOf } from "../support/xlsx";

const site = useSite();
const { run, load, store, openpyxl, libreOffice } = useOtherPrograms();

const ready = (name: string) => readFileSync(join(SITE, "workbooks", name));
const addressOf = ({ row, column }) => columnName(column) + (row + 1);

/** Neither program tells an empty text from no value. */
const valuesOf = ({ cells }) =>
  Object.fromEntries(
    cells
      .filter(({ value }) => value !== null && value !== "")
      .map((cell) => [addressOf(cell), cell.value.basicValue ?? cell.value]),
  );

function expectOpenpyxlReads(bytes: Uint8Array) {
  store("file.xlsx", bytes);
  const found = openpyxl("file.xlsx");
  for (const sheet of readXlsx(bytes).file.sheets) {
    const { values, formulas, charts } = found[sheet.name];
    expect(values).toEqual(valuesOf(sheet));
    expect(Object.keys(formulas)).toEqual(sheet.cells.filter(({ formula }) => formula).map(addressOf));
    expect(charts).toHaveLength(sheet.charts.length);
  }
}

describe("openpyxl finds every value, formula and chart", () => {
  test.each(readdirSync(join(SITE, "workbooks")))("in the site's %s", (name) => expectOpenpyxlReads(ready(name)));

  test("in the command's report", () => {
    const [command, samples] = ["dist/node/krigsheet.js", "test/files/lab.csv"].map((path) => join(ROOT, path));
    run(process.execPath, command, "map", samples, "--out", "report.xlsx", "--namespace", "KRIG");
    expectOpenpyxlReads(load("report.xlsx"));
  });

  test("in the browser sheet's example, once saved", async () => {
    const sheet = await openSheet(site, { example: true });
    expectOpenpyxlReads((await sheet.save()).bytes);
    await sheet.close();
  });

  test("in a class set and its key", async () => {
    const { zip } = await makeClassSet(exerciseOf("2 nug + 8 exp(70)"), ["Student 1", "学生 2"], 1);
    const files = Object.values(unzipSync(zip));
    expect(files).toHaveLength(3);
    files.forEach(expectOpenpyxlReads);
  });

  test("in the test workbook of Check this Excel", async () => expectOpenpyxlReads(await testWorkbook("", {})));
});

test.each(["answer-sheet.xlsx", "practice.xlsx"])(
  "LibreOffice calculates the site's %s from nothing, and gets its stored values",
  (name) => {
    const { file } = readXlsx(ready(name));
    const stored = Object.entries(valuesOf(file.sheets[0]));
    for (const cell of file.sheets[0].cells) if (cell.formula || cell.isSpilled) cell.value = null;
    store(name, writeXlsx(file));
    libreOffice([name]);
    const near = (value) => (typeof value === "number" ? expect.closeTo(value, 9) : value);
    expect(valuesOf(readXlsx(load(`libre/${name}`)).file.sheets[0])).toEqual(
      Object.fromEntries(stored.map(([address, value]) => [address, near(value)])),
    );
  },
);

test("a link to another workbook is still one after either program has saved it", () => {
  store("link.xlsx", writeXlsx(fileOf({ A1: { formula: "='[Lab 1.xlsx]Lead 2'!B2*2", value: 7 } })));
  openpyxl("link.xlsx");
  libreOffice(["link.xlsx"]);
  for (const name of ["openpyxl-link.xlsx", "libre/link.xlsx"])
    expect(readXlsx(load(name)).file.sheets[0].cells[0].formula).toMatch(/^='.*\[Lab 1\.xlsx\]Lead 2'!B2\*2$/);
});

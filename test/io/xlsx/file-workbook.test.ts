import { FileWorkbook } from "../../../src/io/xlsx/file-workbook";
import { area } from "../../support/workbook";

async function workbookWith(address: string, entries) {
  const workbook = new FileWorkbook();
  await workbook.addSheet("Sheet1");
  await workbook.write(area(address), entries);
  return workbook;
}

test("text stays text, whatever it starts with, and only a formula is listed as one", async () => {
  const workbook = await workbookWith("B2:D2", [["=1+1", "007", { formula: "=B2" }]]);
  expect(await workbook.read(area("A2:D2"))).toEqual([[null, "=1+1", "007", null]]);
  expect(await workbook.formulas(area("A:Z"))).toEqual([{ cell: area("D2"), formula: "=B2" }]);
  expect(await workbook.usedArea("Sheet1")).toEqual(area("B2:D2"));
});

test("a result spills, and goes with its formula, while formats stay", async () => {
  const workbook = await workbookWith("A1", [[{ formula: "=SEQUENCE(3)" }]]);
  await workbook.format([{ area: area("A3"), format: { bold: true } }]);
  workbook.setResult(area("A1"), [[1], [2], [3]]);
  expect(workbook.cells("Sheet1").within(area("A:A"))).toMatchObject([
    { value: 1, spill: { rowCount: 3, columnCount: 1 } },
    { value: 2, isSpilled: true },
    { value: 3, isSpilled: true },
  ]);
  await workbook.write(area("A1"), [[null]]);
  expect(workbook.file.sheets[0].cells).toEqual([{ row: 2, column: 0, value: null, format: { bold: true } }]);
  expect(await workbook.usedArea("Sheet1")).toBeNull();
});

test("a result never spills over a filled cell", async () => {
  const workbook = await workbookWith("A1:A2", [[{ formula: "=SEQUENCE(2)" }], ["mine"]]);
  expect(() => workbook.setResult(area("A1"), [[1], [2]])).toThrow("Sheet1!A2 is in the way of Sheet1!A1");
  expect(await workbook.read(area("A2"))).toEqual([["mine"]]);
});

test("formats add up, and widths and heights go to the sheet", async () => {
  const workbook = await workbookWith("A1", [[1]]);
  await workbook.format([
    { area: area("A1:B1"), format: { bold: true } },
    { area: area("A1"), format: { fill: "#fff8dc", rowHeight: 40 } },
    { area: area("C1:D1"), format: { columnWidth: 90 } },
  ]);
  const [{ cells, columnWidths, rowHeights }] = workbook.file.sheets;
  expect(cells.map(({ format }) => format)).toEqual([{ bold: true, fill: "#fff8dc" }, { bold: true }]);
  expect(Object.fromEntries(columnWidths)).toEqual({ 2: 90, 3: 90 });
  expect(Object.fromEntries(rowHeights)).toEqual({ 0: 40 });
});

test("a sheet gets a free name, and one that is missing is named", async () => {
  const workbook = await workbookWith("A1", [[1]]);
  expect(await workbook.addSheet("sheet1")).toBe("sheet1 2");
  await workbook.deleteSheet("Sheet1");
  await expect(workbook.read(area("A1"))).rejects.toThrow('no sheet named "Sheet1"');
});

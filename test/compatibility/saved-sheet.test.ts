// Records as each version of the browser sheet saved them. A new format gets a new fixture; these stay.
import { eventually } from "../support/eventually";
import { xlsx } from "../support/files";
import { openSheet } from "../support/sheet";
import { useSite } from "../support/site";
import { holding, savedRecord } from "../support/storage";
import record from "./saved-sheet-1.json";
import second from "./saved-sheet-2.json";

const site = useSite();

test("a sheet saved by version 1 opens with its cells, formulas, colours, chart and settings, and saves again", async () => {
  const sheet = await openSheet(site, { before: holding(site, record) });
  const shows = (address, rows) => eventually(async () => expect(await sheet.get(address)).toEqual(rows));

  expect(await sheet.workbook.sheetNames()).toEqual(["Sheet1", "O'Brien's map"]);
  await shows("A1:D3", [
    ["x", "=depth", "007", true],
    [0, 1, null, null],
    [10, 3, null, null],
  ]);
  await shows("'O''Brien''s map'!B1:B3", [[1], [expect.closeTo(2, 10)], [3]]);
  await eventually(async () => expect(await sheet.fills("'O''Brien''s map'!B3")).toEqual([["#ff0000"]]));
  await sheet.page.getByLabel("Depth along the line").locator("circle").nth(1).waitFor();
  expect(await sheet.workbook.loadSettings()).toMatchObject({ version: 1 });
  await sheet.choose("Other.xlsx", xlsx({ Other: "" }));
  await sheet.page.locator("#replace").getByRole("button", { name: "Cancel" }).click();

  await sheet.set("B3", [[5]]);
  await shows("'O''Brien''s map'!B2", [[expect.closeTo(3, 10)]]);
  await sheet.page.getByText("Saved in this browser", { exact: true }).waitFor();
  expect(await savedRecord(sheet.page)).toMatchObject({
    workbook: { sheets: { first: { cellData: { 2: { 1: { v: 5 } } } } } },
  });
  expect(sheet.errors).toEqual([]);
});

test("a sheet saved by version 2 opens with its file's name, and the results of another add-in's formula", async () => {
  const sheet = await openSheet(site, { before: holding(site, second) });
  await sheet.set("A1", [[10]]);
  await eventually(async () =>
    expect(await sheet.get("B1:C2")).toEqual([
      [2, 42],
      [30, null],
    ]),
  );
  expect((await sheet.save()).name).toBe("Group A.xlsx");
  expect(sheet.errors).toEqual([]);
});

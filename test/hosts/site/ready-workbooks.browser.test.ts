// The build calculates these workbooks with no spreadsheet. Here the browser sheet's own engine is the judge.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { FileWorkbook } from "../../../src/io/xlsx/file-workbook";
import { readXlsx } from "../../../src/io/xlsx/read-xlsx";
import { eventually } from "../../support/eventually";
import { lessons } from "../../support/lessons";
import { SITE } from "../../support/paths";
import { useSite } from "../../support/site";
import { remoteWorkbook } from "../../support/workbook";

const site = useSite();

const isNear = (one, other) =>
  typeof one === "number" && typeof other === "number"
    ? Math.abs(one - other) <= 1e-8 * (1 + Math.abs(one))
    : JSON.stringify(one) === JSON.stringify(other);

const paths = readdirSync(join(SITE, "workbooks")).map((name) => `workbooks/${name}`);

test("the first page offers each lesson, the answer sheets and the site example, as a file and as a link", async () => {
  const { page, close } = await site.newPage();
  await page.goto(`${site.url}index.html`);
  const hrefs = (name: RegExp) =>
    page.getByRole("link", { name }).evaluateAll((links) => links.map((link) => link.getAttribute("href")).sort());
  expect(paths).toHaveLength(lessons.length + 3);
  expect(await hrefs(/^Download: /)).toEqual(paths);
  expect(await hrefs(/^Open in the browser: /)).toEqual(paths.map((path) => `sheet.html?open=${path}`));
  await close();
});

test.each(paths)("%s opens from its link, and stores what a spreadsheet calculates", async (path) => {
  const { page, errors, foreignRequests, close } = await site.newPage({ viewport: { width: 680, height: 500 } });
  const workbook = remoteWorkbook(page);
  const stored = new FileWorkbook(readXlsx(readFileSync(join(SITE, path))).file);
  await page.goto(`${site.url}sheet.html?open=${path}`);
  await page.waitForFunction("window.krigsheet");
  await eventually(async () => expect(await workbook.sheetNames()).toEqual(await stored.sheetNames()));
  // A copy of the formulas has no stored results to fall back on.
  const { name, cells } = stored.file.sheets.at(-1);
  const { row, column, rowCount, columnCount } = await stored.usedArea(name);
  const used = { sheet: name, row: 0, column: 0, rowCount: row + rowCount, columnCount: column + columnCount };
  const expected = await stored.read(used);
  const entries = expected.map((line) => line.map(() => null));
  for (const cell of cells.filter(({ isSpilled, value }) => !isSpilled && value !== null))
    entries[cell.row][cell.column] = cell.formula ? { formula: cell.formula } : cell.value;
  const copy = { ...used, sheet: await workbook.addSheet("Copy") };
  await workbook.write(copy, entries);
  await eventually(async () => {
    const found = await workbook.read(copy);
    const differences = expected.flatMap((line, i) =>
      line.flatMap((cell, j) => (isNear(cell, found[i][j]) ? [] : [{ i, j, cell, found: found[i][j] }])),
    );
    expect(differences.slice(0, 3)).toEqual([]);
  });
  expect([...errors, ...foreignRequests]).toEqual([]);
  await close();
});

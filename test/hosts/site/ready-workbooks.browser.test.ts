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

test("the first page links to each lesson, the answer sheets and the site example, and each stores what a spreadsheet calculates", async () => {
  const { page, errors, foreignRequests } = await site.newPage();
  const workbook = remoteWorkbook(page);
  await page.goto(`${site.url}index.html`);
  const hrefs = (name: RegExp) =>
    page.getByRole("link", { name }).evaluateAll((links) => links.map((link) => link.getAttribute("href")));
  const [files, links] = [await hrefs(/^Download: /), await hrefs(/^Open in the browser: /)];
  expect(files).toHaveLength(lessons.length + 3);
  expect([...files].sort()).toEqual(readdirSync(join(SITE, "workbooks")).map((name) => `workbooks/${name}`));

  for (const [index, path] of files.entries()) {
    const stored = new FileWorkbook(readXlsx(readFileSync(join(SITE, path))).file);
    await page.goto(site.url + links[index]);
    await page.waitForFunction("window.krigsheet");
    await eventually(async () => expect(await workbook.sheetNames()).toEqual(await stored.sheetNames()));
    // A copy of the formulas has no stored results to fall back on.
    const { name, cells } = stored.file.sheets.at(-1);
    const used = { ...(await stored.usedArea(name)), row: 0, column: 0 };
    const expected = await stored.read(used);
    const entries = expected.map((row) => row.map(() => null));
    for (const { row, column, value, formula, isSpilled } of cells)
      if (!isSpilled && (formula || value !== null)) entries[row][column] = formula ? { formula } : value;
    const copy = { ...used, sheet: await workbook.addSheet("Copy") };
    await workbook.write(copy, entries);
    await eventually(async () => {
      const calculated = await workbook.read(copy);
      const differences = expected.flatMap((line, row) =>
        line.flatMap((cell, column) =>
          isNear(cell, calculated[row][column]) ? [] : [{ path, row, column, cell, found: calculated[row][column] }],
        ),
      );
      expect(differences.slice(0, 3)).toEqual([]);
    });
    // The next link would ask about this changed workbook.
    await page.getByText("Saved in this browser", { exact: true }).waitFor();
    await page.goto(`${site.url}index.html`);
    await page.evaluate(() => new Promise((done) => (indexedDB.deleteDatabase("krigsheet").onsuccess = done)));
  }
  expect([...errors, ...foreignRequests]).toEqual([]);
});

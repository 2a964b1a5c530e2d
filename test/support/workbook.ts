import type { Page } from "playwright-core";
import type { Area, Entry, Workbook } from "../../src/workbook/workbook";

const columnIndex = (letters: string) => [...letters].reduce((n, letter) => 26 * n + letter.charCodeAt(0) - 64, 0) - 1;

/** The area of `B2`, `$B$2:C9`, `A:C` or `'My data'!B2:C9`; with no sheet in the address, it is on `sheet`. */
export function area(address: string, sheet = "Sheet1"): Area {
  const parts = /^(?:(.+)!)?\$?([A-Z]+)\$?(\d*)(?::\$?([A-Z]+)\$?(\d*))?$/.exec(address);
  if (!parts) throw new Error(`${address} is not an address.`);
  const [, name, left, top, right = left, bottom = top] = parts;
  const row = Number(top || 1) - 1;
  return {
    sheet: name?.replace(/^'(.*)'$/, "$1").replaceAll("''", "'") ?? sheet,
    row,
    column: columnIndex(left),
    rowCount: Number(bottom || 1_048_576) - row,
    columnCount: columnIndex(right) - columnIndex(left) + 1,
  };
}

/** The area that these rows fill from a first cell. */
export const areaFrom = (address: string, rows: unknown[][]): Area => ({
  ...area(address),
  rowCount: rows.length,
  columnCount: rows[0].length,
});

/** Rows as a user would type them: a text that starts with = is a formula. */
export const asTyped = (rows): Entry[][] =>
  rows.map((row) => row.map((cell) => (typeof cell === "string" && cell.startsWith("=") ? { formula: cell } : cell)));

export type RemoteWorkbook = Omit<Workbook, "onChange" | "onRename" | "functionPrefix" | "formulaCellLimit">;

/** The page's own Workbook, called from the test. Data crosses as JSON text, which is much the quickest way. */
export function remoteWorkbook(page: Page): RemoteWorkbook {
  const method =
    (name: string) =>
    async (...args: unknown[]) => {
      const call = `krigsheet.workbook.${name}(...${JSON.stringify(args)}).then((result) => JSON.stringify([result]))`;
      return JSON.parse(await page.evaluate(call))[0];
    };
  return new Proxy({} as RemoteWorkbook, { get: (_, name) => (name === "then" ? undefined : method(String(name))) });
}

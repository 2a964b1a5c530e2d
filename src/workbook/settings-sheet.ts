import type { CellValue, Workbook } from "./workbook";

// Excel keeps an add-in's settings in a part that names the route by which the add-in was installed, so a file that we
// write can't hold them there. It holds them in the first column of a hidden sheet, which the pane reads in any host.

/** The name of the settings in Excel's own part. */
export const SETTINGS_KEY = "krigsheet";

export const SETTINGS_SHEET = "Krigsheet settings";

const HEADING = "The Krigsheet pane's settings. Deleting this sheet changes no result.";
/** Well under the 32,767 characters that a cell holds. */
const CHARACTERS_PER_CELL = 8000;
/** Far more than any settings fill. */
const MAX_ROWS = 1000;

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** A heading, then the settings as JSON in plain ASCII. Each piece is bracketed, so no program trims it or converts it. */
export function settingsRows(settings: unknown): string[][] {
  const json = JSON.stringify(settings).replace(/[^ -~]|_(?=x[0-9a-f]{4}_)/gi, escaped);
  const pieces = Array.from({ length: Math.ceil(json.length / CHARACTERS_PER_CELL) }, (_, index) =>
    json.slice(index * CHARACTERS_PER_CELL, (index + 1) * CHARACTERS_PER_CELL),
  );
  return [[HEADING], ...pieces.map((piece) => [`[${piece}]`])];
}

/** The settings in the sheet's rows; null if they hold none. */
export function settingsFromRows(rows: CellValue[][]): unknown {
  const pieces = rows.slice(1).map(([cell]) => (typeof cell === "string" ? cell.slice(1, -1) : ""));
  try {
    return JSON.parse(pieces.join(""));
  } catch {
    return null;
  }
}

/** The settings in a workbook's hidden sheet; null if it has none. */
export async function readSettingsSheet(workbook: Workbook): Promise<unknown> {
  const used = (await workbook.sheetNames()).includes(SETTINGS_SHEET) && (await workbook.usedArea(SETTINGS_SHEET));
  if (!used) return null;
  return settingsFromRows(
    await workbook.read({ ...used, rowCount: Math.min(used.rowCount, MAX_ROWS), columnCount: 1 }),
  );
}

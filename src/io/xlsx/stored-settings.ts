import { quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { SETTINGS_KEY, SETTINGS_SHEET, settingsFromRows, settingsRows } from "../../workbook/settings-sheet";
import type { Archive } from "./archive";
import type { Losses } from "./losses";
import { emptySheet, type FileSheet } from "./workbook-file";

export const isSettingsSheet = ({ name }: { name: string }): boolean =>
  name.toLowerCase() === SETTINGS_SHEET.toLowerCase();

function settingsIn({ cells }: FileSheet): unknown {
  const pieces = cells.filter(({ row, column }) => row > 0 && column === 0).sort((a, b) => a.row - b.row);
  return settingsFromRows([[], ...pieces.map(({ value }) => [value])]);
}

/** The sheets to write: these, then a hidden one for the settings, if there are any. */
export function withSettingsSheet(sheets: FileSheet[], settings: unknown): FileSheet[] {
  if (settings === null || settings === undefined) return sheets;
  const older = sheets.find(isSettingsSheet);
  if (older && settingsIn(older) === null) {
    throw new Refusal(
      `The pane's settings are saved on a sheet named ${quoted(SETTINGS_SHEET)}. Rename yours, then save again.`,
    );
  }
  const cells = settingsRows(settings).map(([value], row) => ({ row, column: 0, value }));
  return [...sheets.filter((sheet) => sheet !== older), { ...emptySheet(SETTINGS_SHEET), isHidden: true, cells }];
}

function parsed(json: string): unknown {
  try {
    const value: unknown = JSON.parse(json);
    // A setting may be stored as the JSON of its JSON.
    return typeof value === "string" ? parsed(value) : value;
  } catch {
    return null;
  }
}

/** What the pane saved while it ran in Excel. Each route by which it was installed has a part of its own. */
function savedInExcel(archive: Archive): unknown {
  const parts = archive.paths.filter((path) => /(^|\/)webextensions\/webextension[^/]*\.xml$/.test(path));
  const saved = parts
    .flatMap((path) => archive.tree(path).all("property"))
    .filter(({ attribute }) => attribute("name") === SETTINGS_KEY)
    .map(({ attribute }) => parsed(attribute("value")));
  return saved.filter((settings) => settings !== null).at(-1) ?? null;
}

/** A file's settings, and its sheets without the one that held them. Those saved in Excel are the later ones. */
export function takeSettings(
  archive: Archive,
  all: FileSheet[],
  losses: Losses,
): { sheets: FileSheet[]; settings: unknown } {
  const sheet = all.find(isSettingsSheet);
  const onSheet = sheet ? settingsIn(sheet) : null;
  const isOurs = onSheet !== null || sheet?.isHidden;
  const settings = savedInExcel(archive) ?? onSheet;
  if (isOurs && settings === null) losses.say("The pane's settings in this file are damaged, and were left out.");
  return { sheets: isOurs ? all.filter((each) => each !== sheet) : all, settings };
}

import { SETTINGS_KEY } from "../../workbook/settings-sheet";
import { renamings } from "../../workbook/sheet-names";

/** The sheets' ids and names when the settings were saved. Saving again after a rename would clear Undo. */
const SHEETS_KEY = "krigsheet-sheets-1";

async function load(context: Excel.RequestContext, key: string): Promise<unknown> {
  const setting = context.workbook.settings.getItemOrNullObject(key).load("value");
  await context.sync();
  return setting.isNullObject ? null : setting.value;
}

export const loadSettings = (context: Excel.RequestContext): Promise<unknown> => load(context, SETTINGS_KEY);

export function saveSettings(
  context: Excel.RequestContext,
  settings: unknown,
  names: ReadonlyMap<string, string>,
): void {
  context.workbook.settings.add(SETTINGS_KEY, settings);
  context.workbook.settings.add(SHEETS_KEY, Object.fromEntries(names));
}

export async function renamedSinceSaving(
  context: Excel.RequestContext,
  now: ReadonlyMap<string, string>,
): Promise<[string, string][]> {
  const saved = Object.entries((await load(context, SHEETS_KEY)) ?? {});
  const before = new Map(saved.filter(([, name]) => typeof name === "string"));
  // Another program may have given the sheets other ids, so an id counts only for a name that is new to the workbook.
  const oldNames = new Set(before.values());
  return renamings(before, now).filter(([, to]) => !oldNames.has(to));
}

import equal from "fast-deep-equal";
import { withModelSheetFound, withSheetsFound } from "../../analysis/recovery/renamed-sheets";
import {
  isFromLaterRelease,
  openSettings,
  storedSettings,
  withSheetRenamed,
  type Settings,
} from "../../analysis/settings";
import { messageOf } from "../../core/refusal";
import { readSettingsSheet } from "../../workbook/settings-sheet";
import type { Workbook } from "../../workbook/workbook";
import { debounced } from "./debounce";
import { notify } from "./messages";
import { currentSettings, usePane, type PaneState } from "./store";

let isAutomatic = false;

/**
 * Changes the settings in a way that the user didn't ask for in the pane, such as following the sheet. A save would
 * clear Excel's Undo history, so the change is saved only with the next edit. It must be one that the pane makes again
 * by itself when it is reopened.
 */
export function automatically(change: () => void): void {
  const outer = isAutomatic;
  isAutomatic = true;
  try {
    change();
  } finally {
    isAutomatic = outer;
  }
}

/** A workbook whose own settings name no samples, so that its analysis may be in its cells. */
export interface MissingAnalysis {
  /** The settings in its hidden sheet, if they name samples. They may be out of date. */
  fromSheet: Settings | null;
}

const sheetsIn = ({ source, boundary, link }: Settings) =>
  [source?.areas[0], boundary?.area, link?.area].flatMap((area) => area?.sheet ?? []);

async function withGoneSheetsFollowed(workbook: Workbook, stored: Settings): Promise<Settings> {
  const before = sheetsIn(stored);
  const names = before.length > 0 ? await workbook.sheetNames() : [];
  if (before.every((name) => names.includes(name))) return stored;
  const settings = await withModelSheetFound(workbook, await withSheetsFound(workbook, stored));
  const now = sheetsIn(settings);
  const notes = before.flatMap((name, index) =>
    name === now[index]
      ? []
      : `The sheet “${name}” is gone, so the pane follows “${now[index]}”, which holds the same cells.`,
  );
  if (notes.length > 0) notify("info", [...new Set(notes)].join(" "));
  return settings;
}

async function restoreSettings(workbook: Workbook): Promise<MissingAnalysis | null> {
  const own = await workbook.loadSettings();
  const renames = own === null ? [] : await workbook.renamedSinceSaving();
  const renamed = renames.reduce((each, [from, to]) => withSheetRenamed(each, from, to), openSettings(own));
  const settings = await withGoneSheetsFollowed(workbook, renamed);
  const inSheet = settings.source || isFromLaterRelease(own) ? null : await readSettingsSheet(workbook);
  const fromSheet = openSettings(inSheet);
  automatically(() => usePane.setState({ settings: own === null && !fromSheet.source ? fromSheet : settings }));
  if ([own, inSheet].some(isFromLaterRelease)) {
    notify(
      "warning",
      "A newer Krigsheet saved this workbook's pane settings. They are kept, and changes made here won't be saved.",
    );
    return null;
  }
  saveChanges(workbook);
  return settings.source ? null : { fromSheet: fromSheet.source && fromSheet };
}

/** Restores the workbook's settings, then saves the user's edits to them. */
export async function keepSettings(workbook: Workbook): Promise<MissingAnalysis | null> {
  const missing = await restoreSettings(workbook).catch((error) => {
    notify("warning", `The pane's saved settings could not be read, so changes won't be saved. ${messageOf(error)}`);
    return null;
  });
  usePane.setState({ opened: true });
  return missing;
}

/** Which page is open is saved along with other changes, but is not worth a save of its own. */
export const isEdit = (before: Settings, after: Settings) => !equal({ ...before, page: "" }, { ...after, page: "" });

/** New samples are saved once they have been read, since that reading gives the landmarks to find them by. */
const isSettled = ({ settings, samples, sourceError, dragStart }: PaneState) =>
  !dragStart && (!settings.source || settings.source.landmarks !== null || samples !== null || sourceError !== null);

function saveChanges(workbook: Workbook): void {
  const save = debounced(250, () =>
    workbook
      .saveSettings(storedSettings(currentSettings()))
      .catch((error) => notify("warning", `The pane's settings could not be saved. ${messageOf(error)}`)),
  );
  let isDue = false;
  usePane.subscribe((state, before) => {
    if (state.settings !== before.settings) {
      isDue ||= workbook.savingKeepsUndo || (!isAutomatic && isEdit(before.settings, state.settings));
    }
    if (!isDue || !isSettled(state)) return;
    isDue = false;
    save();
  });
}

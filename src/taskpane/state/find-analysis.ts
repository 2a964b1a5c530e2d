import { checkedAgainstCells } from "../../analysis/recovery/check-settings";
import { recoverAnalysis } from "../../analysis/recovery/recover";
import { messageOf } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import { notify } from "./messages";
import { automatically, isEdit, type MissingAnalysis } from "./persistence";
import { currentSettings, setSettings, usePane } from "./store";

/** More would crowd the pane. */
const MAX_NOTES = 3;

function noticeText(origin: string, notes: string[]): string {
  const more = notes.length - MAX_NOTES;
  return [origin, ...notes.slice(0, MAX_NOTES), more > 0 ? `There are ${notes.length} such notes in all.` : ""]
    .join(" ")
    .trim();
}

/** Looks for the workbook's analysis in its cells, while the pane is in use. It gives way to anything that the user sets. */
export async function findAnalysis(workbook: Workbook, { fromSheet }: MissingAnalysis): Promise<void> {
  const opening = currentSettings();
  const controller = new AbortController();
  const { signal } = controller;
  const stopWatching = usePane.subscribe(({ settings }) => isEdit(opening, settings) && controller.abort());
  try {
    const found = await (fromSheet
      ? checkedAgainstCells(workbook, fromSheet, { signal })
      : recoverAnalysis(workbook, { signal }));
    if (!found || signal.aborted) return;
    const { settings, origin, notes } = found;
    const { page } = currentSettings();
    if (settings)
      automatically(() =>
        setSettings({ ...settings, page: fromSheet && page === opening.page ? fromSheet.page : page }),
      );
    notify(notes.length > 0 ? "warning" : "info", noticeText(origin, notes));
  } catch (error) {
    if (!signal.aborted) notify("warning", `The workbook could not be searched for an analysis. ${messageOf(error)}`);
  } finally {
    stopWatching();
  }
}

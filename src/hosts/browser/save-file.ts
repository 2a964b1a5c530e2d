import { delay } from "es-toolkit";
import { messageOf } from "../../core/refusal";
import { writeXlsx } from "../../io/xlsx/write-xlsx";
import { download } from "../../taskpane/components/controls/download";
import type { Autosave } from "./autosave";
import { showFileNotice } from "./file-notice";
import type { Spreadsheet } from "./spreadsheet";
import { toFile } from "./to-file";
import { isCalculating } from "./univer-patches/calculating";

const XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

/** Longer than the pane waits before it saves its settings. */
const POLL_MILLISECONDS = 300;

/** Excel finds our functions only under the namespace that this site's manifest gives them. */
function functionPrefix(): string {
  const namespace = document.querySelector<HTMLMetaElement>('meta[name="krigsheet-namespace"]')?.content;
  return namespace ? `${namespace}.` : "";
}

/** Resolves when no formula is running, or when the user won't wait. */
async function waitForFormulas(spreadsheet: Spreadsheet): Promise<void> {
  let isWaiting = true;
  await delay(POLL_MILLISECONDS);
  if (!isCalculating(spreadsheet)) return;
  const action = { label: "Save without results", run: () => (isWaiting = false) };
  showFileNotice("The workbook will be saved when its formulas have finished.", { action });
  while (isWaiting && isCalculating(spreadsheet)) await delay(POLL_MILLISECONDS);
}

async function save(spreadsheet: Spreadsheet, autosave: Autosave): Promise<void> {
  if (spreadsheet.book.isCellEditing()) await spreadsheet.book.endEditingAsync(true);
  await waitForFormulas(spreadsheet);
  const withResults = !isCalculating(spreadsheet);
  const { fileName, changes } = autosave;
  const { file, lost } = await toFile(spreadsheet, withResults);
  const bytes = writeXlsx(file, { functionPrefix: functionPrefix() });
  download(new Blob([bytes as Uint8Array<ArrayBuffer>], { type: XLSX_TYPE }), fileName);
  autosave.savedAsFile(changes);
  const details = withResults ? lost : ["The formulas' results. In Excel, press Ctrl+Alt+F9 to get them.", ...lost];
  showFileNotice(`Saved as ${fileName}, with your downloads.${details.length > 0 ? " It leaves out:" : ""}`, {
    details,
  });
}

async function saveAndReport(spreadsheet: Spreadsheet, autosave: Autosave): Promise<boolean> {
  try {
    showFileNotice("Saving…");
    await save(spreadsheet, autosave);
    return true;
  } catch (error) {
    showFileNotice(`The workbook couldn't be saved as a file. ${messageOf(error)}`, { isError: true });
    return false;
  }
}

let saving: Promise<boolean> | undefined;

/** Downloads the workbook as an xlsx file, once however often it is asked meanwhile. Returns whether it was saved. */
export function saveFile(spreadsheet: Spreadsheet, autosave: Autosave): Promise<boolean> {
  return (saving ??= saveAndReport(spreadsheet, autosave).finally(() => (saving = undefined)));
}

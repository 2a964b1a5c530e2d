import type { IWorkbookData } from "@univerjs/presets";
import { messageOf, Refusal } from "../../core/refusal";
import { readXlsx } from "../../io/xlsx/read-xlsx";
import type { Workbook } from "../../workbook/workbook";
import type { Autosave } from "./autosave";
import { decorate } from "./decorate";
import { hideFileNotice, showFileNotice } from "./file-notice";
import { fromFile } from "./from-file";
import { handOver, type ChosenFile } from "./handover";
import { element } from "./page";
import { fetchSiteFile } from "./site-file";
import type { Spreadsheet } from "./spreadsheet";

const MAX_MEGABYTES = 50;

/** A file from the user's computer, one that the last page handed over, or the path of one of the site's own. */
export type FileSource = File | ChosenFile | string;

export interface OpenedFile extends ChosenFile {
  data: Partial<IWorkbookData>;
  /** Call this once the workbook is drawn. It also tells the user what couldn't be kept. */
  finish(spreadsheet: Spreadsheet, workbook: Workbook): Promise<void>;
}

const nameOf = (source: FileSource) => (typeof source === "string" ? source.replace(/^.*\//, "") : source.name);

export function showNotOpened(source: FileSource, error: unknown): void {
  showFileNotice(`${nameOf(source) || "The file"} couldn't be opened. ${messageOf(error)}`, { isError: true });
}

async function bytesOf(source: FileSource): Promise<Uint8Array> {
  if (typeof source === "object" && !(source instanceof File)) return source.bytes;
  const blob = typeof source === "string" ? await fetchSiteFile(source) : source;
  const megabytes = Math.ceil(blob.size / 1e6);
  if (megabytes > MAX_MEGABYTES) {
    throw new Refusal(`It takes ${megabytes} MB, and the browser sheet's limit is ${MAX_MEGABYTES} MB. Use Excel.`);
  }
  return new Uint8Array(await blob.arrayBuffer());
}

/** Reads a file, and changes nothing. If it can't be opened, this says why and returns null. */
export async function readFile(source: FileSource): Promise<OpenedFile | null> {
  const name = nameOf(source);
  try {
    showFileNotice(`Opening ${name}…`);
    if (/\.(csv|tsv|txt|dat)$/i.test(name)) {
      throw new Refusal("It is a table, not a workbook. Choose Open a file on the pane's Data page.");
    }
    const bytes = await bytesOf(source);
    const { file, lost: unread } = readXlsx(bytes);
    const { data, lost } = fromFile(file);
    const finish = async (spreadsheet: Spreadsheet, workbook: Workbook) => {
      const details = [...lost, ...unread, ...(await decorate(spreadsheet, workbook, file))];
      if (details.length > 0) showFileNotice(`${name} is open, but not all of it could be kept.`, { details });
      else hideFileNotice();
    };
    return { name, bytes, data, finish };
  } catch (error) {
    showNotOpened(source, error);
    return null;
  }
}

function ask(name: string, isSaved: boolean): Promise<string> {
  const dialog = element("replace") as HTMLDialogElement;
  element("replace-title").textContent = `Open ${name}?`;
  for (const part of dialog.querySelectorAll<HTMLElement>("[data-when]")) {
    part.hidden = part.dataset.when !== (isSaved ? "saved" : "unsaved");
  }
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue)));
}

/** A page can't tell when a download is safe on disk, and leaving may cancel it, so this asks again after a save. */
async function mayReplace(name: string, spreadsheet: Spreadsheet, autosave: Autosave): Promise<boolean> {
  if (spreadsheet.book.isCellEditing()) await spreadsheet.book.endEditingAsync(true);
  if (!autosave.hasUnsavedWork) return true;
  hideFileNotice();
  for (;;) {
    const answer = await ask(name, !autosave.hasUnsavedWork);
    if (answer !== "save") return answer === "replace";
    const { saveFile } = await import("./save-file");
    if (!(await saveFile(spreadsheet, autosave))) return false;
  }
}

/** Replaces the page's workbook with a file's, if it can be read, and after asking about unsaved work. */
export async function openFile(source: FileSource, spreadsheet: Spreadsheet, autosave: Autosave): Promise<void> {
  const opened = await readFile(source);
  if (!opened || !(await mayReplace(opened.name, spreadsheet, autosave))) return;
  const revision = await autosave.flush();
  try {
    handOver({ name: opened.name, bytes: opened.bytes, revision });
  } catch {
    return showNotOpened(source, "It is too large for this browser. Use Chrome, Edge or Excel.");
  }
  await autosave.stop();
  location.reload();
}

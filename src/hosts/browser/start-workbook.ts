import type { IWorkbookData } from "@univerjs/presets";
import { Failures } from "../shared/failures";
import { showNotSaved } from "./autosave";
import { startSpreadsheet } from "./calculation";
import { takeHandover, takeLink } from "./handover";
import type { FileSource, OpenedFile } from "./open-file";
import { element } from "./page";
import type { Spreadsheet } from "./spreadsheet";
import { unreadableWorkbook, type FileState, type Storage, type StoredSheet } from "./storage";
import { emptyWorkbook } from "./univer";
import { BrowserWorkbook } from "./workbook";

interface Running {
  spreadsheet: Spreadsheet;
  workbook: BrowserWorkbook;
}

interface Started extends Running {
  /** Null if the stored workbook can't be opened, to protect it. */
  storage: Storage | null;
  file: FileState;
  isNew: boolean;
  /** The file that the workbook has just been read from. */
  opened?: OpenedFile;
  /** The path of a linked file that may be opened only after asking. */
  link: string | null;
}

function run(data: Partial<IWorkbookData>): Running {
  const failures = new Failures();
  const spreadsheet = startSpreadsheet(element("sheet"), data, failures);
  return { spreadsheet, workbook: new BrowserWorkbook(spreadsheet, failures) };
}

async function load(storage: Storage): Promise<{ stored: StoredSheet | null; storage: Storage | null }> {
  try {
    return { stored: await storage.load(), storage };
  } catch (error) {
    showNotSaved(error);
    return { stored: null, storage: null };
  }
}

/** If the file can't be opened, this says why and returns null. */
async function runFile(source: FileSource): Promise<(Running & { opened: OpenedFile }) | null> {
  const { readFile, showNotOpened } = await import("./open-file");
  const opened = await readFile(source);
  try {
    return opened && { ...run(opened.data), opened };
  } catch (error) {
    showNotOpened(source, error);
    return null;
  }
}

/** Starts with the file that was chosen or linked, or else the workbook stored in this browser, or else a new one. */
export async function startWorkbook(store: Storage): Promise<Started> {
  const [handover, path] = [takeHandover(), takeLink()];
  const { stored, storage } = await load(store);
  const link = stored?.file.hasUnsavedWork ? path : null;
  const source = handover ?? (link === null ? path : null);
  const fromFile = source !== null && (await runFile(source));
  if (fromFile) {
    // Another tab may have saved since the user agreed to replace the stored workbook.
    if (handover) store.revision = handover.revision;
    return { ...fromFile, storage, file: { name: fromFile.opened.name, hasUnsavedWork: false }, isNew: false, link };
  }
  const startNew = () => ({ ...run(emptyWorkbook()), file: { name: null, hasUnsavedWork: false }, isNew: true, link });
  if (!stored) return { ...startNew(), storage };
  try {
    return { ...run(stored.workbook), storage, file: stored.file, isNew: false, link };
  } catch {
    showNotSaved(unreadableWorkbook());
    return { ...startNew(), storage: null };
  }
}

import { IUndoRedoService, type IWorkbookData } from "@univerjs/presets";
import { messageOf } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";
import { useWorkers } from "../../workers/pool";
import { Failures } from "../shared/failures";
import { onSystemTheme, systemTheme } from "../shared/theme";
import { webWorkers } from "../shared/web-workers";
import { Autosave, showNotSaved } from "./autosave";
import { startSpreadsheet } from "./calculation";
import { registerCharts } from "./chart";
import { EXAMPLE_SHEET, writeExample } from "./example";
import { substituteForArial } from "./fonts";
import { keepFillsInDarkTheme } from "./univer-patches/dark-fills";
import { roundNumbersToFit } from "./univer-patches/number-display";
import { element, showMessage } from "./page";
import { addPaneResizer } from "./pane-resizer";
import { convertPastedText } from "./univer-patches/paste";
import { showProblems } from "./problem-bar";
import { skipUnformattedRows } from "./univer-patches/row-heights";
import "./sheet.css";
import { Storage, unreadableWorkbook } from "./storage";
import { emptyWorkbook, whenDrawn } from "./univer";
import type { Spreadsheet } from "./spreadsheet";
import { keepActiveSheet } from "./active-sheet";
import { hideOverlappingLabels } from "./univer-patches/header-labels";
import { BrowserWorkbook } from "./workbook";

const showError = (error: unknown) => showMessage("warning", messageOf(error));

function setUpPane(workbook: Workbook): void {
  let mounted: Promise<void> | undefined;
  const mount = async () => {
    const { mountPane } = await import("../../taskpane/mount");
    mountPane(element("pane"), workbook, { theme: systemTheme(), onTheme: onSystemTheme });
  };
  const show = (shown: boolean) => {
    element("pane").hidden = !shown;
    element("toggle").setAttribute("aria-pressed", String(shown));
    if (shown) mounted ??= mount().catch(showError);
  };
  element("toggle").onclick = () => show(Boolean(element("pane").hidden));
  addPaneResizer(element("pane"));
  show(innerWidth > 700);
}

function setUpNewWorkbookDialog(discard: () => Promise<void>): void {
  const dialog = element("confirm") as HTMLDialogElement;
  element("new-workbook").onclick = () => {
    dialog.returnValue = "";
    dialog.showModal();
  };
  dialog.onclose = async () => {
    if (!dialog.returnValue) return;
    await discard().catch(showError);
    location.replace(dialog.returnValue === "empty" ? "sheet.html?empty" : "sheet.html");
  };
}

function openWorkbook(data: Partial<IWorkbookData>): { spreadsheet: Spreadsheet; workbook: BrowserWorkbook } {
  const failures = new Failures();
  const spreadsheet = startSpreadsheet(element("sheet"), data, failures);
  return { spreadsheet, workbook: new BrowserWorkbook(spreadsheet, failures) };
}

/** Opens the saved workbook, or else a new one. If the saved one can't be opened, `storage` is null to protect it. */
async function restore(storage: Storage) {
  try {
    const saved = await storage.load();
    try {
      return { ...openWorkbook(saved ?? emptyWorkbook()), isNew: !saved, storage };
    } catch {
      throw unreadableWorkbook();
    }
  } catch (error) {
    showNotSaved(error);
    return { ...openWorkbook(emptyWorkbook()), isNew: true, storage: null };
  }
}

async function main(): Promise<void> {
  useWorkers(webWorkers);
  roundNumbersToFit();
  keepFillsInDarkTheme();
  await substituteForArial();
  const store = new Storage();
  const { spreadsheet, workbook, isNew, storage } = await restore(store);
  registerCharts(spreadsheet, workbook);
  showProblems(spreadsheet, workbook);
  convertPastedText(spreadsheet, element("pane"));
  hideOverlappingLabels(spreadsheet);
  skipUnformattedRows(spreadsheet);
  await whenDrawn(spreadsheet);
  keepActiveSheet(spreadsheet);
  if (isNew && !new URLSearchParams(location.search).has("empty")) {
    spreadsheet.book.getActiveSheet().setName(EXAMPLE_SHEET).setHiddenGridlines(true);
    await writeExample(workbook);
    await workbook.select({ sheet: EXAMPLE_SHEET, row: 5, column: 2, rowCount: 1, columnCount: 1 });
    spreadsheet.injector.get(IUndoRedoService).clearUndoRedo(spreadsheet.book.getId());
  }
  const autosave = new Autosave(spreadsheet, storage);
  workbook.settingsSaved.add(() => autosave.edited());
  setUpNewWorkbookDialog(() => autosave.stop().then(() => store.clear()));
  element("download").onclick = () => import("./xlsx").then((xlsx) => xlsx.downloadXlsx(spreadsheet)).catch(showError);
  setUpPane(workbook);
  // For scripts and tests.
  Object.assign(window, { krigsheet: { workbook, univer: spreadsheet.api } });
}

main().catch(showError);

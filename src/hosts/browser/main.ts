import { IUndoRedoService } from "@univerjs/presets";
import { messageOf } from "../../core/refusal";
import { useWorkers } from "../../workers/pool";
import { onSystemTheme, systemTheme } from "../shared/theme";
import { webWorkers } from "../shared/web-workers";
import { Autosave } from "./autosave";
import { registerCharts } from "./chart";
import { EXAMPLE_SHEET, writeExample } from "./example";
import { substituteForArial } from "./fonts";
import { keepFillsInDarkTheme } from "./univer-patches/dark-fills";
import { setUpFiles } from "./file-buttons";
import { roundNumbersToFit } from "./univer-patches/number-display";
import { element, showMessage } from "./page";
import { addPaneResizer } from "./pane-resizer";
import { savePaneSettings } from "./pane-settings";
import { convertPastedText } from "./univer-patches/paste";
import { showProblems } from "./problem-bar";
import { skipUnformattedRows } from "./univer-patches/row-heights";
import "./sheet.css";
import { startWorkbook } from "./start-workbook";
import { Storage } from "./storage";
import { whenDrawn } from "./univer";
import { keepActiveSheet } from "./active-sheet";
import { hideOverlappingLabels } from "./univer-patches/header-labels";
import type { BrowserWorkbook } from "./workbook";

const showError = (error: unknown) => showMessage("warning", messageOf(error));

function setUpPane(workbook: BrowserWorkbook, autosave: Autosave): void {
  let mounted: Promise<void> | undefined;
  const mount = async () => {
    const saving = savePaneSettings(element("pane"), workbook, autosave);
    const [{ mountPane }] = await Promise.all([import("../../taskpane/mount"), saving]);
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

function showFileName(name: string): void {
  element("file-name").textContent = name;
  document.title = `${name} - Krigsheet`;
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

async function main(): Promise<void> {
  useWorkers(webWorkers);
  roundNumbersToFit();
  keepFillsInDarkTheme();
  await substituteForArial();
  const store = new Storage();
  const { spreadsheet, workbook, storage, file, isNew, opened, link } = await startWorkbook(store);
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
  }
  await opened?.finish(spreadsheet, workbook);
  spreadsheet.injector.get(IUndoRedoService).clearUndoRedo(spreadsheet.book.getId());
  const autosave = new Autosave(spreadsheet, storage, file);
  if (opened) {
    autosave.edited(false);
    await autosave.flush();
  }
  if (file.name) showFileName(file.name);
  setUpNewWorkbookDialog(() => autosave.stop().then(() => store.clear()));
  const open = setUpFiles(spreadsheet, autosave);
  setUpPane(workbook, autosave);
  if (link !== null) void open(link);
  // For scripts and tests.
  Object.assign(window, { krigsheet: { workbook, univer: spreadsheet.api } });
}

main().catch(showError);

import { serializeRange, type FRange, type FWorksheet } from "@univerjs/preset-sheets-core";
import type { FailedFormula, Workbook } from "../../workbook/workbook";
import { showMessage } from "./page";
import { toRange, type Spreadsheet } from "./spreadsheet";
import { keptResult } from "./univer-patches/kept-results";

function problemText({ cell, functionName, message }: FailedFormula, others: number): string {
  const more = others > 0 ? ` ${others} more on this sheet: select one to see why.` : "";
  return `${serializeRange(toRange(cell))}, ${functionName}: ${message}${more}`;
}

function keptText(sheet: FWorksheet, cell: FRange): string {
  const [row, column] = [cell.getRow(), cell.getColumn()];
  if (!keptResult(sheet.getSheet().getCellRaw(row, column), row, column)) return "";
  return `${cell.getA1Notation()}: The browser sheet can't calculate this formula, so its result doesn't update.`;
}

/** Shows under the grid why a formula on the active sheet fails: the selected one, or else the first. */
export function showProblems({ api, book }: Spreadsheet, workbook: Workbook): void {
  let problems: FailedFormula[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  const show = () => {
    const active = book.getActiveCell();
    const here = problems.filter(({ cell }) => cell.sheet === book.getActiveSheet().getSheetName());
    const selected = here.find(({ cell }) => cell.row === active?.getRow() && cell.column === active.getColumn());
    const problem = here.length > 0 ? problemText(selected ?? here[0], here.length - 1) : "";
    showMessage("problem", (active && keptText(book.getActiveSheet(), active)) || problem);
  };
  const refresh = () => {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      problems = await workbook.problems();
      show();
    }, 50);
  };
  workbook.onChange(refresh);
  workbook.onRename(refresh);
  api.addEvent(api.Event.SelectionChanged, show);
  api.addEvent(api.Event.ActiveSheetChanged, show);
}

import { Refusal } from "../core/refusal";
import type { Control } from "../taskpane/state/activity";
import { clamp, counted } from "../cells/number-format";
import { takeAreas } from "../analysis/source/selection";
import { SHEET_ROWS, within } from "../workbook/address";
import { looks, writeNewSheet, type SheetDraft } from "../workbook/draft";
import { notify } from "../taskpane/state/messages";
import type { Area, Workbook } from "../workbook/workbook";
import { readFile } from "../io/tables/read-file";
import type { Answers, Table } from "../io/tables/table";

const PIXELS_PER_CHARACTER = 8;
/** Enough rows to judge a column's width by. */
const MEASURED_ROWS = 50;
const MEASURED_COLUMNS = 200;

/** The table starts in A1. Titles and comments go to its right, beyond an empty column that keeps them out of it. */
function lay(draft: SheetDraft, { rows, hasHeader, remarks, dateFormats }: Table): Area {
  const table = draft.put(0, 0, rows);
  const [top, first] = [rows.slice(0, MEASURED_ROWS), Number(hasHeader)];
  const widths = rows[0].slice(0, MEASURED_COLUMNS).map((_, column) => {
    const format = dateFormats.find(([dated]) => dated === column)?.[1] ?? "";
    const longest = Math.max(format.length, ...top.map((row) => String(row[column] ?? "").length));
    const isNumeric = top.slice(first).some((row) => typeof row[column] === "number");
    if (hasHeader && isNumeric) draft.format(within(table, 0, column), { align: "right" });
    return clamp((longest + 2) * PIXELS_PER_CHARACTER, 72, 240);
  });
  draft.widths(0, widths);
  if (hasHeader) draft.format({ ...table, rowCount: 1 }, looks.header);
  for (const [column, numberFormat] of dateFormats) {
    draft.format(within(table, 0, column, rows.length), { numberFormat });
  }
  const beside = remarks.slice(0, SHEET_ROWS).map((text) => [text]);
  if (beside.length > 0) draft.put(0, table.columnCount + 1, beside, looks.note);
  return table;
}

/** Puts a file's table in a new sheet, and makes it the pane's samples if it can be. */
export async function importFile(workbook: Workbook, file: File, answers: Answers, control: Control): Promise<void> {
  const table = await readFile({ file, answers, hostCells: workbook.tableCellLimit }, control);
  const wish = answers.sheet ?? file.name.replace(/\.\w+$/, "");
  const { sheet, laid } = await writeNewSheet(workbook, wish, (draft) => lay(draft, table), control);
  const cautions = [...table.cautions];
  await takeAreas(workbook, [laid]).catch((error) => {
    if (!(error instanceof Refusal)) throw error;
    cautions.unshift("They are not taken as samples, which need at least two columns of numbers.");
  });
  const size = `${counted(laid.rowCount - Number(table.hasHeader), "row")} of ${counted(laid.columnCount, "column")}`;
  const beside = table.remarks.length > 0 ? ". Titles, comments and totals are to the right" : "";
  notify(
    cautions.length > 0 ? "warning" : "success",
    [`The new sheet "${sheet}" has ${size}${beside}.`, ...cautions].join(" "),
  );
}

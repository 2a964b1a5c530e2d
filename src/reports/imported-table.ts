import { clamp } from "../core/math/numbers";
import type { Table } from "../io/tables/table";
import { SHEET_ROWS, within } from "../workbook/address";
import { cellStyles, type SheetDraft } from "../workbook/draft";
import type { Area } from "../workbook/workbook";

const PIXELS_PER_CHARACTER = 8;
/** Enough rows to judge a column's width by. */
const MEASURED_ROWS = 50;
const MEASURED_COLUMNS = 200;

/** The table starts in A1. Titles and comments go to its right, beyond an empty column that keeps them out of it. */
export function layOutTable(draft: SheetDraft, { rows, hasHeader, remarks, dateFormats }: Table): Area {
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
  if (hasHeader) draft.format({ ...table, rowCount: 1 }, cellStyles.header);
  for (const [column, numberFormat] of dateFormats) {
    draft.format(within(table, 0, column, rows.length), { numberFormat });
  }
  const beside = remarks.slice(0, SHEET_ROWS).map((text) => [text]);
  if (beside.length > 0) draft.put(0, table.columnCount + 1, beside, cellStyles.note);
  return table;
}

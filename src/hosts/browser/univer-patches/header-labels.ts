import { ColumnHeaderLayout, RowHeaderLayout } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../univer";

/** In pixels. A narrower row or column has no room for its label. */
const LABELLED_SIZE = 15;

/** A map's cells are a few pixels wide, and Univer would print their rows' and columns' labels over each other. */
export function hideCrampedLabels({ book }: Spreadsheet): void {
  const [rows, columns] = [RowHeaderLayout.prototype, ColumnHeaderLayout.prototype];
  const [ofRow, ofColumn] = [rows.getCfgOfCurrentRow, columns.getCfgOfCurrentColumn];
  const sheet = () => book.getWorkbook().getActiveSheet();
  rows.getCfgOfCurrentRow = (labels, style, row) =>
    ofRow(sheet().getRowHeight(row) < LABELLED_SIZE ? { [row]: " " } : labels, style, row);
  columns.getCfgOfCurrentColumn = (labels, style, column) =>
    ofColumn(sheet().getColumnWidth(column) < LABELLED_SIZE ? { [column]: " " } : labels, style, column);
}

/** A reload returns to the sheet that this tab showed. Looking at a sheet is no edit, so the saved workbook omits it. */
export function keepActiveSheet({ book }: Spreadsheet): void {
  const key = `krigsheet ${location.pathname}`;
  try {
    book.getSheetBySheetId(sessionStorage.getItem(key) ?? "")?.activate();
    addEventListener("pagehide", () => sessionStorage.setItem(key, book.getActiveSheet().getSheetId()));
  } catch {
    // A browser that refuses storage opens on the first sheet.
  }
}

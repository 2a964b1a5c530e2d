// Univer draws every row number and column letter, so they overlap beside a map whose cells are a few pixels wide.
// This hides the labels that don't fit.
import { ColumnHeaderLayout, RowHeaderLayout } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../spreadsheet";

/** In pixels. A narrower row or column has no room for its label. */
const MIN_LABELLED_SIZE = 15;

export function hideOverlappingLabels({ book }: Spreadsheet): void {
  const [rows, columns] = [RowHeaderLayout.prototype, ColumnHeaderLayout.prototype];
  const [rowConfig, columnConfig] = [rows.getCfgOfCurrentRow, columns.getCfgOfCurrentColumn];
  const sheet = () => book.getWorkbook().getActiveSheet();
  rows.getCfgOfCurrentRow = (labels, style, row) =>
    rowConfig(sheet().getRowHeight(row) < MIN_LABELLED_SIZE ? { [row]: " " } : labels, style, row);
  columns.getCfgOfCurrentColumn = (labels, style, column) =>
    columnConfig(sheet().getColumnWidth(column) < MIN_LABELLED_SIZE ? { [column]: " " } : labels, style, column);
}

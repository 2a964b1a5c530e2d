// Univer switches to a sheet when it is added. Excel stays on the current one, and the pane relies on that.
import type { FWorkbook } from "@univerjs/preset-sheets-core";

export function addSheetInBackground(book: FWorkbook, name: string, rowCount: number, columnCount: number): void {
  const active = book.getActiveSheet();
  book.create(name, rowCount, columnCount);
  active.activate();
}

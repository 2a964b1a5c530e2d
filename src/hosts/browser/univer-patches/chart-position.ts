// Univer anchors a chart using the rows and columns of the active sheet, whichever sheet it is added to, so a chart on
// another sheet would be misplaced. This activates the chart's sheet for a moment.
import type { FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";

export function withActiveSheet(book: FWorkbook, sheet: FWorksheet, addChart: () => void): void {
  const previous = book.getActiveSheet();
  sheet.activate();
  addChart();
  previous.activate();
}

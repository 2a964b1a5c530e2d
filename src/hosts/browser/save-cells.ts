import { ErrorType, type FWorksheet } from "@univerjs/preset-sheets-core";
import type { ICellData, IRange } from "@univerjs/presets";
import { SheetCells } from "../../io/xlsx/sheet-cells";
import type { CellFormat, FileCell, FileSheet } from "../../io/xlsx/workbook-file";
import { errorCode } from "../../workbook/cell-error";
import type { CellValue } from "../../workbook/workbook";
import { formatOfStyle } from "./cell-formats";
import { toValue } from "./cells";
import type { Losses } from "./losses";
import { hasFormula, type Spreadsheet } from "./spreadsheet";
import { keptResult } from "./univer-patches/kept-results";
import { spilledValues, spillRanges } from "./univer-patches/spill-data";

/** As in Excel, a formula shows a blank as 0. */
const savedResult = (cell: ICellData | undefined): CellValue => toValue(cell) ?? (cell?.v === "" ? "" : 0);

function resultOf(cell: ICellData, spill: IRange | undefined, spilled: (row: number, column: number) => CellValue) {
  const first = savedResult(cell);
  if (!spill || errorCode(first) === ErrorType.SPILL) return [[first]];
  return Array.from({ length: spill.endRow - spill.startRow + 1 }, (_, i) =>
    Array.from({ length: spill.endColumn - spill.startColumn + 1 }, (_, j) =>
      i + j === 0 ? first : spilled(spill.startRow + i, spill.startColumn + j),
    ),
  );
}

function setResult(cells: SheetCells, anchor: FileCell, rows: CellValue[][]): void {
  for (const [i, values] of rows.entries()) {
    for (const [j, value] of values.entries()) {
      Object.assign(cells.at(anchor.row + i, anchor.column + j), { value }, i + j > 0 && { isSpilled: true });
    }
  }
  if (rows.length * rows[0].length > 1) anchor.spill = { rowCount: rows.length, columnCount: rows[0].length };
}

/** A cell takes its style from its sheet, row and column too. */
function saveFormats(worksheet: FWorksheet, { name, cells }: FileSheet, losses: Losses): void {
  const model = worksheet.getSheet();
  const formats = new Map<string, CellFormat | undefined>();
  for (const cell of cells) {
    const { row, column } = cell;
    const style = model.getComposedCellStyleByCellData(row, column, model.getCellRaw(row, column));
    const key = JSON.stringify(style);
    if (!formats.has(key)) formats.set(key, formatOfStyle(style));
    const format = formats.get(key);
    if (format) cell.format = format;
    if (style.tr?.a || style.tr?.v) losses.addCell("The angle of text", name, row, column);
    if (style.bd?.tl_br || style.bd?.bl_tr) losses.addCell("A diagonal line", name, row, column);
  }
}

/** Gives the file's sheet its constants, formulas, results and formats. */
export function saveCells(
  spreadsheet: Spreadsheet,
  worksheet: FWorksheet,
  sheet: FileSheet,
  losses: Losses,
  withResults: boolean,
): void {
  const cells = new SheetCells(sheet);
  const [spills, spilled] = [spillRanges(spreadsheet, worksheet), spilledValues(spreadsheet, worksheet)];
  const spilledAt = (row: number, column: number) => savedResult(spilled.getValue(row, column) ?? undefined);
  const results: [FileCell, CellValue[][]][] = [];
  const entered = worksheet.getSheet().getCellMatrix();
  entered.forValue((row, column, data) => {
    if (!data) return;
    const cell = cells.at(row, column);
    const lose = (what: string) => losses.addCell(what, sheet.name, row, column);
    if (data.p?.drawingsOrder?.length) return lose("A picture inside a cell");
    if (data.p?.body?.textRuns?.length) lose("Formatting inside a cell's text");
    if (!hasFormula(data)) return void (cell.value = toValue(data));
    cell.formula = worksheet.getRange(row, column).getFormula();
    const kept = errorCode(toValue(data)) !== ErrorType.SPILL && keptResult(data, row, column);
    const rows = kept || (withResults && resultOf(data, spills.getValue(row, column) ?? undefined, spilledAt));
    if (rows) results.push([cell, rows]);
  });
  for (const [anchor, rows] of results) setResult(cells, anchor, rows);
  saveFormats(worksheet, sheet, losses);
  sheet.cells = sheet.cells.filter(({ value, formula, format }) => value !== null || formula || format);
}

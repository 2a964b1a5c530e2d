import { ERROR_TYPE_SET, ErrorType, SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/preset-sheets-core";
import { CellValueType, generateRandomId } from "@univerjs/presets";
import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { omitBy } from "es-toolkit";
import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { isFilled, SheetCells } from "../../io/xlsx/sheet-cells";
import type { CellFormat, FileCell, FileSheet, WorkbookFile } from "../../io/xlsx/workbook-file";
import { columnAfter, rowAfter, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { errorCode } from "../../workbook/cell-error";
import type { CellValue } from "../../workbook/workbook";
import { styleOfFormat } from "./cell-formats";
import { toCellData } from "./cells";
import { Losses } from "./losses";
import { toRange } from "./spreadsheet";
import { uncomputableIn } from "./uncomputable";
import { emptyWorkbook, SHEET_SIZE } from "./univer";
import { keeping } from "./univer-patches/kept-results";

/** The limit on a file's cells, because Univer keeps an object for each. */
const MAX_FILE_CELLS = 2_000_000;

const KEPT = "Formulas that the browser sheet can't calculate keep their saved results, and no longer update";
const NO_RESULT = "Formulas that the browser sheet can't calculate, and that have no saved result, show #NAME?";
const UNKNOWN_ERROR = "Errors that the browser sheet doesn't have are shown as #VALUE!";

function requireRoom({ sheets }: WorkbookFile): void {
  const count = sheets.reduce((sum, { cells }) => sum + cells.length, 0);
  if (count <= MAX_FILE_CELLS) return;
  throw new Refusal(
    `It has ${pluralise(count, "cell")}, and the browser sheet takes ${MAX_FILE_CELLS.toLocaleString("en")}. Use Excel, or save a copy with fewer.`,
  );
}

/** Large enough for all that the sheet holds, with room to spare. */
function sizeOf({ cells, merges = [], charts, pictures }: FileSheet): typeof SHEET_SIZE {
  let [rows, columns] = [0, 0];
  for (const { row, column } of cells) [rows, columns] = [Math.max(rows, row + 1), Math.max(columns, column + 1)];
  const merged = merges.filter(({ rowCount, columnCount }) => rowCount < SHEET_ROWS && columnCount < SHEET_COLUMNS);
  for (const area of [...merged, ...charts.map(({ over }) => over), ...pictures.map(({ at }) => at)]) {
    [rows, columns] = [Math.max(rows, rowAfter(area)), Math.max(columns, columnAfter(area))];
  }
  return {
    rowCount: Math.min(Math.max(SHEET_SIZE.rowCount, rows + 100), SHEET_ROWS),
    columnCount: Math.min(Math.max(SHEET_SIZE.columnCount, columns + 10), SHEET_COLUMNS),
  };
}

/** Univer's data on rows or columns, by index. */
function lineData<Line>(count: number, sizes: Map<number, number>, hidden: number[], sized: (size: number) => Line) {
  const lines: Record<number, Partial<Line> | { hd: 1 }> = {};
  for (const [index, size] of sizes) if (index < count) lines[index] = sized(size);
  for (const index of hidden) if (index < count) lines[index] = { ...lines[index], hd: 1 };
  return lines;
}

class Converter {
  readonly styles: Record<string, IStyleData> = {};
  readonly losses = new Losses();
  private readonly styleIds = new Map<string, string>();

  constructor(private readonly isUncomputable: (formula: string) => boolean) {}

  sheet(sheet: FileSheet): Partial<IWorksheetData> & { id: string } {
    const { rowCount, columnCount } = sizeOf(sheet);
    const { rows, columns } = sheet.frozen ?? { rows: 0, columns: 0 };
    const cells = new SheetCells(sheet);
    const cellData: IWorksheetData["cellData"] = {};
    for (const cell of sheet.cells) {
      const data = isFilled(cell) && !cell.isSpilled ? this.content(cell, cells) : {};
      if (cell.format) data.s = this.styleId(cell.format, cell.value);
      if (Object.keys(data).length > 0) (cellData[cell.row] ??= {})[cell.column] = data;
    }
    return {
      ...{ id: generateRandomId(), name: sheet.name, rowCount, columnCount, cellData },
      hidden: sheet.isHidden ? 1 : 0,
      showGridlines: sheet.hidesGridlines ? 0 : 1,
      freeze: { ySplit: rows, xSplit: columns, startRow: rows || -1, startColumn: columns || -1 },
      mergeData: (sheet.merges ?? []).map(toRange).map((range) => ({
        ...range,
        endRow: Math.min(range.endRow, rowCount - 1),
        endColumn: Math.min(range.endColumn, columnCount - 1),
      })),
      rowData: lineData(rowCount, sheet.rowHeights, sheet.hiddenRows ?? [], (h) => ({ h, ia: 0 })),
      columnData: lineData(columnCount, sheet.columnWidths, sheet.hiddenColumns ?? [], (w) => ({ w })),
    };
  }

  private content(cell: FileCell, cells: SheetCells): ICellData {
    const { row, column, formula, value } = cell;
    const data = this.constant(cell, cells.sheet.name);
    if (formula === undefined) return data;
    if (!this.isUncomputable(formula)) return { ...data, f: formula };
    const hasResult = value !== null && errorCode(value) !== ErrorType.NAME;
    this.losses.addCell(hasResult ? KEPT : NO_RESULT, cells.sheet.name, row, column);
    const { rowCount, columnCount } = cell.spill ?? { rowCount: 1, columnCount: 1 };
    const rows: CellValue[][] = hasResult
      ? Array.from({ length: rowCount }, (_, i) =>
          Array.from({ length: columnCount }, (_, j) => cells.find(row + i, column + j)?.value ?? ""),
        )
      : [[{ type: "Error", basicValue: ErrorType.NAME }]];
    return { ...data, f: formula, custom: keeping(row, column, formula, rows) };
  }

  private constant({ row, column, value, formula }: FileCell, sheet: string): ICellData {
    if (value === null || typeof value !== "object") return omitBy(toCellData(value), (field) => field === null);
    const isKnown = ERROR_TYPE_SET.has(value.basicValue as ErrorType);
    if (!isKnown && formula === undefined) this.losses.addCell(UNKNOWN_ERROR, sheet, row, column);
    return { v: isKnown ? value.basicValue : ErrorType.VALUE, t: CellValueType.STRING };
  }

  private styleId(format: CellFormat, value: CellValue): string {
    // Univer's formulas, unlike Excel's, would read a number in a cell that is formatted as text as a text.
    const look = typeof value === "number" && format.numberFormat === "@" ? { ...format, numberFormat: "" } : format;
    const key = JSON.stringify(look);
    const known = this.styleIds.get(key);
    if (known) return known;
    const id = `file-${this.styleIds.size}`;
    this.styleIds.set(key, id);
    this.styles[id] = styleOfFormat(look);
    return id;
  }
}

/** A file's cells, names and settings as Univer's workbook, and what differs. `decorate` adds the rest once it is drawn. */
export function fromFile(file: WorkbookFile): { data: Partial<IWorkbookData>; lost: string[] } {
  requireRoom(file);
  const converter = new Converter(uncomputableIn(file));
  const sheets = file.sheets.map((sheet) => converter.sheet(sheet));
  if (sheets.every(({ hidden }) => hidden)) sheets[0].hidden = 0;
  const names = file.names.map(({ name, formula, sheet, isHidden }) => ({
    id: generateRandomId(),
    name,
    formulaOrRefString: formula,
    hidden: isHidden,
    localSheetId: sheets.find((each) => each.name === sheet)?.id ?? SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
  }));
  const byId = <Item extends { id: string }>(items: Item[]) => Object.fromEntries(items.map((item) => [item.id, item]));
  const data = {
    ...emptyWorkbook(),
    sheetOrder: sheets.map(({ id }) => id),
    sheets: byId(sheets),
    styles: converter.styles,
    resources: [{ name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(byId(names)) }],
    custom: { settings: file.settings },
  };
  return { data, lost: converter.losses.lines() };
}

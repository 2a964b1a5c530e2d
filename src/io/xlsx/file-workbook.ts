import { addressLabel, columnAfter, rowAfter } from "../../workbook/address";
import { cellAt, intersection, requireShape } from "../../workbook/areas";
import { freeSheetName, missingSheet } from "../../workbook/sheet-names";
import type {
  Area,
  CellValue,
  Entry,
  FailedFormula,
  Format,
  FormulaCell,
  Picture,
  ScatterChart,
  Unsubscribe,
  Workbook,
} from "../../workbook/workbook";
import { isFilled, SheetCells } from "./sheet-cells";
import { emptySheet, type FileSheet, type WorkbookFile } from "./workbook-file";

const never = (): Unsubscribe => () => undefined;

/** A workbook with no spreadsheet: it reads and changes a file's data. A formula is blank until it is given a result. */
export class FileWorkbook implements Workbook {
  readonly application = "an xlsx file";
  /** A namespace is added when the file is written. */
  readonly functionPrefix = "";
  readonly formulaCellLimit: number = 1_000_000;
  readonly savingKeepsUndo = true;
  private readonly indexes = new WeakMap<FileSheet, SheetCells>();

  constructor(readonly file: WorkbookFile = { sheets: [], names: [], settings: null }) {}

  canReferTo(): boolean {
    return true;
  }

  /** Nobody selects in a file. */
  async selection(): Promise<Area[]> {
    return [];
  }

  async region(): Promise<Area | null> {
    return null;
  }

  async usedArea(sheet: string): Promise<Area | null> {
    return this.cells(sheet).used();
  }

  async sheetNames(): Promise<string[]> {
    return this.file.sheets.map(({ name }) => name);
  }

  async read({ sheet, row, column, rowCount, columnCount }: Area): Promise<CellValue[][]> {
    const cells = this.cells(sheet);
    const valueAt = (i: number, j: number) => {
      const value = cells.find(row + i, column + j)?.value ?? null;
      return value === "" ? null : value;
    };
    return Array.from({ length: rowCount }, (_, i) => Array.from({ length: columnCount }, (_, j) => valueAt(i, j)));
  }

  async formulas(area: Area): Promise<FormulaCell[]> {
    return this.cells(area.sheet)
      .within(area)
      .flatMap(({ row, column, formula }) => (formula ? { cell: cellAt(area.sheet, row, column), formula } : []));
  }

  async spillOf(cell: Area): Promise<Area | null> {
    const spill = this.cells(cell.sheet).find(cell.row, cell.column)?.spill;
    return spill ? { ...cell, ...spill } : null;
  }

  async hasColorScale(cell: Area): Promise<boolean> {
    return this.sheet(cell.sheet).colorScales.some(({ area }) => intersection(area, cell));
  }

  async isEmpty(area: Area): Promise<boolean> {
    return !this.cells(area.sheet).within(area).some(isFilled);
  }

  async overlapsTable(): Promise<boolean> {
    return false;
  }

  /** Makes the area's sheet the one that the file opens on. */
  async select(area: Area): Promise<void> {
    this.file.activeSheet = this.sheet(area.sheet).name;
  }

  async addSheet(preferredName: string): Promise<string> {
    const name = freeSheetName(preferredName, await this.sheetNames());
    this.file.sheets.push(emptySheet(name));
    return name;
  }

  async deleteSheet(name: string): Promise<void> {
    const { file } = this;
    const sheet = this.sheet(name);
    file.sheets = file.sheets.filter((each) => each !== sheet);
    file.names = file.names.filter((defined) => defined.sheet !== sheet.name);
    if (file.activeSheet === sheet.name) delete file.activeSheet;
  }

  async write(area: Area, entries: Entry[][]): Promise<void> {
    requireShape(area, entries);
    const cells = this.cells(area.sheet);
    cells.clear(area);
    for (const [i, line] of entries.entries()) {
      for (const [j, entry] of line.entries()) {
        if (entry === null || entry === "") continue;
        const cell = cells.at(area.row + i, area.column + j);
        if (typeof entry === "object") cell.formula = entry.formula;
        else cell.value = entry;
      }
    }
  }

  /** Stores the result of the formula in a cell, which spills if it is larger than that cell. */
  setResult({ sheet, row, column }: Area, rows: CellValue[][]): void {
    const cells = this.cells(sheet);
    const anchor = cells.find(row, column);
    const label = addressLabel(cellAt(sheet, row, column));
    if (!anchor?.formula || anchor.value !== null) throw new Error(`${label} holds no formula without a result.`);
    const spill = { rowCount: rows.length, columnCount: rows[0].length };
    const blocking = cells.within({ sheet, row, column, ...spill }).find((cell) => cell !== anchor && isFilled(cell));
    if (blocking) {
      throw new Error(`${addressLabel(cellAt(sheet, blocking.row, blocking.column))} is in the way of ${label}.`);
    }
    for (const [i, line] of rows.entries()) {
      for (const [j, value] of line.entries()) {
        const cell = cells.at(row + i, column + j);
        // A formula shows a blank as 0.
        cell.value = value ?? 0;
        if (cell !== anchor) cell.isSpilled = true;
      }
    }
    if (spill.rowCount * spill.columnCount > 1) anchor.spill = spill;
  }

  async format(formats: { area: Area; format: Format }[]): Promise<void> {
    for (const { area, format } of formats) {
      const { columnWidth, rowHeight, ...look } = format;
      const cells = this.cells(area.sheet);
      const hasLook = Object.keys(look).length > 0;
      for (let column = area.column; column < columnAfter(area) && columnWidth; column++) {
        cells.sheet.columnWidths.set(column, columnWidth);
      }
      for (let row = area.row; row < rowAfter(area); row++) {
        if (rowHeight) cells.sheet.rowHeights.set(row, rowHeight);
        for (let column = area.column; column < columnAfter(area) && hasLook; column++) {
          const cell = cells.at(row, column);
          cell.format = cell.format ? { ...cell.format, ...look } : look;
        }
      }
    }
  }

  async hideGridlines(sheet: string): Promise<void> {
    this.sheet(sheet).hidesGridlines = true;
  }

  async colorScale(area: Area, colors: [string, string, string], stops?: [number, number, number]): Promise<void> {
    this.sheet(area.sheet).colorScales.push({ area, colors, ...(stops && { stops }) });
  }

  async addChart(chart: ScatterChart): Promise<void> {
    this.sheet(chart.over.sheet).charts.push(chart);
  }

  async addPicture(at: Area, picture: Picture): Promise<void> {
    this.sheet(at.sheet).pictures.push({ at, picture });
  }

  readonly onChange: Workbook["onChange"] = never;
  readonly onRename: Workbook["onRename"] = never;
  readonly onWaiting: Workbook["onWaiting"] = never;

  /** A file holds no messages. */
  async problems(): Promise<FailedFormula[]> {
    return [];
  }

  async loadSettings(): Promise<unknown> {
    return structuredClone(this.file.settings);
  }

  async saveSettings(settings: unknown): Promise<void> {
    this.file.settings = JSON.parse(JSON.stringify(settings));
  }

  async renamedSinceSaving(): Promise<[string, string][]> {
    return [];
  }

  /** The sheet of this name, in any letter case. */
  sheet(name: string): FileSheet {
    const sheet = this.file.sheets.find((each) => each.name.toLowerCase() === name.toLowerCase());
    if (!sheet) throw missingSheet(name);
    return sheet;
  }

  cells(name: string): SheetCells {
    const sheet = this.sheet(name);
    const cells = this.indexes.get(sheet) ?? new SheetCells(sheet);
    this.indexes.set(sheet, cells);
    return cells;
  }
}

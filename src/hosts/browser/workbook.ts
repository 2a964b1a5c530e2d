import { ILayoutService, SetRangeValuesMutation, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CommandType, ImageSourceType } from "@univerjs/presets";
import { cellAt, cellCount, intersection, requireShape, trimSelection } from "../../workbook/areas";
import { errorCode } from "../../workbook/cell-error";
import { freeSheetName, missingSheet, renamings } from "../../workbook/sheet-names";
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
import type { Failures } from "../shared/failures";
import { Listeners } from "../shared/listeners";
import { MAX_CELLS } from "./calculation";
import { Cells, toCellData } from "./cells";
import { CHART_COMPONENT, type ChartData } from "./chart";
import { runningFormulas } from "./running-formulas";
import { CELLS_MOVED, formulaCells, growToHold, toArea, toRange, type Spreadsheet } from "./spreadsheet";
import { addColorScale, applyFormat, colorScaleRanges } from "./styles";
import { SHEET_SIZE } from "./univer";
import { addSheetInBackground } from "./univer-patches/add-sheet";
import { withActiveSheet } from "./univer-patches/chart-position";
import { canReferToSheet } from "./univer-patches/sheet-references";
import { spillRanges } from "./univer-patches/spill-data";

export class BrowserWorkbook implements Workbook {
  readonly application = "the browser sheet, not Excel";
  readonly functionPrefix = "";
  readonly formulaCellLimit = MAX_CELLS;
  readonly tableCellLimit = MAX_CELLS;
  readonly savingKeepsUndo = true;
  readonly runningFormulas = runningFormulas;
  /** Notified with the old and the new settings when they are saved, since Univer has no event for that. */
  readonly settingsSaved = new Listeners<[unknown, unknown]>();
  private readonly changes = new Listeners<[string | null]>();
  private readonly renames = new Listeners<[string, string]>();
  private names = new Map<string, string>();

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly failures: Failures,
  ) {
    const { api } = spreadsheet;
    this.trackSheetNames();
    this.renames.add((from, to) => failures.renameSheet(from, to));
    this.renames.add((from, to) => runningFormulas.renameSheet(from, to));
    api.getFormula().calculationResultApplied(() => this.changes.notify(null));
    api.addEvent(api.Event.CommandExecuted, ({ id, type, params }) => {
      if (type !== CommandType.MUTATION) return;
      this.trackSheetNames();
      // Listeners run after the whole command, of which this mutation may be one part.
      if (id === SetRangeValuesMutation.id || CELLS_MOVED.test(id))
        queueMicrotask(() => this.changes.notify(this.names.get(params?.subUnitId) ?? null));
    });
  }

  canReferTo(sheet: string): boolean {
    return canReferToSheet(sheet);
  }

  async selection(): Promise<Area[]> {
    const sheet = this.spreadsheet.book.getActiveSheet();
    const ranges = sheet.getSelection()?.getActiveRangeList() ?? [];
    const areas = ranges.map((range) => toArea(sheet.getSheetName(), range.getRange()));
    return trimSelection(areas, new Cells(this.spreadsheet, sheet).used());
  }

  async region(): Promise<Area | null> {
    const sheet = this.spreadsheet.book.getActiveSheet();
    const active = sheet.getActiveCell();
    return new Cells(this.spreadsheet, sheet).region(active?.getRow() ?? 0, active?.getColumn() ?? 0);
  }

  async usedArea(sheet: string): Promise<Area | null> {
    return this.cells(sheet).used();
  }

  async sheetNames(): Promise<string[]> {
    return this.spreadsheet.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async read(area: Area): Promise<CellValue[][]> {
    return this.cells(area.sheet).values(area);
  }

  async formulas(area: Area): Promise<FormulaCell[]> {
    const sheet = this.sheet(area.sheet);
    return formulaCells(sheet)
      .map(({ row, column }) => cellAt(area.sheet, row, column))
      .filter((cell) => intersection(cell, area))
      .map((cell) => ({ cell, formula: sheet.getRange(cell.row, cell.column).getFormula() }));
  }

  async spillOf(cell: Area): Promise<Area | null> {
    const range = spillRanges(this.spreadsheet, this.sheet(cell.sheet)).getValue(cell.row, cell.column);
    const area = range && toArea(cell.sheet, range);
    // Univer keeps the range of a formula whose way is blocked.
    const isShown = errorCode(this.cells(cell.sheet).value(cell.row, cell.column)) !== "#SPILL!";
    return area && cellCount(area) > 1 && isShown ? area : null;
  }

  async hasColorScale(cell: Area): Promise<boolean> {
    return colorScaleRanges(this.sheet(cell.sheet)).some((range) => intersection(toArea(cell.sheet, range), cell));
  }

  async isEmpty(area: Area): Promise<boolean> {
    return this.cells(area.sheet).isEmpty(area);
  }

  /** The browser sheet has no tables. */
  async overlapsTable(): Promise<boolean> {
    return false;
  }

  async select(area: Area, { focus = false } = {}): Promise<void> {
    const sheet = this.sheetGrownToFit(area).activate();
    sheet.getRange(toRange(area)).activate();
    await this.spreadsheet.api.executeCommand("sheet.command.scroll-to-cell", {
      range: toRange({ ...area, rowCount: 1, columnCount: 1 }),
    });
    if (focus) this.spreadsheet.injector.get(ILayoutService).focus(this.spreadsheet.book.getId());
  }

  async addSheet(preferredName: string): Promise<string> {
    const { book } = this.spreadsheet;
    const name = freeSheetName(preferredName, [...this.names.values()]);
    addSheetInBackground(book, name, SHEET_SIZE.rowCount, SHEET_SIZE.columnCount);
    return name;
  }

  async deleteSheet(sheet: string): Promise<void> {
    const worksheet = this.sheet(sheet);
    if (this.names.size === 1) throw new Error("A workbook must keep at least one sheet.");
    this.spreadsheet.book.deleteSheet(worksheet);
  }

  async write(area: Area, entries: Entry[][]): Promise<void> {
    requireShape(area, entries);
    const range = this.sheetGrownToFit(area).getRange(toRange(area));
    range.setValues(entries.map((row) => row.map(toCellData)));
  }

  async format(formats: { area: Area; format: Format }[]): Promise<void> {
    for (const { area, format } of formats) applyFormat(this.sheetGrownToFit(area), toRange(area), format);
  }

  async hideGridlines(sheet: string): Promise<void> {
    this.sheet(sheet).setHiddenGridlines(true);
  }

  async colorScale(area: Area, colors: [string, string, string], stops?: [number, number, number]): Promise<void> {
    addColorScale(this.sheetGrownToFit(area), toRange(area), colors, stops);
  }

  async addChart({ over, series, ...titles }: ScatterChart): Promise<void> {
    const source = (area: Area) => ({ sheetId: this.sheet(area.sheet).getSheetId(), range: toRange(area) });
    const data: ChartData = { ...titles, series: series.map((s) => ({ ...s, x: source(s.x), y: source(s.y) })) };
    const sheet = this.sheetGrownToFit(over);
    withActiveSheet(this.spreadsheet.book, sheet, () => {
      const { startRow, startColumn, endRow, endColumn } = toRange(over);
      const { startX, startY } = sheet.getRange(startRow, startColumn).getCell();
      const { endX, endY } = sheet.getRange(endRow, endColumn).getCell();
      sheet.addFloatDomToPosition({
        componentKey: CHART_COMPONENT,
        initPosition: { startX, startY, endX, endY },
        data: JSON.parse(JSON.stringify(data)),
        allowTransform: true,
      });
    });
  }

  async addPicture(at: Area, { png, width, height }: Picture): Promise<void> {
    const sheet = this.sheetGrownToFit(at);
    const builder = sheet.newOverGridImage().setSource(`data:image/png;base64,${png}`, ImageSourceType.BASE64);
    sheet.insertImages([
      await builder.setWidth(width).setHeight(height).setRow(at.row).setColumn(at.column).buildAsync(),
    ]);
  }

  onChange(listener: (sheet: string | null) => void): Unsubscribe {
    return this.changes.add(listener);
  }

  onRename(listener: (from: string, to: string) => void): Unsubscribe {
    return this.renames.add(listener);
  }

  /** Editing a cell holds up no call here. */
  onWaiting(): Unsubscribe {
    return () => undefined;
  }

  async problems(only?: string[]): Promise<FailedFormula[]> {
    const sheets = (await this.sheetNames()).filter((name) => only?.includes(name) ?? true);
    const stillShows = ({ cell }: FailedFormula) =>
      sheets.includes(cell.sheet) && errorCode(this.cells(cell.sheet).value(cell.row, cell.column)) === "#N/A";
    return [
      ...sheets.flatMap((name) => this.failingFormulas(name)),
      ...this.failures.insideSpills().filter(stillShows),
    ];
  }

  async loadSettings(): Promise<unknown> {
    return structuredClone(this.spreadsheet.book.getWorkbook().getCustomMetadata()?.settings ?? null);
  }

  async saveSettings(settings: unknown): Promise<void> {
    const book = this.spreadsheet.book.getWorkbook();
    const before = book.getCustomMetadata()?.settings ?? null;
    book.setCustomMetadata(JSON.parse(JSON.stringify({ settings })));
    this.settingsSaved.notify(before, settings);
  }

  /** The settings are saved after every rename here. */
  async renamedSinceSaving(): Promise<[string, string][]> {
    return [];
  }

  private failingFormulas(name: string): FailedFormula[] {
    const cells = this.cells(name);
    return formulaCells(this.sheet(name)).flatMap(({ row, column }) => {
      const error = errorCode(cells.value(row, column));
      if (!error) return [];
      const formula = this.sheet(name).getRange(row, column).getFormula();
      return this.failures.explain({ cell: cellAt(name, row, column), formula, error });
    });
  }

  private trackSheetNames(): void {
    const before = this.names;
    this.names = new Map(this.spreadsheet.book.getSheets().map((sheet) => [sheet.getSheetId(), sheet.getSheetName()]));
    for (const [from, to] of renamings(before, this.names)) this.renames.notify(from, to);
  }

  private sheet(name: string): FWorksheet {
    const sheet = this.spreadsheet.book.getSheetByName(name);
    if (!sheet) throw missingSheet(name);
    return sheet;
  }

  private sheetGrownToFit(area: Area): FWorksheet {
    const sheet = this.sheet(area.sheet);
    growToHold(sheet, toRange(area));
    return sheet;
  }

  private cells(sheet: string): Cells {
    return new Cells(this.spreadsheet, this.sheet(sheet));
  }
}

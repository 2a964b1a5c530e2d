import { requireShape } from "../../workbook/areas";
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
import type { Control } from "../../workers/control";
import type { Failures } from "../shared/failures";
import { addChart, addColorScale, addPicture, applyFormat } from "./appearance";
import { hasCode, run, runOnce, waiting, type Batch } from "./batches";
import { SheetEvents } from "./events";
import { formulas } from "./formulas";
import { runningCalls } from "./functions";
import { application, canFocusGrid, isOnTheWeb, WEB_ARGUMENT_CELLS } from "./platform";
import { problems } from "./problems";
import { BOUNDS, cellValues, rangeOf, readInChunks, toArea, toExcelEntry, writeInChunks } from "./ranges";
import { region, selection } from "./selection";
import { loadSettings, renamedSinceSaving, saveSettings } from "./settings";
import { onVisibility } from "./visibility";

export class ExcelWorkbook implements Workbook {
  readonly formulaCellLimit = isOnTheWeb() ? WEB_ARGUMENT_CELLS : 1_000_000;
  readonly savingKeepsUndo = false;
  readonly runningFormulas = runningCalls;
  private readonly events = new SheetEvents();
  /** Every batch waits for the handlers, so that no change after a read is missed. */
  private readonly listening = this.events.start().catch(console.error);

  constructor(
    readonly functionPrefix: string,
    private readonly failures: Failures,
  ) {
    this.onRename((from, to) => failures.renameSheet(from, to));
    this.onRename((from, to) => runningCalls.renameSheet(from, to));
    onVisibility((isVisible) => {
      if (isVisible) this.events.resume().catch(console.error);
      else this.events.pause();
    }).catch(console.error);
  }

  get application(): string {
    return application();
  }

  selection(): Promise<Area[]> {
    return this.run(selection);
  }

  region(): Promise<Area | null> {
    return this.run(region);
  }

  usedArea(name: string): Promise<Area | null> {
    return this.onSheet(name, async (sheet) => {
      const used = sheet.getUsedRangeOrNullObject(true).load(BOUNDS);
      await sheet.context.sync();
      return used.isNullObject ? null : toArea(name, used);
    });
  }

  sheetNames(): Promise<string[]> {
    return this.events.sheetNames();
  }

  read(area: Area): Promise<CellValue[][]> {
    return this.onSheet(area.sheet, (sheet) => readInChunks(sheet, area, "values,valueTypes", cellValues));
  }

  formulas(area: Area): Promise<FormulaCell[]> {
    return this.onSheet(area.sheet, (sheet) => formulas(sheet, area));
  }

  spillOf(cell: Area): Promise<Area | null> {
    return this.onSheet(cell.sheet, async (sheet) => {
      const spill = rangeOf(sheet, cell).getSpillingToRangeOrNullObject().load(BOUNDS);
      await sheet.context.sync();
      return spill.isNullObject ? null : toArea(cell.sheet, spill);
    });
  }

  hasColorScale(cell: Area): Promise<boolean> {
    return this.onSheet(cell.sheet, async (sheet) => {
      const formats = rangeOf(sheet, cell).conditionalFormats.load("type");
      await sheet.context.sync();
      return formats.items.some(({ type }) => type === Excel.ConditionalFormatType.colorScale);
    });
  }

  isEmpty(area: Area): Promise<boolean> {
    return this.onSheet(area.sheet, async (sheet) => {
      const used = rangeOf(sheet, area).getUsedRangeOrNullObject().load(BOUNDS);
      await sheet.context.sync();
      if (used.isNullObject) return true;
      // A formula that gives "" has the type String, so it counts as filled.
      const types = await readInChunks(sheet, toArea(area.sheet, used), "valueTypes", (r) => r.valueTypes.flat());
      return types.every((type) => type === Excel.RangeValueType.empty);
    });
  }

  overlapsTable(area: Area): Promise<boolean> {
    return this.onSheet(area.sheet, async (sheet) => {
      const tables = rangeOf(sheet, area).getTables(false).load("showTotals");
      await sheet.context.sync();
      return tables.items.length > 0;
    });
  }

  select(area: Area, { focus = false } = {}): Promise<void> {
    return this.onSheet(area.sheet, async (sheet) => {
      sheet.activate();
      rangeOf(sheet, area).select();
      if (focus && canFocusGrid()) sheet.context.workbook.focus();
    });
  }

  async addSheet(preferredName: string, control?: Control): Promise<string> {
    const taken = await this.run(async (context) => {
      const sheets = context.workbook.worksheets.load("name");
      await context.sync();
      return sheets.items.map(({ name }) => name);
    }, control);
    const name = freeSheetName(preferredName, taken);
    await this.run(async (context) => void context.workbook.worksheets.add(name), control);
    return name;
  }

  deleteSheet(name: string): Promise<void> {
    return this.onSheet(name, async (sheet) => sheet.delete());
  }

  async write(area: Area, entries: Entry[][], control?: Control): Promise<void> {
    requireShape(area, entries);
    const rows = entries.map((row) => row.map(toExcelEntry));
    await this.onSheet(area.sheet, (sheet) => writeInChunks(sheet, area, "formulas", rows), control);
  }

  async format(formats: { area: Area; format: Format }[]): Promise<void> {
    for (const name of new Set(formats.map(({ area }) => area.sheet))) {
      await this.onSheet(name, async (sheet) => {
        for (const { area, format } of formats.filter(({ area }) => area.sheet === name)) {
          applyFormat(rangeOf(sheet, area), format);
          if (!format.numberFormat) continue;
          const row = Array(area.columnCount).fill(format.numberFormat);
          await writeInChunks(sheet, area, "numberFormat", Array(area.rowCount).fill(row));
        }
      });
    }
  }

  canReferTo(): boolean {
    return true;
  }

  hideGridlines(name: string): Promise<void> {
    return this.onSheet(name, async (sheet) => void (sheet.showGridlines = false));
  }

  colorScale(area: Area, colors: [string, string, string], stops?: [number, number, number]): Promise<void> {
    return this.onSheet(area.sheet, async (sheet) => addColorScale(rangeOf(sheet, area), colors, stops));
  }

  addChart(chart: ScatterChart): Promise<void> {
    return this.namingSheet(chart.over.sheet, () =>
      runOnce((context) => addChart(context.workbook.worksheets.getItem(chart.over.sheet), chart)),
    );
  }

  addPicture(at: Area, picture: Picture, control?: Control): Promise<void> {
    return this.onSheet(at.sheet, (sheet) => addPicture(sheet, at, picture), control);
  }

  openAnother(xlsx: Uint8Array): Promise<void> {
    return Excel.createWorkbook(btoa(Array.from(xlsx, (byte) => String.fromCharCode(byte)).join("")));
  }

  onChange(listener: (sheet: string | null) => void): Unsubscribe {
    return this.events.changes.add(listener);
  }

  onRename(listener: (from: string, to: string) => void): Unsubscribe {
    return this.events.renames.add(listener);
  }

  onWaiting(listener: (isWaiting: boolean) => void): Unsubscribe {
    return waiting.add(listener);
  }

  async problems(sheets?: string[]): Promise<FailedFormula[]> {
    // The messages are kept by sheet name, so check for renamed sheets first.
    const names = (await this.sheetNames()).filter((name) => sheets?.includes(name) ?? true);
    try {
      return await this.run((context) => problems(context, names, this.failures));
    } catch (error) {
      // A sheet may be deleted or renamed during the search.
      const now = await this.sheetNames();
      if (names.every((name) => now.includes(name))) throw error;
      return this.problems(sheets);
    }
  }

  loadSettings(): Promise<unknown> {
    return this.run(loadSettings);
  }

  saveSettings(settings: unknown): Promise<void> {
    const names = this.events.knownNames;
    return this.run(async (context) => saveSettings(context, settings, names));
  }

  renamedSinceSaving(): Promise<[string, string][]> {
    return this.run((context) => renamedSinceSaving(context, this.events.knownNames));
  }

  private async run<T>(batch: Batch<T>, control?: Control): Promise<T> {
    await this.listening;
    return run(batch, control);
  }

  private onSheet<T>(name: string, batch: (sheet: Excel.Worksheet) => Promise<T>, control?: Control): Promise<T> {
    return this.namingSheet(name, () =>
      this.run((context) => batch(context.workbook.worksheets.getItem(name)), control),
    );
  }

  /** If the work fails because its sheet is gone, says so. */
  private async namingSheet<T>(name: string, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      const isMissing = hasCode(error, Excel.ErrorCodes.itemNotFound) && !(await this.sheetNames()).includes(name);
      throw isMissing ? missingSheet(name) : error;
    }
  }
}

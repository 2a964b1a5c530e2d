import { requireShape } from "../../workbook/areas";
import { freeSheetName, missingSheet } from "../../workbook/sheet-names";
import type {
  Area,
  CellValue,
  Entry,
  FailedFormula,
  Format,
  ScatterChart,
  Unsubscribe,
  Workbook,
} from "../../workbook/workbook";
import type { Failures } from "../shared/failures";
import { addChart, addColorScale, addPicture, applyFormat } from "./appearance";
import { SheetEvents } from "./events";
import { application, isOnTheWeb, WEB_ARGUMENT_CELLS } from "./platform";
import { problems } from "./problems";
import { BOUNDS, cellValues, hasCode, rangeOf, readInChunks, run, toArea, toExcelEntry, writeInChunks } from "./ranges";
import { region, selection } from "./selection";

const SETTINGS_KEY = "krigsheet";

export class ExcelWorkbook implements Workbook {
  readonly formulaCellLimit = isOnTheWeb() ? WEB_ARGUMENT_CELLS : 1_000_000;
  private readonly events = new SheetEvents();
  /** Every batch waits for the handlers, so that no change after a read is missed. */
  private readonly listening = this.events.start().catch(console.error);

  constructor(
    readonly functionPrefix: string,
    private readonly failures: Failures,
  ) {
    this.onRename((from, to) => failures.renameSheet(from, to));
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

  select(area: Area): Promise<void> {
    return this.onSheet(area.sheet, async (sheet) => {
      sheet.activate();
      rangeOf(sheet, area).select();
    });
  }

  async addSheet(preferredName: string): Promise<string> {
    const name = freeSheetName(preferredName, await this.sheetNames());
    await this.run(async (context) => void context.workbook.worksheets.add(name));
    return name;
  }

  deleteSheet(name: string): Promise<void> {
    return this.onSheet(name, async (sheet) => sheet.delete());
  }

  async write(area: Area, entries: Entry[][]): Promise<void> {
    requireShape(area, entries);
    const rows = entries.map((row) => row.map(toExcelEntry));
    await this.onSheet(area.sheet, (sheet) => writeInChunks(sheet, area, "formulas", rows));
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

  colorScale(area: Area, colors: [string, string, string]): Promise<void> {
    return this.onSheet(area.sheet, async (sheet) => addColorScale(rangeOf(sheet, area), colors));
  }

  addChart(chart: ScatterChart): Promise<void> {
    return this.onSheet(chart.over.sheet, (sheet) => addChart(sheet, chart));
  }

  addPicture(at: Area, png: string): Promise<void> {
    return this.onSheet(at.sheet, (sheet) => addPicture(sheet, at, png));
  }

  onChange(listener: (sheet: string | null) => void): Unsubscribe {
    return this.events.changes.add(listener);
  }

  onRename(listener: (from: string, to: string) => void): Unsubscribe {
    return this.events.renames.add(listener);
  }

  async problems(): Promise<FailedFormula[]> {
    // The messages are kept by sheet name, so check for renamed sheets first.
    await this.sheetNames();
    return this.run((context) => problems(context, this.failures));
  }

  loadSettings(): Promise<unknown> {
    return this.run(async (context) => {
      const setting = context.workbook.settings.getItemOrNullObject(SETTINGS_KEY).load("value");
      await context.sync();
      return setting.isNullObject ? null : setting.value;
    });
  }

  saveSettings(settings: unknown): Promise<void> {
    return this.run(async (context) => void context.workbook.settings.add(SETTINGS_KEY, settings));
  }

  private async run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
    await this.listening;
    return run(batch);
  }

  private async onSheet<T>(name: string, batch: (sheet: Excel.Worksheet) => Promise<T>): Promise<T> {
    try {
      return await this.run((context) => batch(context.workbook.worksheets.getItem(name)));
    } catch (error) {
      const isMissing = hasCode(error, Excel.ErrorCodes.itemNotFound) && !(await this.sheetNames()).includes(name);
      throw isMissing ? missingSheet(name) : error;
    }
  }
}

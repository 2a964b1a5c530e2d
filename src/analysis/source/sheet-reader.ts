import { within } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { yieldToEventLoop } from "../../workers/pacing";
import { readRows } from "./find-columns";
import { SheetColumns, type LandmarkCell } from "./landmarks";

const ROWS_PER_READ = 10_000;

/** Reads rows and columns of the used part of a sheet, each column only once. */
export class SheetReader {
  private readonly columnCache = new Map<number, CellValue[]>();

  constructor(
    readonly workbook: Workbook,
    readonly used: Area,
    readonly control: Control,
  ) {}

  /** Reads in chunks, so that the pane stays responsive. */
  async columns(columns: number[]): Promise<SheetColumns> {
    const { used, columnCache, control } = this;
    for (const [index, column] of columns.entries()) {
      if (columnCache.has(column)) continue;
      const cells: CellValue[] = [];
      for (let row = 0; row < used.rowCount; row += ROWS_PER_READ) {
        if (row > 0) await yieldToEventLoop();
        throwIfCancelled(control);
        const chunk = { ...within(used, row, 0, Math.min(ROWS_PER_READ, used.rowCount - row)), column };
        for (const [cell] of await this.workbook.read(chunk)) cells.push(cell);
      }
      columnCache.set(column, cells);
      control.onProgress?.((index + 1) / columns.length);
    }
    return new SheetColumns(
      columns,
      used.row,
      columns.map((column) => columnCache.get(column) ?? []),
    );
  }

  async row(row: number): Promise<LandmarkCell[]> {
    return (await readRows(this.workbook, this.used, row, 1))[0];
  }
}

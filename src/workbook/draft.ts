import type { Rows } from "../cells/cell";
import { Refusal } from "../core/refusal";
import { throwIfCancelled, type Control } from "../workers/control";
import { yieldToEventLoop } from "../workers/pacing";
import { columnAfter, rowAfter, SHEET_COLUMNS, SHEET_ROWS, within } from "./address";
import { callExpression, type FormulaArgument } from "./formula";
import type { Area, CellValue, Entry, Format, ScatterChart, Workbook } from "./workbook";

/** The cell styles that all our sheets share. */
export const cellStyles = {
  title: { bold: true, fontSize: 16, color: "#0f548c" },
  heading: { bold: true, fontSize: 12, color: "#0f548c" },
  note: { italic: true, color: "#616161" },
  warning: { bold: true, color: "#b10e1c" },
  header: { bold: true, color: "#242424", fill: "#e8f0f8", bottomBorder: true },
  input: { color: "#242424", fill: "#fff8dc" },
} satisfies Record<string, Format>;

/** The default height of a row. */
export const ROW_PIXELS = 20;

const CELLS_PER_WRITE = 20_000;

/** Cells and formats for one sheet, gathered first so that nothing is written unless all of it can be laid out. */
export class SheetDraft {
  private readonly blocks: { area: Area; entries: Entry[][] }[] = [];
  private readonly formats: { area: Area; format: Format }[] = [];
  private readonly finishes: (() => Promise<void>)[] = [];

  constructor(
    private readonly workbook: Workbook,
    readonly sheet: string,
  ) {}

  area(row: number, column: number, rowCount = 1, columnCount = 1): Area {
    const area = { sheet: this.sheet, row, column, rowCount, columnCount };
    if (rowAfter(area) > SHEET_ROWS || columnAfter(area) > SHEET_COLUMNS) {
      throw new Refusal("The result would run off the edge of the sheet. Ask for fewer rows or columns.");
    }
    return area;
  }

  /** Places rows of entries, padding the short ones, and returns their area. */
  put(row: number, column: number, entries: Entry[][], format?: Format): Area {
    const width = entries.reduce((widest, line) => Math.max(widest, line.length), 1);
    const padded = (line: Entry[]) => Array.from({ length: width }, (_, index) => line[index] ?? null);
    const area = this.area(row, column, entries.length, width);
    this.blocks.push({ area, entries: entries.map((line) => (line.length < width ? padded(line) : line)) });
    return format ? this.format(area, format) : area;
  }

  cell(row: number, column: number, entry: Entry, format?: Format): Area {
    return this.put(row, column, [[entry]], format);
  }

  /** A formula that calls one of our functions, under the host's namespace if it has one. */
  call(name: string, ...args: FormulaArgument[]): { formula: string } {
    return { formula: `=${callExpression(this.workbook.functionPrefix + name, args, this.sheet)}` };
  }

  format(area: Area, format: Format): Area {
    this.formats.push({ area, format });
    return area;
  }

  /** Sets the widths of the columns from `column` on, in pixels. */
  widths(column: number, widths: number[]): void {
    widths.forEach((columnWidth, index) => this.format(this.area(0, column + index), { columnWidth }));
  }

  colorScale(area: Area, colors: [string, string, string], stops?: [number, number, number]): void {
    this.finishes.push(() => this.workbook.colorScale(area, colors, stops));
  }

  hideGridlines(): void {
    this.finishes.push(() => this.workbook.hideGridlines(this.sheet));
  }

  chart(chart: ScatterChart): void {
    this.finishes.push(() => this.workbook.addChart(chart));
  }

  /** Cancelling stops it between pieces. With `isAllOrNothing`, it can be cancelled only until the first is written. */
  async write(control: Control = {}, { isAllOrNothing = false } = {}): Promise<void> {
    const pieces = this.blocks.flatMap(({ area, entries }) => inPieces(area, entries));
    for (const [index, { area, entries }] of pieces.entries()) {
      const cancellable = isAllOrNothing && index > 0 ? {} : control;
      throwIfCancelled(cancellable);
      await this.workbook.write(area, entries, cancellable);
      control.onProgress?.((index + 1) / pieces.length);
      if (area.rowCount * area.columnCount > CELLS_PER_WRITE / 2) await yieldToEventLoop();
    }
    if (this.formats.length > 0) await this.workbook.format(this.formats);
    for (const finish of this.finishes) await finish();
  }
}

function inPieces(area: Area, entries: Entry[][]): { area: Area; entries: Entry[][] }[] {
  const height = Math.ceil(CELLS_PER_WRITE / area.columnCount);
  return Array.from({ length: Math.ceil(area.rowCount / height) }, (_, piece) => {
    const rows = entries.slice(piece * height, (piece + 1) * height);
    return { area: within(area, piece * height, 0, rows.length, area.columnCount), entries: rows };
  });
}

/** Adds a sheet, writes what `layOut` puts in the draft, and shows it. On a failure or a cancel, removes it again. */
export async function writeNewSheet<Result>(
  workbook: Workbook,
  preferredName: string,
  layOut: (draft: SheetDraft) => Result,
  control: Control = {},
): Promise<{ sheet: string; result: Result }> {
  const draft = new SheetDraft(workbook, await workbook.addSheet(preferredName, control));
  try {
    const result = layOut(draft);
    await draft.write(control);
    throwIfCancelled(control);
    await workbook.select(draft.area(0, 0));
    return { sheet: draft.sheet, result };
  } catch (error) {
    await workbook.deleteSheet(draft.sheet);
    throw error;
  }
}

/** A result or a range as plain values. An error becomes the built-in #N/A, which needs no add-in. */
export function asEntries(rows: Rows | CellValue[][]): Entry[][] {
  const entry = (cell: Rows[0][0] | CellValue): Entry =>
    cell === "" || cell === null ? null : typeof cell === "object" ? { formula: "=NA()" } : cell;
  return rows.map((row) => row.map(entry));
}

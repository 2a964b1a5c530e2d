import { range } from "d3-array";
import { columnOf, localAddress, reference, rowAfter, within } from "../../workbook/address";
import type { Area, Entry } from "../../workbook/workbook";
import { wrapped } from "../layout/prose";
import type { Reminder } from "./reminders";

/** Given the right answer's reference and its step's area, an expression for the size that the tolerance is a fraction of. */
export type ToleranceScale = (right: string, step: Area) => string;

export interface StepText {
  title: string;
  explanation: string;
  /** A line each, under the explanation. */
  reminders?: Reminder[];
  rows: string[];
  columns: string[];
  /** One for each row; the last is repeated for any further rows. */
  numberFormats: string[];
  /** For rows whose tolerance is not relative to the answer itself. */
  toleranceScales?: (ToleranceScale | undefined)[];
}

export interface Step extends StepText {
  /** The row of the title. */
  top: number;
  area: Area;
  entries: Entry[][];
}

export const absolute = (area: Area, row?: number, column = 0): string =>
  reference(row === undefined ? area : within(area, row, column), area.sheet);

export const relative = (area: Area, row: number, column = 0): string => localAddress(within(area, row, column));

export const lastColumn = (area: Area): Area => columnOf(area, area.columnCount - 1);

export const withoutLastColumn = (area: Area): Area => ({ ...area, columnCount: area.columnCount - 1 });

/** Steps, one below another, each with room above it for its title, explanation and header. */
export class StepList {
  readonly steps: Step[] = [];
  private top: number;

  constructor(private readonly corner: Area) {
    this.top = corner.row;
  }

  /** `cell` gives a number, a formula without its =, or null where a formula above spills. */
  add(text: StepText, cell: (row: number, column: number, own: Area) => string | number | null): Area {
    const row = this.top + 2 + wrapped(text.explanation).length + (text.reminders?.length ?? 0);
    const area = { ...this.corner, row, rowCount: text.rows.length, columnCount: text.columns.length };
    const entry = (content: string | number | null) =>
      typeof content === "string" ? { formula: `=${content}` } : content;
    const entries = range(area.rowCount).map((i) => range(area.columnCount).map((j) => entry(cell(i, j, area))));
    this.steps.push({ ...text, top: this.top, area, entries });
    this.top = rowAfter(area) + 1;
    return area;
  }
}

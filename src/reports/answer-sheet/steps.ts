import { range } from "d3-array";
import { columnOf, localAddress, reference, rowAfter, within } from "../../workbook/address";
import type { Area, Entry } from "../../workbook/workbook";
import { wrapped } from "../layout/prose";

/** What a student's answer is measured against, given the reference of the right one. */
export type ToleranceScale = (right: string) => string;

export interface StepText {
  title: string;
  explanation: string;
  rows: string[];
  columns: string[];
  /** For each row in turn; the last serves for the rest. */
  numberFormats: string[];
  /** For the rows whose answers are not to be measured against their own size. */
  toleranceScales?: (ToleranceScale | undefined)[];
}

export interface Step extends StepText {
  /** The row of the title. */
  top: number;
  area: Area;
  entries: Entry[][];
}

export const fixed = (area: Area, row?: number, column = 0): string =>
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
    const row = this.top + 2 + wrapped(text.explanation).length;
    const area = { ...this.corner, row, rowCount: text.rows.length, columnCount: text.columns.length };
    const entry = (content: string | number | null) =>
      typeof content === "string" ? { formula: `=${content}` } : content;
    const entries = range(area.rowCount).map((i) => range(area.columnCount).map((j) => entry(cell(i, j, area))));
    this.steps.push({ ...text, top: this.top, area, entries });
    this.top = rowAfter(area) + 1;
    return area;
  }
}

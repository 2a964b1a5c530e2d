import { range } from "d3-array";
import { pluralise } from "../../cells/wording";
import type { ValueGrid } from "../../core/geometry/grid";
import { Refusal } from "../../core/refusal";
import type { Crs } from "../crs/crs";

export interface GridFile {
  grid: ValueGrid;
  /** Null if the file names none that can be used. */
  crs: Crs | null;
  warnings: string[];
}

/** docs/limits.md states it for users. */
const MAX_CELLS = 16_000_000;

export function requireGridSize(columns: number, rows: number): void {
  if (columns < 2 || rows < 2) throw new Refusal("The grid has fewer than 2 rows or columns. Export a larger one.");
  if (columns * rows <= MAX_CELLS) return;
  throw new Refusal(
    `The grid has ${pluralise(columns * rows, "cell")}, and the limit is ${MAX_CELLS.toLocaleString("en")}. Clip it to the site, or resample it, in a GIS.`,
  );
}

/** The centres of cells, from the outer edge of the first. */
export const centres = (edge: number, step: number, count: number): number[] =>
  range(count).map((k) => edge + (k + 0.5) * step);

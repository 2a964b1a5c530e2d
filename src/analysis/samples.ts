import equal from "fast-deep-equal";
import type { Area, CellValue } from "../workbook/workbook";
import type { Summary } from "./summary";

/** Columns of the source that go to a function as one argument, header rows included. */
export interface SourceColumns {
  names: string[];
  /** One area for each column. */
  areas: Area[];
  cells: CellValue[][];
}

/** The rows that hold a usable sample, as numbers. */
export interface Points {
  /**
   * Longitudes are shifted by 360° where the samples would otherwise be split at the date line or the prime meridian.
   */
  x: Float64Array;
  /** All 0 for a transect. */
  y: Float64Array;
  z: Float64Array;
  values: Float64Array;
  /** Each sample's row within the columns, from 0. */
  rows: Int32Array;
  /** Given if there are non-detects: −1 for a sample below its limit, 1 for one above, and otherwise 0. */
  sides?: Int8Array;
  summary: Summary;
}

export interface SourceSamples {
  coords: SourceColumns;
  values: SourceColumns;
  second: SourceColumns | null;
  /** The values with their measurement error variances beside them. */
  valuesAndErrors: SourceColumns | null;
  covariates: SourceColumns | null;
  /** Whether either variable has results such as "<5", which the functions must be told how to treat. */
  hasNonDetects: boolean;
  /** The values as plain numbers, for functions that take no options. Null if the cells serve as they are. */
  cleaned: CellValue[][] | null;
  dimensions: number;
  axes: MapAxes;
  /** Null if the cells can't be read as samples; KRIGCHECK says why. */
  points: Points | null;
}

/** The cell of one row and column of an argument. */
export function cellOf(columns: SourceColumns, row: number, column = 0): Area {
  const area = columns.areas[Math.min(column, columns.areas.length - 1)];
  return { ...area, row: area.row + row, rowCount: 1 };
}

export type UsableSamples = SourceSamples & { points: Points };

export function isUsable(samples: SourceSamples | null): samples is UsableSamples {
  return Boolean(samples?.points);
}

/** The cell that holds the value of the sample with this index among the points. */
export function valueCell({ values, points }: UsableSamples, index: number): Area {
  return cellOf(values, points.rows[index]);
}

/** The axes of the samples' maps. */
export interface MapAxes {
  /** The coordinates' names. With one only, the survey is a transect and its values are drawn up the plot. */
  names: string[];
  /** The length of a unit of y over that of a unit of x. */
  aspect: number;
}

/** Whether two readings are of the same cells. It is quick on a full column, which a general deep comparison is not. */
export function haveSameCells(one: SourceSamples, other: SourceSamples): boolean {
  const sameCell = (a: CellValue, b: CellValue) => a === b || (typeof a === "object" && equal(a, b));
  const sameColumns = (a: SourceColumns | null, b: SourceColumns | null) =>
    a && b
      ? equal([a.names, a.areas], [b.names, b.areas]) &&
        a.cells.every((cells, row) => cells.every((cell, column) => sameCell(cell, b.cells[row][column])))
      : a === b;
  const keys = ["coords", "values", "second", "valuesAndErrors", "covariates"] as const;
  return keys.every((key) => sameColumns(one[key], other[key]));
}

import Papa from "papaparse";
import { gridEdges, gridSpacing, type ValueGrid } from "../../core/geometry/grid";
import { roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";

/** Cells count as square if treating them as square shifts the farthest one by less than this fraction of a cell. */
const SQUARE_TOLERANCE = 1e-4;

export function hasSquareCells(grid: ValueGrid): boolean {
  const [dx, dy] = gridSpacing(grid);
  return Math.abs(dx - dy) * grid.y.length <= SQUARE_TOLERANCE * dx;
}

/** The usual −9999, or more nines if the map has values that low. */
export function noDataValue(values: Float64Array): number {
  const lowest = values.reduce((least, value) => (value < least ? value : least), 0);
  let mark = -9999;
  while (mark >= lowest - 1) mark = 10 * mark - 9;
  return mark;
}

/** GDAL reads a grid as 32-bit integers unless it sees a decimal point or an exponent. */
const withPoint = (value: number) => (/[.e]/.test(String(value)) ? String(value) : `${value}.0`);

/** The lines of an ESRI ASCII grid. Each node is the centre of its cell, and the north row comes first. */
export function* asciiGrid(grid: ValueGrid): Generator<string> {
  if (!hasSquareCells(grid)) throw new Refusal("An ESRI grid needs square cells. Give the map a cell size.");
  const { x, y, values } = grid;
  const [edges, noData] = [gridEdges(grid), noDataValue(values)];
  const header = {
    ncols: x.length,
    nrows: y.length,
    xllcorner: roundTo(edges.x[0], 15),
    yllcorner: roundTo(edges.y[0], 15),
    cellsize: roundTo(gridSpacing(grid)[0], 12),
    NODATA_value: noData,
  };
  for (const [name, value] of Object.entries(header)) yield `${name} ${value}\n`;
  for (let row = 0; row < y.length; row++) {
    const line = values.subarray(row * x.length, (row + 1) * x.length);
    yield `${Array.from(line, (value) => (Number.isFinite(value) ? withPoint(value) : noData)).join(" ")}\n`;
  }
}

export interface MapColumns {
  /** One, two or three. */
  coordinates: string[];
  /** The level of a slice through 3-D samples. */
  z: number | null;
  /** One for each grid. */
  values: string[];
}

/** The lines of a CSV file with a row for each node, north row first, and a blank where it has no value. */
export function* nodeTable(grids: ValueGrid[], { coordinates, z, values }: MapColumns): Generator<string> {
  // An apostrophe goes before a name that a spreadsheet would run as a formula.
  yield `${Papa.unparse([[...coordinates, ...values]], { escapeFormulae: true })}\n`;
  const { x, y } = grids[0];
  for (let node = 0; node < x.length * y.length; node++) {
    const position = [x[node % x.length], y[Math.floor(node / x.length)], z].slice(0, coordinates.length);
    const numbers = grids.map((grid) => (Number.isFinite(grid.values[node]) ? grid.values[node] : ""));
    yield `${[...position, ...numbers].join(",")}\n`;
  }
}

import { numberIn, type Rows } from "../../cells/cell";
import type { ValueGrid } from "../../core/geometry/grid";

/** Reads a result laid out as KRIGGRID's: x along the first row, y down the first column. */
export function gridFromRows([header, ...rows]: Rows): ValueGrid {
  const x = header.slice(1).map(numberIn);
  const values = new Float64Array(x.length * rows.length);
  rows.forEach((row, line) => x.forEach((_, column) => (values[line * x.length + column] = numberIn(row[column + 1]))));
  return { x, y: rows.map((row) => numberIn(row[0])), values };
}

/** Columns of one length within an array: column k begins at `starts[k]`, and its entries are `step` apart. */
export interface Columns {
  data: Float64Array;
  starts: ArrayLike<number>;
  step: number;
  length: number;
}

/** A column is linearly dependent if, once orthogonalised, its norm is below this fraction of the first column's. */
const DEPENDENCE_TOLERANCE = 1e-7;

export function columnProduct({ data, starts, step, length }: Columns, a: number, b: number): number {
  const from = starts[a];
  const offset = starts[b] - from;
  let sum = 0;
  for (let at = from, end = from + step * length; at < end; at += step) sum += data[at] * data[at + offset];
  return sum;
}

function subtractProjection(columns: Columns, column: number, unit: number): number {
  const { data, starts, step, length } = columns;
  const projection = columnProduct(columns, column, unit);
  const from = starts[column];
  const offset = starts[unit] - from;
  for (let at = from, end = from + step * length; at < end; at += step) data[at] -= projection * data[at + offset];
  return projection;
}

/**
 * Least squares by QR, with modified Gram–Schmidt. The first `terms` columns become Q, and the next one its own residual.
 * `triangle` receives R column by column, each `terms` long, and then Qᵀ times that last column.
 * Returns the first term that depends on those before it, or −1. Every such term is dropped: its column of Q is 0 and
 * its diagonal entry of R is infinite, so that whatever is solved with R gives it a coefficient of 0.
 */
export function orthonormalise(columns: Columns, terms: number, triangle: Float64Array): number {
  const { data, starts, step, length } = columns;
  let dependent = -1;
  for (let k = 0; k <= terms; k++) {
    for (let j = 0; j < k; j++) triangle[k * terms + j] = subtractProjection(columns, k, j);
    if (k === terms) break;
    const norm = Math.sqrt(columnProduct(columns, k, k));
    triangle[k * terms + k] = norm;
    if (!(norm > DEPENDENCE_TOLERANCE * triangle[0])) {
      triangle[k * terms + k] = Infinity;
      if (dependent < 0) dependent = k;
    }
    const scale = 1 / triangle[k * terms + k];
    for (let at = starts[k], end = at + step * length; at < end; at += step) data[at] *= scale;
  }
  return dependent;
}

export const isDropped = (triangle: Float64Array, terms: number, term: number): boolean =>
  triangle[term * terms + term] === Infinity;

/**
 * Replaces `row` with the solution s of Rᵀs = row. Returns false if there is none, because a dropped term doesn't depend
 * on the others in `row` as it did in the columns. The terms must be scaled to about 1.
 */
export function solveTransposed(triangle: Float64Array, terms: number, row: Float64Array): boolean {
  let isSolved = true;
  for (let k = 0; k < terms; k++) {
    let value = row[k];
    for (let j = 0; j < k; j++) value -= triangle[k * terms + j] * row[j];
    if (isDropped(triangle, terms, k) && !(Math.abs(value) <= DEPENDENCE_TOLERANCE * (0.01 + Math.abs(row[k]))))
      isSolved = false;
    row[k] = value / triangle[k * terms + k];
  }
  return isSolved;
}

/** The least-squares coefficients that `orthonormalise` found. */
export function coefficientsOf(triangle: Float64Array, terms: number): Float64Array {
  const coefficients = triangle.slice(terms * terms, terms * (terms + 1));
  for (let k = terms - 1; k >= 0; k--) {
    for (let j = k + 1; j < terms; j++) coefficients[k] -= triangle[j * terms + k] * coefficients[j];
    coefficients[k] /= triangle[k * terms + k];
  }
  return coefficients;
}

import type { CorrelationKernel } from "../models/correlation-kernel";

/**
 * The inner loops, written twice: in `assembly/` for WebAssembly SIMD, and in `portable/` for hosts without it.
 *
 * Every argument that names an array is an offset into the workspace's heap. Matrices are kept in panels: a panel
 * holds four rows ("lanes"), column by column, so entry k of lane r is at 4k + r. A symmetric matrix keeps its lower
 * triangle only, so its panel p has 4(p + 1) columns and begins at `panelStart(p)`.
 */
export interface Kernels {
  fill(out: number, length: number, value: number): void;
  /**
   * Writes a panel of scaled distances from four points (`rows`, a panel of x, y, z) to `count` points (`columns`,
   * x, y, z each), and returns the least.
   */
  isotropicLags(rows: number, columns: number, count: number, scale: number, out: number): number;
  /** The same, with each separation multiplied by the 3×3 matrix at `axes`. */
  anisotropicLags(rows: number, columns: number, count: number, axes: number, out: number): number;
  /** Adds sill × correlation(rangeFactor × lag) to `length` entries. */
  addCorrelation(
    kernel: CorrelationKernel,
    lags: number,
    length: number,
    rangeFactor: number,
    sill: number,
    out: number,
  ): void;
  /**
   * Replaces panels `from` to `to` of a symmetric matrix with those of its Cholesky factor L, whose diagonal is stored
   * as reciprocals. The earlier panels must be done. Returns the least pivot, which is not above 0 if the matrix isn't
   * positive definite.
   *
   * The zeros that a panel begins with stay zeros in L, and the work on them is skipped, here and in every solve. An
   * entry above the diagonal keeps their number.
   */
  factor(matrix: number, from: number, to: number): number;
  /**
   * Factors the `first` panels of a symmetric matrix, and leaves their Schur complement in the rest. Returns the least
   * pivot, as `factor` does.
   */
  eliminate(matrix: number, first: number, panels: number): number;
  /** Writes the symmetric matrix of the rows and columns that are listed at `rows`, in rising order, four to a panel. */
  pick(matrix: number, rows: number, panels: number, out: number): void;
  /** Multiplies `count` panels, `stride` apart, by L⁻¹. It skips their leading zeros too, noting them in `scratch`. */
  forward(matrix: number, panels: number, x: number, count: number, stride: number, scratch: number): void;
  /** Multiplies one panel by the transpose of L⁻¹. */
  backward(matrix: number, panels: number, x: number): void;
  /** Writes the dot product of lane r of `a` and lane s of `b` at out + 4r + s. */
  products(a: number, b: number, count: number, out: number): void;
  /** Writes each lane's sum of squares. */
  squares(a: number, count: number, out: number): void;
  /**
   * Adds the pairs of one point with the points from `from` to `to` into classes. `points` holds x, y, z and the
   * value as four arrays `stride` apart. A pair is in class ⌈distance × perWidth − shift⌉, held within 0 and `last`.
   * A class takes BIN entries: twice (sum of distances, sum of squared differences, pairs, unused).
   */
  binPairs(
    points: number,
    stride: number,
    point: number,
    from: number,
    to: number,
    perWidth: number,
    shift: number,
    last: number,
    bins: number,
  ): void;
}

export const BIN = 8;

export const panelStart = (panel: number): number => 8 * panel * (panel + 1);

export const panelsFor = (count: number): number => (count + 3) >> 2;

import { LuDecomposition, Matrix } from "ml-matrix";
import { weightedProduct, weightedSquaredError } from "./weights";

export interface SillFit {
  sills: number[];
  /** The weighted sum of squared residuals. */
  error: number;
}

/** Solves the normal equations for a subset of the columns. A fixed `total` adds a Lagrange multiplier. */
function solveSubset(gram: number[][], right: number[], subset: number[], total?: number): number[] | undefined {
  const matrix = subset.map((j) => subset.map((k) => gram[j][k]));
  const rightSide = subset.map((j) => right[j]);
  if (total !== undefined) {
    const scale = Math.max(...matrix.flat());
    matrix.forEach((row) => row.push(scale));
    matrix.push([...subset.map(() => scale), 0]);
    rightSide.push(scale * total);
  }
  if (rightSide.length === 1) return [rightSide[0] / matrix[0][0]];
  const decomposition = new LuDecomposition(matrix);
  return decomposition.isSingular() ? undefined : decomposition.solve(Matrix.columnVector(rightSide)).to1DArray();
}

/**
 * Non-negative weighted least squares for the sills, which must sum to `total` if it is given. There are few columns,
 * so it tries every subset of them. Ties go to the subset with the earlier columns.
 */
export function bestSills(columns: number[][], target: number[], weights: number[], total?: number): SillFit {
  const gram = columns.map((a) => columns.map((b) => weightedProduct(a, b, weights)));
  const right = columns.map((column) => weightedProduct(column, target, weights));
  const totalSquares = weightedProduct(target, target, weights);
  let best = { sills: columns.map(() => 0), error: total && columns.length ? Infinity : totalSquares };
  for (let mask = 1; mask < 2 ** columns.length; mask++) {
    const subset = columns.map((_, k) => k).filter((k) => mask & (1 << k));
    const solution = solveSubset(gram, right, subset, total);
    const sills = columns.map((_, k) => solution?.[subset.indexOf(k)] ?? 0);
    if (!solution || !sills.every((sill) => sill >= 0 && sill < Infinity)) continue;
    const error = weightedSquaredError(columns, sills, target, weights);
    if (error < best.error * (1 - 1e-10) - 1e-24 * totalSquares) best = { sills, error };
  }
  return best;
}

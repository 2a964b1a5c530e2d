import type { Lag } from "../variogram/estimators";

/*
 * Weighted least squares chooses the model γ that minimises
 *
 *     Σ wᵢ (γ̂ᵢ − γ(hᵢ))²
 *
 * where class i has Nᵢ pairs, mean distance hᵢ and estimated semivariance γ̂ᵢ.
 */

export type Weighting = "pairs/distance2" | "pairs" | "cressie" | "equal";

const weightFormulas: Record<Weighting, (lag: Lag, modelGamma: number) => number> = {
  /** w = N / h², gstat's default. */
  "pairs/distance2": ({ pairs, distance }) => pairs / distance ** 2,
  /** w = N. */
  pairs: ({ pairs }) => pairs,
  /** w = N / γ(h)², Cressie's. It depends on the model, so the fit is iterated. */
  cressie: ({ pairs }, modelGamma) => pairs / modelGamma ** 2,
  /** w = 1. */
  equal: () => 1,
};

/** Each class's weight, given the model's γ at each. Before there is a model, γ is taken to be 1. */
export function lagWeights(weighting: Weighting, lags: Lag[], gammas: number[] = []): number[] {
  return lags.map((lag, i) => weightFormulas[weighting](lag, gammas[i] ?? 1));
}

export const weightedProduct = (a: number[], b: number[], weights: number[]): number =>
  weights.reduce((sum, weight, i) => sum + weight * a[i] * b[i], 0);

/** The sum above. `target` is γ̂, and the model is Σ sill × column, with a column for each structure. */
export function weightedSquaredError(
  columns: number[][],
  sills: number[],
  target: number[],
  weights: number[],
): number {
  const residuals = target.map((value, i) => columns.reduce((rest, column, k) => rest - sills[k] * column[i], value));
  return weightedProduct(residuals, residuals, weights);
}

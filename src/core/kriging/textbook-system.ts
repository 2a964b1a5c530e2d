/**
 * The kriging system as a lecture writes it, for n samples and one target:
 *
 *     ┌ C   F ┐ ┌ λ ┐   ┌ c ┐      C  covariances between the samples      c  covariances to the target
 *     └ Fᵀ  0 ┘ └ μ ┘ = └ f ┘      F  drift terms at the samples           f  drift terms at the target
 *                                  λ  the weights                          μ  the Lagrange multipliers
 *
 *     estimate = m + Σ λᵢ (zᵢ − m)          variance = C(0) − λ·c − μ·f
 *
 * Simple, ordinary, universal and external-drift kriging differ only in F and f. KRIGSTEPS shows these very matrices.
 * Every other function uses `system.ts` and `solver.ts`, which get the same answers without forming an inverse, and add
 * blocks, measurement errors and co-kriging.
 */
import { inverse, Matrix } from "ml-matrix";
import type { PointSet } from "../data/samples";
import { distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { termPowers } from "../math/polynomial";
import { dot, majorAxis, type Vector } from "../models/anisotropy";
import { semivariogramAlong, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import type { KrigingSetup } from "./setup";

/** Samples at distinct locations, which are all used, and one target. */
export interface TextbookProblem extends Pick<KrigingSetup, "samples" | "model" | "mean" | "drift"> {
  target: PointSet;
  /** Write γ in place of C, as a model with no sill requires. Not for simple kriging. */
  inSemivariances: boolean;
  /** The drift terms whose constraints follow from the others here. They are left out, or there would be no inverse. */
  redundantTerms?: number[];
}

export interface TextbookSystem {
  /** A row for each sample; a column for each sample, and a last one for the target. */
  distances: number[][];
  semivariances: number[][];
  matrix: number[][];
  rightSide: number[];
  inverse: number[][];
  /** The weights, then the Lagrange multipliers. */
  solution: number[];
  estimate: number;
  variance: number;
}

/** One condition for an unbiased estimate: Σ λᵢ atSamples[i] = atTarget. It is a column of F, and an entry of f. */
interface Constraint {
  atSamples: number[];
  atTarget: number;
}

export function solveTextbookSystem(problem: TextbookProblem): TextbookSystem {
  const { samples, target, model, inSemivariances } = problem;
  const { locations } = samples;
  const values = [...samples.values];
  const n = values.length;

  // The model at every separation. A covariance is the sill less the semivariance: C(h) = C(0) − γ(h).
  const gammaBetween = values.map((_, i) => values.map((_, j) => semivariance(model, locations, i, locations, j)));
  const gammaToTarget = values.map((_, i) => semivariance(model, target.locations, 0, locations, i));
  const sill = totalSill(model);
  const entry = (gamma: number): number => (inSemivariances ? gamma : sill - gamma);

  const constraints = unbiasednessConstraints(problem).filter((_, term) => !problem.redundantTerms?.includes(term));
  const size = n + constraints.length;
  const matrix = Matrix.zeros(size, size);
  const rightSide = Matrix.zeros(size, 1);

  // The covariance block C, and c beside it.
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) matrix.set(i, j, entry(gammaBetween[i][j]));
    rightSide.set(i, 0, entry(gammaToTarget[i]));
  }

  // The constraint blocks F and Fᵀ, and f beside them. The corner stays 0.
  constraints.forEach(({ atSamples, atTarget }, k) => {
    for (let i = 0; i < n; i++) {
      matrix.set(i, n + k, atSamples[i]);
      matrix.set(n + k, i, atSamples[i]);
    }
    rightSide.set(n + k, 0, atTarget);
  });

  // The weights λ, followed by the multipliers μ.
  const inverted = scaledInverse(matrix, n);
  const solution = inverted.mmul(rightSide).to1DArray();

  // The estimate. Where the weights sum to one the mean cancels, so it needn't be known.
  const mean = problem.mean ?? 0;
  let estimate = mean;
  for (let i = 0; i < n; i++) estimate += solution[i] * (values[i] - mean);

  // The variance: C(0) − λ·c − μ·f, or in semivariances λ·γ + μ·f. Round-off may take it just below 0.
  let products = 0;
  for (let i = 0; i < size; i++) products += solution[i] * rightSide.get(i, 0);
  const variance = Math.max(0, inSemivariances ? products : sill - products);

  return {
    distances: values.map((_, i) => [
      ...values.map((_, j) => distance(locations, i, locations, j)),
      distance(target.locations, 0, locations, i),
    ]),
    semivariances: gammaBetween.map((row, i) => [...row, gammaToTarget[i]]),
    matrix: matrix.to2DArray(),
    rightSide: rightSide.to1DArray(),
    inverse: inverted.to2DArray(),
    solution,
    estimate,
    variance,
  };
}

/** The inverse, found with every block scaled to about 1, so that the units of values and coordinates cost no digits. */
export function scaledInverse(matrix: Matrix, n: number): Matrix {
  const largest = (row: number): number => Math.max(...matrix.getRow(row).slice(0, n).map(Math.abs)) || 1;
  const root = Math.sqrt(largest(0));
  const scales = Array.from(
    { length: matrix.rows },
    (_, row) => 2 ** Math.round(Math.log2(row < n ? 1 / root : root / largest(row))),
  );
  const scaled = (unscaled: Matrix): Matrix => unscaled.clone().mulRowVector(scales).mulColumnVector(scales);
  return scaled(inverse(scaled(matrix)));
}

function unbiasednessConstraints({ samples, target, mean, drift }: TextbookProblem): Constraint[] {
  const indices = [...samples.values.keys()];

  // Simple kriging: the mean is known, so the weights are free.
  if (mean !== undefined) return [];

  // Ordinary kriging: the mean is an unknown constant, so the weights sum to one.
  const sumToOne = { atSamples: indices.map(() => 1), atTarget: 1 };
  if (!drift || !samples.regressors || !target.regressors) return [sumToOne];

  // Universal and external-drift kriging: the mean is a polynomial in the coordinates or the covariates, so the weights
  // also reproduce each further term: x, y, xy and so on. Variables are measured from the target, where each term is 0.
  const { data, width } = samples.regressors;
  const origin = target.regressors.data;
  const termAt = (powers: number[], i: number): number =>
    powers.reduce((product, power, k) => product * (data[i * width + k] - origin[k]) ** power, 1);
  const [, ...furtherTerms] = termPowers(drift);
  return [
    sumToOne,
    ...furtherTerms.map((powers) => ({ atSamples: indices.map((i) => termAt(powers, i)), atTarget: 0 })),
  ];
}

/** γ between location i of `from` and sample j. It depends on their direction too, if the model is anisotropic. */
function semivariance(model: Model, from: Coordinates, i: number, samples: Coordinates, j: number): number {
  if (isDistanceTable(samples)) return semivariogramAlong(model, majorAxis(model))(distance(from, i, samples, j));
  const separation = [0, 1, 2].map((k) => from.data[3 * i + k] - samples.data[3 * j + k]) as Vector;
  const length = Math.sqrt(dot(separation, separation));
  if (length === 0) return 0;
  const direction = separation.map((component) => component / length) as Vector;
  return semivariogramAlong(model, direction)(length);
}

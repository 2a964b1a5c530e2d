import { CholeskyDecomposition, Matrix } from "ml-matrix";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { normalDraw } from "../math/random";

/**
 * What the samples say of a warp's slopes b under one model. The Gaussian field at the samples is linear in them, so,
 * with β = log b, the restricted likelihood and the prior give
 *
 *     −log density = ½ bᵀAb − Σ countⱼ βⱼ + ½ Σ (βⱼ₊₁ − βⱼ)² / bendSd²
 *
 * The second term is the Jacobian. The third keeps the line nearly straight unless the samples bend it.
 */
export interface SlopeEvidence {
  /** A: the products of the pieces' whitened columns, less their drift. */
  products: number[][];
  /** The degrees of freedom that fall on each piece. */
  counts: number[];
  /** How many of the slopes are the line's. Any further one is free of the prior. */
  pieces: number;
  /** The prior's standard deviation of the change in log slope at a knot. */
  bendSd: number;
}

const MAX_STEPS = 60;
const TOLERANCE = 0.01;

const sum = (numbers: number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Laplace's approximation to that density. */
export class SlopePosterior {
  /** The logarithm of the density's integral. It is not finite if the samples don't determine the slopes. */
  readonly logEvidence: number;
  readonly mode: number[];
  private readonly factor: Matrix;

  constructor(private readonly evidence: SlopeEvidence) {
    const { products, counts, pieces, bendSd } = evidence;
    const line = counts.map((_, j) => Number(j < pieces));
    const straight = 0.5 * Math.log(sum(counts.slice(0, pieces)) / this.sumOfSquares(line));
    let logs = counts.map((count, j) => (j < pieces ? straight : 0.5 * Math.log(count / products[j][j])));
    let local = this.expandAt(logs);
    for (let step = 0, size = Infinity; step < MAX_STEPS && size > TOLERANCE; step++) {
      if (!local.curvature.isPositiveDefinite()) break;
      const newton = local.curvature.solve(Matrix.columnVector(local.gradient)).to1DArray();
      size = Math.max(...newton.map(Math.abs));
      logs = logs.map((log, j) => log - newton[j] / Math.max(1, size));
      local = this.expandAt(logs);
    }
    this.mode = logs.map(Math.exp);
    this.factor = local.curvature.lowerTriangularMatrix;
    this.logEvidence = -local.cost - sum(this.factor.diag().map(Math.log)) - (pieces - 1) * Math.log(bendSd);
  }

  /** The slopes' ratios come from the normal approximation, and their common scale from its exact χ² distribution. */
  draw(generator: RandomGenerator): number[] {
    const { factor, mode } = this;
    const changes = mode.map(() => normalDraw(generator));
    for (let j = mode.length - 1; j >= 0; j--) {
      for (let k = j + 1; k < mode.length; k++) changes[j] -= factor.get(k, j) * changes[k];
      changes[j] /= factor.get(j, j);
    }
    const slopes = mode.map((slope, j) => slope * Math.exp(changes[j]));
    let chiSquared = 0;
    for (let k = Math.round(sum(this.evidence.counts)); k > 0; k--) chiSquared += normalDraw(generator) ** 2;
    const scale = Math.sqrt(chiSquared / this.sumOfSquares(slopes));
    return slopes.map((slope) => slope * scale);
  }

  private sumOfSquares(slopes: number[]): number {
    return sum(this.evidence.products.map((row, j) => slopes[j] * sum(row.map((entry, k) => entry * slopes[k]))));
  }

  /** The cost and its gradient, with the form that its second derivative takes at the mode, which is positive definite. */
  private expandAt(logs: number[]) {
    const { products, counts, pieces, bendSd } = this.evidence;
    const slopes = logs.map(Math.exp);
    const second = products.map((row, j) => row.map((entry, k) => entry * (slopes[j] * slopes[k])));
    const gradient = second.map((row, j) => sum(row) - counts[j]);
    let cost = sum(second.map((row, j) => sum(row) / 2 - counts[j] * logs[j]));
    counts.forEach((count, j) => (second[j][j] += count));
    const stiffness = 1 / bendSd ** 2;
    for (let j = 1; j < pieces; j++) {
      const bend = logs[j] - logs[j - 1];
      cost += (stiffness * bend ** 2) / 2;
      gradient[j] += stiffness * bend;
      gradient[j - 1] -= stiffness * bend;
      second[j][j] += stiffness;
      second[j - 1][j - 1] += stiffness;
      second[j][j - 1] -= stiffness;
      second[j - 1][j] -= stiffness;
    }
    // Only a symmetric matrix is factored, and one that holds NaN is not.
    const matrix = Number.isFinite(cost) ? new Matrix(second) : Matrix.zeros(logs.length, logs.length);
    return { cost, gradient, curvature: new CholeskyDecomposition(matrix) };
  }
}

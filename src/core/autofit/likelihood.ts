import type { KrigingSystem } from "../kriging/system";
import { Polynomial } from "../math/polynomial";
import { orthonormalise, type Columns } from "../math/qr";
import { sequence } from "../math/row-matrix";
import type { Model } from "../models/model";
import { groupSystem, type LikelihoodData } from "./likelihood-data";
import { emptyColumns, kurtosisRatioOf, whiten } from "./whiten";

/** How badly a model fits the samples once its sills are multiplied by `scale`. A lower `loss` is better. */
export interface ModelScore {
  loss: number;
  scale: number;
}

export const UNSOLVABLE: ModelScore = { loss: Infinity, scale: 1 };

/** The drift's terms at each sample, without any that on these `rows` depend linearly on the earlier terms. */
export function driftColumns(
  { samples: { values, regressors }, drift }: LikelihoodData,
  rows: number[],
): Float64Array[] {
  if (!drift || !regressors) return [values.map(() => 1)];
  const polynomial = new Polynomial(drift);
  polynomial.fitTo(regressors, sequence(values.length), values.length);
  const terms = polynomial.powers.map((_, term) => values.map((_, i) => polynomial.term(term, regressors, i)));
  for (;;) {
    const columns = emptyColumns(terms.length + 1, rows.length);
    columns.data.set(terms.flatMap((term) => rows.map((row) => term[row])));
    const dependent = orthonormalise(columns, terms.length, new Float64Array(terms.length * (terms.length + 1)));
    if (dependent < 0) return terms;
    terms.splice(dependent, 1);
  }
}

/**
 * The restricted (REML) likelihood: that of the contrasts of the values which do not depend on the drift. For n values
 * z with covariance sC, and p drift columns F, up to a constant,
 *
 *     −2 log likelihood = log|C| + log|FᵀC⁻¹F| + (n − p) log s + (z − Fβ)ᵀC⁻¹(z − Fβ) / s
 *
 * where β is the generalised least squares estimate. With C = LLᵀ, L⁻¹F = QR, and r the part of L⁻¹z orthogonal to Q,
 * the first two terms are 2 log|L| + 2 log|R| and the last is r·r / s. The best scale is s = r·r / (n − p).
 *
 * In Vecchia's approximation, each group supplies the rows of L⁻¹F and L⁻¹z for the samples that it predicts.
 */
export class RestrictedLikelihood {
  /** n − p: the predicted samples, less the drift's terms. */
  readonly degreesOfFreedom: number;
  private readonly system: KrigingSystem;
  /** The columns of F, and then z. */
  private readonly columns: Float64Array[];
  /** The same columns, multiplied by L⁻¹. */
  private readonly whitened: Columns;
  /** R. */
  private readonly triangle: Float64Array;

  constructor(private readonly data: LikelihoodData) {
    const rows = data.groups.flatMap(({ samples, conditioningCount }) => [...samples.subarray(conditioningCount)]);
    const terms = driftColumns(data, rows);
    this.degreesOfFreedom = rows.length - terms.length;
    this.columns = [...terms, data.samples.values];
    this.whitened = emptyColumns(this.columns.length, rows.length);
    this.triangle = new Float64Array(terms.length * this.columns.length);
    this.system = groupSystem(data, { mean: 0 });
  }

  release(): void {
    this.system.release();
  }

  /** −2 log L at the best scale. Measurement errors don't scale with the model, so with them the scale is 1. */
  score(model: Model): ModelScore {
    const terms = this.columns.length - 1;
    let logDeterminants = whiten(this.system, model, this.data.groups, this.columns, this.whitened);
    if (Number.isNaN(logDeterminants) || orthonormalise(this.whitened, terms, this.triangle) >= 0) return UNSOLVABLE;
    for (let k = 0; k < terms; k++) logDeterminants += Math.log(this.triangle[k * terms + k]);
    const sumOfSquares = this.residuals().reduce((sum, residual) => sum + residual * residual, 0);
    const scale = this.data.samples.errors ? 1 : Math.max(sumOfSquares / this.degreesOfFreedom, 1e-100);
    // 2 (log|L| + log|R|) + (n − p) log s + r·r / s
    return { loss: 2 * logDeterminants + this.degreesOfFreedom * Math.log(scale) + sumOfSquares / scale, scale };
  }

  /**
   * The kurtosis of a model's whitened residuals over the normal distribution's, and at least 1. Outliers and skew
   * raise it, and inflate the differences between models' likelihoods roughly in proportion.
   */
  kurtosisRatio(model: Model): number {
    this.score(model);
    return kurtosisRatioOf(this.residuals());
  }

  /** The whitened residuals r of the model last scored. They are independent and normal if that model is true. */
  private residuals(): Float64Array {
    return this.whitened.data.subarray((this.columns.length - 1) * this.whitened.length);
  }
}

import { Fault } from "../estimates";
import { panelsFor } from "../kernels/kernels";
import type { KrigingSystem } from "../kriging/system";
import { orthonormalise, type Columns } from "../math/orthonormal";
import { Polynomial } from "../math/polynomial";
import { sequence } from "../math/row-matrix";
import { mean } from "../math/statistics";
import type { Model } from "../models/model";
import { systemFor, type Evidence } from "./likelihood-data";

/** How badly a model suits the samples once its sills are multiplied by `scale`. */
export interface Score {
  misfit: number;
  scale: number;
}

export const UNSOLVABLE: Score = { misfit: Infinity, scale: 1 };

const columnsOf = (count: number, length: number): Columns => ({
  data: new Float64Array(count * length),
  starts: sequence(count).map((k) => k * length),
  step: 1,
  length,
});

/** The drift's terms at each sample, less any that the chosen `rows` can't tell from those before it. */
function driftColumns({ samples: { values, regressors }, drift }: Evidence, rows: number[]): Float64Array[] {
  if (!drift || !regressors) return [values.map(() => 1)];
  const polynomial = new Polynomial(drift);
  polynomial.fitTo(regressors, sequence(values.length), values.length);
  const terms = polynomial.powers.map((_, term) => values.map((_, i) => polynomial.term(term, regressors, i)));
  for (;;) {
    const columns = columnsOf(terms.length + 1, rows.length);
    columns.data.set(terms.flatMap((term) => rows.map((row) => term[row])));
    const dependent = orthonormalise(columns, terms.length, new Float64Array(terms.length * (terms.length + 1)));
    if (dependent < 0) return terms;
    terms.splice(dependent, 1);
  }
}

/**
 * The restricted likelihood: that of the contrasts which the drift can't touch. With C = LLᵀ, L⁻¹F = QR and r the part
 * of L⁻¹z that Q leaves, −2 log L is 2 log|L| + 2 log|R| + r·r, less a constant. Each patch adds its own rows of L⁻¹.
 */
export class Likelihood {
  /** The samples that count, less the drift's terms. */
  readonly freedom: number;
  private readonly system: KrigingSystem;
  /** The drift's terms, and then the values. */
  private readonly raw: Float64Array[];
  private readonly whitened: Columns;
  private readonly triangle: Float64Array;

  constructor(private readonly evidence: Evidence) {
    const rows = evidence.patches.flatMap(({ samples, given }) => [...samples.subarray(given)]);
    const terms = driftColumns(evidence, rows);
    this.freedom = rows.length - terms.length;
    this.raw = [...terms, evidence.samples.values];
    this.whitened = columnsOf(this.raw.length, rows.length);
    this.triangle = new Float64Array(terms.length * this.raw.length);
    this.system = systemFor(evidence, { mean: 0 });
  }

  release(): void {
    this.system.release();
  }

  /** −2 log L at the best scale. Measurement errors don't scale with the model, so with them it is held at 1. */
  score(model: Model): Score {
    const terms = this.raw.length - 1;
    let logRoot = this.whiten(model);
    if (Number.isNaN(logRoot) || orthonormalise(this.whitened, terms, this.triangle) >= 0) return UNSOLVABLE;
    for (let k = 0; k < terms; k++) logRoot += Math.log(this.triangle[k * terms + k]);
    const squares = this.residuals().reduce((sum, residual) => sum + residual * residual, 0);
    const scale = this.evidence.samples.errors ? 1 : Math.max(squares / this.freedom, 1e-100);
    return { misfit: 2 * logRoot + this.freedom * Math.log(scale) + squares / scale, scale };
  }

  /**
   * The kurtosis of what a model leaves unexplained, over the normal distribution's, and at least 1. Outliers and skew
   * raise it, and they inflate the differences between the likelihoods of models roughly in proportion.
   */
  tailWeight(model: Model): number {
    this.score(model);
    const moment = (power: number): number => mean(this.residuals().map((residual) => residual ** power));
    return Math.max(1, moment(4) / moment(2) ** 2 / 3 || 1);
  }

  /** Of the model last scored. They are independent and normal if it is true. */
  private residuals(): Float64Array {
    return this.whitened.data.subarray((this.raw.length - 1) * this.whitened.length);
  }

  /** Fills `whitened`, and returns log|L|, or NaN if the model has no solution. */
  private whiten(model: Model): number {
    const { system, raw } = this;
    const { heap, kernels, at, stride } = system;
    const { data, length } = this.whitened;
    const lanes = raw.map((_, k) => at.batch + (k >> 2) * stride + (k & 3));
    const panels = panelsFor(raw.length);
    let logRoot = 0;
    let row = 0;
    system.use(model);
    for (const { samples, given } of this.evidence.patches) {
      if (system.factor(samples, samples.length) !== Fault.None) return NaN;
      for (let panel = 0; panel < panels; panel++) kernels.fill(at.batch + panel * stride, 16 * system.panels, 0);
      for (let k = 0; k < raw.length; k++) {
        for (let i = 0; i < samples.length; i++) heap[lanes[k] + 4 * i] = raw[k][samples[i]];
      }
      kernels.forward(at.matrix, system.panels, at.batch, panels, stride, 0);
      for (let i = given; i < samples.length; i++, row++) {
        logRoot += Math.log(system.lower(i, i));
        for (let k = 0; k < raw.length; k++) data[k * length + row] = heap[lanes[k] + 4 * i];
      }
    }
    return logRoot;
  }
}

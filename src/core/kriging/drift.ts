import type { PointSet } from "../data/samples";
import { Polynomial } from "../math/polynomial";
import type { RowMatrix } from "../math/row-matrix";
import { blockSpread } from "./block";
import type { KrigingSetup } from "./setup";

const NO_REGRESSORS: RowMatrix = { count: 0, width: 0, data: new Float64Array(0) };

/** The unknown parts of the mean. These columns are all that tells one kind of kriging from another. */
export class Drift {
  /** None for simple kriging, one for ordinary, one for each variable in co-kriging, or a polynomial's terms. */
  readonly terms: number;
  readonly polynomial?: Polynomial;
  private readonly regressors: RowMatrix;
  private readonly spread?: number[];

  /** Samples from `secondFrom` on are of the second variable. */
  constructor(
    { mean, drift, block, second }: KrigingSetup,
    samples: PointSet,
    private readonly secondFrom: number,
  ) {
    this.polynomial = drift && new Polynomial(drift);
    this.terms = this.polynomial?.powers.length ?? (mean !== undefined ? 0 : second ? 2 : 1);
    this.regressors = samples.regressors ?? NO_REGRESSORS;
    this.spread = block && drift?.spatial ? blockSpread(block) : undefined;
  }

  /** Readies the terms for one set of samples, and returns how many it has: co-kriging may find one variable only. */
  choose(chosen: Int32Array, count: number): number {
    if (!this.polynomial) return chosen[count - 1] >= this.secondFrom ? this.terms : Math.min(this.terms, 1);
    this.polynomial.fitTo(this.regressors, chosen, count);
    return this.terms;
  }

  atSample(term: number, sample: number): number {
    return this.polynomial
      ? this.polynomial.term(term, this.regressors, sample)
      : +(term === +(sample >= this.secondFrom));
  }

  atTarget(term: number, targets: PointSet, target: number): number {
    return this.polynomial
      ? this.polynomial.term(term, targets.regressors ?? NO_REGRESSORS, target, this.spread)
      : +(term === 0);
  }

  /** Whether a target has a sample's drift, to round-off. */
  agrees(targets: PointSet, target: number, sample: number): boolean {
    for (let term = 0; this.polynomial && term < this.terms; term++) {
      if (Math.abs(this.atTarget(term, targets, target) - this.atSample(term, sample)) > 1e-12) return false;
    }
    return true;
  }
}

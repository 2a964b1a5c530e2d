import type { PointSet } from "../data/samples";
import { boundingBox } from "../geometry/coordinates";
import { Polynomial } from "../math/polynomial";
import type { RowMatrix } from "../math/row-matrix";
import { blockVariances } from "./block";
import type { KrigingSetup } from "./setup";

const NO_REGRESSORS: RowMatrix = { count: 0, width: 0, data: new Float64Array(0) };

/** The drift terms: the columns F of `textbook-system.ts`, and f at a target. Kinds of kriging differ only in these. */
export class Drift {
  /** None for simple kriging, one for ordinary, one for each variable in co-kriging, or a polynomial's terms. */
  readonly terms: number;
  readonly polynomial?: Polynomial;
  private readonly regressors: RowMatrix;
  /** The range of each regressor over all the samples. */
  private readonly ranges: number[];
  private readonly blockVariances?: number[];

  /** Samples from `secondFrom` on are of the second variable. */
  constructor(
    { mean, drift, block, second }: KrigingSetup,
    samples: PointSet,
    private readonly secondFrom: number,
  ) {
    this.polynomial = drift && new Polynomial(drift);
    if (this.polynomial) this.terms = this.polynomial.powers.length;
    else if (mean !== undefined) this.terms = 0;
    else this.terms = second ? 2 : 1;
    this.regressors = samples.regressors ?? NO_REGRESSORS;
    const { min, max } = boundingBox(this.regressors);
    this.ranges = min.map((low, k) => max[k] - low);
    this.blockVariances = block && drift?.spatial ? blockVariances(block) : undefined;
  }

  /** Prepares the terms for a neighbourhood, and returns their number. In co-kriging it may lack the second variable. */
  choose(chosen: Int32Array, count: number): number {
    if (!this.polynomial) return chosen[count - 1] >= this.secondFrom ? this.terms : Math.min(this.terms, 1);
    this.polynomial.fitTo(this.regressors, chosen, count, this.ranges);
    return this.terms;
  }

  atSample(term: number, sample: number): number {
    if (this.polynomial) return this.polynomial.term(term, this.regressors, sample);
    // Each variable has a constant mean of its own: term 0 for the first, and term 1 for the second.
    const variable = sample < this.secondFrom ? 0 : 1;
    return term === variable ? 1 : 0;
  }

  atTarget(term: number, targets: PointSet, target: number): number {
    if (this.polynomial)
      return this.polynomial.term(term, targets.regressors ?? NO_REGRESSORS, target, this.blockVariances);
    // The target is of the first variable, whose weights then sum to one. Those of the second sum to zero.
    return term === 0 ? 1 : 0;
  }

  /** Whether a target has the same drift terms as a sample, to round-off. */
  matchesSample(targets: PointSet, target: number, sample: number): boolean {
    for (let term = 0; this.polynomial && term < this.terms; term++) {
      if (Math.abs(this.atTarget(term, targets, target) - this.atSample(term, sample)) > 1e-12) return false;
    }
    return true;
  }
}

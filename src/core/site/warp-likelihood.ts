import { driftColumns } from "../autofit/likelihood";
import { groupSystem, type LikelihoodData } from "../autofit/likelihood-data";
import { emptyColumns, whiten } from "../autofit/whiten";
import { slope, type Transform } from "../data/transform";
import { BATCH, type KrigingSystem } from "../kriging/system";
import { columnProduct, orthonormalise, type Columns } from "../math/qr";
import { sequence } from "../math/row-matrix";
import { mean } from "../math/statistics";
import type { Model } from "../models/model";
import { lengthAlong, transformed, type Warp } from "./warp";
import { SlopePosterior } from "./warp-posterior";

/** A transform that the values may have, with its prior probability. */
export interface Candidate {
  transform?: Transform;
  prior: number;
}

/** One candidate under one model. */
export interface WarpFit {
  /** The logarithm of its posterior probability, up to a constant. */
  logWeight: number;
  posterior: SlopePosterior;
  warpOf(slopes: number[]): Warp;
}

/** A power is either nearly right, or far from it, as for a mixture of clean and polluted ground. */
const BENDS = [
  { bendSd: 0.15, prior: 0.6 },
  { bendSd: 0.7, prior: 0.4 },
];

/** The restricted likelihood of samples in their own units, for several transforms with one factoring of each model. */
export class WarpLikelihood {
  private readonly system: KrigingSystem;
  private readonly drift: Float64Array[];
  private readonly predicted: number[];
  /** The share of the predicted samples that the drift leaves as degrees of freedom. */
  private readonly freeShare: number;
  private readonly candidates;

  /** The `bends` are the knots, in the values' own units. */
  constructor(
    private readonly data: LikelihoodData,
    private readonly sides: Int8Array,
    candidates: Candidate[],
    bends: number[],
    private readonly floor: Warp["floor"],
  ) {
    const { values } = data.samples;
    this.predicted = data.groups.flatMap(({ samples, conditioningCount }) => [...samples.subarray(conditioningCount)]);
    this.drift = driftColumns(data, this.predicted);
    this.freeShare = 1 - this.drift.length / this.predicted.length;
    const measured = this.predicted.filter((i) => sides[i] === 0).map((i) => values[i]);
    const pieces = [...sequence(bends.length + 1)];
    const pieceOf = (value: number): number => bends.filter((bend) => bend < value).length;
    const counts = pieces.map((piece) => this.freeShare * measured.filter((value) => pieceOf(value) === piece).length);
    this.candidates = candidates.map(({ transform, prior }) => {
      const knots = bends.map((bend) => transformed(transform, bend));
      const columns = pieces.map((piece) => {
        const lengths = values.map((value) => lengthAlong(knots, piece, transformed(transform, value)));
        const centre = mean(lengths);
        return lengths.map((length) => length - centre);
      });
      // A lone candidate needs no Jacobian, which a stated transform may lack at 0.
      const logSlopes = transform && candidates.length > 1 ? measured.map((z) => Math.log(slope(transform, z))) : [];
      const logWeight = Math.log(prior) + this.freeShare * logSlopes.reduce((a, b) => a + b, 0);
      return { transform, knots, columns, counts, logWeight };
    });
    this.system = groupSystem(data, { mean: 0 });
  }

  release(): void {
    this.system.release();
  }

  /**
   * The candidates that can be fitted under a model. `depths` says how far the Gaussian field at each censored sample
   * lies beyond its limit. They have a free slope of their own, after the line's.
   */
  fit(model: Model, depths?: Float64Array): WarpFit[] {
    const extra = depths ? [depths] : [];
    const terms = this.drift.length;
    const columns = [...this.drift, ...extra, ...this.candidates.flatMap((each) => each.columns)];
    const whitened = emptyColumns(columns.length, this.predicted.length);
    let logDeterminant = 0;
    for (let from = 0; from < columns.length; from += BATCH) {
      const out = { ...whitened, data: whitened.data.subarray(from * whitened.length) };
      logDeterminant = whiten(this.system, model, this.data.groups, columns.slice(from, from + BATCH), out);
    }
    const triangle = new Float64Array(terms * (terms + 1));
    if (Number.isNaN(logDeterminant) || orthonormalise(whitened, terms, triangle) >= 0) return [];
    for (let k = 0; k < terms; k++) logDeterminant += Math.log(triangle[k * terms + k]);
    const censoredCount = Math.max(1, this.predicted.filter((i) => this.sides[i] !== 0).length);
    const fits = this.candidates.flatMap(({ transform, knots, counts: onLine, logWeight }, k) => {
      const pieces = onLine.length;
      const first = terms + extra.length + k * pieces;
      const products = residualProducts(whitened, terms, [
        ...sequence(first + pieces, first),
        ...extra.map(() => terms),
      ]);
      const counts = [...onLine, ...extra.map(() => this.freeShare * censoredCount)];
      return BENDS.slice(0, pieces > 1 ? undefined : 1).map(({ bendSd, prior }): WarpFit => {
        const posterior = new SlopePosterior({ products, counts, pieces, bendSd });
        return {
          logWeight: logWeight + Math.log(prior) + posterior.logEvidence - logDeterminant,
          posterior,
          warpOf: (slopes) => ({ transform, knots, slopes: slopes.slice(0, pieces), floor: this.floor }),
        };
      });
    });
    return fits.filter(({ logWeight }) => Number.isFinite(logWeight));
  }
}

/** The products of some columns, less their parts along the first `terms`, which are orthonormal. */
function residualProducts(columns: Columns, terms: number, chosen: number[]): number[][] {
  const projections = chosen.map((column) => Array.from(sequence(terms), (k) => columnProduct(columns, column, k)));
  const products = chosen.map(() => chosen.map(() => 0));
  chosen.forEach((column, j) => {
    for (let k = 0; k <= j; k++) {
      const alongDrift = projections[j].reduce((sum, each, term) => sum + each * projections[k][term], 0);
      products[j][k] = products[k][j] = columnProduct(columns, column, chosen[k]) - alongDrift;
    }
  });
  return products;
}

import equal from "fast-deep-equal/es6";
import type { CensoredSamples } from "../data/censoring";
import type { Coordinates } from "../geometry/coordinates";
import { ExpectationPropagation } from "../kriging/censored";
import type { KrigingSetup } from "../kriging/setup";
import { limits } from "../limits";
import { extentOf } from "../math/numbers";
import { pickRows, stackRows } from "../math/row-matrix";
import type { Model } from "../models/model";
import { usesAllSamples } from "../search/search";
import { linearEstimator, type LinearEstimator } from "./linear-estimator";
import type { SiteNodes } from "./nodes";
import { SequentialField } from "./sequential-field";
import { ownValue, siteSamples, type KrigedSamples } from "./site-samples";
import { toGaussian, type Warp } from "./warp";

export interface SiteSetup extends KrigedSamples, Pick<KrigingSetup, "model" | "search" | "mean" | "drift"> {
  nodes: SiteNodes;
}

/** One account of the ground: a warp, and the model of the Gaussian field that it leads to. */
export interface FieldModel {
  model: Model;
  warp: Warp;
}

/** A site's kriging under one such account. */
export interface SiteKriging extends FieldModel {
  estimator: LinearEstimator;
  /** How far each sample's pseudo-observation lies beyond its limit. It is 0 for a measurement. */
  offsets: Float64Array;
}

/** Pseudo-observations that are within this many standard deviations of settling are close enough for an interval. */
const CENSORED_TOLERANCE = 0.01;

/** Under `transform=auto`, in multiples of the samples' span. Without it, a few far-fetched tails would set the SD. */
const CAP_RATIO = 10;

/** Samples and nodes, ready for any model. What was worked out for the last model is kept. */
export class Site {
  readonly nodes: SiteNodes;
  /** The model and the transform as they were given or fitted. */
  readonly given: FieldModel;
  /** The lowest and the highest sample, in their own units. */
  readonly extremes: [number, number];
  /** No simulated value is higher. */
  readonly cap: number;
  private readonly samples: CensoredSamples;
  private kriging?: SiteKriging;
  private field?: { sequential: SequentialField; model?: Model };

  constructor(private readonly setup: SiteSetup) {
    const { samples, warp } = siteSamples(setup);
    [this.samples, this.nodes, this.given] = [samples, setup.nodes, { model: setup.model, warp }];
    const [lowest, highest] = (this.extremes = extentOf(samples.values));
    this.cap = setup.limits ? lowest + CAP_RATIO * (highest - lowest) : limits.magnitude;
  }

  get bytes(): number {
    return (this.kriging?.estimator.bytes ?? 0) + (this.field?.sequential.bytes ?? 0);
  }

  release(): void {
    this.kriging?.estimator.release();
    this.kriging = undefined;
  }

  /** The known mean of the Gaussian field, in simple kriging. */
  meanUnder(warp: Warp): number | undefined {
    const { mean, transform } = this.setup;
    if (mean === undefined) return undefined;
    const least = warp.transform ? -warp.transform.shift : -Infinity;
    const gaussian = toGaussian({ ...warp, floor: { value: -Infinity, below: least } }, ownValue(transform, mean));
    return Number.isFinite(gaussian) ? gaussian : toGaussian(warp, warp.floor.below);
  }

  krigingUnder({ model, warp }: FieldModel): SiteKriging {
    const kept = this.kriging;
    const isCensored = this.samples.sides.some(Boolean);
    if (kept && equal(kept.model, model) && (!isCensored || equal(kept.warp, warp))) return { ...kept, warp };
    this.release();
    const { search, drift } = this.setup;
    const samples = { ...this.samples, values: this.samples.values.map((value) => toGaussian(warp, value)) };
    const setup = { samples, drift, mean: this.meanUnder(warp) };
    const isForSearch = !usesAllSamples(search, samples.locations.count);
    const { values, errors } = isCensored
      ? new ExpectationPropagation({ ...setup, isForSearch }).solve(model, CENSORED_TOLERANCE)
      : samples;
    const estimator = linearEstimator({ ...setup, samples: { ...samples, errors }, model, search }, this.nodes.points);
    return (this.kriging = { model, warp, estimator, offsets: values.map((value, i) => value - samples.values[i]) });
  }

  /** The Gaussian field at each sampled location, less any known mean. */
  residualsUnder({ estimator, offsets }: SiteKriging, warp: Warp): Float64Array {
    const { locationOf, share, locations } = estimator.samples;
    const mean = this.meanUnder(warp) ?? 0;
    const residuals = new Float64Array(locations.count);
    this.samples.values.forEach((value, i) => {
      residuals[locationOf[i]] += share[i] * (toGaussian(warp, value) + offsets[i] - mean);
    });
    return residuals;
  }

  /** The samples that are used, followed by the nodes' points. */
  locationsOf({ estimator }: SiteKriging): Coordinates {
    return stackRows(pickRows(estimator.samples.locations, estimator.used), this.nodes.points.locations);
  }

  /** An unconditional field at those locations. */
  fieldUnder(kriging: SiteKriging): SequentialField {
    const locations = this.locationsOf(kriging);
    if (!this.field || !equal(this.field.sequential.locations, locations))
      this.field = { sequential: new SequentialField(locations, this.setup.model) };
    const { field } = this;
    if (!equal(field.model, kriging.model)) {
      field.model = undefined;
      field.sequential.use(kriging.model);
      field.model = kriging.model;
    }
    return field.sequential;
  }
}

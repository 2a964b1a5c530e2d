import type { Samples } from "../data/samples";
import type { PolynomialForm } from "../math/polynomial";
import type { Model } from "../models/model";
import type { Search } from "../search/search";

/** The support of block kriging: a box centred on each target, discretised into `points` points along each side. */
export interface Block {
  size: number[];
  points: number;
}

/** Samples, model and search, ready for any targets. With neither `mean` nor `drift`, it is ordinary kriging. */
export interface KrigingSetup {
  samples: Samples;
  /** The secondary variable of co-kriging. */
  second?: Samples;
  model: Model;
  search: Search;
  /** The known mean of simple kriging. */
  mean?: number;
  /** The mean of universal or external-drift kriging: a polynomial in the regressors. */
  drift?: PolynomialForm;
  block?: Block;
}

/** How much to compute for each target. Each level includes those before it, and costs more. */
export enum Detail {
  Estimate,
  Variance,
  Weights,
}

import type { Samples } from "../data/samples";
import type { PolynomialForm } from "../math/polynomial";
import type { Model } from "../models/model";
import type { Search } from "../search/search";

/** A box about each target, cut into `points` parts along each side. */
export interface Block {
  size: number[];
  points: number;
}

/** All that fixes a kriging but its targets. With neither `mean` nor `drift`, it is ordinary kriging. */
export interface KrigingSetup {
  samples: Samples;
  /** For co-kriging. */
  second?: Samples;
  model: Model;
  search: Search;
  /** The known mean of simple kriging. */
  mean?: number;
  /** A polynomial in the sites' regressors. */
  drift?: PolynomialForm;
  block?: Block;
}

/** What is wanted of a target, each step costing more than the last and including it. */
export enum Detail {
  Estimate,
  Variance,
  Weights,
}

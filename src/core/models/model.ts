import type { ModelType } from "./families";

export type { ModelType };

/** A unit-sill variogram of one type, with its practical ranges and their directions. Angles are in degrees. */
export interface Curve {
  type: ModelType;
  /** 0 for a nugget. */
  range: number;
  minor?: number;
  azimuth?: number;
  vertical?: number;
  dip?: number;
  roll?: number;
  shape?: number;
}

/** One term of a model: a partial sill times a curve, or times the product of several correlations. */
export interface Structure extends Curve {
  sill: number;
  times?: Curve[];
  /** For two variables: the second one's partial sill, and the cross sill. */
  sill2?: number;
  crossSill?: number;
}

/** A sum of structures. */
export type Model = Structure[];

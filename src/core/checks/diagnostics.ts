import { distinctLocations, type Samples } from "../data/samples";
import { TrendSurface } from "../interpolation/trend-surface";
import type { PolynomialForm } from "../math/polynomial";
import type { RowMatrix } from "../math/row-matrix";
import { isConstant, skewness } from "../math/statistics";
import { Refusal } from "../refusal";
import { likelyCodes } from "./heuristics";

/** What a careful user would look at before kriging. */
export interface Survey {
  locations: number;
  /** The first sample that is at an earlier one's location, and that one. */
  repeat?: [number, number];
  codes: ReturnType<typeof likelyCodes>;
  isConstant: boolean;
  skewness: number;
  /** The part of the variance that a linear trend explains, beyond what chance would; 0 if it can't be told. */
  trend: number;
}

function trendOf(values: Float64Array, regressors?: RowMatrix, form?: PolynomialForm): number {
  if (!regressors || !form || values.length < 10) return 0;
  try {
    const unexplained = 1 - new TrendSurface({ regressors, values, form }).explained;
    return 1 - (unexplained * (values.length - 1)) / (values.length - 1 - regressors.width) || 0;
  } catch (error) {
    if (error instanceof Refusal) return 0;
    throw error;
  }
}

/** `transform` is the one that the values have been through. */
export function survey({
  samples,
  plane,
  transform,
}: {
  samples: Samples;
  plane?: PolynomialForm;
  transform?: string;
}): Survey {
  const { locations, values, regressors } = samples;
  const { locationOf, firstSamples } = distinctLocations(locations);
  const later = locationOf.findIndex((site, i) => firstSamples[site] !== i);
  return {
    locations: firstSamples.length,
    repeat: later < 0 ? undefined : [later, firstSamples[locationOf[later]]],
    codes: likelyCodes(transform === "log" ? values.map((value) => Number(Math.exp(value).toPrecision(12))) : values),
    isConstant: isConstant(values),
    skewness: skewness(values) || 0,
    trend: trendOf(values, regressors, plane),
  };
}

import { distinctLocations, type Samples } from "../data/samples";
import { TrendSurface } from "../interpolation/trend-surface";
import type { PolynomialForm } from "../math/polynomial";
import type { RowMatrix } from "../math/row-matrix";
import { isConstant, skewness } from "../math/statistics";
import { Refusal } from "../refusal";
import { likelyMissingCodes } from "./heuristics";

/** What a careful user would look at before kriging. */
export interface SampleDiagnostics {
  locations: number;
  /** The first sample that is at an earlier one's location, and that one. */
  firstDuplicate?: [number, number];
  codes: ReturnType<typeof likelyMissingCodes>;
  isConstant: boolean;
  skewness: number;
  /** The part of the variance that a linear trend explains, beyond what chance would; 0 if it can't be told. */
  trendRSquared: number;
}

function adjustedRSquared(values: Float64Array, regressors?: RowMatrix, form?: PolynomialForm): number {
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
export function diagnoseSamples({
  samples,
  plane,
  transform,
}: {
  samples: Samples;
  plane?: PolynomialForm;
  transform?: string;
}): SampleDiagnostics {
  const { locations, values, regressors } = samples;
  const { locationOf, firstSamples } = distinctLocations(locations);
  const later = locationOf.findIndex((site, i) => firstSamples[site] !== i);
  return {
    locations: firstSamples.length,
    firstDuplicate: later < 0 ? undefined : [later, firstSamples[locationOf[later]]],
    codes: likelyMissingCodes(
      transform === "log" ? values.map((value) => Number(Math.exp(value).toPrecision(12))) : values,
    ),
    isConstant: isConstant(values),
    skewness: skewness(values) || 0,
    trendRSquared: adjustedRSquared(values, regressors, plane),
  };
}

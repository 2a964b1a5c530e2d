import { distinctLocations, type Samples } from "../data/samples";
import { inverse, type Transform } from "../data/transform";
import { TrendSurface } from "../interpolation/trend-surface";
import { roundTo } from "../math/numbers";
import type { PolynomialForm } from "../math/polynomial";
import type { RowMatrix } from "../math/row-matrix";
import { isConstant, skewness } from "../math/statistics";
import { Refusal } from "../refusal";
import { likelyMissingCodes } from "./heuristics";

/** The facts about the samples that KRIGCHECK reports. */
export interface SampleDiagnostics {
  locations: number;
  /** The first sample that coincides with an earlier one, then that earlier one. */
  firstDuplicate?: [number, number];
  codes: ReturnType<typeof likelyMissingCodes>;
  isConstant: boolean;
  skewness: number;
  /** The adjusted R² of a linear trend; 0 if the samples can't determine one. */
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

/** `transform` has already been applied to the values. `plane` is the form of the linear trend. */
export function diagnoseSamples({
  samples,
  plane,
  transform,
}: {
  samples: Samples;
  plane?: PolynomialForm;
  transform?: Transform;
}): SampleDiagnostics {
  const { locations, values, regressors } = samples;
  const { locationOf, firstSamples } = distinctLocations(locations);
  const later = locationOf.findIndex((site, i) => firstSamples[site] !== i);
  return {
    locations: firstSamples.length,
    firstDuplicate: later < 0 ? undefined : [later, firstSamples[locationOf[later]]],
    codes: likelyMissingCodes(transform ? values.map((value) => roundTo(inverse(transform, value), 12)) : values),
    isConstant: isConstant(values),
    skewness: skewness(values) || 0,
    trendRSquared: adjustedRSquared(values, regressors, plane),
  };
}

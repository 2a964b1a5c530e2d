import { RestrictedLikelihood } from "../autofit/likelihood";
import { likelihoodData } from "../autofit/likelihood-data";
import { inStandardUnits, standardise, type StandardisedSamples } from "../autofit/standardise";
import { mergeSamples, type Samples } from "../data/samples";
import { subsample } from "../fitting/subsample";
import { distance, isDistanceTable } from "../geometry/coordinates";
import type { KrigingSetup } from "../kriging/setup";
import { mean, variance } from "../math/statistics";
import type { Vector } from "../models/anisotropy";
import { hasSill, semivariogramAlong, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";

export interface VarianceMismatch {
  /** The variance that the model implies for these samples, and the one that they have. */
  expected: number;
  observed: number;
  /** Whether the values are untransformed, and the model's variance is about that of their logarithms. */
  suitsLogarithms: boolean;
}

/** How many times the two variances may differ: in general, and where a forgotten transform would explain it. */
const MAX_RATIO = 20;
const MAX_RATIO_WITH_CAUSE = 5;
/** Variances within this ratio are about the same. */
const NEAR_RATIO = 3;
const MAX_PAIRED_SAMPLES = 100;

const isNear = (ratio: number): boolean => ratio < NEAR_RATIO && ratio > 1 / NEAR_RATIO;

/** The expected variance of the samples is the mean of γ over their pairs, with or without a sill. */
function meanSemivariance(samples: Samples, model: Model): number {
  const { locations } = subsample(samples, MAX_PAIRED_SAMPLES);
  const { count, data } = locations;
  let sum = 0;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const lag = distance(locations, i, locations, j);
      const direction = isDistanceTable(locations)
        ? [1, 0, 0]
        : [0, 1, 2].map((k) => (data[3 * i + k] - data[3 * j + k]) / lag);
      sum += semivariogramAlong(model, direction as Vector)(lag);
    }
  }
  return sum / ((count * (count - 1)) / 2);
}

/**
 * Whether the likelihood would leave the sills about as they are. A model can suit the short distances, which decide
 * the kriging variances, and still be far from the overall variance: a smooth one with a long range often is.
 */
function hasLikelySills(standardised: StandardisedSamples, model: Model): boolean {
  const { errors, ...samples } = standardised.samples;
  const errorAsNugget: Model = errors ? [{ type: "nugget", sill: mean(errors), range: 0 }] : [];
  const likelihood = new RestrictedLikelihood(likelihoodData({ ...standardised, samples }));
  try {
    const { loss, scale } = likelihood.score([...inStandardUnits(model, standardised), ...errorAsNugget]);
    return loss < Infinity && isNear(scale);
  } finally {
    likelihood.release();
  }
}

/** Absent if the samples are too few, or too even, to say anything about a model. */
function standardiseIfPossible({ samples, drift }: KrigingSetup): StandardisedSamples | undefined {
  try {
    return standardise(samples, drift);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Finds whether a model is far from the samples' variance. `transform` has already been applied to their values. */
export function varianceMismatch({
  setup,
  transform = "none",
}: {
  setup: KrigingSetup;
  transform?: string;
}): VarianceMismatch | undefined {
  const { model } = setup;
  // Without a sill, a model's scale is often left arbitrary. It changes the estimates only under a back-transform.
  if (!hasSill(model) && ["none", "indicator"].includes(transform)) return undefined;
  const standardised = standardiseIfPossible(setup);
  if (!standardised) return undefined;
  const samples = mergeSamples(setup.samples);
  const { values, errors } = samples;
  const error = errors ? mean(errors) : 0;
  const expected = meanSemivariance(samples, model);
  const suitsLogarithms =
    transform === "none" && values.every((value) => value > 0) && isNear(expected / variance(values.map(Math.log)));
  const maxRatio = transform !== "none" || suitsLogarithms ? MAX_RATIO_WITH_CAUSE : MAX_RATIO;
  // Each test gives the model the benefit of the doubt: it may describe the values or their residuals from the drift.
  const isHigh = expected > maxRatio * Math.max(variance(values), error);
  const isLow = hasSill(model) && maxRatio * (totalSill(model) + error) < standardised.variance;
  if (!(isHigh || isLow) || hasLikelySills(standardised, model)) return undefined;
  return { expected, observed: isHigh ? variance(values) : standardised.variance, suitsLogarithms };
}

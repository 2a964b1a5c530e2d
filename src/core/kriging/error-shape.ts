import { bisectRight } from "d3-array";
import { pickSamples } from "../data/samples";
import { Fault } from "../estimates";
import { normalQuantile } from "../math/normal";
import { clamp } from "../math/numbers";
import { sequence } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";
import { ALL_SAMPLES } from "../search/search";
import { Kriger } from "./kriger";
import { Detail, type KrigingSetup } from "./setup";

/** The distribution of a kriging error over its standard deviation: its quantile at each of some normal scores. Both rise. */
export interface ErrorShape {
  scores: Float64Array;
  errors: Float64Array;
}

export const NORMAL_SHAPE: ErrorShape = { scores: Float64Array.of(0), errors: Float64Array.of(0) };

const MAX_ERRORS = 1000;
const NEAREST = 32;
/** The normal distribution counts as this many errors, so that a few samples bend it only a little. */
const NORMAL_WEIGHT = 20;

/** Linear between the points, and of slope 1 beyond them: the tails are a normal distribution's. */
function interpolate(from: Float64Array, to: Float64Array, at: number): number {
  const above = bisectRight(from, at);
  const below = clamp(above - 1, 0, from.length - 1);
  const slope = above === 0 || above === from.length ? 1 : (to[above] - to[below]) / (from[above] - from[below]);
  return to[below] + slope * (at - from[below]);
}

export const errorAtScore = ({ scores, errors }: ErrorShape, score: number): number =>
  interpolate(scores, errors, score);
export const scoreAtError = ({ scores, errors }: ErrorShape, error: number): number =>
  interpolate(errors, scores, error);

/** The leave-one-out errors over their standard deviations, at locations spread through the samples. */
function standardisedErrors(setup: Omit<KrigingSetup, "search">): Float64Array {
  const kriger = new Kriger({ ...setup, search: { ...ALL_SAMPLES, nearest: NEAREST } }, true);
  try {
    const { first } = kriger.problem;
    const count = Math.min(first.locations.count, MAX_ERRORS);
    const chosen = sequence(count).map((k) => Math.floor((k * first.locations.count) / count));
    const leftOut = pickSamples(first, chosen);
    const results = kriger.krige(leftOut, { detail: Detail.Variance, usable: (sample, k) => sample !== chosen[k] });
    return leftOut.values
      .map((value, k) => (value - results.estimate[k]) / Math.sqrt(results.variance[k] + (leftOut.errors?.[k] ?? 0)))
      .filter((error, k) => results.fault[k] === Fault.None && Number.isFinite(error));
  } finally {
    kriger.release();
  }
}

/** The shape of the leave-one-out errors. They are scaled to a mean of 0 and a variance of 1, so the model sets their size. */
export function errorShape(setup: Omit<KrigingSetup, "search">): ErrorShape {
  const sorted = standardisedErrors(setup).sort();
  const [centre, spread] = [mean(sorted), Math.sqrt(variance(sorted))];
  if (!(spread > 1e-6)) return NORMAL_SHAPE;
  const weight = sorted.length / (sorted.length + NORMAL_WEIGHT);
  const scores = sorted.map((_, k) => normalQuantile((k + 1) / (sorted.length + 1)));
  return { scores, errors: sorted.map((error, k) => (weight * (error - centre)) / spread + (1 - weight) * scores[k]) };
}

import { bisectRight } from "d3-array";
import { normalQuantile } from "../math/normal";
import { clamp } from "../math/numbers";
import { mean, variance } from "../math/statistics";

/** The distribution of a kriging error over its standard deviation: its quantile at each of some normal scores. Both rise. */
export interface ErrorShape {
  scores: Float64Array;
  errors: Float64Array;
}

export const NORMAL_SHAPE: ErrorShape = { scores: Float64Array.of(0), errors: Float64Array.of(0) };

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

/** The shape of some z-scores. They are scaled to a mean of 0 and a variance of 1, so the model sets their size. */
export function errorShape(zScores: Float64Array): ErrorShape {
  const sorted = zScores.slice().sort();
  const [centre, spread] = [mean(sorted), Math.sqrt(variance(sorted))];
  if (!(spread > 1e-6)) return NORMAL_SHAPE;
  const weight = sorted.length / (sorted.length + NORMAL_WEIGHT);
  const scores = sorted.map((_, k) => normalQuantile((k + 1) / (sorted.length + 1)));
  return { scores, errors: sorted.map((error, k) => (weight * (error - centre)) / spread + (1 - weight) * scores[k]) };
}

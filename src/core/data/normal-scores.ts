import { normalQuantile } from "../math/normal";
import { piecewiseLinear } from "../math/numbers";
import { sequence } from "../math/row-matrix";
import { joinTies } from "./ties";

/** The normal score of each value: the normal quantile of the weight below it plus half the weight equal to it. */
export function normalScores(given: { values: Float64Array; weights?: Float64Array }): Float64Array {
  const { weights } = given;
  const values = joinTies(given.values);
  const order = sequence(values.length).sort((a, b) => values[a] - values[b]);
  const total = weights?.reduce((a, b) => a + b, 0) ?? values.length;
  const scores = new Float64Array(values.length);
  for (let from = 0, to = 0, below = 0; from < order.length; from = to) {
    let equal = 0;
    for (; to < order.length && values[order[to]] === values[order[from]]; to++) equal += weights?.[order[to]] ?? 1;
    const score = normalQuantile((below + equal / 2) / total);
    for (let i = from; i < to; i++) scores[order[i]] = score;
    below += equal;
  }
  return scores;
}

/** Samples with one value, and the scores between which a standard normal variable has their share of the probability. */
export interface ScoreInterval {
  value: number;
  samples: Int32Array;
  low: number;
  high: number;
}

/** An interval for each distinct value, in ascending order. Together they cover every score. */
export function scoreIntervals(values: Float64Array, weights?: Float64Array): ScoreInterval[] {
  const order = sequence(values.length).sort((a, b) => values[a] - values[b]);
  const total = weights?.reduce((a, b) => a + b, 0) ?? values.length;
  const intervals: ScoreInterval[] = [];
  for (let from = 0, to = 0, below = 0, low = -Infinity; from < order.length; from = to) {
    const value = values[order[from]];
    for (; to < order.length && values[order[to]] === value; to++) below += weights?.[order[to]] ?? 1;
    const high = to === order.length ? Infinity : normalQuantile(below / total);
    intervals.push({ value, samples: order.subarray(from, to), low, high });
    low = high;
  }
  return intervals;
}

/**
 * From a score back to a value, never beyond the least or the greatest. A tied value takes its whole interval, and so
 * keeps its share. Any other takes its own score, with linear interpolation between. Where half or more of the distinct
 * values are tied, the variable is taken to be discrete, and nothing is interpolated.
 */
export function backTransform(intervals: ScoreInterval[], scores: Float64Array): (score: number) => number {
  const isTied = ({ samples }: ScoreInterval): boolean => samples.length > 1;
  const isDiscrete = 2 * intervals.filter(isTied).length >= intervals.length;
  const knotScores: number[] = [];
  const knotValues: number[] = [];
  for (const interval of intervals) {
    const { value, samples, low, high } = interval;
    for (const score of isDiscrete || isTied(interval) ? [low, high] : [scores[samples[0]]]) {
      if (!Number.isFinite(score)) continue;
      knotScores.push(score);
      knotValues.push(value);
    }
  }
  return piecewiseLinear(knotScores, knotValues, intervals[0].value);
}

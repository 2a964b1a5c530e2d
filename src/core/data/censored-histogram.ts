import { bisectLeft, bisectRight } from "d3-array";
import { normalQuantile } from "../math/normal";
import { piecewiseLinear } from "../math/numbers";
import { concatenate, pick, sequence } from "../math/row-matrix";
import { variance } from "../math/statistics";
import { measuredValues, type CensoredSamples } from "./censoring";
import { normalScores } from "./normal-scores";

type CensoredValues = Pick<CensoredSamples, "values" | "sides"> & { weights?: Float64Array };

/** Ascending values, each with a weight above 0. */
export interface Histogram {
  values: Float64Array;
  weights: Float64Array;
}

/** The values that stand for a tail in which nothing was measured. */
const TAIL_POINTS = 16;
const MAX_PASSES = 500;
const TOLERANCE = 1e-9;
const NEGLIGIBLE = 1e-9;

/**
 * Values beyond a limit that no measurement passes. Below it they are spread evenly down to 0, if nothing is negative.
 * Otherwise they fall off exponentially, on the scale of the measurements' standard deviation.
 */
function tailBeyond(limit: number, side: number, censored: CensoredValues): Float64Array {
  const fractions = Float64Array.from(sequence(TAIL_POINTS), (k) => (k + 0.5) / TAIL_POINTS);
  if (side < 0 && limit > 0 && censored.values.every((value) => value >= 0)) return fractions.map((f) => f * limit);
  const scale = Math.sqrt(variance(measuredValues(censored))) || Math.abs(limit) || 1;
  return fractions.map((fraction) => limit - side * scale * Math.log(fraction));
}

function unmeasuredTail(censored: CensoredValues, side: number): Float64Array {
  const { values, sides } = censored;
  const outermost = (wanted: number): number =>
    values.reduce((most, value, i) => (sides[i] === wanted ? Math.max(most, side * value) : most), -Infinity);
  const limit = outermost(side);
  return limit > -Infinity && limit >= outermost(0) ? tailBeyond(side * limit, side, censored) : new Float64Array(0);
}

function runningTotals(weights: Float64Array): Float64Array {
  const totals = new Float64Array(weights.length + 1);
  weights.forEach((weight, k) => (totals[k + 1] = totals[k] + weight));
  return totals;
}

/** The histogram's entries, from one index up to another, that a sample censored at this limit may be. */
const spanOf = (values: Float64Array, limit: number, side: number): [number, number] =>
  side < 0 ? [0, bisectLeft(values, limit)] : [bisectRight(values, limit), values.length];

/**
 * The distribution of values of which some are censored, by Turnbull's method: each censored sample's weight is shared
 * among the values on its side of its limit, in proportion to theirs, until nothing changes. With censoring on one side
 * only, that is the Kaplan–Meier estimate.
 */
export function censoredHistogram(censored: CensoredValues): Histogram {
  const { sides } = censored;
  const given = censored.weights ?? censored.values.map(() => 1);
  const tails = concatenate(unmeasuredTail(censored, -1), unmeasuredTail(censored, 1));
  const unsorted = concatenate(measuredValues(censored), tails);
  const order = sequence(unsorted.length).sort((a, b) => unsorted[a] - unsorted[b]);
  const values = pick(unsorted, order);
  const own = pick(concatenate(measuredValues({ values: given, sides }), new Float64Array(tails.length)), order);
  const shared = Array.from(
    sequence(sides.length).filter((i) => sides[i] !== 0),
    (i) => ({
      weight: given[i],
      span: spanOf(values, censored.values[i], sides[i]),
    }),
  );
  let weights = values.map(() => 1);
  for (let pass = 0, change = Infinity; pass < MAX_PASSES && change > TOLERANCE; pass++) {
    const totals = runningTotals(weights);
    // What each entry receives, as a multiple of its weight, is the running total of these steps.
    const steps = new Float64Array(values.length + 1);
    for (const { weight, span } of shared) {
      const share = weight / (totals[span[1]] - totals[span[0]]);
      steps[span[0]] += share;
      steps[span[1]] -= share;
    }
    const received = runningTotals(steps);
    const last = weights;
    weights = last.map((weight, k) => own[k] + weight * received[k + 1]);
    change = weights.reduce((most, weight, k) => Math.max(most, Math.abs(weight / last[k] - 1)), 0);
  }
  // A value in a tail may lose all of its weight to its neighbours, and would then have no normal score.
  const least = NEGLIGIBLE * runningTotals(weights)[values.length];
  const kept = sequence(values.length).filter((k) => own[k] > 0 || weights[k] > least);
  return { values: pick(values, kept), weights: pick(weights, kept) };
}

/** The normal score of each measurement and each limit in that histogram, and the way back from a score to a value. */
export function censoredScores(censored: CensoredValues): { scores: Float64Array; toValue(score: number): number } {
  const histogram = censoredHistogram(censored);
  const scores = normalScores(histogram);
  const { values, weights } = histogram;
  const totals = runningTotals(weights);
  const scoreBelow = (k: number) =>
    normalQuantile(Math.min(1 - 1e-12, Math.max(1e-12, totals[k] / totals[values.length])));
  // A tied value takes the whole interval of scores that its weight spans, and so keeps its share.
  const knots = scores.map((score, k) => {
    const [isFirst, isLast] = [values[k - 1] !== values[k], values[k + 1] !== values[k]];
    if (isFirst === isLast) return score;
    return scoreBelow(isFirst ? k : k + 1);
  });
  const [ofMeasurement, ofLimit] = [scores, knots].map((each) => piecewiseLinear(values, each));
  // A limit between two values takes the score that leads back to it, so that no draw passes it.
  const isBetween = (value: number) => values[bisectLeft(values, value)] !== value;
  return {
    scores: censored.values.map((value) => (isBetween(value) ? ofLimit : ofMeasurement)(value)),
    toValue: piecewiseLinear(knots, values),
  };
}

/** Each sample's indicator of exceeding the threshold. Where its limit leaves that open, it is the histogram's probability. */
export function censoredIndicators({ threshold, ...censored }: CensoredValues & { threshold: number }): Float64Array {
  const { values, weights } = censoredHistogram(censored);
  const totals = runningTotals(weights);
  const firstAbove = bisectRight(values, threshold);
  return censored.values.map((value, i) => {
    if (censored.sides[i] === 0) return Number(value > threshold);
    const [from, to] = spanOf(values, value, censored.sides[i]);
    return (totals[to] - totals[Math.min(to, Math.max(from, firstAbove))]) / (totals[to] - totals[from]);
  });
}

import { censoredScores } from "../data/censored-histogram";
import { mergeCensored, type CensoredSamples } from "../data/censoring";
import { backTransform, normalScores, scoreIntervals, type ScoreInterval } from "../data/normal-scores";
import { mergeSamples, type MergedSamples, type Samples } from "../data/samples";
import { joinTies } from "../data/ties";
import { pseudoObservations } from "../kriging/censored";
import { mean } from "../math/statistics";
import type { Model } from "../models/model";

interface GaussianSamples {
  /** One for each location. */
  samples: Samples;
  /** Which of them are censored, if any. Such a sample's residual is that of its limit. */
  sides?: Int8Array;
  residuals: Float64Array;
  /** For normal scores: the interval of scores that each distinct value stands for. */
  intervals?: ScoreInterval[];
  toValue(residual: number): number;
}

function weightsByLocation(weights: Float64Array, { values, locationOf }: MergedSamples): Float64Array {
  const sums = new Float64Array(values.length);
  weights.forEach((weight, i) => (sums[locationOf[i]] += weight));
  return sums;
}

const weightedMean = (values: Float64Array, weights?: Float64Array): number =>
  weights ? mean(values.map((value, i) => value * weights[i])) / mean(weights) : mean(values);

/** The samples as those of a Gaussian field whose mean is 0: their normal scores, or their values less the mean. */
export function gaussianSamples(plan: {
  samples: Samples | CensoredSamples;
  weights?: Float64Array;
  model: Model;
  scores: boolean;
  mean?: number;
}): GaussianSamples {
  const { samples: given, model } = plan;
  const censored = "sides" in given ? mergeCensored(given) : undefined;
  const samples = censored ?? mergeSamples(given);
  const shared = { samples, sides: censored?.sides };
  const weights = plan.weights && weightsByLocation(plan.weights, samples);
  if (plan.scores && censored) {
    const { scores, toValue } = censoredScores({ ...censored, weights });
    return { ...shared, residuals: scores, toValue };
  }
  if (plan.scores) {
    const joined = { ...samples, values: joinTies(samples.values) };
    const [scores, intervals] = [normalScores({ ...joined, weights }), scoreIntervals(joined.values, weights)];
    return { samples: joined, residuals: scores, intervals, toValue: backTransform(intervals, scores) };
  }
  const level =
    plan.mean ??
    weightedMean(
      "sides" in given ? pseudoObservations({ samples: given, model }).expected : given.values,
      plan.weights,
    );
  return {
    ...shared,
    residuals: samples.values.map((value) => value - level),
    toValue: (residual) => level + residual,
  };
}

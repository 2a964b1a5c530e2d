import type { Estimates } from "../estimates";
import { criticalZ, normalTail } from "../math/normal";
import { isAbove } from "../math/numbers";
import type { BackTransform } from "./back-transform";

export const OUTPUTS = ["estimate", "variance", "sd", "lower", "upper", "median", "probability", "count"] as const;
export type Output = (typeof OUTPUTS)[number];

export type OutputReaders = Record<Output, (target: number) => number>;

export interface OutputOptions {
  /** Given if transformed values were kriged. Every output is then in the values' own units. */
  backTransform?: BackTransform;
  isIndicator?: boolean;
  confidence: number;
  threshold?: number;
}

/** How each output follows from a target's estimate and variance. With no transform, the error is taken to be normal. */
export function outputsOf(
  estimates: Estimates,
  { backTransform, isIndicator, confidence, threshold = NaN }: OutputOptions,
): OutputReaders {
  const { estimate, variance, count } = estimates;
  const zCritical = criticalZ(confidence);
  const quantile = (i: number, z: number): number => estimate[i] + z * Math.sqrt(variance[i]);
  const exceeds = (i: number, level: number): number => {
    if (variance[i] > 0) return normalTail((level - estimate[i]) / Math.sqrt(variance[i]));
    return isAbove(estimate[i], level) ? 1 : 0;
  };
  const untransformed: OutputReaders = {
    estimate: (i) => estimate[i],
    variance: (i) => variance[i],
    sd: (i) => Math.sqrt(variance[i]),
    lower: (i) => quantile(i, -zCritical),
    upper: (i) => quantile(i, zCritical),
    median: (i) => estimate[i],
    probability: (i) => exceeds(i, threshold),
    count: (i) => count[i],
  };
  if (isIndicator) {
    const probability = (i: number): number => Math.min(1, Math.max(0, estimate[i]));
    return { ...untransformed, estimate: probability, probability };
  }
  return backTransform ? backTransformedOutputs(estimates, backTransform, zCritical, threshold) : untransformed;
}

function backTransformedOutputs(
  { estimate, variance, lagrange, count }: Estimates,
  back: BackTransform,
  zCritical: number,
  threshold: number,
): OutputReaders {
  const { least } = back;
  const sd = (i: number): number => Math.sqrt(variance[i]);
  // A target varies more than its estimate does, by σ² + 2μ. Adding that much noise to the estimate removes the bias of
  // the back-transform: under logarithms, the mean is exp(estimate + σ² / 2 + μ).
  const unbiasedMean = (i: number): number => {
    const missing = variance[i] + 2 * lagrange[i];
    const { mean } = back.moments(estimate[i], Math.sqrt(Math.abs(missing)));
    if (missing >= 0 || mean === least) return mean;
    // An extrapolation can vary more than its target. The correction then goes the other way, by the same factor.
    return least + (back.valueAt(estimate[i], 0, 0) - least) ** 2 / (mean - least);
  };
  // The variance of the back-transformed distribution, once that is scaled to the unbiased mean.
  const scaledVariance = (i: number): number => {
    const moments = back.moments(estimate[i], sd(i));
    if (moments.mean === least) return 0;
    return moments.variance * ((unbiasedMean(i) - least) / (moments.mean - least)) ** 2;
  };
  return {
    estimate: unbiasedMean,
    variance: scaledVariance,
    sd: (i) => Math.sqrt(scaledVariance(i)),
    lower: (i) => back.valueAt(estimate[i], sd(i), -zCritical),
    upper: (i) => back.valueAt(estimate[i], sd(i), zCritical),
    median: (i) => back.valueAt(estimate[i], 0, 0),
    probability: (i) => normalTail(back.scoreOf(estimate[i], sd(i), threshold)),
    count: (i) => count[i],
  };
}

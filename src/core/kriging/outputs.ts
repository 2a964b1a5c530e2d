import type { Estimates } from "../estimates";
import { criticalZ, normalTail } from "../math/normal";
import { isAbove } from "../math/numbers";
import { BackTransform, type BackTransformPlan } from "./back-transform";
import { Detail } from "./setup";

export const OUTPUTS = ["estimate", "variance", "sd", "lower", "upper", "median", "probability", "count"] as const;
export type Output = (typeof OUTPUTS)[number];

export type OutputReaders = Record<Output, (target: number) => number>;

export interface OutputOptions {
  /** Given if transformed values were kriged. Every output is then in the values' own units. */
  backTransform?: BackTransformPlan;
  isIndicator?: boolean;
  confidence: number;
  threshold?: number;
}

/** Whether the outputs need the kriging variance, which takes far longer than the estimate. */
export function detailFor(outputs: Output[], { backTransform, isIndicator }: OutputOptions, isBlock: boolean): Detail {
  const withoutVariance: Output[] = ["count"];
  // A back-transformed mean depends on the variance. `transform=auto` may have left the values as they are.
  if (!backTransform?.transform) withoutVariance.push("estimate");
  // A skewed shape of errors, which only `transform=auto` has, moves the median.
  if (!backTransform || (!backTransform.limits && !isBlock)) withoutVariance.push("median");
  if (isIndicator) withoutVariance.push("probability");
  return outputs.every((name) => withoutVariance.includes(name)) ? Detail.Estimate : Detail.Variance;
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
  return backTransform
    ? backTransformedOutputs(estimates, new BackTransform(backTransform), zCritical, threshold)
    : untransformed;
}

function backTransformedOutputs(
  { estimate, variance, lagrange, count }: Estimates,
  back: BackTransform,
  zCritical: number,
  threshold: number,
): OutputReaders {
  const sd = (i: number): number => Math.sqrt(variance[i]);
  const scaledVariance = (i: number): number => back.scaledVariance(estimate[i], variance[i], lagrange[i]);
  return {
    estimate: (i) => back.unbiasedMean(estimate[i], variance[i], lagrange[i]),
    variance: scaledVariance,
    sd: (i) => Math.sqrt(scaledVariance(i)),
    lower: (i) => back.valueAt(estimate[i], sd(i), -zCritical),
    upper: (i) => back.valueAt(estimate[i], sd(i), zCritical),
    median: (i) => back.valueAt(estimate[i], sd(i), 0),
    probability: (i) => normalTail(back.scoreOf(estimate[i], sd(i), threshold)),
    count: (i) => count[i],
  };
}

import type { Estimates } from "../estimates";
import { criticalZ, normalTail } from "../math/normal";
import { isAbove } from "../math/numbers";

export const OUTPUTS = ["estimate", "variance", "sd", "lower", "upper", "median", "probability", "count"] as const;
export type Output = (typeof OUTPUTS)[number];

export interface OutputOptions {
  transform?: "log" | "indicator";
  confidence: number;
  threshold?: number;
}

/**
 * How each output follows from a target's estimate and variance. The error is taken to be normal: on the log scale, under the log
 * transform, whose outputs are all in the original units.
 */
export function outputsOf(
  { estimate, variance, lagrange, count }: Estimates,
  { transform, confidence, threshold = NaN }: OutputOptions,
): Record<Output, (target: number) => number> {
  const zCritical = criticalZ(confidence);
  const quantile = (i: number, z: number): number => estimate[i] + z * Math.sqrt(variance[i]);
  const exceeds = (i: number, level: number): number => {
    if (variance[i] > 0) return normalTail((level - estimate[i]) / Math.sqrt(variance[i]));
    return isAbove(estimate[i], level) ? 1 : 0;
  };
  const untransformed: Record<Output, (target: number) => number> = {
    estimate: (i) => estimate[i],
    variance: (i) => variance[i],
    sd: (i) => Math.sqrt(variance[i]),
    lower: (i) => quantile(i, -zCritical),
    upper: (i) => quantile(i, zCritical),
    median: (i) => estimate[i],
    probability: (i) => exceeds(i, threshold),
    count: (i) => count[i],
  };
  if (transform === "indicator") {
    const probability = (i: number): number => Math.min(1, Math.max(0, estimate[i]));
    return { ...untransformed, estimate: probability, probability };
  }
  if (transform !== "log") return untransformed;
  const mean = (i: number): number => Math.exp(estimate[i] + variance[i] / 2 + lagrange[i]);
  return {
    estimate: mean,
    variance: (i) => mean(i) ** 2 * Math.expm1(variance[i]),
    sd: (i) => mean(i) * Math.sqrt(Math.expm1(variance[i])),
    lower: (i) => Math.exp(quantile(i, -zCritical)),
    upper: (i) => Math.exp(quantile(i, zCritical)),
    median: (i) => Math.exp(estimate[i]),
    probability: (i) => (threshold > 0 ? exceeds(i, Math.log(threshold)) : 1),
    count: untransformed.count,
  };
}

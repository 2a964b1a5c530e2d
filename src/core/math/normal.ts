import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";

/** The probability that a standard normal variable exceeds z. */
export const normalTail = (z: number): number => erfc(z / Math.SQRT2) / 2;

export const normalQuantile = (probability: number): number =>
  probability === 0.5 ? 0 : -Math.SQRT2 * erfcinv(2 * probability);

/** The half-width of a two-sided confidence interval, in standard deviations: 1.96 for 0.95. */
export const criticalZ = (confidence: number): number => normalQuantile(0.5 + confidence / 2);

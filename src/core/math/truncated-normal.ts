import { normalQuantile, normalTail } from "./normal";

/** Below this limit the direct formulas lose their digits to cancellation. */
const FAR_TAIL = -5;
const FRACTION_TERMS = 60;
/** Below this limit the normal distribution's probabilities underflow, and its tail is all but exponential. */
const UNDERFLOW = -30;

/** The mean and the variance of a standard normal variable that is known to lie below `limit`. */
export function momentsBelow(limit: number): { mean: number; variance: number } {
  if (limit > FAR_TAIL) {
    const mean = -Math.exp(-0.5 * limit * limit) / Math.sqrt(2 * Math.PI) / normalTail(-limit);
    return { mean, variance: 1 - mean * (mean - limit) };
  }
  // Laplace's continued fraction: the mean lies 1 / (x + 2 / (x + 3 / (x + …))) below the limit, for x = −limit.
  let rest = 0;
  for (let term = FRACTION_TERMS; term >= 2; term--) rest = term / (rest - limit);
  const gap = 1 / (rest - limit);
  return { mean: limit - gap, variance: gap * (rest - gap) };
}

/** The quantile of that variable, for a probability above 0. */
export function quantileBelow(limit: number, probability: number): number {
  if (limit < UNDERFLOW) return limit - Math.log(probability) / limit;
  return Math.min(limit, normalQuantile(probability * normalTail(-limit)));
}

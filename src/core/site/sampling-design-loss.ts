import type { Estimates } from "../estimates";
import { outputsOf, type OutputOptions } from "../kriging/outputs";
import { normalQuantile } from "../math/normal";
import { clamp } from "../math/numbers";

/** What new samples are to lower, at each node. Variances here leave out the nugget, which no sample elsewhere removes. */
export interface Loss {
  today: Float64Array;
  /** How far a node's loss is expected to fall when its variance does. More `steps` give more digits. */
  fall(node: number, variance: number, lowerVariance: number, steps: number): number;
}

export function varianceLoss({ variance }: Estimates, nugget: number): Loss {
  return { today: variance.map((each) => each + nugget), fall: (_, from, to) => from - to };
}

const GAUSS_OFFSET = Math.sqrt(0.15);
/** Where the threshold is this many times further off than new samples are likely to move the estimate, they change nothing. */
const OUT_OF_REACH = 7;

/**
 * The probability that a node is put on the wrong side of the threshold, averaged over the results that new samples may
 * give. If the threshold is h standard deviations from today's estimate, and they explain a share sin²α of today's
 * variance, it is Φ(−|h|) − (1/π) ∫ exp(−h² / (2 sin²φ)) dφ, for φ from 0 to α.
 */
export function wrongSideLoss(estimates: Estimates, nugget: number, options: OutputOptions): Loss {
  const first = estimates.variance.slice();
  const whole = first.map((each) => each + nugget);
  const { probability } = outputsOf({ ...estimates, variance: whole }, options);
  const today = whole.map((_, node) => 0.5 - Math.abs(probability(node) - 0.5));
  const squaredScores = today.map((wrong) => normalQuantile(wrong) ** 2);
  const explained = (node: number, variance: number): number => clamp((first[node] - variance) / whole[node], 0, 1);
  const integrand = (squaredScore: number, angle: number): number =>
    Math.exp(-squaredScore / (2 * Math.sin(angle) ** 2));
  return {
    today,
    fall(node, variance, lowerVariance, steps) {
      const [before, after, squaredScore] = [
        explained(node, variance),
        explained(node, lowerVariance),
        squaredScores[node],
      ];
      if (before === after || !(squaredScore < OUT_OF_REACH ** 2 * Math.max(before, after))) return 0;
      const from = Math.asin(Math.sqrt(before));
      const width = (Math.asin(Math.sqrt(after)) - from) / steps;
      let sum = 0;
      for (let step = 0; step < steps; step++) {
        const middle = from + (step + 0.5) * width;
        sum += 8 * integrand(squaredScore, middle);
        sum += 5 * integrand(squaredScore, middle - GAUSS_OFFSET * width);
        sum += 5 * integrand(squaredScore, middle + GAUSS_OFFSET * width);
      }
      return (sum * width) / (18 * Math.PI);
    },
  };
}

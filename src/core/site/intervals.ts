import { criticalZ, normalQuantile, normalTail } from "../math/normal";
import { bisect } from "../math/numbers";
import { mean, variance } from "../math/statistics";

export interface Interval {
  lower: number;
  upper: number;
  sd: number;
}

/**
 * A new draw falls below the k-th lowest of n with probability k / (n + 1). Beyond the extremes, their distance from
 * the median is stretched as a normal distribution's would be.
 */
function quantileOf(sorted: Float64Array, probability: number): number {
  const { length } = sorted;
  const position = probability * (length + 1) - 1;
  const below = Math.floor(position);
  if (below >= 0 && below < length - 1) return sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
  const median = (sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2;
  const extreme = sorted[below < 0 ? 0 : length - 1];
  return median + (extreme - median) * Math.abs(normalQuantile(probability) / normalQuantile(1 / (length + 1)));
}

export function intervalOfDraws(draws: Float64Array, confidence: number): Interval {
  const sorted = draws.slice().sort();
  const [lower, upper] = [1 - confidence, 1 + confidence].map((twice) => quantileOf(sorted, twice / 2));
  return { lower, upper, sd: Math.sqrt((variance(draws) * draws.length) / (draws.length - 1)) };
}

/** The interval of an equal mixture of normal distributions. */
export function intervalOfNormals(normals: { estimate: number; variance: number }[], confidence: number): Interval {
  const sd = Math.sqrt(mean(normals.map((each) => each.variance)) + variance(normals.map((each) => each.estimate)));
  const [lower, upper] = [-1, 1].map((side) => {
    // The mixture's bound lies among those of its parts.
    const bounds = normals.map((each) => side * each.estimate + criticalZ(confidence) * Math.sqrt(each.variance));
    const tail = (at: number): number =>
      mean(normals.map((each) => normalTail((at - side * each.estimate) / Math.sqrt(each.variance) || 0)));
    return side * bisect((at) => tail(at) < (1 - confidence) / 2, Math.min(...bounds), Math.max(...bounds), 30);
  });
  return { lower, upper, sd };
}

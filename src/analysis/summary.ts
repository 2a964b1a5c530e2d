import { quantileSorted } from "d3-array";
import { mean, skewness, variance } from "../core/math/statistics";

export interface Summary {
  count: number;
  mean: number;
  variance: number;
  skewness: number;
  min: number;
  median: number;
  max: number;
  /** The 2nd and 98th percentiles: limits for a colour scale that outliers don't stretch. */
  centralSpan: [number, number];
}

export function summarise(values: Float64Array): Summary {
  const sorted = values.slice().sort();
  const count = sorted.length;
  // d3 takes any sorted array, though its types ask for a plain one.
  const quantile = (probability: number) => quantileSorted(sorted as unknown as number[], probability) ?? NaN;
  return {
    count,
    mean: mean(values),
    // The sample variance and skewness, as Excel's VAR.S and SKEW define them.
    variance: (variance(values) * count) / (count - 1),
    skewness: count > 2 ? (skewness(values) * Math.sqrt(count * (count - 1))) / (count - 2) : NaN,
    min: sorted[0],
    median: quantile(0.5),
    max: sorted[count - 1],
    centralSpan: [quantile(0.02), quantile(0.98)],
  };
}

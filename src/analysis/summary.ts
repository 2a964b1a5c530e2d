import { mean, sum, variance } from "d3-array";

export interface Summary {
  count: number;
  mean: number;
  variance: number;
  skewness: number;
  min: number;
  median: number;
  max: number;
  /** The 2nd and 98th percentiles: a span for colours that outliers don't stretch. */
  centralSpan: [number, number];
}

export function summarise(values: Float64Array): Summary {
  const sorted = values.slice().sort();
  const count = sorted.length;
  const quantile = (share: number) => {
    const position = share * (count - 1);
    const below = sorted[Math.floor(position)];
    return below + (sorted[Math.ceil(position)] - below) * (position % 1);
  };
  const average = mean(values) ?? NaN;
  const spread = variance(values) ?? NaN;
  // The sample skewness, as Excel's SKEW has it.
  const cubes = sum(values, (value) => (value - average) ** 3) / spread ** 1.5;
  return {
    count,
    mean: average,
    variance: spread,
    skewness: (cubes * count) / ((count - 1) * (count - 2)),
    min: sorted[0],
    median: quantile(0.5),
    max: sorted[count - 1],
    centralSpan: [quantile(0.02), quantile(0.98)],
  };
}

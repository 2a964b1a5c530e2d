export interface Moments {
  mean: number;
  variance: number;
}

/** Evenly spaced normal scores, with weights that sum to 1. Sums over them are all but exact for a smooth function. */
export interface NormalGrid {
  scores: Float64Array;
  weights: Float64Array;
}

export function normalGrid(from: number, to: number, count: number): NormalGrid {
  const scores = Float64Array.from({ length: count }, (_, k) => from + ((to - from) * k) / (count - 1));
  const densities = scores.map((score) => Math.exp(-(score ** 2) / 2));
  const total = densities.reduce((a, b) => a + b);
  return { scores, weights: densities.map((density) => density / total) };
}

/** The moments of a variable that is `valueAt(k)` with probability `weights[k]`, and otherwise `base`. */
export function weightedMoments(weights: Float64Array, valueAt: (k: number) => number, base: number): Moments {
  let [sum, squares] = [0, 0];
  for (let k = 0; k < weights.length; k++) {
    const excess = valueAt(k) - base;
    sum += weights[k] * excess;
    squares += weights[k] * excess ** 2;
  }
  return { mean: base + sum, variance: Math.max(0, squares - sum ** 2) };
}

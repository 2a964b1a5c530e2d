export type Estimator = "matheron" | "cressie";

/** One distance class of an experimental variogram. */
export interface Lag {
  distance: number;
  gamma: number;
  pairs: number;
}

interface EstimatorFormula {
  /** What one pair contributes, from the difference of its two values. A cross-variogram has a second difference. */
  term(difference: number, difference2?: number): number;
  /** The semivariance of a class, from the mean of its pairs' terms. */
  gamma(meanTerm: number, pairs: number): number;
}

/** The sums are over the N pairs (i, j) of a class. */
export const estimators: Record<Estimator, EstimatorFormula> = {
  /**
   * Matheron's estimator, and its cross-variogram with a second variable y:
   *
   *     γ = Σ (zᵢ − zⱼ)² / 2N
   *     γ = Σ (zᵢ − zⱼ)(yᵢ − yⱼ) / 2N
   *
   * The `binPairs` kernels repeat the first term, for speed.
   */
  matheron: {
    term: (difference, difference2 = difference) => difference * difference2,
    gamma: (meanTerm) => meanTerm / 2,
  },
  /**
   * Cressie and Hawkins's robust estimator:
   *
   *     γ = (Σ √|zᵢ − zⱼ| / N)⁴ / 2(0.457 + 0.494 / N)
   */
  cressie: {
    term: (difference) => Math.sqrt(Math.abs(difference)),
    gamma: (meanTerm, pairs) => meanTerm ** 4 / (0.457 + 0.494 / pairs) / 2,
  },
};

/** One point of a variogram cloud: Matheron's estimator for a single pair. */
export const pairSemivariance = (difference: number): number =>
  estimators.matheron.gamma(estimators.matheron.term(difference), 1);

/** Three running sums for each class in turn: of distances, of the estimator's terms, and of pairs. */
export const emptySums = (classCount: number): Float64Array => new Float64Array(3 * classCount);

export function addPair(sums: Float64Array, classIndex: number, distance: number, term: number): void {
  sums[3 * classIndex] += distance;
  sums[3 * classIndex + 1] += term;
  sums[3 * classIndex + 2]++;
}

/** Turns the sums into the classes that have pairs, each with its number from 1. */
export function lagsOf(sums: Float64Array, estimator: Estimator): (Lag & { number: number })[] {
  const { gamma } = estimators[estimator];
  return Array.from({ length: sums.length / 3 }, (_, k) => {
    const [distances, terms, pairs] = sums.subarray(3 * k, 3 * k + 3);
    return { number: k + 1, distance: distances / pairs, gamma: gamma(terms / pairs, pairs), pairs };
  }).filter(({ pairs }) => pairs > 0);
}

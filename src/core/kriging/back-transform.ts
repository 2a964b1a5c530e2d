import { forward, inverse, type Transform } from "../data/transform";

/** A target's value is `valueAt(centre, sd, Z)` for a standard normal Z, where `centre` and `sd` come from kriging. */
export interface BackTransform {
  /** It never falls as the score rises. */
  valueAt(centre: number, sd: number, score: number): number;
  /** The score above which the value exceeds a threshold. It may be infinite. */
  scoreOf(centre: number, sd: number, threshold: number): number;
  moments(centre: number, sd: number): { mean: number; variance: number };
  /** No value is less. */
  least: number;
}

/** A normal variable is beyond this many standard deviations once in 10¹¹ times. */
const MAX_SCORE = 6.8;
const NODES = 40;

/**
 * The mean and variance of `valueAt(Z)`, which is `least` up to the score `from`, by the midpoint rule. That is all but
 * exact for a smooth function, so if the corner at `from` is within reach, the nodes crowd towards it.
 */
function normalMoments(valueAt: (score: number) => number, least: number, from: number, to: number) {
  const hasCorner = from > -MAX_SCORE;
  const start = hasCorner ? from : -MAX_SCORE;
  const span = Math.max(to - start, 1);
  // Sums are taken about the median, which keeps a small variance accurate.
  const median = valueAt(0);
  let [mass, sum, squares] = [0, 0, 0];
  for (let k = 0; k < NODES; k++) {
    const t = (k + 0.5) / NODES;
    const score = start + span * (hasCorner ? t * t : t);
    const weight = ((hasCorner ? 2 * t : 1) * span * Math.exp(-(score ** 2) / 2)) / (NODES * Math.sqrt(2 * Math.PI));
    const excess = valueAt(score) - (hasCorner ? least : median);
    mass += weight;
    sum += weight * excess;
    squares += weight * excess ** 2;
  }
  if (hasCorner) return { mean: least + sum, variance: Math.max(0, squares - sum ** 2) };
  return { mean: median + sum / mass, variance: Math.max(0, squares / mass - (sum / mass) ** 2) };
}

/** The error is normal on the transformed scale. */
export function normalBackTransform(transform: Transform): BackTransform {
  const { lambda, shift } = transform;
  const least = 0 - shift;
  const valueAt = (centre: number, sd: number, score: number): number => inverse(transform, centre + sd * score);
  return {
    least,
    valueAt,
    scoreOf(centre, sd, threshold) {
      if (threshold < least) return -Infinity;
      const excess = forward(transform, threshold) - centre;
      if (sd > 0) return excess / sd;
      return excess < 0 ? -Infinity : Infinity;
    },
    moments(centre, sd) {
      if (sd === 0) return { mean: inverse(transform, centre), variance: 0 };
      if (lambda === 0) {
        const mean = Math.exp(centre + sd ** 2 / 2);
        return { mean: mean - shift, variance: mean ** 2 * Math.expm1(sd ** 2) };
      }
      const corner = (-1 / lambda - centre) / sd;
      // The score at which the squared value, times the normal density, is greatest.
      const peak = corner / 2 + Math.sqrt(corner ** 2 / 4 + 2 / lambda);
      return normalMoments((score) => valueAt(centre, sd, score), least, corner, peak + MAX_SCORE);
    },
  };
}

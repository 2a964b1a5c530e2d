import { forward, inverse, type Transform } from "../data/transform";
import { clamp } from "../math/numbers";

/**
 * A rising map from the values to a Gaussian field: a Box–Cox transform, if there is one, and then a broken line.
 * With no knots and a slope of 1 it is the transform alone.
 */
export interface Warp {
  transform?: Transform;
  /** Where the line bends, on the transformed scale, in ascending order. */
  knots: number[];
  /** One more than the knots. */
  slopes: number[];
  /** The least value, which is that of all the ground where the line would give less than `below`. */
  floor: { value: number; below: number };
}

export const transformed = (transform: Transform | undefined, value: number): number =>
  transform ? forward(transform, value) : value;

/** How far a transformed value runs along one piece of the line. The first piece counts down from the first knot. */
export function lengthAlong(knots: number[], piece: number, at: number): number {
  const origin = knots[Math.max(0, piece - 1)] ?? 0;
  return clamp(at, knots[piece - 1] ?? -Infinity, knots[piece] ?? Infinity) - origin;
}

/** The Gaussian field is above this exactly where the values are above `value`. */
export function toGaussian({ transform, knots, slopes, floor }: Warp, value: number): number {
  if (value < floor.value) return -Infinity;
  const at = transformed(transform, Math.max(value, floor.below));
  let sum = 0;
  for (let piece = 0; piece < slopes.length; piece++) sum += slopes[piece] * lengthAlong(knots, piece, at);
  return sum;
}

export function fromGaussian({ transform, knots, slopes, floor }: Warp, gaussian: number): number {
  let [piece, rest] = [gaussian > 0 && knots.length > 0 ? 1 : 0, gaussian];
  for (; piece > 0 && piece < knots.length; piece++) {
    const rise = slopes[piece] * (knots[piece] - knots[piece - 1]);
    if (rest <= rise) break;
    rest -= rise;
  }
  const at = (knots[Math.max(0, piece - 1)] ?? 0) + rest / slopes[piece];
  const value = transform ? inverse(transform, at) : at;
  return value < floor.below ? floor.value : value;
}

const TABLE_STEPS = 256;
/** The nugget's normal distribution is summed out to this many standard deviations. */
const NUGGET_REACH = 6;

/**
 * The mean value of ground whose Gaussian field, without the nugget, is at some level from `low` to `high`. Any area
 * holds countless draws of the nugget, so it is averaged out and not simulated.
 */
export function meanOverNugget(warp: Warp, nuggetSd: number, low: number, high: number): (level: number) => number {
  const step = (high - low + 2 * NUGGET_REACH * nuggetSd) / TABLE_STEPS;
  if (!(step > 0)) return (level) => fromGaussian(warp, level);
  const reach = Math.floor((NUGGET_REACH * nuggetSd) / step);
  const weights = new Float64Array(2 * reach + 1).map((_, k) =>
    k === reach ? 1 : Math.exp(-0.5 * (((k - reach) * step) / nuggetSd) ** 2),
  );
  const total = weights.reduce((sum, weight) => sum + weight);
  const means = new Float64Array(Math.floor((high - low) / step) + 2);
  const values = new Float64Array(means.length + 2 * reach).map((_, k) => fromGaussian(warp, low + (k - reach) * step));
  for (let at = 0; at < means.length; at++) {
    for (let k = 0; k < weights.length; k++) means[at] += (weights[k] / total) * values[at + k];
  }
  return (level) => {
    const position = (level - low) / step;
    const at = Math.floor(position);
    return means[at] + (position - at) * (means[at + 1] - means[at]);
  };
}

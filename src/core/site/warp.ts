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

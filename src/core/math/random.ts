import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { normalQuantile, normalTail } from "./normal";
import { sequence } from "./row-matrix";

/** Independent streams of one seed. Stream k is the same however many are asked for. */
export function randomStreams(seed: number, count: number): RandomGenerator[] {
  const source = xoroshiro128plus(seed);
  return Array.from({ length: count }, () => {
    source.jump();
    return source.clone();
  });
}

/** The numbers below `count` in random order. */
export function permutation(count: number, stream: RandomGenerator): Int32Array {
  const order = sequence(count);
  for (let i = count - 1; i > 0; i--) {
    const j = uniformInt(stream, 0, i);
    [order[i], order[j]] = [order[j], order[i]];
  }
  return order;
}

/** A standard normal number, by the Box–Muller transform. */
export function normalDraw(stream: RandomGenerator): number {
  return Math.sqrt(-2 * Math.log(1 - uniformFloat64(stream))) * Math.cos(2 * Math.PI * uniformFloat64(stream));
}

/** Many standard normal numbers, by Marsaglia's polar method, which is quicker as it gives two at a time. */
export function normalDraws(stream: RandomGenerator, count: number): Float64Array {
  const draws = new Float64Array(count + 1);
  for (let at = 0; at < count;) {
    const x = ((stream.next() | 0) + 0.5) / 2 ** 31;
    const y = ((stream.next() | 0) + 0.5) / 2 ** 31;
    const square = x * x + y * y;
    if (square >= 1) continue;
    const factor = Math.sqrt((-2 * Math.log(square)) / square);
    draws[at++] = x * factor;
    draws[at++] = y * factor;
  }
  return draws.subarray(0, count);
}

/** A standard normal number, given that it lies between `low` and `high`. */
export function truncatedNormalDraw(stream: RandomGenerator, low: number, high: number): number {
  // Small probabilities are precise, and those near 1 are not, so the draw is made in the upper tail.
  if (high < -low) return -truncatedNormalDraw(stream, -high, -low);
  const [aboveLow, aboveHigh] = [normalTail(low), normalTail(high)];
  const draw = -normalQuantile(aboveLow - uniformFloat64(stream) * (aboveLow - aboveHigh));
  // So far out that the tail underflows, all the probability is at the nearer end.
  return Number.isFinite(draw) ? Math.min(high, Math.max(low, draw)) : low;
}

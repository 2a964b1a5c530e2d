import type { CensoredSamples } from "../data/censoring";
import type { Samples } from "../data/samples";
import { inverse, type Transform, type ValueLimits } from "../data/transform";
import { roundTo } from "../math/numbers";
import type { Warp } from "./warp";

/** The samples on the scale that is kriged, with what leads back to their own units. */
export interface KrigedSamples {
  samples: Samples | CensoredSamples;
  transform?: Transform;
  /** Present exactly under `transform=auto`. */
  limits?: ValueLimits;
}

export interface SiteSamples {
  /** Values and limits are in their own units. Error variances stay on the scale that is kriged. */
  samples: CensoredSamples;
  /** The transform as it was given or chosen. */
  warp: Warp;
}

/** The lowest value is a floor if this many samples, and this share of them, have it. */
const FLOOR_TIES = { count: 3, share: 0.02 };
/** The distinct values that it takes to describe the ground above a floor. With fewer, that ground starts halfway up to them. */
const MIN_ABOVE_FLOOR = 3;

/** Undoes a transform, without the round-off that would lift a 0 above a threshold of 0. */
export function ownValue(transform: Transform | undefined, kriged: number): number {
  if (!transform) return kriged;
  const value = inverse(transform, kriged);
  return Math.abs(value) < 1e-12 * transform.shift ? 0 : value;
}

export const leastValue = ({ transform, limits }: Omit<KrigedSamples, "samples">): number =>
  limits?.least ?? 0 - (transform?.shift ?? Infinity);

function floorOf({ values, sides }: CensoredSamples): Warp["floor"] | undefined {
  if (sides.includes(-1)) return undefined;
  const sorted = values.slice().sort();
  const ties = sorted.lastIndexOf(sorted[0]) + 1;
  if (ties < Math.max(FLOOR_TIES.count, FLOOR_TIES.share * sorted.length)) return undefined;
  if (ties === sorted.length) return undefined;
  const isDescribed = new Set(sorted.subarray(ties)).size >= MIN_ABOVE_FLOOR;
  const below = isDescribed ? sorted[ties] : (sorted[0] + sorted[ties]) / 2;
  return { value: Math.min(sorted[0], roundTo(sorted[0], 12)), below };
}

/**
 * No transform makes a heap of zeros Gaussian. So under `transform=auto`, samples that share the lowest value count as
 * censored: their Gaussian field is only known to lie below that of the next value.
 */
export function siteSamples({ samples: kriged, transform, limits }: KrigedSamples): SiteSamples {
  const values = kriged.values.map((value) => ownValue(transform, value));
  const samples = { ...kriged, values, sides: "sides" in kriged ? kriged.sides : new Int8Array(values.length) };
  const least = leastValue({ transform, limits });
  const floor = limits && floorOf(samples);
  const warp = { transform, knots: [], slopes: [1], floor: floor ?? { value: least, below: least } };
  if (!floor) return { samples, warp };
  const sides = samples.sides.map((side, i) => (values[i] < floor.below ? -1 : side));
  return { samples: { ...samples, sides, values: values.map((value) => Math.max(value, floor.below)) }, warp };
}

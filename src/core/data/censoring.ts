import { variance } from "../math/statistics";
import { distinctLocations, mergeSamples, type MergedSamples, type Samples } from "./samples";

/** Samples of which some are known only to lie below or above a limit. Such a sample's entry in `values` is its limit. */
export interface CensoredSamples extends Samples {
  /** For each sample: −1 if it lies below its limit, 1 if above, and 0 if it was measured. */
  sides: Int8Array;
}

export const measuredValues = ({ values, sides }: Pick<CensoredSamples, "values" | "sides">): Float64Array =>
  values.filter((_, i) => sides[i] === 0);

/**
 * A first guess at the values' variance: that of the measurements, and of the limits that show a value to lie outside
 * their range. It is 0 if the samples can't tell.
 */
export function roughVariance(samples: Pick<CensoredSamples, "values" | "sides">): number {
  const measured = measuredValues(samples);
  if (measured.length < 2) return 0;
  const [least, greatest] = [Math.min, Math.max].map((extreme) => measured.reduce((a, b) => extreme(a, b)));
  const { values, sides } = samples;
  return variance(values.filter((value, i) => sides[i] === 0 || (sides[i] < 0 ? value < least : value > greatest)));
}

/**
 * Gives all the samples at one location the same side, so that they can be averaged. Beside measurements, a censored
 * sample counts as their mean, or as its limit if that mean is beyond it. Samples that are all censored on one side take
 * the strictest of their limits. If they are censored on both sides, each counts as its limit.
 */
function reconcileCoincident(samples: CensoredSamples): CensoredSamples {
  const { locationOf, firstSamples } = distinctLocations(samples.locations);
  if (firstSamples.length === locationOf.length) return samples;
  const perLocation = (initial: number) => new Float64Array(firstSamples.length).fill(initial);
  const [sums, counts, ceilings, floors] = [0, 0, Infinity, -Infinity].map(perLocation);
  samples.values.forEach((value, i) => {
    const at = locationOf[i];
    if (samples.sides[i] < 0) ceilings[at] = Math.min(ceilings[at], value);
    else if (samples.sides[i] > 0) floors[at] = Math.max(floors[at], value);
    else [sums[at], counts[at]] = [sums[at] + value, counts[at] + 1];
  });
  const sides = samples.sides.slice();
  const values = samples.values.map((value, i) => {
    const [at, side] = [locationOf[i], sides[i]];
    if (side === 0) return value;
    const [strictest, opposite] = side < 0 ? [ceilings[at], floors[at]] : [floors[at], ceilings[at]];
    if (counts[at] === 0 && !Number.isFinite(opposite)) return strictest;
    sides[i] = 0;
    return counts[at] === 0 ? value : (side < 0 ? Math.min : Math.max)(value, sums[at] / counts[at]);
  });
  return { ...samples, values, sides };
}

/** One sample for each location. `reconciled` has the original samples as they were averaged. */
export function mergeCensored(
  samples: CensoredSamples,
): MergedSamples & CensoredSamples & { reconciled: CensoredSamples } {
  const reconciled = reconcileCoincident(samples);
  const merged = mergeSamples(reconciled);
  const sides = new Int8Array(merged.values.length);
  merged.locationOf.forEach((location, i) => (sides[location] = reconciled.sides[i]));
  return { ...merged, sides, reconciled };
}

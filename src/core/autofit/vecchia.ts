import { distance, type Coordinates } from "../geometry/coordinates";
import { permutation, randomStreams } from "../math/random";
import { sequence } from "../math/row-matrix";

/** One factor of the likelihood: some samples, predicted from nearby samples that come earlier in the ordering. */
export interface VecchiaGroup {
  /** The conditioning samples, and then the predicted ones. */
  samples: Int32Array;
  conditioningCount: number;
}

export interface GroupSizes {
  /** Up to this many samples make one group, and the likelihood is exact. */
  first: number;
  /** The samples in each later group. */
  predicted: number;
  conditioning: number;
  /** The most groups after the first, over all levels. It bounds the time of a fit, whatever the number of samples. */
  maxGroups: number;
}

const SIZES: GroupSizes = { first: 256, predicted: 40, conditioning: 56, maxGroups: 60 };
/** Each level has this many times the samples of the one before. */
const LEVEL_GROWTH = 4;

/** The `maxCount` samples with the smallest keys. Ties go to the earlier sample. */
function smallestBy(samples: Int32Array, maxCount: number, keyOf: (sample: number) => number): Int32Array {
  let kept: { sample: number; key: number }[] = [];
  let threshold = Infinity;
  const trim = (): void => void (kept = kept.sort((a, b) => a.key - b.key).slice(0, maxCount));
  for (let i = 0; i < samples.length; i++) {
    const key = keyOf(samples[i]);
    if (key < threshold) kept.push({ sample: samples[i], key });
    if (kept.length === 2 * maxCount) {
      trim();
      threshold = kept[maxCount - 1].key;
    }
  }
  trim();
  return Int32Array.from(kept, ({ sample }) => sample);
}

/** Up to `maxCount` groups of a level's samples from `from` on, each conditioned on its nearest earlier samples. */
function levelGroups(
  locations: Coordinates,
  level: Int32Array,
  from: number,
  maxCount: number,
  sizes: GroupSizes,
): VecchiaGroup[] {
  const isEarlier = new Uint8Array(locations.count);
  level.subarray(0, from).forEach((sample) => (isEarlier[sample] = 1));
  const coversAll = level.length - from <= maxCount * sizes.predicted;
  const groups: VecchiaGroup[] = [];
  for (let remaining = level.length - from; remaining > 0 && groups.length < maxCount; remaining -= sizes.predicted) {
    // Working inwards from the edge leaves no scattered samples for the last groups.
    const seed = coversAll
      ? smallestBy(level, 1, (sample) =>
          isEarlier[sample] ? Infinity : -distance(locations, sample, locations, level[0]),
        )[0]
      : level[level.findIndex((sample) => !isEarlier[sample])];
    const toSeed = (sample: number): number => distance(locations, sample, locations, seed);
    const predicted = smallestBy(level, sizes.predicted, (sample) => (isEarlier[sample] ? Infinity : toSeed(sample)));
    const near = smallestBy(level, 8 * sizes.conditioning, (sample) => (isEarlier[sample] ? toSeed(sample) : Infinity));
    const conditioning = smallestBy(near, sizes.conditioning, (sample) =>
      predicted.reduce((nearest, other) => Math.min(nearest, distance(locations, sample, locations, other)), Infinity),
    );
    predicted.forEach((sample) => (isEarlier[sample] = 1));
    groups.push({ samples: Int32Array.from([...conditioning, ...predicted]), conditioningCount: conditioning.length });
  }
  return groups;
}

/**
 * Vecchia's approximation, which writes the likelihood as a product over groups. A sparse first group spans the whole
 * area. Ever denser levels add local groups, each conditioned on the nearest earlier samples. For a large dataset only
 * some groups of each level are kept, so every scale of distance is covered at a fixed cost.
 */
export function vecchiaGroups(locations: Coordinates, sizes = SIZES): VecchiaGroup[] {
  const { count } = locations;
  if (count <= sizes.first) return [{ samples: sequence(count), conditioningCount: 0 }];
  const order = permutation(count, randomStreams(1, 1)[0]);
  const ends = [sizes.first];
  while (ends[ends.length - 1] < count) ends.push(Math.min(count, LEVEL_GROWTH * ends[ends.length - 1]));
  const groups: VecchiaGroup[] = [{ samples: order.slice(0, sizes.first), conditioningCount: 0 }];
  for (let k = 1; k < ends.length; k++) {
    const maxCount = Math.floor((sizes.maxGroups + 1 - groups.length) / (ends.length - k));
    groups.push(...levelGroups(locations, order.subarray(0, ends[k]), ends[k - 1], maxCount, sizes));
  }
  return groups;
}

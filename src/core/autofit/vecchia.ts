import { distance, type Coordinates } from "../geometry/coordinates";
import { permutation, randomStreams } from "../math/random";
import { sequence } from "../math/row-matrix";

/** Samples that are solved together: first the `given` ones, known from earlier patches, and then the patch's own. */
export interface Patch {
  samples: Int32Array;
  given: number;
}

/** Up to this many samples make one patch, and the likelihood is exact. */
export const EXACT = 256;
/** Each level has this many times the samples of the one before. */
const GROWTH = 4;
const OWN = 40;
const GIVEN = 56;
/** Over all levels. It bounds the time of a fit, whatever the number of samples. */
const MAX_PATCHES = 60;

/** The `most` of the samples with the least keys; of two alike, the earlier. */
function least(samples: Int32Array, most: number, keyOf: (sample: number) => number): Int32Array {
  let kept: { sample: number; key: number }[] = [];
  let bar = Infinity;
  const trim = (): void => void (kept = kept.sort((a, b) => a.key - b.key).slice(0, most));
  for (let i = 0; i < samples.length; i++) {
    const key = keyOf(samples[i]);
    if (key < bar && kept.push({ sample: samples[i], key }) === 2 * most) {
      trim();
      bar = kept[most - 1].key;
    }
  }
  trim();
  return Int32Array.from(kept, ({ sample }) => sample);
}

/** At most `most` patches of the samples from `from` on, each given its nearest among those before. */
function levelPatches(locations: Coordinates, level: Int32Array, from: number, most: number): Patch[] {
  const known = new Uint8Array(locations.count);
  level.subarray(0, from).forEach((sample) => (known[sample] = 1));
  const coversAll = level.length - from <= most * OWN;
  const patches: Patch[] = [];
  for (let left = level.length - from; left > 0 && patches.length < most; left -= OWN) {
    // Working inwards from the edge leaves no scattered samples for the last patches.
    const seed = coversAll
      ? least(level, 1, (sample) => (known[sample] ? Infinity : -distance(locations, sample, locations, level[0])))[0]
      : level[level.findIndex((sample) => !known[sample])];
    const toSeed = (sample: number): number => distance(locations, sample, locations, seed);
    const own = least(level, OWN, (sample) => (known[sample] ? Infinity : toSeed(sample)));
    const near = least(level, 8 * GIVEN, (sample) => (known[sample] ? toSeed(sample) : Infinity));
    const given = least(near, GIVEN, (sample) =>
      own.reduce((gap, member) => Math.min(gap, distance(locations, sample, locations, member)), Infinity),
    );
    own.forEach((sample) => (known[sample] = 1));
    patches.push({ samples: Int32Array.from([...given, ...own]), given: given.length });
  }
  return patches;
}

/**
 * Splits the likelihood into a product, after Vecchia: a sparse first patch spans the whole area, and ever denser levels
 * add local patches, each conditional on the nearest samples before it. Of a large survey only some patches of each
 * level are kept, so every scale of distance is seen at a fixed cost.
 */
export function patchesOf(locations: Coordinates): Patch[] {
  const { count } = locations;
  if (count <= EXACT) return [{ samples: sequence(count), given: 0 }];
  const order = permutation(count, randomStreams(1, 1)[0]);
  const ends = [EXACT];
  while (ends[ends.length - 1] < count) ends.push(Math.min(count, GROWTH * ends[ends.length - 1]));
  const patches: Patch[] = [{ samples: order.slice(0, EXACT), given: 0 }];
  for (let k = 1; k < ends.length; k++) {
    const most = Math.floor((MAX_PATCHES + 1 - patches.length) / (ends.length - k));
    patches.push(...levelPatches(locations, order.subarray(0, ends[k]), ends[k - 1], most));
  }
  return patches;
}

import { nearestNeighbourDistances, type LikelihoodData } from "../autofit/likelihood-data";
import { vecchiaGroups, type GroupSizes, type VecchiaGroup } from "../autofit/vecchia";
import { distinctLocations, pickSamples, type Samples } from "../data/samples";
import { subsample } from "../fitting/subsample";
import { distance, type Coordinates } from "../geometry/coordinates";
import { concatenate, sequence, stackRows } from "../math/row-matrix";
import { neighbourFinder } from "../search/neighbours";
import { ALL_SAMPLES } from "../search/search";
import type { StandardisedPair } from "./standardise";

/**
 * The samples that models of two variables are scored on. The likelihood is that of the second variable, times that of
 * the first given the second. So the second variable comes first, in `samples` and in each group.
 */
export interface PairLikelihoodData extends LikelihoodData {
  /** The two parts of `samples`. */
  first: Samples;
  second: Samples;
  /** How many samples of each variable are predicted in some group. */
  counts: [number, number];
  /** `coarseSpacing` is the first variable's, and this is the second's. */
  coarseSpacing2: number;
  /** How many locations have both variables. */
  sharedCount: number;
}

/** Up to this many samples in all make one group, and the likelihood is exact. */
const MAX_EXACT = 256;
const FIRST_SIZES: GroupSizes = { first: 64, predicted: 24, conditioning: 16, maxGroups: 30 };
const SECOND_SIZES: GroupSizes = { first: 96, predicted: 28, conditioning: 28, maxGroups: 24 };
/** Samples of the second variable fill a group of the first up to this size: the sparse group, and each of the rest. */
const SPARSE_GROUP_SIZE = 152;
const LOCAL_GROUP_SIZE = 84;
const ADDED_PER_SAMPLE = 8;

const median = (sorted: Float64Array): number => sorted[sorted.length >> 1];

function coarseSpacingOf(samples: Samples): number {
  const { locations } = subsample(samples, MAX_EXACT);
  return median(nearestNeighbourDistances(locations, { samples: sequence(locations.count), conditioningCount: 0 }));
}

/** For each group of the first variable, samples of the second: the nearest to each member, then the next nearest… */
function nearbySeconds(groups: VecchiaGroup[], first: Coordinates, second: Coordinates): number[][] {
  const find = neighbourFinder(second, { ...ALL_SAMPLES, nearest: ADDED_PER_SAMPLE });
  const found = new Int32Array(second.count);
  const nearestTo = (i: number): number[] =>
    [...found.subarray(0, find(first, i, found, 0))].sort(
      (a, b) => distance(first, i, second, a) - distance(first, i, second, b),
    );
  return groups.map(({ samples }, k) => {
    // The predicted samples have the first pick.
    const lists = [...samples].reverse().map(nearestTo);
    const byRank = [...sequence(lists[0].length)].flatMap((rank) => lists.map((list) => list[rank]));
    return [...new Set(byRank)].slice(0, (k === 0 ? SPARSE_GROUP_SIZE : LOCAL_GROUP_SIZE) - samples.length);
  });
}

/** The samples that are used, and the position of each among them. They keep their order. */
function usedSamples(samples: Samples, used: number[], offset: number) {
  const rows = Int32Array.from(new Set(used)).sort();
  const positions = new Map(Array.from(rows, (row, i) => [row, offset + i]));
  return { samples: pickSamples(samples, rows), positionOf: (row: number): number => positions.get(row) ?? 0 };
}

const membersOf = (groups: VecchiaGroup[]): number[] => groups.flatMap(({ samples }) => [...samples]);

const predictedCount = (groups: VecchiaGroup[]): number =>
  groups.reduce((sum, { samples, conditioningCount }) => sum + samples.length - conditioningCount, 0);

export function pairLikelihoodData({ first, second }: StandardisedPair): PairLikelihoodData {
  const total = first.locations.count + second.locations.count;
  const isExact = total <= MAX_EXACT;
  const firstGroups = vecchiaGroups(first.locations, isExact ? { ...FIRST_SIZES, first: total } : FIRST_SIZES);
  const secondGroups = vecchiaGroups(second.locations, isExact ? { ...SECOND_SIZES, first: total } : SECOND_SIZES);
  const added = isExact ? [] : nearbySeconds(firstGroups, first.locations, second.locations);

  const two = usedSamples(second, [...membersOf(secondGroups), ...added.flat()], 0);
  const secondCount = two.samples.locations.count;
  const one = usedSamples(first, membersOf(firstGroups), secondCount);
  const groups = isExact
    ? [{ samples: sequence(total), conditioningCount: 0 }]
    : [
        ...secondGroups.map((group) => ({ ...group, samples: group.samples.map(two.positionOf) })),
        ...firstGroups.map(({ samples, conditioningCount }, k) => ({
          samples: Int32Array.from([...added[k].map(two.positionOf), ...samples.map(one.positionOf)]),
          conditioningCount: added[k].length + conditioningCount,
        })),
      ];

  const locations = stackRows(two.samples.locations, one.samples.locations);
  const { values, errors } = one.samples;
  const distances = [
    ...firstGroups.map((group) => nearestNeighbourDistances(first.locations, group)),
    ...secondGroups.map((group) => nearestNeighbourDistances(second.locations, group)),
  ];
  return {
    samples: {
      locations,
      values: concatenate(two.samples.values, values),
      errors: errors && concatenate(new Float64Array(secondCount), errors),
    },
    first: one.samples,
    second: two.samples,
    groups,
    count: predictedCount(groups),
    counts: [predictedCount(firstGroups), predictedCount(secondGroups)],
    sharedCount: locations.count - distinctLocations(locations).firstSamples.length,
    coarseSpacing: coarseSpacingOf(first),
    coarseSpacing2: coarseSpacingOf(second),
    fineSpacing: Math.min(...distances.map(median)),
    minSpacing: Math.min(...distances.map(([nearest]) => nearest)),
  };
}

import { pickSamples, type Samples } from "../data/samples";
import { distance, type Coordinates } from "../geometry/coordinates";
import { prepareProblem } from "../kriging/problem";
import type { KrigingSetup } from "../kriging/setup";
import { KrigingSystem } from "../kriging/system";
import type { PolynomialForm } from "../math/polynomial";
import { ALL_SAMPLES } from "../search/search";
import type { StandardisedSamples } from "./standardise";
import { vecchiaGroups, type VecchiaGroup } from "./vecchia";

/** The samples that models are scored on, in groups. A large dataset contributes only some of its samples. */
export interface LikelihoodData {
  samples: Samples;
  drift?: PolynomialForm;
  groups: VecchiaGroup[];
  /** How many samples are predicted in some group. The rest are only conditioned on. */
  count: number;
  /** The median distance to the nearest neighbour: in the first group, and in the group where it is smallest. */
  coarseSpacing: number;
  fineSpacing: number;
  /** The smallest distance between two samples of one group. */
  minSpacing: number;
}

export function nearestNeighbourDistances(locations: Coordinates, { samples }: VecchiaGroup): Float64Array {
  const nearestDistance = (i: number): number =>
    samples.reduce(
      (nearest, j) => (j === i ? nearest : Math.min(nearest, distance(locations, i, locations, j))),
      Infinity,
    );
  return Float64Array.from(samples, nearestDistance).sort();
}

export function likelihoodData({ samples, drift }: StandardisedSamples): LikelihoodData {
  const groups = vecchiaGroups(samples.locations);
  const distances = groups.map((group) => nearestNeighbourDistances(samples.locations, group));
  const spacings = distances.map((sorted) => sorted[sorted.length >> 1]);
  // Ascending order is the order that merging gave them, so a kriging system will not renumber them.
  const used = Int32Array.from(new Set(groups.flatMap((group) => [...group.samples]))).sort();
  const position = new Map(Array.from(used, (sample, i) => [sample, i]));
  return {
    samples: pickSamples(samples, used),
    drift,
    groups: groups.map((group) => ({ ...group, samples: group.samples.map((sample) => position.get(sample) ?? 0) })),
    count: groups.reduce((sum, group) => sum + group.samples.length - group.conditioningCount, 0),
    coarseSpacing: spacings[0],
    fineSpacing: Math.min(...spacings),
    minSpacing: Math.min(...distances.map(([nearest]) => nearest)),
  };
}

/** A kriging system large enough for any one group. The caller must release it. */
export function groupSystem(
  { samples, groups }: LikelihoodData,
  kind: Pick<KrigingSetup, "mean" | "drift">,
): KrigingSystem {
  const capacity = Math.max(...groups.map((group) => group.samples.length));
  return new KrigingSystem(prepareProblem({ samples, model: [], search: ALL_SAMPLES, ...kind }), capacity);
}

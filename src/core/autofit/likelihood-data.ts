import { pickSamples, type Samples } from "../data/samples";
import { distance, type Coordinates } from "../geometry/coordinates";
import { prepareProblem } from "../kriging/problem";
import type { KrigingSetup } from "../kriging/setup";
import { KrigingSystem } from "../kriging/system";
import type { PolynomialForm } from "../math/polynomial";
import { ALL_SAMPLES } from "../search/search";
import type { StandardisedSamples } from "./standardise";
import { patchesOf, type Patch } from "./vecchia";

/** The part of a survey that a model is judged by, in patches. */
export interface Evidence {
  samples: Samples;
  drift?: PolynomialForm;
  patches: Patch[];
  /** How many samples are some patch's own. The rest are only given. */
  count: number;
  /** The median distance to the nearest neighbour: in the first patch, and in the patch where it is least. */
  coarseSpacing: number;
  fineSpacing: number;
  /** The least distance within a patch. */
  closest: number;
}

function gapsIn(locations: Coordinates, { samples }: Patch): Float64Array {
  const gapOf = (i: number): number =>
    samples.reduce((gap, j) => (j === i ? gap : Math.min(gap, distance(locations, i, locations, j))), Infinity);
  return Float64Array.from(samples, gapOf).sort();
}

export function evidenceOf({ samples, drift }: StandardisedSamples): Evidence {
  const patches = patchesOf(samples.locations);
  const gaps = patches.map((patch) => gapsIn(samples.locations, patch));
  const spacings = gaps.map((sorted) => sorted[sorted.length >> 1]);
  // In ascending order the samples are as merging leaves them, so a kriging system numbers them alike.
  const used = Int32Array.from(new Set(patches.flatMap((patch) => [...patch.samples]))).sort();
  const position = new Map(Array.from(used, (sample, i) => [sample, i]));
  return {
    samples: pickSamples(samples, used),
    drift,
    patches: patches.map((patch) => ({ ...patch, samples: patch.samples.map((sample) => position.get(sample) ?? 0) })),
    count: patches.reduce((sum, patch) => sum + patch.samples.length - patch.given, 0),
    coarseSpacing: spacings[0],
    fineSpacing: Math.min(...spacings),
    closest: Math.min(...gaps.map(([gap]) => gap)),
  };
}

/** A kriging system that holds any one patch. The caller releases it. */
export function systemFor({ samples, patches }: Evidence, kind: Pick<KrigingSetup, "mean" | "drift">): KrigingSystem {
  const capacity = Math.max(...patches.map((patch) => patch.samples.length));
  return new KrigingSystem(prepareProblem({ samples, model: [], search: ALL_SAMPLES, ...kind }), capacity);
}

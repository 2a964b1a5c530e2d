import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { backTransform, normalScores } from "../data/normal-scores";
import { distinctLocations, mergeSamples, type Samples } from "../data/samples";
import { Fault } from "../estimates";
import type { Coordinates } from "../geometry/coordinates";
import { instabilityMessage } from "../kriging/instability";
import { Kriger } from "../kriging/kriger";
import { prepareProblem } from "../kriging/problem";
import { Detail, type KrigingSetup } from "../kriging/setup";
import { KrigingSystem } from "../kriging/system";
import { normalDraw, permutation, randomStreams } from "../math/random";
import { pickRows, sequence, stackRows } from "../math/row-matrix";
import { mean } from "../math/statistics";
import { totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { usesAllSamples, type Search } from "../search/search";

export interface SimulationPlan {
  samples: Samples;
  targets: Coordinates;
  model: Model;
  search: Search;
  /** Whether to simulate the normal scores, with the model scaled to their sill of 1, and turn them back. */
  scores: boolean;
  mean?: number;
  realisations: number;
  seed: number;
}

interface Walk {
  /** Its samples are all the locations. */
  setup: KrigingSetup;
  /** The `known` locations that have samples, then the rest along a random path. */
  order: Int32Array;
  known: number;
  /** For each location in turn, its departure from the mean in each realisation. */
  field: Float64Array;
  draws: RandomGenerator[];
}

/** With every earlier location in use, row k of the whole Cholesky factor is the kriging of the k-th. */
function walkWithAll({ setup, order, known, field, draws }: Walk): void {
  const system = new KrigingSystem(prepareProblem(setup), order.length);
  if (system.factor(order, order.length) !== Fault.None) throw new Refusal(instabilityMessage(setup));
  const width = draws.length;
  const innovations = new Float64Array(field.length);
  const sums = new Float64Array(width);
  order.forEach((site, k) => {
    sums.fill(0);
    for (let j = 0; j < k; j++) {
      const entry = system.lower(k, j);
      for (let r = 0; r < width; r++) sums[r] += entry * innovations[j * width + r];
    }
    const spread = system.lower(k, k);
    for (let r = 0; r < width; r++) {
      innovations[k * width + r] = k < known ? (field[site * width + r] - sums[r]) / spread : normalDraw(draws[r]);
      if (k >= known) field[site * width + r] = sums[r] + spread * innovations[k * width + r];
    }
  });
  system.release();
}

/** All realisations share the path, so each location's weights are found once. */
function walkWithSearch({ setup, order, known, field, draws }: Walk): void {
  const width = draws.length;
  const step = new Int32Array(order.length);
  order.forEach((site, k) => (step[site] = k));
  const path = order.subarray(known);
  const locations = pickRows(setup.samples.locations, path);
  // Each location first holds its random numbers, so one with no neighbour is simply a draw from the whole distribution.
  const sill = totalSill(setup.model);
  for (const site of path) {
    for (let r = 0; r < width; r++) field[site * width + r] = Math.sqrt(sill) * normalDraw(draws[r]);
  }
  const kriger = new Kriger(setup, true);
  const { fault } = kriger.krige(
    { locations },
    {
      detail: Detail.Weights,
      usable: (site, k) => step[site] < known + k,
      visit: (solver, k, _, { variance }) => {
        const { chosen, count } = solver.system;
        const at = path[k] * width;
        const narrowing = Math.sqrt(variance[k] / sill);
        for (let r = 0; r < width; r++) field[at + r] *= narrowing;
        for (let i = 0; i < count; i++) {
          const weight = solver.weight(0, i);
          const from = chosen[i] * width;
          for (let r = 0; r < width; r++) field[at + r] += weight * field[from + r];
        }
      },
    },
  );
  kriger.release();
  if (fault.some((each) => each !== Fault.None && each !== Fault.TooFew)) throw new Refusal(instabilityMessage(setup));
}

/** Sequential Gaussian simulation by simple kriging. Returns each target's realisations in turn. */
export function simulate(plan: SimulationPlan): Float64Array {
  const { targets, search, realisations: width } = plan;
  const samples = mergeSamples(plan.samples);
  const known = samples.locations.count;
  const gaussian = plan.scores ? normalScores(samples) : samples.values;
  const level = plan.scores ? 0 : (plan.mean ?? mean(plan.samples.values));
  const restore = plan.scores ? backTransform(samples.values, gaussian) : (departure: number) => level + departure;
  const scale = plan.scores ? 1 / totalSill(plan.model) : 1;
  const model = plan.model.map((structure) => ({ ...structure, sill: scale * structure.sill }));

  const everywhere = stackRows(samples.locations, targets);
  const { locationOf, firstSamples } = distinctLocations(everywhere);
  const sampleAt = new Int32Array(firstSamples.length).fill(-1);
  const field = new Float64Array(firstSamples.length * width);
  gaussian.forEach((value, i) => {
    sampleAt[locationOf[i]] = i;
    field.fill(value - level, locationOf[i] * width, (locationOf[i] + 1) * width);
  });
  const [pathStream, ...draws] = randomStreams(plan.seed, width + 1);
  const unknown = sequence(firstSamples.length).filter((site) => sampleAt[site] < 0);
  const order = new Int32Array(firstSamples.length);
  order.set(locationOf.subarray(0, known));
  order.set(
    permutation(unknown.length, pathStream).map((k) => unknown[k]),
    known,
  );

  const nodeSamples = { locations: pickRows(everywhere, firstSamples), values: new Float64Array(firstSamples.length) };
  const walk = usesAllSamples(search, firstSamples.length) ? walkWithAll : walkWithSearch;
  walk({ setup: { samples: nodeSamples, model, search, mean: 0 }, order, known, field, draws });

  const results = new Float64Array(targets.count * width);
  locationOf.subarray(known).forEach((site, target) => {
    for (let r = 0; r < width; r++) {
      results[target * width + r] =
        sampleAt[site] < 0 ? restore(field[site * width + r]) : samples.values[sampleAt[site]];
    }
  });
  return results;
}

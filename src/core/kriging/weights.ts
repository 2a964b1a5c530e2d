import type { PointSet } from "../data/samples";
import type { Estimates } from "../estimates";
import type { Kriger } from "./kriger";
import { Detail } from "./setup";

export interface Weights extends Estimates {
  /** For each target in turn, the weight of each original sample. Coincident samples share their location's weight. */
  weights: Float64Array;
}

export function krigingWeights(kriger: Kriger, targets: PointSet): Weights {
  const { locationOf, share, locations } = kriger.problem.first;
  const weights = new Float64Array(targets.locations.count * locationOf.length);
  const byLocation = new Float64Array(locations.count);
  const estimates = kriger.krige(targets, {
    detail: Detail.Weights,
    visit: (solver, from, to) => {
      const { chosen, count } = solver.system;
      for (let target = from; target < to; target++) {
        byLocation.fill(0);
        for (let i = 0; i < count; i++) byLocation[chosen[i]] = solver.weight(target - from, i);
        locationOf.forEach(
          (location, row) => (weights[target * locationOf.length + row] = byLocation[location] * share[row]),
        );
      }
    },
  });
  return { ...estimates, weights };
}

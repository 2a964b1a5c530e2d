import type { PointSet } from "../data/samples";
import type { Estimates } from "../estimates";
import type { Kriger } from "./kriger";
import { Detail } from "./setup";

export interface Weights extends Estimates {
  /** For each target in turn, the weight of each sample as it was given. */
  weights: Float64Array;
}

export function krigingWeights(kriger: Kriger, targets: PointSet): Weights {
  const { locationOf, share, locations } = kriger.problem.first;
  const weights = new Float64Array(targets.locations.count * locationOf.length);
  const ofSite = new Float64Array(locations.count);
  const estimates = kriger.krige(targets, {
    detail: Detail.Weights,
    visit: (solver, from, to) => {
      const { chosen, count } = solver.system;
      for (let target = from; target < to; target++) {
        ofSite.fill(0);
        for (let i = 0; i < count; i++) ofSite[chosen[i]] = solver.weight(target - from, i);
        locationOf.forEach((site, row) => (weights[target * locationOf.length + row] = ofSite[site] * share[row]));
      }
    },
  });
  return { ...estimates, weights };
}

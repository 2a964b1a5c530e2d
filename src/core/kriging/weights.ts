import type { Sites } from "../data/samples";
import type { Estimates } from "../estimates";
import type { Kriger } from "./kriger";
import { Depth } from "./setup";

export interface Weights extends Estimates {
  /** For each target in turn, the weight of each sample as it was given. */
  weights: Float64Array;
}

export function krigingWeights(kriger: Kriger, targets: Sites): Weights {
  const { siteOf, share, places } = kriger.problem.first;
  const weights = new Float64Array(targets.places.count * siteOf.length);
  const ofSite = new Float64Array(places.count);
  const estimates = kriger.krige(targets, {
    depth: Depth.Weights,
    visit: (solver, from, to) => {
      const { chosen, count } = solver.system;
      for (let target = from; target < to; target++) {
        ofSite.fill(0);
        for (let i = 0; i < count; i++) ofSite[chosen[i]] = solver.weight(target - from, i);
        siteOf.forEach((site, row) => (weights[target * siteOf.length + row] = ofSite[site] * share[row]));
      }
    },
  });
  return { ...estimates, weights };
}

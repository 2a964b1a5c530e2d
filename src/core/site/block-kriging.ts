import type { Coordinates } from "../geometry/coordinates";
import { createWorkspace } from "../kernels/workspace";
import { Covariance, covarianceArrays } from "../kriging/covariance";
import { nuggetOf } from "../models/evaluate";
import type { Model } from "../models/model";
import { areaOf } from "./nodes";
import type { FieldModel, Site } from "./site";

/** Beyond this many locations, a sum over all their pairs gives way to Vecchia's approximation. */
const MAX_EXACT = 16_000;

/** Σᵢ Σⱼ aᵢ aⱼ C(xᵢ, xⱼ) over the chosen locations, without the nugget. */
function sumOverPairs(locations: Coordinates, coefficients: Float64Array, chosen: Int32Array, model: Model): number {
  const capacity = chosen.length + 4;
  const panels = { coefficients: 4 * capacity, panel: 4 * capacity, products: 16 };
  const workspace = createWorkspace({ ...covarianceArrays(capacity), ...panels });
  const { heap, kernels, at } = workspace;
  const covariance = new Covariance(workspace, locations, locations.count);
  covariance.use(model);
  covariance.choose(chosen, chosen.length);
  chosen.forEach((location, i) => (heap[at.coefficients + 4 * i] = coefficients[location]));
  let sum = 0;
  for (let first = 0; first < chosen.length; first += 4) {
    const end = Math.min(first + 4, chosen.length);
    for (let lane = 0; lane < 4; lane++) covariance.setRow(lane, locations, chosen[Math.min(first + lane, end - 1)]);
    kernels.fill(at.panel, 4 * end, 0);
    covariance.add(at.panel, end, 1, false);
    // A pair with an earlier location counts twice. A pair within these four comes up in both orders.
    for (const columns of [first, end]) {
      kernels.products(at.coefficients, at.panel, columns, at.products);
      for (let i = first; i < end; i++) sum += coefficients[chosen[i]] * heap[at.products + i - first];
    }
  }
  workspace.release();
  return sum;
}

export interface BlockEstimate {
  estimate: number;
  variance: number;
}

/**
 * Kriges each zone's mean of the Gaussian field. The error is a weighted sum of the samples less the mean of the nodes,
 * so its variance follows from the model, whichever search gave the weights.
 */
export function krigeZones(site: Site, fieldModel: FieldModel = site.given): BlockEstimate[] {
  const { model, warp } = fieldModel;
  const { areas, spans } = site.nodes;
  const kriging = site.krigingUnder(fieldModel);
  const { used, samples } = kriging.estimator;
  const residuals = site.residualsUnder(kriging, warp);
  const locations = site.locationsOf(kriging);
  const nugget = nuggetOf(model);
  const coefficients = new Float64Array(locations.count);
  return spans.map((span) => {
    const area = areaOf(areas, span);
    const weights = kriging.estimator.weightsIn(span, (node) => areas[node] / area);
    const chosen: number[] = [];
    let [estimate, noise] = [site.meanUnder(warp) ?? 0, 0];
    used.forEach((sample, k) => {
      if (weights[sample] === 0) return;
      coefficients[k] = weights[sample];
      chosen.push(k);
      estimate += weights[sample] * residuals[sample];
      noise += weights[sample] ** 2 * (nugget + (samples.errors?.[sample] ?? 0));
    });
    for (let node = span[0]; node < span[1]; node++) {
      coefficients[used.length + node] = -areas[node] / area;
      chosen.push(used.length + node);
    }
    const structured =
      chosen.length <= MAX_EXACT
        ? sumOverPairs(locations, coefficients, Int32Array.from(chosen), model)
        : site.fieldUnder(kriging).varianceOf(coefficients);
    for (const location of chosen) coefficients[location] = 0;
    return { estimate, variance: Math.max(0, structured) + noise };
  });
}

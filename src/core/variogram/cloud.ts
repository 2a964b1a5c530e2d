import { quantileSorted } from "d3-array";
import { distinctLocations } from "../data/samples";
import { boundingBox, diagonal, distance, type Coordinates } from "../geometry/coordinates";
import { distanceSlack } from "../geometry/round-off";
import { limits } from "../limits";
import { sequence } from "../math/row-matrix";
import { unitVector } from "../models/anisotropy";
import type { Part } from "../part";
import { Refusal } from "../refusal";
import { NearPairs, type CellEdge } from "../search/near-pairs";
import { neighbourFinder } from "../search/neighbours";
import { ALL_SAMPLES } from "../search/search";
import { classCutoff, classIndex, classRule, type Classes } from "./classes";
import { pairSemivariance } from "./estimators";
import { pairRule, type PairData, type PairDirection, type Pairs } from "./pairs";

const EVERY_DIRECTION: PairDirection = { azimuth: 90, dip: 0, tolerance: 90, bandwidth: Infinity };

/**
 * The edges of a search cell that can hold any included pair: as long as the cutoff, and as wide as the direction
 * allows, with a margin for rounding.
 */
function cellEdges(locations: Coordinates, cutoff: number, direction?: PairDirection): CellEdge[] {
  const { azimuth, dip, tolerance, bandwidth } = direction ?? EVERY_DIRECTION;
  const longest = Math.min(cutoff, diagonal(boundingBox(locations)));
  const widest = Math.min(bandwidth, longest * Math.sin((Math.min(tolerance, 90) * Math.PI) / 180));
  const margin = 0.001 * longest;
  return [
    { axis: unitVector(azimuth, dip), length: longest + margin },
    { axis: unitVector(azimuth + 90, 0), length: widest + margin },
    { axis: unitVector(azimuth, dip + 90), length: widest + margin },
  ].slice(0, locations.dimensions);
}

/** The variogram cloud. Four numbers per pair: distance, semivariance, and the two samples, which set the order. */
export function cloud(query: PairData & { cutoff: number; direction?: PairDirection }): Float64Array {
  const { locations, values, direction } = query;
  const cutoff = query.cutoff + distanceSlack(locations);
  const near = new NearPairs(locations, cellEdges(locations, cutoff, direction));
  const { ids } = near;
  const isIncluded = pairRule(near.locations, direction);
  const keys = new Float64Array(Math.min(limits.cloudRows, locations.count ** 2));
  let found = 0;
  near.each((i, j) => {
    const separation = distance(near.locations, i, near.locations, j);
    if (separation > cutoff || !isIncluded(i, j, separation)) return;
    if (found === limits.cloudRows) {
      throw new Refusal(
        `max_distance: the cloud would have more than ${limits.cloudRows.toLocaleString("en")} pairs, which is all that ` +
          "a sheet can hold. Give a smaller max_distance, or use SEMIVARIOGRAM.",
      );
    }
    keys[found++] = Math.min(ids[i], ids[j]) * locations.count + Math.max(ids[i], ids[j]);
  });
  const rows = new Float64Array(4 * found);
  keys
    .subarray(0, found)
    .sort()
    .forEach((key, row) => {
      const [i, j] = [Math.floor(key / locations.count), key % locations.count];
      rows.set([distance(locations, i, locations, j), pairSemivariance(values[i] - values[j]), i, j], 4 * row);
    });
  return rows;
}

/** The quartiles of the pairs' semivariances in each class, for one part of the pairs; NaN for an empty class. */
export function classQuartiles(
  pairs: Pairs,
  query: Part & { classes: Classes; direction?: PairDirection },
): number[][] {
  const rule = classRule(query.classes);
  const semivariances = Array.from({ length: query.classes.count }, (): number[] => []);
  pairs.forEachPair({ ...query, cutoff: classCutoff(query.classes) }, (i, j, separation) => {
    semivariances[classIndex(rule, separation)]?.push(pairSemivariance(pairs.values[i] - pairs.values[j]));
  });
  return semivariances.map((each) => {
    const sorted = Float64Array.from(each).sort();
    return [0.25, 0.5, 0.75].map((p) => quantileSorted(sorted as unknown as number[], p) ?? NaN);
  });
}

/** The smallest distance between two locations; Infinity if there is only one. */
export function closestSpacing({ locations }: Pairs): number {
  const { locationOf, firstSamples } = distinctLocations(locations);
  const find = neighbourFinder(locations, { ...ALL_SAMPLES, nearest: 1 });
  const found = sequence(1);
  let smallest = Infinity;
  for (const i of firstSamples) {
    const count = find(locations, i, found, 0, (other) => locationOf[other] !== locationOf[i]);
    if (count > 0) smallest = Math.min(smallest, distance(locations, i, locations, found[0]));
  }
  return smallest;
}

import { quantileSorted } from "d3-array";
import { distinctLocations } from "../data/samples";
import { boundingBox, diagonal, distance, type Coordinates } from "../geometry/coordinates";
import { limits } from "../limits";
import { sequence } from "../math/row-matrix";
import { unitVector } from "../models/anisotropy";
import type { Part } from "../part";
import { Refusal } from "../refusal";
import { NearPairs, type CellEdge } from "../search/near-pairs";
import { neighbourFinder } from "../search/neighbours";
import { ALL_SAMPLES } from "../search/search";
import { classCutoff, classRule, type Classes } from "./classes";
import { pairRule, type PairData, type PairDirection, type Pairs } from "./pairs";

const EVERY_DIRECTION: PairDirection = { azimuth: 90, dip: 0, tolerance: 90, bandwidth: Infinity };

/** A cell as long as any pair that counts, and as wide as the direction lets one be, with a margin for rounding. */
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

/** For each pair in turn: distance, half the squared difference, and the two samples. Ordered by those samples. */
export function cloud(query: PairData & { cutoff: number; direction?: PairDirection }): Float64Array {
  const { locations, values, cutoff, direction } = query;
  const near = new NearPairs(locations, cellEdges(locations, cutoff, direction));
  const { ids } = near;
  const counts = pairRule(near.locations, direction);
  const keys = new Float64Array(Math.min(limits.cloudRows, locations.count ** 2));
  let found = 0;
  near.each((i, j) => {
    const apart = distance(near.locations, i, near.locations, j);
    if (apart > cutoff || !counts(i, j, apart)) return;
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
      rows.set([distance(locations, i, locations, j), (values[i] - values[j]) ** 2 / 2, i, j], 4 * row);
    });
  return rows;
}

/** The quartiles of the half squared differences in each class, for one part of the pairs; NaN for an empty class. */
export function classQuartiles(
  pairs: Pairs,
  query: Part & { classes: Classes; direction?: PairDirection },
): number[][] {
  const { perWidth, shift } = classRule(query.classes);
  const halves = Array.from({ length: query.classes.count }, (): number[] => []);
  pairs.each({ ...query, cutoff: classCutoff(query.classes) }, (i, j, apart) => {
    halves[Math.ceil(apart * perWidth - shift) - 1]?.push((pairs.values[i] - pairs.values[j]) ** 2 / 2);
  });
  return halves.map((each) => {
    const sorted = Float64Array.from(each).sort();
    return [0.25, 0.5, 0.75].map((part) => quantileSorted(sorted as unknown as number[], part) ?? NaN);
  });
}

/** The least distance between two locations; Infinity if there is only one. */
export function closestSpacing({ locations }: Pairs): number {
  const { locationOf, firstSamples } = distinctLocations(locations);
  const find = neighbourFinder(locations, { ...ALL_SAMPLES, nearest: 1 });
  const found = sequence(1);
  let least = Infinity;
  for (const i of firstSamples) {
    const count = find(locations, i, found, 0, (other) => locationOf[other] !== locationOf[i]);
    if (count > 0) least = Math.min(least, distance(locations, i, locations, found[0]));
  }
  return least;
}

import { quantileSorted } from "d3-array";
import { distinctPlaces } from "../data/samples";
import { boundingBox, diagonal, distance, type Places } from "../geometry/coordinates";
import { limits } from "../limits";
import { sequence } from "../math/row-matrix";
import { heading } from "../models/anisotropy";
import type { Part } from "../part";
import { Refusal } from "../refusal";
import { NearPairs, type CellEdge } from "../search/near-pairs";
import { neighbourFinder } from "../search/neighbours";
import { ALL_SAMPLES } from "../search/search";
import { classCutoff, classRule, type Classes } from "./classes";
import { pairRule, type PairData, type PairDirection, type Pairs } from "./pairs";

const EVERY_DIRECTION: PairDirection = { azimuth: 90, dip: 0, tolerance: 90, bandwidth: Infinity };

/** A cell as long as any pair that counts, and as wide as the direction lets one be, with a margin for rounding. */
function cellEdges(places: Places, cutoff: number, direction?: PairDirection): CellEdge[] {
  const { azimuth, dip, tolerance, bandwidth } = direction ?? EVERY_DIRECTION;
  const longest = Math.min(cutoff, diagonal(boundingBox(places)));
  const widest = Math.min(bandwidth, longest * Math.sin((Math.min(tolerance, 90) * Math.PI) / 180));
  const margin = 0.001 * longest;
  return [
    { axis: heading(azimuth, dip), length: longest + margin },
    { axis: heading(azimuth + 90, 0), length: widest + margin },
    { axis: heading(azimuth, dip + 90), length: widest + margin },
  ].slice(0, places.dimensions);
}

/** For each pair in turn: distance, half the squared difference, and the two samples. Ordered by those samples. */
export function cloud(query: PairData & { cutoff: number; direction?: PairDirection }): Float64Array {
  const { places, values, cutoff, direction } = query;
  const near = new NearPairs(places, cellEdges(places, cutoff, direction));
  const { ids } = near;
  const counts = pairRule(near.places, direction);
  const keys = new Float64Array(Math.min(limits.cloudRows, places.count ** 2));
  let found = 0;
  near.each((i, j) => {
    const apart = distance(near.places, i, near.places, j);
    if (apart > cutoff || !counts(i, j, apart)) return;
    if (found === limits.cloudRows) {
      throw new Refusal(
        `max_distance: the cloud would have more than ${limits.cloudRows.toLocaleString("en")} pairs, which is all that ` +
          "a sheet can hold. Give a smaller max_distance, or use SEMIVARIOGRAM.",
      );
    }
    keys[found++] = Math.min(ids[i], ids[j]) * places.count + Math.max(ids[i], ids[j]);
  });
  const rows = new Float64Array(4 * found);
  keys
    .subarray(0, found)
    .sort()
    .forEach((key, row) => {
      const [i, j] = [Math.floor(key / places.count), key % places.count];
      rows.set([distance(places, i, places, j), (values[i] - values[j]) ** 2 / 2, i, j], 4 * row);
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
export function closestSpacing({ places }: Pairs): number {
  const { siteOf, firsts } = distinctPlaces(places);
  const find = neighbourFinder(places, { ...ALL_SAMPLES, nearest: 1 });
  const found = sequence(1);
  let least = Infinity;
  for (const i of firsts) {
    const count = find(places, i, found, 0, (other) => siteOf[other] !== siteOf[i]);
    if (count > 0) least = Math.min(least, distance(places, i, places, found[0]));
  }
  return least;
}

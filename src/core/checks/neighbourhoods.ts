import type { Coordinates } from "../geometry/coordinates";
import { limits } from "../limits";
import { neighbourFinder } from "../search/neighbours";
import type { Search } from "../search/search";
import { spreadSamples } from "./work";

const PROBES = 32;

/** How many samples a search finds around each of a few of them. It stops counting once they are too many to krige from. */
export function neighbourhoodSizes({ locations, search }: { locations: Coordinates; search: Search }): number[] {
  const find = neighbourFinder(locations, { ...search, nearest: Math.min(search.nearest, limits.samplesAtOnce + 1) });
  const found = new Int32Array(locations.count);
  return spreadSamples(locations.count, PROBES).map((sample) => find(locations, sample, found, 0));
}

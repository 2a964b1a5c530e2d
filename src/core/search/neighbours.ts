import { distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { Candidates } from "./candidates";
import { SampleIndex } from "./sample-index";
import type { FindNeighbours, Search } from "./search";

function bruteForceFinder(samples: Coordinates, { nearest, radius }: Search): FindNeighbours {
  const candidates = new Candidates(samples.count);
  const limit = candidates.tieBound(radius * radius);
  return (targets, target, out, at, usable) => {
    candidates.count = 0;
    for (let sample = 0; sample < samples.count; sample++) {
      const squared = distance(targets, target, samples, sample) ** 2;
      if (squared > limit || usable?.(sample) === false) continue;
      candidates.ids[candidates.count] = sample;
      candidates.distances[candidates.count++] = squared;
    }
    return candidates.take(nearest, candidates.count >= nearest ? candidates.keepNearest(nearest) : Infinity, out, at);
  };
}

export const neighbourFinder = (samples: Coordinates, search: Search): FindNeighbours =>
  isDistanceTable(samples) ? bruteForceFinder(samples, search) : new SampleIndex(samples, search).find;

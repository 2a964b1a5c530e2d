import { distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { lastDigits } from "../geometry/round-off";
import { Candidates } from "./candidates";
import { NearestPoints, type Filter } from "./nearest";
import type { Search } from "./search";
import { sectorFilters } from "./sectors";

/**
 * Writes the indices of one target's neighbours at `out[at]`, and returns where they end. Ties go to the lower
 * index. Samples for which `usable` is false are skipped.
 */
export type FindNeighbours = (
  targets: Coordinates,
  target: number,
  out: Int32Array,
  at: number,
  usable?: (sample: number) => boolean,
) => number;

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

function kdTreeFinder(samples: Coordinates, { nearest, radius, sectors, ellipse }: Search): FindNeighbours {
  const origin = samples.data;
  const project = (from: Float64Array, i: number, to: Float64Array, at: number): void => {
    for (let k = 0; k < 3; k++) {
      to[at + k] = ellipse
        ? ellipse[k][0] * (from[3 * i] - origin[0]) +
          ellipse[k][1] * (from[3 * i + 1] - origin[1]) +
          ellipse[k][2] * (from[3 * i + 2] - origin[2])
        : from[3 * i + k];
    }
  };
  const points = new Float64Array(samples.data.length);
  for (let i = 0; i < samples.count; i++) project(samples.data, i, points, 3 * i);
  const digits = lastDigits(samples);
  const slacks = ellipse?.map((axis) => Math.hypot(...axis) * Math.hypot(...digits)) ?? digits;
  const index = new NearestPoints(points, Math.hypot(...slacks));
  const wedges = sectors ? sectorFilters(sectors, samples.dimensions, slacks) : undefined;
  const wanted = Math.min(Math.floor(nearest / (sectors ?? 1)), samples.count);

  return (targets, target, out, at, usable) => {
    project(targets.data, target, index.target, 0);
    if (!wedges) return index.find(wanted, radius, out, at, usable && { accepts: usable });
    return wedges.reduce((end, wedge) => {
      const filter: Filter = usable
        ? { ...wedge, accepts: (id, dx, dy, dz) => usable(id) && wedge.accepts(id, dx, dy, dz) }
        : wedge;
      return index.find(wanted, radius, out, end, filter);
    }, at);
  };
}

export const neighbourFinder = (samples: Coordinates, search: Search): FindNeighbours =>
  (isDistanceTable(samples) ? bruteForceFinder : kdTreeFinder)(samples, search);

import { LAST_PLACES } from "../math/numbers";
import { sequence } from "../math/row-matrix";
import { isDistanceTable, type Coordinates } from "./coordinates";

/** Locations closer than this fraction of the samples' extent are one location. */
export const ROUND_OFF = 1e-9;
/** What is lost when a number is cut to the 15 digits that Excel keeps, as a fraction of it. */
const FIFTEEN_DIGITS = 1e-14;
/** Each axis may have its own unit, so its tolerance never exceeds this fraction of its own extent. */
const MOST_OF_AXIS = 1e-7;
/** An axis with a greater extent than this is never mere round-off, however long the others are. */
export const MOST_NOISE = 1e-6;
/** A number this many times as large as most others, and as 1, is a stray: a missing-value code, say, or a slip. */
const STRAY_FACTOR = 1e5;

/**
 * The extent of every `step`-th number, and the size of the largest. Strays are left out, or one of them would make all
 * the differences among the rest look like round-off.
 */
export function spreadOf(data: Float64Array, first = 0, step = 1): { extent: number; magnitude: number } {
  for (let limit = Infinity; ;) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = first; at < data.length; at += step) {
      if (!(Math.abs(data[at]) < limit)) continue;
      if (data[at] < low) low = data[at];
      if (data[at] > high) high = data[at];
    }
    if (low > high) return { extent: 0, magnitude: 0 };
    const magnitude = Math.max(-low, high);
    limit = magnitude / STRAY_FACTOR;
    let majority = 0;
    for (let at = first; limit >= 1 && at < data.length; at += step) {
      if (data[at]) majority += Math.abs(data[at]) < limit ? 1 : -1;
    }
    if (majority <= 0) return { extent: high - low, magnitude };
  }
}

export const axisSizes = ({ data }: Coordinates) => [0, 1, 2].map((axis) => spreadOf(data, axis, 3));

/** For each axis, how far a difference of two coordinates may be off through their last digits alone. */
export const lastDigits = (locations: Coordinates): number[] =>
  axisSizes(locations).map(({ extent, magnitude }) =>
    Math.max(LAST_PLACES * magnitude, Math.min(FIFTEEN_DIGITS * magnitude, MOST_OF_AXIS * extent)),
  );

/** The same for a distance. A table's distances are given, not calculated. */
export const distanceSlack = (locations: Coordinates): number =>
  isDistanceTable(locations) ? 0 : Math.hypot(...lastDigits(locations));

/** Whether an axis's numbers recur, as a table's do: there are at most half as many different ones as rows. */
function recurs({ count, data }: Coordinates, axis: number): boolean {
  const seen = new Set<number>();
  for (let i = 0; i < count && 2 * seen.size <= count; i++) seen.add(data[3 * i + axis]);
  return 2 * seen.size <= count;
}

/** For each axis, the largest difference that is round-off. */
export function axisTolerances(locations: Coordinates): number[] {
  const axes = axisSizes(locations);
  const longest = axes.reduce((best, { extent }, k) => (extent > axes[best].extent ? k : best), 0);
  const overall = ROUND_OFF * Math.hypot(...axes.map(({ extent }) => extent));
  const noise = Math.min(overall, MOST_NOISE);
  return axes.map(({ extent, magnitude }) => {
    const least = LAST_PLACES * magnitude;
    const printed = FIFTEEN_DIGITS * magnitude;
    // Across a transect there is nothing but round-off. An equally short side of a table is in small units.
    const isFlat = extent <= least || (extent <= noise && !recurs(locations, longest));
    return Math.max(
      least,
      isFlat ? Math.max(noise, printed) : Math.min(Math.max(overall, printed), MOST_OF_AXIS * extent),
    );
  });
}

/** Sorts the points along an axis, and splits them wherever the next is more than the tolerance further on. */
function splitAlong(data: Float64Array, points: Int32Array, axis: number, tolerance: number): Int32Array[] {
  points.sort((a, b) => data[3 * a + axis] - data[3 * b + axis]);
  const runs: Int32Array[] = [];
  for (let from = 0, to = 1; to <= points.length; to++) {
    if (to < points.length && data[3 * points[to] + axis] - data[3 * points[to - 1] + axis] <= tolerance) continue;
    if (to - from > 1) runs.push(points.subarray(from, to));
    from = to;
  }
  return runs;
}

/** The groups of two or more points that no gap on any axis separates. They don't depend on the points' order. */
export function* closeGroups(data: Float64Array, points: Int32Array, tolerances: number[]): Generator<Int32Array> {
  const pending = [{ points, axis: 0, unsplit: 0 }];
  for (let group = pending.pop(); group; group = pending.pop()) {
    if (group.unsplit === 3) yield group.points;
    else {
      for (const run of splitAlong(data, group.points, group.axis, tolerances[group.axis])) {
        const unsplit = run.length === group.points.length ? group.unsplit + 1 : 1;
        pending.push({ points: run, axis: (group.axis + 1) % 3, unsplit });
      }
    }
  }
}

/**
 * The indices of the locations, by x, then y, then z. A difference in the last digits doesn't count until all else is
 * equal, so that a column of a grid stays together though its x was calculated in several ways.
 */
export function locationOrder(locations: Coordinates): Int32Array {
  const { data } = locations;
  const order = sequence(locations.count);
  const axes = axisSizes(locations);
  let runs = [order];
  axes.forEach(({ extent, magnitude }, axis) => {
    const tolerance = Math.min(Math.max(1e-12 * extent, FIFTEEN_DIGITS * magnitude), MOST_OF_AXIS * extent);
    runs = runs.flatMap((run) => splitAlong(data, run, axis, tolerance));
  });
  for (const run of runs) run.sort((a, b) => compareLocations(data, a, b) || a - b);
  return order;
}

/** By x, then y, then z, exactly. */
export const compareLocations = (data: Float64Array, a: number, b: number): number =>
  data[3 * a] - data[3 * b] || data[3 * a + 1] - data[3 * b + 1] || data[3 * a + 2] - data[3 * b + 2];

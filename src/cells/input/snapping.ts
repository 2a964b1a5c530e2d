// Locations that differ by round-off are given the very same numbers as they are read. All later code compares exactly.
import { isDistanceTable, type Coordinates } from "../../core/geometry/coordinates";
import { LocationIndex } from "../../core/geometry/location-index";
import { axisSizes, axisTolerances, closeGroups, compareLocations } from "../../core/geometry/round-off";
import { sphereTolerances } from "../../core/geometry/sphere";
import { LAST_PLACES } from "../../core/math/numbers";
import { CELLS_PER_STEP, type Steps } from "../../workers/pacing";
import { snapTargetDistances } from "./distance-table";
import type { Geometry } from "./geometry";

/** Samples' locations as they were read, ready for looking up. */
interface Indexed {
  index: LocationIndex;
  tolerances: number[];
}

/** Keyed by the snapped locations, so that a filled-down formula builds one index. */
const indexes = new WeakMap<Coordinates, Indexed>();

const tolerancesOf = (locations: Coordinates, geometry: Geometry): number[] =>
  geometry === "lonlat" ? sphereTolerances(locations) : axisTolerances(locations);

function copyLocation(from: Float64Array, i: number, to: Float64Array, j: number): void {
  for (let k = 0; k < 3; k++) to[3 * j + k] = from[3 * i + k];
}

/** Moves each group of close locations onto its first, by x, then y, then z. */
function* snapWithin(locations: Coordinates, tolerances: number[]): Steps<Coordinates> {
  const { count, data } = locations;
  const index = new LocationIndex(locations, tolerances);
  const original = new Int32Array(count);
  for (let i = 0; i < count; i++) {
    original[i] = index.add(i);
    if (i % CELLS_PER_STEP === 0) yield;
  }
  const close: number[] = [];
  for (let i = 0; i < count; i++) {
    if (original[i] === i && index.find(data, i, i) >= 0) close.push(i);
    if (i % CELLS_PER_STEP === 0) yield;
  }
  const snapped = close.length > 0 ? { ...locations, data: data.slice() } : locations;
  indexes.set(snapped, { index, tolerances });
  if (close.length === 0) return snapped;
  let groups = 0;
  for (const group of closeGroups(data, Int32Array.from(close), tolerances)) {
    const first = group.reduce((a, b) => (compareLocations(data, a, b) <= 0 ? a : b));
    for (const i of group) copyLocation(data, first, snapped.data, i);
    if (groups++ % 1024 === 0) yield;
  }
  for (let i = 0; i < count; i++) copyLocation(snapped.data, original[i], snapped.data, i);
  return snapped;
}

/** The samples' locations, with those that differ by round-off made equal. A table of distances is so already. */
export function* snapSamples(locations: Coordinates, geometry: Geometry): Steps<Coordinates> {
  return isDistanceTable(locations) ? locations : yield* snapWithin(locations, tolerancesOf(locations, geometry));
}

function indexOf(samples: Coordinates): Indexed {
  const indexed = indexes.get(samples);
  if (!indexed) throw new Error("These locations did not come from snapSamples.");
  return indexed;
}

/** The points, with each that is within round-off of a sample moved onto it. `samples` is a result of `snapSamples`. */
export function* snapToSamples(points: Coordinates, samples: Coordinates): Steps<Coordinates> {
  if (isDistanceTable(samples)) return yield* snapTargetDistances(points, samples);
  const { index } = indexOf(samples);
  let snapped = points;
  for (let i = 0; i < points.count; i++) {
    if (i % CELLS_PER_STEP === 0) yield;
    const sample = index.find(points.data, i);
    if (sample < 0) continue;
    if (snapped === points) snapped = { ...points, data: points.data.slice() };
    copyLocation(samples.data, sample, snapped.data, i);
  }
  return snapped;
}

/** A second variable's locations, moved onto the first's. Points can be snapped to the result in turn. */
export function* snapSecondSamples(second: Coordinates, first: Coordinates): Steps<Coordinates> {
  const [own, other] = [second, first].map((locations) => indexOf(locations).tolerances);
  const tolerances = own.map((tolerance, k) => Math.max(tolerance, other[k]));
  const merged = yield* snapWithin({ ...second }, tolerances);
  const snapped = yield* snapToSamples(merged, first);
  indexes.set(snapped, indexOf(merged));
  return snapped;
}

/** Targets that differ from each other by round-off are made equal too, as a simulation needs. */
export function* snapTargetsTogether(targets: Coordinates, samples: Coordinates): Steps<Coordinates> {
  const { tolerances } = indexOf(samples);
  const wider = axisSizes(targets).map(({ magnitude }, k) => Math.max(tolerances[k], LAST_PLACES * magnitude));
  return yield* snapToSamples(yield* snapWithin({ ...targets }, wider), samples);
}

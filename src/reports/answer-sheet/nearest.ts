import { mean } from "d3-array";
import { valueCell, type UsableSamples } from "../../analysis/samples";
import { snapSamples, snapToSamples } from "../../cells/input/snapping";
import { distinctLocations } from "../../core/data/samples";
import { coordinatesFrom, distance } from "../../core/geometry/coordinates";
import { pickRows } from "../../core/math/row-matrix";
import { neighbourFinder } from "../../core/search/neighbours";
import { ALL_SAMPLES } from "../../core/search/search";
import { atOnce } from "../../workers/pacing";
import type { Sample } from "./exercise";

const MAX_NAME_LENGTH = 40;

/**
 * The samples that `nearest=count` would use, in the order of their rows, and named by `ids` or else after those rows.
 * Those at one place are averaged, as the worksheet functions do, since MINVERSE would fail on them.
 */
export function nearestSamples(
  samples: UsableSamples,
  values: Float64Array,
  target: number[],
  count: number,
  ids: string[] | null,
): Sample[] {
  const { x, y, z } = samples.points;
  const points = atOnce(snapSamples(coordinatesFrom(x, y, z), "planar"));
  const { locationOf, firstSamples } = distinctLocations(points);
  const found = new Int32Array(firstSamples.length);
  const find = neighbourFinder(pickRows(points, firstSamples), { ...ALL_SAMPLES, nearest: count });
  const snappedTarget = atOnce(snapToSamples(coordinatesFrom(...target.map((part) => [part])), points));
  const end = find(snappedTarget, 0, found, 0);
  const samplesAt = new Map(Array.from(found.subarray(0, end), (location): [number, number[]] => [location, []]));
  locationOf.forEach((location, sample) => samplesAt.get(location)?.push(sample));
  const groups = [...samplesAt.values()].sort(([a], [b]) => a - b);
  function nameOf(sample: number): string {
    const [id, row] = [
      ids?.[sample].replace(/\s+/g, " ").slice(0, MAX_NAME_LENGTH),
      valueCell(samples, sample).row + 1,
    ];
    if (!id) return `Row ${row}`;
    const isShared = groups.some(([other]) => other !== sample && ids?.[other] === ids?.[sample]);
    return isShared ? `${id}, row ${row}` : id;
  }
  return groups.map((group) => {
    const [first] = group;
    const coincident = group.length > 1 ? ` (+${group.length - 1})` : "";
    // The sheet's formulas compare distances with 0 exactly, so a sample at the target takes the target's numbers.
    const isAtTarget = distance(snappedTarget, 0, points, first) === 0;
    return {
      name: nameOf(first) + coincident,
      coordinates: (isAtTarget ? target : [x[first], y[first], z[first]]).slice(0, samples.dimensions),
      value: mean(group, (i) => values[i]) ?? NaN,
    };
  });
}

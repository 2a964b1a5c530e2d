import { mean } from "d3-array";
import { valueCell, type UsableSamples } from "../../analysis/samples";
import type { Sample } from "./exercise";

/**
 * The samples that `nearest=count` would use, in the order of their rows and named after them. Those at one place
 * are averaged, as the worksheet functions do, since MINVERSE would fail on them.
 */
export function nearestSamples(
  samples: UsableSamples,
  values: Float64Array,
  target: number[],
  count: number,
): Sample[] {
  const { x, y, z } = samples.points;
  const [east, north = 0, up = 0] = target;
  const squares = x.map((_, i) => (x[i] - east) ** 2 + (y[i] - north) ** 2 + (z[i] - up) ** 2);
  const byLocation = (i: number, j: number) => x[i] - x[j] || y[i] - y[j] || z[i] - z[j];
  const groups: number[][] = [];
  for (let i = 0; i < x.length; i++) {
    if (groups.length === count && squares[i] > squares[groups[count - 1][0]]) continue;
    const coincident = groups.find(([first]) => byLocation(first, i) === 0);
    if (coincident) coincident.push(i);
    else groups.push([i]);
    groups.sort(([a], [b]) => squares[a] - squares[b] || byLocation(a, b)).splice(count);
  }
  return groups
    .sort(([a], [b]) => a - b)
    .map((group) => {
      const [first] = group;
      const coincident = group.length > 1 ? ` (+${group.length - 1})` : "";
      return {
        name: `Row ${valueCell(samples, first).row + 1}${coincident}`,
        coordinates: [x[first], y[first], z[first]].slice(0, samples.dimensions),
        value: mean(group, (i) => values[i]) ?? NaN,
      };
    });
}

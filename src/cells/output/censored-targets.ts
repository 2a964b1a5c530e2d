import { distance, isDistanceTable, type Coordinates } from "../../core/geometry/coordinates";
import type { Output } from "../../core/kriging/outputs";
import type { Cell } from "../cell";
import type { ParsedSamples } from "../input/samples";
import type { FunctionOptions } from "../options/option-values";

type OutputCells = (target: number, output: number) => Cell;

const VALUE_OUTPUTS: Output[] = ["estimate", "median", "lower", "upper"];

/** Looks up the samples at a target's location, if all of them are censored on one side. */
function censoredAt(
  targets: Coordinates,
  { locations }: ParsedSamples,
  sides: Int8Array,
): (target: number) => number[] {
  const keyOf = (points: Coordinates, i: number): number => (isDistanceTable(points) ? 0 : points.data[3 * i]);
  const byKey = new Map<number, number[]>();
  sides.forEach((side, sample) => side !== 0 && byKey.set(keyOf(locations, sample), []));
  sides.forEach((_, sample) => byKey.get(keyOf(locations, sample))?.push(sample));
  return (target) => {
    const near = byKey.get(keyOf(targets, target)) ?? [];
    const found = near.filter((sample) => distance(targets, target, locations, sample) === 0);
    return found.every((sample) => sides[sample] !== 0 && sides[sample] === sides[found[0]]) ? found : [];
  };
}

/**
 * Keeps the outputs at a censored sample on its side of its limit, which a normal interval would cross. The limit doesn't
 * bind a block's average, or a value that was measured with an error.
 */
export function withinLimits(
  cellOf: OutputCells,
  { outputs, targets, samples }: { outputs: Output[]; targets: Coordinates; samples: ParsedSamples },
  { block, threshold = NaN }: FunctionOptions,
): OutputCells {
  if (!samples.nonDetects?.isCensored || block) return cellOf;
  const { sides, limits } = samples.nonDetects;
  const samplesAt = censoredAt(targets, samples, sides);
  return (target, output) => {
    let cell = cellOf(target, output);
    for (const sample of samplesAt(target)) {
      if (typeof cell !== "number" || samples.errors?.[sample]) continue;
      const [side, limit] = [sides[sample], limits[sample]];
      if (VALUE_OUTPUTS.includes(outputs[output])) cell = side < 0 ? Math.min(cell, limit) : Math.max(cell, limit);
      else if (outputs[output] === "probability" && side * (limit - threshold) >= 0) cell = side < 0 ? 0 : 1;
    }
    return cell;
  };
}

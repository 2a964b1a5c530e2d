import { boundingBox, xyzCoordinates } from "../../core/geometry/coordinates";
import { describeExtents, unequalExtents } from "../../core/geometry/extents";
import type { Model } from "../../core/models/model";
import { followsExtents } from "../../core/models/stretch";
import { Refusal } from "../../core/refusal";
import { formatRounded } from "../wording";
import { DEFAULT_CELLS, type MappedSamples } from "./grid";
import type { FunctionOptions } from "./option-values";

/** Beyond this ratio of extents, square cells make no useful map, whatever the units. */
const MAX_RATIO_FOR_SQUARES = 200;

/**
 * Whether a map's cells are square. Across axes in different units they can't be, or the map would have a single row
 * among the samples. `hasMixedUnits` is the automatic model's verdict; a given model shows it by its ranges.
 */
export function hasSquareCells(
  { geometry, coordinates, covers }: MappedSamples,
  { step, cells = DEFAULT_CELLS, xmin, xmax, ymin, ymax }: FunctionOptions,
  model: Model,
  hasMixedUnits: boolean,
): boolean {
  const { min, max } = boundingBox(coordinates);
  const corners = xyzCoordinates(Float64Array.of(min[0], min[1], 0, max[0], max[1], 0), 2);
  const extents = geometry === "planar" && unequalExtents(corners);
  if (!extents) return true;
  const { min: from, max: to } = covers ?? { min, max };
  const spans = [(xmax ?? to[0]) - (xmin ?? from[0]), (ymax ?? to[1]) - (ymin ?? from[1])];
  const [long, short] = [spans[extents.longest], spans[extents.shortest]];
  // Equal limits ask for a profile.
  if (!(short > 0)) return true;
  const isMixed = hasMixedUnits || followsExtents(model, extents);
  if (step === undefined) {
    const isOneRow = short < long / (cells - 1);
    return !(hasMixedUnits || (isOneRow && (isMixed || extents.ratio > MAX_RATIO_FOR_SQUARES)));
  }
  if (!isMixed || step <= short * (1 + 1e-9)) return true;
  throw new Refusal(
    `options: step=${step} is more than the map's whole span in ${"xy"[extents.shortest]}, ${formatRounded(short)}. ` +
      `The axes seem to be in different units, as ${describeExtents(extents)}. Use cells= in place of step, and each axis gets its own step.`,
  );
}

import { boundingBox, xyzCoordinates, type Box, type Coordinates } from "../../core/geometry/coordinates";
import { unwrapLongitudes } from "../../core/geometry/sphere";
import { limits } from "../../core/limits";
import { clamp, LAST_PLACES, roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import type { ParsedSamples } from "../input/samples";
import { requireResultFits } from "../layout";
import { formatRounded, pluralise } from "../wording";
import type { FunctionOptions } from "./option-values";
import { rejectUnusedOptions } from "./options";

/** A map's nodes, row by row from the north-west. */
export interface GridNodes {
  xs: number[];
  ys: number[];
  /** The samples' coordinates, with longitudes unwrapped to match the grid's. */
  samples: Coordinates;
  nodes: Coordinates;
}

export interface MappedSamples extends Pick<ParsedSamples, "geometry" | "coordinates"> {
  /** What the map covers, if not the samples: a boundary's box. */
  covers?: Box;
}

interface Axis {
  first: number;
  step: number;
  count: number;
}

interface Extent {
  low: number;
  high: number;
  isLowGiven: boolean;
  isHighGiven: boolean;
}

export const GRID_OPTIONS = ["cells", "step", "xmin", "xmax", "ymin", "ymax", "z", "mask"] as const;
export const DEFAULT_CELLS = 50;
const TOLERANCE = 1e-9;

function extentOf(name: string, sampleMin: number, sampleMax: number, low?: number, high?: number): Extent {
  const extent = {
    low: low ?? sampleMin,
    high: high ?? sampleMax,
    isLowGiven: low !== undefined,
    isHighGiven: high !== undefined,
  };
  if (extent.low <= extent.high) return extent;
  if (extent.low - extent.high <= LAST_PLACES * Math.abs(extent.low)) return { ...extent, high: extent.low };
  const [from, to] = [extent.low, extent.high].map((limit) => formatRounded(limit, 10));
  throw new Refusal(
    `options: the map would run from ${name}min=${from} down to ${name}max=${to}. Give a ${name}max above ${name}min.`,
  );
}

/** A limit that isn't given moves outward to a whole step. If both are given, a default step is adjusted to fit. */
function axisOf({ low, high, isLowGiven, isHighGiven }: Extent, step: number, isStepGiven: boolean): Axis {
  const steps = (high - low) / step;
  const slack = Math.min(1e-3, Math.max(TOLERANCE, (LAST_PLACES * Math.max(-low, high)) / step));
  if (!isLowGiven || !isHighGiven) {
    const count = Math.max(0, Math.ceil(steps - slack));
    return { first: isHighGiven ? high - count * step : low, step, count: count + 1 };
  }
  if (isStepGiven || steps === 0) return { first: low, step, count: Math.floor(steps + slack) + 1 };
  const count = Math.max(1, Math.round(steps + slack));
  return { first: low, step: (high - low) / count, count: count + 1 };
}

/**
 * The rows of a map in degrees. Rows that would step over a pole run from the outermost sample the other way instead,
 * or are fitted between the limits. A step that is given stays, and so does a limit.
 */
function latitudeAxis(extent: Extent, step: number, isStepGiven: boolean): Axis {
  const { low, high, isLowGiven, isHighGiven } = extent;
  const fits = ({ first, count }: Axis): boolean =>
    Math.max(-first, first + (count - 1) * step) <= 90 + TOLERANCE * step;
  const usual = axisOf(extent, step, isStepGiven);
  if ((isLowGiven && isHighGiven) || fits(usual)) return usual;
  const fromNorth = axisOf({ ...extent, isHighGiven: true }, step, isStepGiven);
  if (!isLowGiven && fits(fromNorth)) return fromNorth;
  const steps = usual.count - 1;
  if (!isStepGiven) return { first: low, step: (high - low) / steps, count: steps + 1 };
  const spare = high - low - (steps - 1) * step;
  return { first: low + (isLowGiven ? 0 : isHighGiven ? spare : spare / 2), step, count: steps };
}

function checkDimensions({ geometry, coordinates }: MappedSamples, options: FunctionOptions): void {
  if (coordinates.dimensions < 2) {
    const has = geometry === "distances" ? "a table of distances has none" : "these samples have x only";
    throw new Refusal(`coords: a map needs x and y, and ${has}. Use OKRIGE with a list of targets.`);
  }
  if (coordinates.dimensions === 2) rejectUnusedOptions(options, ["z"], "without a third coordinate");
  else if (options.z === undefined) {
    const { min, max } = boundingBox(coordinates);
    throw new Refusal(
      `options: a map of 3-D samples needs a level. Add z=, between ${formatRounded(min[2])} and ${formatRounded(max[2])}.`,
    );
  }
  if (options.step !== undefined) rejectUnusedOptions(options, ["cells"], "beside step");
}

/** The multiple of 360° that brings a box's longitudes nearest to the map's limits. */
function shiftToMap({ min, max }: Box, { xmin, xmax }: FunctionOptions): number {
  const middle = (min[0] + max[0]) / 2;
  return 360 * Math.round((((xmin ?? xmax ?? middle) + (xmax ?? xmin ?? middle)) / 2 - middle) / 360);
}

/**
 * Removes any jump at the antimeridian, and shifts the longitudes by multiples of 360° to lie near the map's limits.
 */
function longitudesNearMap(coordinates: Coordinates, options: FunctionOptions): Coordinates {
  const joined = unwrapLongitudes(coordinates);
  const shift = shiftToMap(boundingBox(joined), options);
  for (let at = 0; at < joined.data.length; at += 3) joined.data[at] += shift;
  return joined;
}

/** A map's x and y axes, without its nodes. */
export function* gridLayoutFor(
  read: MappedSamples,
  given: FunctionOptions,
  isSquare: boolean,
): Steps<{ axes: Axis[]; samples: Coordinates }> {
  checkDimensions(read, given);
  const onSphere = read.geometry === "lonlat";
  const { xmin = -Infinity, xmax = Infinity } = given;
  const options = onSphere && xmax < xmin ? { ...given, xmax: xmax + 360 } : given;
  const samples = onSphere ? longitudesNearMap(read.coordinates, options) : read.coordinates;
  yield;
  const { min, max } = read.covers ?? boundingBox(samples);
  const shift = onSphere && read.covers ? shiftToMap(read.covers, options) : 0;
  const extents = [
    extentOf("x", min[0] + shift, max[0] + shift, options.xmin, options.xmax),
    extentOf("y", min[1], max[1], options.ymin, options.ymax),
  ];
  if (onSphere && Math.max(-extents[1].low, extents[1].high) > 90) {
    throw new Refusal("options: ymin and ymax are latitudes. Keep them within ±90.");
  }
  const longer = Math.max(...extents.map(({ low, high }) => high - low));
  const step = options.step ?? longer / ((options.cells ?? DEFAULT_CELLS) - 1);
  if (step === 0) throw new Refusal("coords: the samples cover no area to map. Give xmin, xmax, ymin and ymax.");
  const stepAlong = ({ low, high }: Extent): number =>
    isSquare || high === low ? step : (step * (high - low)) / longer;
  const axes = extents.map((extent, k) =>
    (onSphere && k === 1 ? latitudeAxis : axisOf)(extent, stepAlong(extent), options.step !== undefined),
  );
  return { axes, samples };
}

export function requireGridFits(axes: Axis[], host: { maxCells?: number }): void {
  const remedy = "Use fewer cells, or a larger step.";
  const total = axes[0].count * axes[1].count;
  if (total > limits.targets) {
    throw new Refusal(
      `options: the map would have ${pluralise(total, "node")}, and the limit is ${limits.targets.toLocaleString("en")}. ${remedy}`,
    );
  }
  requireResultFits(axes[1].count + 1, axes[0].count + 1, host, remedy);
}

export function* gridFor(
  read: MappedSamples,
  options: FunctionOptions,
  host: { maxCells?: number },
  isSquare = true,
): Steps<GridNodes> {
  const { axes, samples } = yield* gridLayoutFor(read, options, isSquare);
  requireGridFits(axes, host);
  const onSphere = read.geometry === "lonlat";
  const [xs, ascendingYs] = axes.map(({ first, step: each, count }) =>
    Array.from({ length: count }, (_, k) => {
      const position = first + k * each;
      return k > 0 && Math.abs(position) < TOLERANCE * each ? 0 : roundTo(position, 15);
    }),
  );
  const ys = ascendingYs.map((y) => (onSphere ? clamp(y, -90, 90) : y)).reverse();
  const data = new Float64Array(3 * xs.length * ys.length);
  for (let row = 0, at = 0; row < ys.length; row++) {
    for (const x of xs) {
      data[at++] = x;
      data[at++] = ys[row];
      data[at++] = options.z ?? 0;
    }
    yield;
  }
  return { xs, ys, samples, nodes: xyzCoordinates(data, samples.dimensions) };
}

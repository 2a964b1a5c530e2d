import { boundingBox, isDistanceTable, type Coordinates } from "./coordinates";

/** The extents of samples that span far more along one axis than along another. */
export interface UnequalExtents {
  /** Along x, y and z. It is 0 along an axis on which the samples don't vary. */
  extents: number[];
  /** The axes with the longest extent and the shortest above 0, and the ratio of the two. */
  longest: number;
  shortest: number;
  ratio: number;
}

/** Extents that differ by less than this are those of an ordinary site. */
const MIN_RATIO = 7.5;
/** Boreholes are often this many times shallower than their site is wide. */
const MIN_RATIO_TO_DEPTH = 75;
/** An extent under this fraction of the longest, or of its own coordinates, is round-off. */
const ROUND_OFF = 1e-13;

/** The samples' extents, if they differ so much that the axes may be in different units. */
export function unequalExtents(locations: Coordinates): UnequalExtents | undefined {
  if (isDistanceTable(locations)) return undefined;
  const { min, max } = boundingBox(locations);
  const spans = max.map((high, k) => high - min[k]);
  const extents = spans.map((span, k) => (span > ROUND_OFF * Math.max(...spans, Math.abs(max[k])) ? span : 0));
  const [x, y, z] = extents;
  const ratioOf = (some: number[]): number => Math.max(...some) / Math.min(...some.filter((extent) => extent > 0));
  const ratio = ratioOf(extents);
  const isLayered = z < Math.max(x, y) && ratioOf([x, y]) < MIN_RATIO;
  if (ratio < (isLayered ? MIN_RATIO_TO_DEPTH : MIN_RATIO)) return undefined;
  const longest = extents.indexOf(Math.max(...extents));
  const shortest = extents.indexOf(Math.min(...extents.filter((extent) => extent > 0)));
  return { extents, longest, shortest, ratio };
}

/** The opening of a message: "x spans 5,560 times as much as y". */
export function describeExtents({ longest, shortest, ratio }: UnequalExtents): string {
  const times = ratio.toLocaleString("en-US", { maximumSignificantDigits: ratio < 100 ? 2 : 3 });
  return `${"xyz"[longest]} spans ${times} times as much as ${"xyz"[shortest]}`;
}

/** The locations, measured in a unit for each axis from `origin`: by default, the corner of their bounding box. */
export function inAxisUnits(locations: Coordinates, units: number[], origin = boundingBox(locations).min): Coordinates {
  return { ...locations, data: locations.data.map((value, at) => (value - origin[at % 3]) / units[at % 3]) };
}

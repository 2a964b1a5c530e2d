import { boundingBox, isDistanceTable, type Coordinates } from "./coordinates";
import { MOST_NOISE } from "./round-off";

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

/** Whether an axis alone tells some two locations apart. */
function tellsApart({ count, data }: Coordinates, axis: number): boolean {
  const seen = new Map<string, number>();
  for (let i = 0; i < count; i++) {
    const [own, others] = [data[3 * i + axis], [1, 2].map((step) => data[3 * i + ((axis + step) % 3)]).join()];
    if ((seen.get(others) ?? own) !== own) return true;
    seen.set(others, own);
  }
  return false;
}

/**
 * A message, if an axis truly varies but is too short beside the longest for a model to tell it from round-off: a
 * temperature beside atoms per cm³, say. No azimuth has the digits for so thin an ellipse.
 */
export function whyAxisIsLost(locations: Coordinates): string | undefined {
  if (isDistanceTable(locations)) return undefined;
  const { min, max } = boundingBox(locations);
  const spans = max.map((high, k) => high - min[k]);
  const longest = spans.indexOf(Math.max(...spans));
  const lost = spans.findIndex(
    (span, k) =>
      span > ROUND_OFF * Math.abs(max[k]) &&
      span <= ROUND_OFF * spans[longest] &&
      (span > MOST_NOISE || tellsApart(locations, k)),
  );
  if (lost < 0) return undefined;
  const [long, short] = ["xyz"[longest], "xyz"[lost]];
  return `${long} spans over 1E+13 times as much as ${short}, so a model would ignore ${short}. Give ${long} in larger units, or as its logarithm.`;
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

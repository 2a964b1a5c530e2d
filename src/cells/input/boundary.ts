import { polygonHull } from "d3-polygon";
import { boundingBox, diagonal, gapBetween, type Box, type Coordinates } from "../../core/geometry/coordinates";
import { boundaryOf, ringsBox, type Boundary, type BoundaryFault } from "../../core/geometry/polygon";
import { greatCircleRing, unwrapRings } from "../../core/geometry/polygon-degrees";
import { crossingEdges } from "../../core/geometry/polygon-overlay";
import { hullMask, polarHullCorners } from "../../core/geometry/hull";
import { unwrapLongitudes } from "../../core/geometry/sphere";
import { sliceRows } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import type { Argument } from "../cell";
import { formatRounded } from "../wording";
import { ringsIn, rowsOfRing, type ParsedRing, type RingRules, type ZoneName } from "./boundary-rings";
import { isEmpty } from "./range";
import type { ParsedSamples } from "./samples";

export interface ParsedBoundary extends Boundary {
  /** Each zone's name, in the order given. With no names this is empty, and the one zone is the union. */
  names: ZoneName[];
}

export interface BoundaryRules extends Pick<RingRules, "missing"> {
  zmin?: number;
  zmax?: number;
}

type BoundedSamples = Pick<ParsedSamples, "geometry" | "coordinates">;

/** A boundary is in other coordinates if its gap from the samples is this many times its extent and theirs. */
const FAR = 5;
/** Or if the gap is more than their extent, and this many times its own: degrees, beside a country in metres. */
const FAR_FOR_ITS_SIZE = 1e4;

/** Whether a boundary is left out, or all its cells are empty. */
export const isBoundaryOmitted = (argument: Argument): boolean =>
  Array.isArray(argument) ? argument.every((row) => Array.isArray(row) && row.every(isEmpty)) : isEmpty(argument);

function* describeFault(fault: BoundaryFault, rings: ParsedRing[]): Steps<string> {
  if (fault.kind === "intricate")
    return "boundary has too many long edges side by side, or rings on top of each other. Simplify it.";
  const ring = rings[fault.ring];
  const place = `boundary, ${rowsOfRing(ring)}:`;
  if (fault.kind === "flat")
    return `${place} the ring has no area, as its vertices lie on one line. Correct or remove it.`;
  if (fault.kind === "hollow") return `${place} the zone's holes leave it no area. Correct or remove it.`;
  if (fault.kind === "crossing") {
    const edges = yield* crossingEdges(ring.vertices);
    const rowOf = (vertex: number): number => (ring.rows[vertex] ?? ring.rows[0]) + 1;
    const where = edges?.map((first) => `the edge from row ${rowOf(first)} to row ${rowOf(first + 1)}`).join(" meets ");
    return `${place} the ring crosses itself${where ? `, where ${where}` : ""}. List its vertices in order round the edge, with an empty row between rings.`;
  }
  const other = `the one in ${rowsOfRing(rings[fault.other])}`;
  return fault.kind === "repeated"
    ? `${place} the ring is the same as ${other}. Remove one of them.`
    : `${place} the ring crosses ${other}, so it is neither a hole nor a separate piece. Move it, or give the two different names in a first column.`;
}

/** Whether a boundary lies close enough to the samples to be in their coordinates. */
export function liesNear(boundary: Box, samples: Box): boolean {
  const gap = gapBetween(boundary, samples);
  const [own, theirs] = [diagonal(boundary), diagonal(samples)];
  return gap <= FAR * Math.max(own, theirs) && !(gap > theirs && gap > FAR_FOR_ITS_SIZE * own);
}

function farFromSamples(subject: string, box: Box, samples: Box): Refusal {
  const centre = ({ min, max }: Box): string => min.map((low, k) => formatRounded((low + max[k]) / 2, 7)).join(", ");
  return new Refusal(
    `${subject} lies near (${centre(box)}), far from the samples near (${centre(samples)}), so it must be in other coordinates. Give both in one coordinate system, with x first.`,
  );
}

/** A ring may be far from the samples if nearer rings lead to it, as the lots of a large site do. */
function requireRingsNear(rings: ParsedRing[], samples: Box): void {
  const nearestFirst = rings
    .map((ring) => ({ ring, box: ringsBox([ring.vertices]) }))
    .map(({ ring, box }) => ({ ring, box, gap: gapBetween(box, samples) }))
    .sort((a, b) => a.gap - b.gap);
  let reached = samples;
  for (const { ring, box } of nearestFirst) {
    if (!liesNear(box, reached)) throw farFromSamples(`boundary, ${rowsOfRing(ring)}: the ring`, box, samples);
    reached = {
      min: reached.min.map((low, k) => Math.min(low, box.min[k])),
      max: reached.max.map((high, k) => Math.max(high, box.max[k])),
    };
  }
}

function planBox(coordinates: Coordinates): Box {
  const { min, max } = boundingBox(coordinates);
  return { min: min.slice(0, 2), max: max.slice(0, 2) };
}

/** The samples' x and y, with no jump in their longitudes. */
function samplesInPlan({ geometry, coordinates }: BoundedSamples): Coordinates {
  if (coordinates.dimensions >= 2) return geometry === "lonlat" ? unwrapLongitudes(coordinates) : coordinates;
  const has = geometry === "distances" ? "a table of distances has none" : "these samples have x only";
  throw new Refusal(`coords: a boundary needs x and y, and ${has}. Give both coordinates.`);
}

/** A boundary's zones in plan. With `samples`, it must lie near them. */
export function* zonesIn(argument: Argument, rules: RingRules, samples?: BoundedSamples): Steps<ParsedBoundary> {
  const near = samples && planBox(samplesInPlan(samples));
  const inDegrees = rules.geometry === "lonlat";
  const { rings: given, names } = yield* ringsIn(argument, rules);
  const asGiven = given.map(({ vertices }) => vertices);
  const outlines = inDegrees ? unwrapRings(asGiven, near && (near.min[0] + near.max[0]) / 2) : asGiven;
  const box = ringsBox(outlines);
  if (inDegrees && box.max[0] - box.min[0] > 360 + 1e-9)
    throw new Refusal("boundary runs more than once round the globe. Cut its rings at one meridian.");
  if (near && !liesNear(box, near)) throw farFromSamples("boundary", box, near);
  const rings = given.map((ring, k) => ({ ...ring, vertices: outlines[k] }));
  if (near) requireRingsNear(rings, near);
  const boundary = yield* boundaryOf(rings, inDegrees);
  if ("kind" in boundary) throw new Refusal(yield* describeFault(boundary, rings));
  return { ...boundary, names };
}

function* hullOf(samples: BoundedSamples): Steps<ParsedBoundary> {
  const plan = samplesInPlan(samples);
  const inDegrees = samples.geometry === "lonlat";
  const { count, data } = plan;
  const hasArea = hullMask({ samples: plan, targets: sliceRows(plan, 0, 0), inDegrees }) !== undefined;
  yield;
  const corners = inDegrees ? polarHullCorners(plan) : undefined;
  const { min, max } = boundingBox(plan);
  const points = Array.from({ length: count }, (_, i): [number, number] => [data[3 * i], data[3 * i + 1]]);
  const [vertices] = corners
    ? unwrapRings([greatCircleRing(corners)], (min[0] + max[0]) / 2)
    : [Float64Array.from(polygonHull(points)?.flat() ?? [])];
  const boundary = hasArea && (yield* boundaryOf([{ zone: 0, vertices }], inDegrees));
  if (boundary && !("kind" in boundary)) return { ...boundary, names: [] };
  throw new Refusal("boundary is left out, and the samples enclose no area, as they lie on one line. Give a boundary.");
}

function prismOf({ coordinates }: BoundedSamples, rules: BoundaryRules): Boundary["prism"] {
  if (coordinates.dimensions < 3) {
    const given = (["zmin", "zmax"] as const).find((name) => rules[name] !== undefined);
    if (given) throw new Refusal(`options: ${given} does nothing without a third coordinate. Remove it.`);
    return undefined;
  }
  const { min, max } = boundingBox(coordinates);
  const { zmin = min[2], zmax = max[2] } = rules;
  const runs = `options: the boundary would run from zmin=${formatRounded(zmin, 10)} to zmax=${formatRounded(zmax, 10)}`;
  if (zmax <= zmin) throw new Refusal(`${runs}, and hold no volume. Give a zmax above zmin.`);
  if (liesNear({ min: [zmin], max: [zmax] }, { min: [min[2]], max: [max[2]] })) return [zmin, zmax];
  throw new Refusal(
    `${runs}, far from the samples, which run from ${formatRounded(min[2], 10)} to ${formatRounded(max[2], 10)}. Give both as depths, or both as elevations.`,
  );
}

/** The `boundary` argument, or the samples' convex hull if it is empty. With 3-D samples it is a prism. */
export function* boundaryIn(argument: Argument, samples: BoundedSamples, rules: BoundaryRules): Steps<ParsedBoundary> {
  const prism = prismOf(samples, rules);
  const zones = yield* isBoundaryOmitted(argument)
    ? hullOf(samples)
    : zonesIn(argument, { missing: rules.missing, geometry: samples.geometry }, samples);
  return { ...zones, prism };
}

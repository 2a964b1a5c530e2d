import { polygonHull } from "d3-polygon";
import { pickRows, sequence } from "../math/row-matrix";
import { Refusal } from "../refusal";
import { boundingBox, xyzCoordinates, type Coordinates } from "./coordinates";
import { axisTolerances } from "./round-off";
import { EARTH_RADIUS_KM, isAtPole, onSphere, wrapLongitude } from "./sphere";

/** Whether the point at `data[at]` is within a hull or on its edge. */
type HullTest = (data: Float64Array, at: number) => boolean;

/** Samples that spread over more degrees of longitude than this, at a mean latitude beyond the next, are near a pole. */
const POLAR_SPAN = 45;
const POLAR_LATITUDE = 60;
/** In a survey of more than a hemisphere, the samples beyond this latitude may enclose a pole. */
const CAP_LATITUDE = 45;

const rowsWith = (points: Coordinates, isKept: (x: number, y: number) => boolean): Coordinates =>
  pickRows(
    points,
    sequence(points.count).filter((i) => isKept(points.data[3 * i], points.data[3 * i + 1])),
  );

/** The convex hull in the x–y plane, or nothing if it has no area. Each axis is measured in its own round-off. */
function planeHull(samples: Coordinates, tolerances = axisTolerances(samples)): HullTest | undefined {
  const [unitX, unitY] = tolerances;
  const { min, max } = boundingBox(samples);
  if (!(max[0] - min[0] > unitX && max[1] - min[1] > unitY)) return undefined;
  const xyOf = (data: Float64Array, at: number): [number, number] => [
    (data[at] - min[0]) / unitX,
    (data[at + 1] - min[1]) / unitY,
  ];
  const hull = polygonHull(Array.from({ length: samples.count }, (_, i) => xyOf(samples.data, 3 * i))) ?? [];
  const edges = hull.map(([x, y], k) => {
    const [toX, toY] = hull[(k + 1) % hull.length];
    const length = Math.hypot(toX - x, toY - y);
    return { x, y, alongX: (toX - x) / length, alongY: (toY - y) / length };
  });
  // The hull runs clockwise when y points north.
  const beyond = ({ x, y, alongX, alongY }: (typeof edges)[number], point: [number, number]): number =>
    alongX * (point[1] - y) - alongY * (point[0] - x);
  if (hull.length < 3 || edges.some((edge) => hull.every((corner) => beyond(edge, corner) > -1))) return undefined;
  return (data, at) => {
    const point = xyOf(data, at);
    return edges.every((edge) => beyond(edge, point) <= Math.abs(edge.alongX) + Math.abs(edge.alongY));
  };
}

const along = (axis: number[], data: ArrayLike<number>, at: number): number =>
  axis[0] * data[at] + axis[1] * data[at + 1] + axis[2] * data[at + 2];

const normalised = (vector: number[]): number[] => vector.map((part) => part / Math.hypot(...vector));

/**
 * The centre of a hemisphere that holds all the points, if there is one. Gilbert's algorithm moves towards the point
 * of their hull in space that is nearest the Earth's centre, until every point is on its side.
 */
function hemisphereCentre({ count, data }: Coordinates): number[] | undefined {
  let centre = [0, 0, 0];
  for (let at = 0; at < data.length; at++) centre[at % 3] += data[at] / count;
  for (let step = 0; step < 200; step++) {
    const length = Math.hypot(...centre);
    if (!(length > 1e-6 * EARTH_RADIUS_KM)) return undefined;
    let worst = 0;
    for (let at = 3; at < data.length; at += 3) if (along(centre, data, at) < along(centre, data, worst)) worst = at;
    if (along(centre, data, worst) > 1e-3 * EARTH_RADIUS_KM * length) return normalised(centre);
    const towards = centre.map((part, k) => data[worst + k] - part);
    const share = -along(centre, towards, 0) / along(towards, towards, 0);
    centre = centre.map((part, k) => part + share * towards[k]);
  }
  return undefined;
}

/** The gnomonic projection about `centre`, which makes great circles straight. */
function gnomonic(centre: number[]): (data: Float64Array, at: number) => Float64Array {
  const [x, y, z] = centre;
  const east = Math.hypot(x, y) > 1e-6 ? normalised([-y, x, 0]) : normalised([z, 0, -x]);
  const north = [y * east[2] - z * east[1], z * east[0] - x * east[2], x * east[1] - y * east[0]];
  return (data, at) => {
    const height = along(centre, data, at);
    return Float64Array.of(along(east, data, at) / height, along(north, data, at) / height, 0);
  };
}

/** The hull whose edges are great circles. */
function sphericalHull(points: Coordinates, centre: number[]): HullTest | undefined {
  const project = gnomonic(centre);
  const flat = xyzCoordinates(new Float64Array(points.data.length), 2);
  for (let at = 0; at < points.data.length; at += 3) flat.data.set(project(points.data, at), at);
  const tolerance = Math.max(...axisTolerances(flat), 1e-11);
  const isInside = planeHull(flat, [tolerance, tolerance]);
  return (
    isInside &&
    ((degrees, at) => {
      const { data } = onSphere(xyzCoordinates(degrees.subarray(at, at + 3), 2));
      return along(centre, data, 0) > 0 && isInside(project(data, 0), 0);
    })
  );
}

/** The spherical hull of the samples at high latitudes on one side of the equator, if it holds that pole. */
function polarCap(samples: Coordinates, side: number): HullTest | undefined {
  const cap = rowsWith(samples, (_, latitude) => side * latitude >= CAP_LATITUDE);
  const isInside = sphericalHull(onSphere(cap), [0, 0, side]);
  return isInside?.(Float64Array.of(0, 90 * side, 0), 0) ? isInside : undefined;
}

function isNearPole(samples: Coordinates): boolean {
  const { min, max } = boundingBox(samples);
  let latitude = 0;
  for (let at = 1; at < samples.data.length; at += 3) latitude += samples.data[at] / samples.count;
  const span = max[0] - min[0];
  return (
    span >= 180 || isAtPole(min[1]) || isAtPole(max[1]) || (span > POLAR_SPAN && Math.abs(latitude) >= POLAR_LATITUDE)
  );
}

/**
 * Edges are straight on the map, so that a grid of longitudes and latitudes keeps its outer rows. Near a pole, or
 * round one, such edges would be far from the truth, and great circles are used.
 */
function lonLatHull(samples: Coordinates): HullTest | undefined {
  const { min, max } = boundingBox(samples);
  const isPolar = isNearPole(samples);
  if (isPolar) {
    const points = onSphere(samples);
    const centre = hemisphereCentre(points);
    if (centre) return sphericalHull(points, centre);
  }
  const onMap = planeHull(samples);
  const caps = isPolar ? [1, -1].map((side) => polarCap(samples, side)) : [];
  const west = (min[0] + max[0]) / 2 - 180;
  return (
    onMap &&
    ((data, at) =>
      onMap(Float64Array.of(wrapLongitude(data[at], west), data[at + 1]), 0) || caps.some((cap) => cap?.(data, at)))
  );
}

/** The corners of the samples' hull as points in space, if they are so near a pole that its edges are great circles. */
export function polarHullCorners(samples: Coordinates): number[][] | undefined {
  const points = isNearPole(samples) ? onSphere(samples) : undefined;
  const centre = points && hemisphereCentre(points);
  if (!centre) return undefined;
  const project = gnomonic(centre);
  const flat = Array.from({ length: points.count }, (_, i) => project(points.data, 3 * i));
  const pointAt = new Map(flat.map((xy, i) => [`${xy[0]},${xy[1]}`, i]));
  return polygonHull(flat.map(([x, y]) => [x, y]))?.map((corner) => {
    const at = 3 * (pointAt.get(corner.join()) as number);
    return [...points.data.subarray(at, at + 3)];
  });
}

export interface HullQuery {
  samples: Coordinates;
  targets: Coordinates;
  /** Whether x and y are longitude and latitude. The samples' longitudes must be unwrapped. */
  inDegrees?: boolean;
}

/** 1 for each target that lies within the samples' convex hull or on its edge; nothing if they lie on one line. */
export function hullMask({ samples, targets, inDegrees }: HullQuery): Uint8Array | undefined {
  const isInside = inDegrees ? lonLatHull(samples) : planeHull(samples);
  return isInside && new Uint8Array(targets.count).map((_, i) => (isInside(targets.data, 3 * i) ? 1 : 0));
}

export function withinHull(query: HullQuery): Uint8Array {
  const mask = hullMask(query);
  if (mask) return mask;
  throw new Refusal("options: mask=hull needs samples that enclose an area, and these lie on one line. Remove it.");
}

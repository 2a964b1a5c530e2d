import type { RowMatrix } from "../math/row-matrix";
import { boundingBox, diagonal, xyzCoordinates, type Coordinates } from "./coordinates";
import { ROUND_OFF } from "./round-off";

export const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

/** Whether a latitude is a pole's, to round-off. */
export const isAtPole = (latitude: number): boolean => Math.abs(latitude) > 90 - 1e-10;

/** A longitude in [−180, 180), rounded so that 0 to 360 and −180 to 180 give the very same number for one meridian. */
function normaliseLongitude(longitude: number): number {
  const steps = Math.round(longitude * 1e10);
  return (steps - 360e10 * Math.floor((steps + 180e10) / 360e10)) / 1e10;
}

/** Longitudes and latitudes as points in space, in km, so that straight distances are chords. */
export function onSphere(degrees: Coordinates): Coordinates {
  const data = new Float64Array(degrees.data.length);
  for (let at = 0; at < data.length; at += 3) {
    const longitude = normaliseLongitude(degrees.data[at]) * RADIANS;
    const latitude = degrees.data[at + 1];
    const parallelRadius = isAtPole(latitude) ? 0 : EARTH_RADIUS_KM * Math.cos(latitude * RADIANS);
    data[at] = parallelRadius * Math.cos(longitude);
    data[at + 1] = parallelRadius * Math.sin(longitude);
    data[at + 2] = EARTH_RADIUS_KM * Math.sin(latitude * RADIANS);
  }
  return xyzCoordinates(data, 3);
}

/** For points on the sphere, the largest difference along each axis that is round-off: at least two steps of longitude. */
export function sphereTolerances(points: Coordinates): number[] {
  const extent = points.count > 0 ? diagonal(boundingBox(points)) : 0;
  return new Array<number>(3).fill(Math.max(ROUND_OFF * extent, 2e-10 * RADIANS * EARTH_RADIUS_KM));
}

/** Projects points onto the tangent plane at the centre of `around`, as kilometres east and north of it. */
export function tangentPlane(around: Coordinates): (points: Coordinates) => RowMatrix {
  const middle = [0, 0, 0];
  for (let at = 0; at < around.data.length; at++) middle[at % 3] += around.data[at];
  const longitude = Math.atan2(middle[1], middle[0]);
  const latitude = Math.atan2(middle[2], Math.hypot(middle[0], middle[1]));
  const [sinLon, cosLon, sinLat, cosLat] = [longitude, latitude].flatMap((angle) => [Math.sin(angle), Math.cos(angle)]);
  return (points) => {
    const data = new Float64Array(2 * points.count);
    for (let i = 0; i < points.count; i++) {
      const x = points.data[3 * i];
      const y = points.data[3 * i + 1];
      data[2 * i] = y * cosLon - x * sinLon;
      data[2 * i + 1] = points.data[3 * i + 2] * cosLat - (x * cosLon + y * sinLon) * sinLat;
    }
    return { count: points.count, width: 2, data };
  };
}

/** The same meridian, as a longitude in [from, from + 360). */
export const wrapLongitude = (longitude: number, from: number): number =>
  longitude - 360 * Math.floor((longitude - from) / 360);

/** The longitude just east of the widest gap. Only the ends of each hundredth of a degree are kept, which saves a sort. */
function westernEdge({ data }: Coordinates): number {
  let first = Infinity;
  for (let at = 0; at < data.length; at += 3) first = Math.min(first, data[at]);
  const [lows, highs] = [Infinity, -Infinity].map((none) => new Float64Array(360 * 100 + 1).fill(none));
  let last = first;
  for (let at = 0; at < data.length; at += 3) {
    const longitude = wrapLongitude(data[at], first);
    const bin = Math.max(0, Math.floor(100 * (longitude - first)));
    lows[bin] = Math.min(lows[bin], longitude);
    highs[bin] = Math.max(highs[bin], longitude);
    last = Math.max(last, longitude);
  }
  let [west, widest, previous] = [first, first + 360 - last, first];
  for (let bin = 0; bin < lows.length; bin++) {
    if (lows[bin] === Infinity) continue;
    if (lows[bin] - previous > widest + 1e-9) [west, widest] = [lows[bin], lows[bin] - previous];
    previous = highs[bin];
  }
  return west > 180 && west !== first ? west - 360 : west;
}

/**
 * The same locations, with the 360° jump in longitude moved into the widest gap between them. A pole has every
 * longitude, so it takes another location's.
 */
export function unwrapLongitudes(degrees: Coordinates): Coordinates {
  const data = degrees.data.slice();
  let least = Infinity;
  for (let at = 0; at < data.length; at += 3) if (!isAtPole(data[at + 1])) least = Math.min(least, data[at]);
  for (let at = 0; at < data.length && least < Infinity; at += 3) if (isAtPole(data[at + 1])) data[at] = least;
  const west = westernEdge({ ...degrees, data }) - 1e-9;
  for (let at = 0; at < data.length; at += 3) data[at] = wrapLongitude(data[at], west);
  return { ...degrees, data };
}

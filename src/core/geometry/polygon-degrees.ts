import { ringsBox } from "./polygon";
import { signedArea, type Ring } from "./polygon-overlay";
import { wrapLongitude } from "./sphere";

/** A ring whose edges go the short way round the globe. If it then circles a pole, it is closed through that pole. */
function withoutJumps(ring: Ring): Ring {
  const joined = ring.slice();
  const nearest = (longitude: number, to: number): number =>
    Math.abs(longitude - to) <= 180 ? longitude : longitude - 360 * Math.round((longitude - to) / 360);
  for (let at = 2; at < ring.length; at += 2) joined[at] = nearest(ring[at], joined[at - 2]);
  const end = nearest(ring[0], joined[ring.length - 2]);
  // A box from −180 to 180, or a ring that was closed through the pole already, means what it says.
  const spansGlobe = ring.some((x, at) => at % 2 === 0 && Math.abs(x - ring[(at + 2) % ring.length]) === 360);
  if (end === ring[0]) return spansGlobe && signedArea(joined) === 0 ? ring : joined;
  if (spansGlobe && signedArea(ring) !== 0 && followsSeam(ring)) return ring;
  const pole = ring.reduce((sum, y, at) => sum + (at % 2) * y, 0) < 0 ? -90 : 90;
  const closed = new Float64Array(ring.length + 6);
  closed.set(joined);
  closed.set([end, ring[1], end, pole, ring[0], pole], ring.length);
  return closed;
}

/** Whether an edge runs along the ring's westernmost meridian, as where a map was cut open. */
function followsSeam(ring: Ring): boolean {
  const [west] = ringsBox([ring]).min;
  return ring.some((x, at) => at % 2 === 0 && x === west && ring[(at + 2) % ring.length] === west);
}

/** Rings in degrees, with longitudes that have no jump at the date line and lie as near as they can to `longitude`. */
export function unwrapRings(rings: Ring[], longitude?: number): Ring[] {
  const joined = rings.map(withoutJumps);
  const spans = joined.map((ring) => {
    const { min, max } = ringsBox([ring]);
    return { middle: (min[0] + max[0]) / 2, width: max[0] - min[0] };
  });
  const turns = (from: number, to: number): number => 360 * Math.round((to - from) / 360);
  const { middle } = spans.reduce((widest, span) => (span.width > widest.width ? span : widest));
  const centre = middle + turns(middle, longitude ?? middle);
  return joined.map((ring, k) => ring.map((value, at) => (at % 2 ? value : value + turns(spans[k].middle, centre))));
}

const DEGREES = 180 / Math.PI;
/** A great circle is drawn as edges of at most this many degrees of longitude, unless it passes through a pole. */
const ARC_STEP = 0.25;
const MAX_HALVINGS = 30;

/** A ring in degrees that follows the great circles between some points in space. */
export function greatCircleRing(corners: number[][]): Ring {
  const isPole = ([x, y]: number[]): boolean => x === 0 && y === 0;
  const longitudeOf = ([x, y]: number[]): number => Math.atan2(y, x) * DEGREES;
  const latitudeOf = ([x, y, z]: number[]): number => Math.atan2(z, Math.hypot(x, y)) * DEGREES;
  const ring: number[] = [];
  const follow = (from: number[], to: number[], halvings: number): void => {
    const turn = Math.abs(wrapLongitude(longitudeOf(to) - longitudeOf(from), -180));
    // An edge to or from a pole is a meridian, so the pole is given that longitude.
    if (isPole(from)) ring.push(longitudeOf(to), latitudeOf(from));
    else if (isPole(to)) ring.push(longitudeOf(from), latitudeOf(from), longitudeOf(from), latitudeOf(to));
    else if (turn <= ARC_STEP || halvings === MAX_HALVINGS) ring.push(longitudeOf(from), latitudeOf(from));
    else {
      const middle = from.map((part, k) => (part + to[k]) / 2);
      follow(from, middle, halvings + 1);
      follow(middle, to, halvings + 1);
    }
  };
  corners.forEach((corner, k) => follow(corner, corners[(k + 1) % corners.length], 0));
  return Float64Array.from(ring);
}

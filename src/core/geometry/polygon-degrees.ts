import { ringsBox } from "./polygon";
import { signedArea, type Ring } from "./polygon-overlay";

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

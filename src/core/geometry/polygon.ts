import type { Box } from "./coordinates";
import { overlayRings, type Overlay, type OverlayFault, type Ring } from "./polygon-overlay";
import { TRAPEZOID, trapezoidArea, type Trapezoids } from "./polygon-trapezoids";

/** Zones, which may touch or overlap, and their union. It is plain data, so it can be sent to a worker. */
export interface Boundary {
  /** Whether x and y are longitude and latitude. Longitudes then have no jump, edges are straight on the map, and areas are in km². */
  inDegrees: boolean;
  /** The extent of the union in x and y. */
  box: Box;
  /** In 3-D, the prism's bottom and top. Areas are still those in plan: multiply them by `thicknessOf`. */
  prism?: [zmin: number, zmax: number];
  /** The area of the union, and of each zone. There is at least one zone. */
  area: number;
  zoneAreas: number[];
  /** The union as trapezoids that don't overlap, measured from `origin` to keep their digits. */
  origin: [x: number, y: number];
  trapezoids: Trapezoids;
  /** For each trapezoid, an index into `zoneSets`: the zones that it lies in. */
  zoneSetOf: Int32Array;
  zoneSets: number[][];
}

export interface ZoneRing {
  /** Zones are numbered from 0. */
  zone: number;
  vertices: Ring;
}

/** Why rings make no boundary. `overlapping` rings are of one zone, and neither is clearly inside or outside the other. */
export type BoundaryFault =
  | OverlayFault
  | { kind: "flat"; ring: number }
  | { kind: "overlapping" | "repeated"; ring: number; other: number }
  | { kind: "hollow"; ring: number };

/** Rings that were meant to share an edge may stray over it by this fraction of the smaller one's area. */
const STRAY_SHARE = 0.01;
/** Round-off in a coordinate, as a fraction of the boundary's extent, and of a number that has Excel's 15 digits. */
const EXTENT_ROUND_OFF = 1e-13;
export const DIGITS_ROUND_OFF = 1e-14;

/** What turns an area into a volume: 1, unless the boundary is a prism. */
export const thicknessOf = ({ prism }: Boundary): number => (prism ? prism[1] - prism[0] : 1);

/** The latitude of the trapezoids' y = 0, if they are in degrees. */
export const originLatitude = ({ inDegrees, origin }: Pick<Boundary, "inDegrees" | "origin">): number | undefined =>
  inDegrees ? origin[1] : undefined;

export function ringsBox(rings: Ring[]): Box {
  const [min, max] = [Infinity, -Infinity].map((none) => [none, none]);
  for (const ring of rings) {
    for (let at = 0; at < ring.length; at++) {
      min[at % 2] = Math.min(min[at % 2], ring[at]);
      max[at % 2] = Math.max(max[at % 2], ring[at]);
    }
  }
  return { min, max };
}

/** For each ring, the rings of its own zone that it lies inside. */
function enclosingRings(rings: ZoneRing[], { trapezoids, ringSetOf, ringSets }: Overlay): number[][] | BoundaryFault {
  const setAreas = new Float64Array(ringSets.length);
  ringSetOf.forEach((set, k) => (setAreas[set] += trapezoidArea(trapezoids, TRAPEZOID * k)));
  const shared = rings.map(() => new Map<number, number>());
  ringSets.forEach((set, index) => {
    for (const ring of setAreas[index] > 0 ? set : []) {
      for (const other of set) {
        if (rings[other].zone !== rings[ring].zone) continue;
        shared[ring].set(other, (shared[ring].get(other) ?? 0) + setAreas[index]);
      }
    }
  });
  const areas = shared.map((withOthers, ring) => withOthers.get(ring) ?? 0);
  if (areas.includes(0)) return { kind: "flat", ring: areas.indexOf(0) };
  const enclosing = rings.map((): number[] => []);
  for (let ring = 0; ring < rings.length; ring++) {
    for (const [other, area] of shared[ring]) {
      if (other === ring || areas[other] < areas[ring] || area <= STRAY_SHARE * areas[ring]) continue;
      if (area >= (1 - 1e-9) * areas[other]) return { kind: "repeated", ring, other };
      // Between two rings of nearly one size, what strays is judged against the rim that would be left.
      const outside = areas[ring] - area;
      if (outside > STRAY_SHARE * Math.min(areas[ring], areas[other] - area))
        return { kind: "overlapping", ring, other };
      enclosing[ring].push(other);
    }
  }
  return enclosing;
}

function trapezoidsBox(data: Trapezoids, origin: number[]): Box {
  const [min, max] = [Infinity, -Infinity].map((none) => [none, none]);
  for (let at = 0; at < data.length; at++) {
    const axis = at % TRAPEZOID < 2 ? 1 : 0;
    min[axis] = Math.min(min[axis], origin[axis] + data[at]);
    max[axis] = Math.max(max[axis], origin[axis] + data[at]);
  }
  return { min, max };
}

/** Drops the trapezoids that lie in no zone, and measures the rest. */
function measured(parts: Omit<Boundary, "box" | "area" | "zoneAreas">, zoneCount: number): Boundary {
  const { zoneSets, origin } = parts;
  const isKept = (k: number): boolean => zoneSets[parts.zoneSetOf[k]].length > 0;
  const trapezoids = parts.trapezoids.filter((_, at) => isKept(Math.floor(at / TRAPEZOID)));
  const zoneSetOf = parts.zoneSetOf.filter((_, k) => isKept(k));
  const zoneAreas = new Array<number>(zoneCount).fill(0);
  let area = 0;
  zoneSetOf.forEach((set, k) => {
    const part = trapezoidArea(trapezoids, TRAPEZOID * k, originLatitude(parts));
    area += part;
    for (const zone of zoneSets[set]) zoneAreas[zone] += part;
  });
  return { ...parts, trapezoids, zoneSetOf, area, zoneAreas, box: trapezoidsBox(trapezoids, origin) };
}

/** Within a zone, a ring inside another is a hole, and one inside a hole is an island. Zones never cut each other. */
export function* boundaryOf(rings: ZoneRing[], inDegrees = false): Generator<void, Boundary | BoundaryFault> {
  const { min, max } = ringsBox(rings.map(({ vertices }) => vertices));
  const tolerances = min.map((low, k) =>
    Math.max(EXTENT_ROUND_OFF * (max[k] - low), DIGITS_ROUND_OFF * Math.max(-low, max[k])),
  );
  const shifted = rings.map(({ vertices }) => vertices.map((value, at) => value - min[at % 2]));
  const overlay = yield* overlayRings(shifted, tolerances);
  if ("kind" in overlay) return overlay;
  const enclosing = enclosingRings(rings, overlay);
  if ("kind" in enclosing) return enclosing;
  yield;
  const zoneSets = overlay.ringSets.map((set) => {
    const isHole = (ring: number): boolean => enclosing[ring].length % 2 === 1;
    const isCutOut = (ring: number): boolean => set.some((inner) => isHole(inner) && enclosing[inner].includes(ring));
    return [...new Set(set.filter((ring) => !isHole(ring) && !isCutOut(ring)).map((ring) => rings[ring].zone))];
  });
  const boundary = measured(
    { inDegrees, origin: [min[0], min[1]], trapezoids: overlay.trapezoids, zoneSetOf: overlay.ringSetOf, zoneSets },
    1 + rings.reduce((last, { zone }) => Math.max(last, zone), 0),
  );
  const hollow = rings.findIndex(({ zone }) => !(boundary.zoneAreas[zone] > 0));
  return hollow < 0 ? boundary : { kind: "hollow", ring: hollow };
}

/** One zone, as a boundary of its own. */
export function onlyZone(boundary: Boundary, zone: number): Boundary {
  return measured({ ...boundary, zoneSets: boundary.zoneSets.map((zones) => (zones.includes(zone) ? [0] : [])) }, 1);
}

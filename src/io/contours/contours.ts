import { Clipper64, ClipType, FillRule, PolyTree64, union, type Path64, type PolyPath64 } from "clipper2-ts";
import type { ValueGrid } from "../../core/geometry/grid";
import { ringsBox } from "../../core/geometry/polygon";
import type { Ring } from "../../core/geometry/polygon-overlay";
import { tracePaths, type Path } from "./marching-squares";

export type { Path };

/** An outer ring, anticlockwise, and then its holes, clockwise. Each ends on its first vertex. */
export type Polygon = Path[];

/** Each zone's rings. Within a zone, a ring inside another is a hole. Zones may overlap. */
export type Zones = Ring[][];

export interface Contour {
  level: number;
  lines: Path[];
}

export const isClosed = (path: Path): boolean => path[0] === path.at(-2) && path[1] === path.at(-1);

/** Clipper works in whole numbers. There are at least this many across a map. */
const UNITS_ACROSS = 1e7;

/** Coordinates as whole numbers of a decimal unit, and back. */
function wholeUnits(rings: Ring[]) {
  const { min, max } = ringsBox(rings);
  const scale = 10 ** Math.ceil(Math.log10(UNITS_ACROSS / (Math.max(max[0] - min[0], max[1] - min[1]) || 1)));
  const [west, south] = min.map((low) => Math.round(low * scale));
  const toWhole = (path: Path): Path64 =>
    Array.from({ length: path.length / 2 }, (_, k) => ({
      x: Math.round(path[2 * k] * scale) - west,
      y: Math.round(path[2 * k + 1] * scale) - south,
    }));
  const fromWhole = (path: Path64): Path =>
    Float64Array.from(path.flatMap(({ x, y }) => [(x + west) / scale, (y + south) / scale]));
  const merged = (zones: Zones): Path64[] => zones.flatMap((zone) => union(zone.map(toWhole), FillRule.EvenOdd));
  return { toWhole, fromWhole, merged };
}

const cornersOf = ({ x, y }: ValueGrid): Ring => Float64Array.of(x[0], y[0], x[x.length - 1], y[y.length - 1]);

/** A closed line that was cut is also in two where it began. This joins those two. */
function rejoined(pieces: Path64[], closedLines: Path64[]): Path64[] {
  const keyOf = ({ x, y }: Path64[number]) => `${x} ${y}`;
  const whole = new Set(pieces);
  const endingAt = new Map(closedLines.map((line) => [keyOf(line[0]), [] as Path64[]]));
  for (const piece of pieces)
    for (const end of [piece[0], piece[piece.length - 1]]) endingAt.get(keyOf(end))?.push(piece);
  for (const [key, [first, second]] of endingAt) {
    if (first === second || !whole.has(first) || !whole.has(second)) continue;
    const from = (piece: Path64) => (keyOf(piece[0]) === key ? [...piece] : [...piece].reverse());
    whole.delete(first);
    whole.delete(second);
    whole.add(from(first).reverse().concat(from(second).slice(1)));
  }
  return [...whole];
}

/** A grid's contour lines. They stop at the outer nodes, beside nodes without a value, and at the edge of `within`. */
export function contourLines(grid: ValueGrid, levels: number[], within?: Zones | null): Contour[] {
  const { toWhole, fromWhole, merged } = wholeUnits([cornersOf(grid), ...(within?.flat() ?? [])]);
  const edge = within && merged(within);
  return levels.map((level) => {
    const traced = tracePaths(grid, level, false);
    if (!edge) return { level, lines: traced };
    const clipper = new Clipper64();
    const pieces: Path64[] = [];
    clipper.addOpenSubject(traced.map(toWhole));
    clipper.addClip(edge);
    if (traced.length > 0) clipper.execute(ClipType.Intersection, FillRule.NonZero, [], pieces);
    return { level, lines: rejoined(pieces, traced.filter(isClosed).map(toWhole)).map(fromWhole) };
  });
}

function polygonsOf(outlines: Path64[], edge: Path64[] | undefined, fromWhole: (path: Path64) => Path): Polygon[] {
  const [clipper, tree] = [new Clipper64(), new PolyTree64()];
  clipper.preserveCollinear = false;
  clipper.addSubject(outlines);
  if (edge) clipper.addClip(edge);
  clipper.execute(edge ? ClipType.Intersection : ClipType.Union, FillRule.NonZero, tree);
  const childrenOf = (parent: PolyPath64) => Array.from({ length: parent.count }, (_, k) => parent.child(k));
  const ringOf = ({ polygon }: PolyPath64) => fromWhole(polygon ? [...polygon, polygon[0]] : []);
  const inside = (parent: PolyPath64): Polygon[] =>
    childrenOf(parent).flatMap((outer) => [
      [outer, ...childrenOf(outer)].map(ringOf),
      ...childrenOf(outer).flatMap(inside),
    ]);
  return inside(tree);
}

/** Where a grid's values are above a level, inside `within`. With a level of −Infinity, it is where there are values. */
export function polygonsAbove(grid: ValueGrid, level: number, within?: Zones | null): Polygon[] {
  const { toWhole, fromWhole, merged } = wholeUnits([cornersOf(grid), ...(within?.flat() ?? [])]);
  return polygonsOf(tracePaths(grid, level, true).map(toWhole), within ? merged(within) : undefined, fromWhole);
}

/** The union of zones, as polygons that don't overlap. */
export function unionOfZones(zones: Zones): Polygon[] {
  const { fromWhole, merged } = wholeUnits(zones.flat());
  return polygonsOf(merged(zones), undefined, fromWhole);
}

/** Positive for an anticlockwise ring. */
export function signedArea(ring: Path): number {
  let twice = 0;
  for (let at = 2; at + 3 < ring.length; at += 2)
    twice += (ring[at] - ring[0]) * (ring[at + 3] - ring[1]) - (ring[at + 2] - ring[0]) * (ring[at + 1] - ring[1]);
  return twice / 2;
}

/** In the square of the coordinates' unit. */
export const areaOf = (polygons: Polygon[]): number => polygons.flat().reduce((sum, ring) => sum + signedArea(ring), 0);

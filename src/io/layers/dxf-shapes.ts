// The outlines of DXF entities, with their arcs as short chords.
import type { Position } from "./layer";

/** A group code and its value. The value of a code for text is NaN. */
export type Group = [code: number, value: number];

/** A vertex, and the tangent of a quarter of the angle that the next edge turns through. */
export interface Vertex {
  x: number;
  y: number;
  bulge: number;
}

/** Chords of 2° leave out 0.02% of a circle's area. */
const CHORD = Math.PI / 90;

export const valueOf = (groups: Group[], code: number): number => groups.find((group) => group[0] === code)?.[1] ?? 0;

/** The runs of groups that each start with this code. */
function runsFrom(groups: Group[], code: number): Group[][] {
  const runs: Group[][] = [];
  for (const group of groups) {
    if (group[0] === code) runs.push([]);
    runs.at(-1)?.push(group);
  }
  return runs;
}

export const verticesIn = (groups: Group[]): Vertex[] =>
  runsFrom(groups, 10).map((run) => ({ x: valueOf(run, 10), y: valueOf(run, 20), bulge: valueOf(run, 42) }));

/** From the start of an arc, to just before its end. */
export function arc(x: number, y: number, radius: number, start: number, sweep: number): Position[] {
  const length = Math.ceil(Math.abs(sweep) / CHORD);
  const angleAt = (k: number) => start + (sweep * k) / length;
  return Array.from({ length }, (_, k) => [x + radius * Math.cos(angleAt(k)), y + radius * Math.sin(angleAt(k))]);
}

export function polylineThrough(vertices: Vertex[], isClosed: boolean): Position[] {
  return vertices.flatMap(({ x, y, bulge }, k) => {
    const next = vertices[k + 1] ?? (isClosed ? vertices[0] : undefined);
    const [dx, dy] = next ? [next.x - x, next.y - y] : [0, 0];
    if (Math.abs(bulge) < 1e-6 || (dx === 0 && dy === 0)) return [[x, y]];
    const offset = (1 - bulge ** 2) / (4 * bulge);
    const [toCentreX, toCentreY] = [dx / 2 - offset * dy, dy / 2 + offset * dx];
    const [radius, start] = [Math.hypot(toCentreX, toCentreY), Math.atan2(-toCentreY, -toCentreX)];
    return [[x, y], ...arc(x + toCentreX, y + toCentreY, radius, start, 4 * Math.atan(bulge)).slice(1)];
  });
}

const [LINE_EDGE, ARC_EDGE, POLYLINE_PATH] = [1, 2, 2];

function edgeFrom(edge: Group[]): Position[] | null {
  const [type, x, y, radius, start, end] = [72, 10, 20, 40, 50, 51].map((code) => valueOf(edge, code));
  if (type !== ARC_EDGE) return type === LINE_EDGE ? [[x, y]] : null;
  // A clockwise arc has its angles measured clockwise.
  const radians = ((valueOf(edge, 73) ? 1 : -1) * Math.PI) / 180;
  return arc(x, y, radius, start * radians, ((((end - start) % 360) + 360) % 360 || 360) * radians);
}

/** Null if an edge is a spline or part of an ellipse. */
export function hatchRings(groups: Group[]): Position[][] | null {
  // The pattern and the seed points come after the paths.
  const end = groups.findIndex(([code]) => code === 75 || code === 98);
  const rings = runsFrom(end < 0 ? groups : groups.slice(0, end), 92).map((path) => {
    if (path[0][1] & POLYLINE_PATH) return polylineThrough(verticesIn(path), true);
    const edges = runsFrom(path, 72).map(edgeFrom);
    return edges.every((edge) => edge !== null) ? edges.flat() : null;
  });
  return rings.every((ring) => ring !== null) ? rings : null;
}

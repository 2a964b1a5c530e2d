import type { Coordinates } from "./coordinates";
import { DIGITS_ROUND_OFF, type Boundary } from "./polygon";
import { leftAt, rightAt, TRAPEZOID, visitCells } from "./polygon-trapezoids";
import { ROUND_OFF } from "./round-off";
import { wrapLongitude } from "./sphere";

const MAX_BUCKETS_ACROSS = 256;

/** A test of whether a point lies, in plan, inside a boundary or on its edge to round-off. */
export function insideTest({ box, origin, trapezoids, inDegrees }: Boundary): (x: number, y: number) => boolean {
  const { min, max } = box;
  const margins = min.map((low, k) => Math.max(ROUND_OFF * (max[k] - low), DIGITS_ROUND_OFF * Math.max(-low, max[k])));
  const [marginX, marginY] = margins;
  const across = Math.min(MAX_BUCKETS_ACROSS, Math.ceil(Math.sqrt(trapezoids.length / TRAPEZOID)));
  const grid = {
    x: min[0] - origin[0] - 2 * marginX,
    y: min[1] - origin[1] - 2 * marginY,
    width: (max[0] - min[0] + 4 * marginX) / across,
    height: (max[1] - min[1] + 4 * marginY) / across,
  };
  const buckets = Array.from({ length: across * across }, (): number[] => []);
  for (let at = 0; at < trapezoids.length; at += TRAPEZOID) {
    visitCells(trapezoids, at, grid, margins, (column, row) => buckets[row * across + column].push(at));
  }
  return (givenX, givenY) => {
    const x = (inDegrees ? wrapLongitude(givenX, min[0] - marginX) : givenX) - origin[0];
    const y = givenY - origin[1];
    const column = Math.floor((x - grid.x) / grid.width);
    const row = Math.floor((y - grid.y) / grid.height);
    if (!(column >= 0 && column < across && row >= 0 && row < across)) return false;
    const [below, above] = [y - marginY, y + marginY];
    for (const at of buckets[row * across + column]) {
      if (above < trapezoids[at] || below > trapezoids[at + 1]) continue;
      if (x + marginX < Math.min(leftAt(trapezoids, at, below), leftAt(trapezoids, at, above))) continue;
      if (x - marginX <= Math.max(rightAt(trapezoids, at, below), rightAt(trapezoids, at, above))) return true;
    }
    return false;
  };
}

/** 1 for each point that lies, in plan, inside a boundary or on its edge. */
export function withinBoundary({ boundary, points }: { boundary: Boundary; points: Coordinates }): Uint8Array {
  const isInside = insideTest(boundary);
  return new Uint8Array(points.count).map((_, i) => (isInside(points.data[3 * i], points.data[3 * i + 1]) ? 1 : 0));
}

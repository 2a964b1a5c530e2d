import { bisectLeft, bisectRight } from "d3-array";
import Delaunator from "delaunator";
import { clamp } from "../math/numbers";
import { boundingBox, type Coordinates } from "./coordinates";

// The sampled ground is the samples' Delaunay triangles, without those that bridge a gap, and a narrow margin. Unlike
// a convex hull, it follows a bend or a notch.

/** The spacing is that of the wider triangles, so that a cluster on a hot spot doesn't set it for the whole survey. */
const SPACING_QUANTILE = 0.9;
/** As a share of the survey's length. A smaller gap would hardly show on a map. */
const LEAST_SPACING = 0.04;
/** A triangle with a side of more than this many spacings bridges a gap. */
const GAP_SPACINGS = 1.5;
const MARGIN_SPACINGS = 0.1;
/** As a share of the survey's length. It gives a lone sample at least one node of a map of 50 cells. */
const LEAST_MARGIN = 0.015;

/** Of the samples in each cell of a grid this fine, one stands for all. The margin covers the others. */
const THINNING_CELLS = 100;

export interface GroundQuery {
  /** In degrees, their longitudes must be unwrapped. */
  samples: Coordinates;
  inDegrees: boolean;
  /** A grid's nodes, west to east and north to south. */
  xs: number[];
  ys: number[];
}

/** The south-westernmost point of each cell of the unit square, so that the order of the points doesn't matter. */
function thinned(points: Float64Array): Float64Array {
  const kept = new Int32Array((THINNING_CELLS + 1) ** 2).fill(-1);
  for (let at = 0; at < points.length; at += 2) {
    const cell =
      Math.floor(points[at + 1] * THINNING_CELLS) * (THINNING_CELLS + 1) + Math.floor(points[at] * THINNING_CELLS);
    const other = kept[cell];
    if (other < 0 || (points[at] - points[other] || points[at + 1] - points[other + 1]) < 0) kept[cell] = at;
  }
  return Float64Array.from([...kept].flatMap((at) => (at < 0 ? [] : [points[at], points[at + 1]])));
}

/** The samples in plan, in units of the survey's length. Degrees are projected as the map draws them. */
function triangulated({ samples, inDegrees, xs }: GroundQuery) {
  const { min, max } = boundingBox(samples);
  const narrowing = inDegrees ? Math.cos(((min[1] + max[1]) * Math.PI) / 360) : 1;
  const length = Math.max(narrowing * (max[0] - min[0]), max[1] - min[1]) || 1;
  const turns = inDegrees ? 360 * Math.round((xs[0] + xs[xs.length - 1] - min[0] - max[0]) / 720) : 0;
  const scaled = (value: number, axis: number) => ((value - min[axis]) * (axis ? 1 : narrowing)) / length;
  const points = thinned(
    new Float64Array(2 * samples.count).map((_, at) => scaled(samples.data[3 * (at >> 1) + (at & 1)], at & 1)),
  );
  const { triangles } = new Delaunator(points);
  const side = (from: number, to: number) =>
    Math.hypot(
      points[2 * triangles[from]] - points[2 * triangles[to]],
      points[2 * triangles[from] + 1] - points[2 * triangles[to] + 1],
    );
  // Nearest neighbours would give the step along a survey line or down a borehole, and not the gap to the next one.
  const longestSides = new Float64Array(triangles.length / 3).map((_, k) =>
    Math.max(side(3 * k, 3 * k + 1), side(3 * k + 1, 3 * k + 2), side(3 * k + 2, 3 * k)),
  );
  const wide = longestSides.slice().sort()[Math.floor(SPACING_QUANTILE * (longestSides.length - 1))] ?? Infinity;
  const [scaleX, scaleY] = [(x: number) => scaled(x - turns, 0), (y: number) => scaled(y, 1)];
  return { points, triangles, longestSides, spacing: Math.max(wide, LEAST_SPACING), length, scaleX, scaleY };
}

/** The usual width of the wider gaps between samples, in plan; in degrees, of latitude. Infinite if they lie on one line. */
export function sampleSpacing(query: GroundQuery): number {
  const { spacing, length } = triangulated(query);
  return spacing * length;
}

const marginFor = (spacing: number): number => Math.max(MARGIN_SPACINGS * spacing, LEAST_MARGIN);

/** How far the sampled ground reaches beyond the samples; in degrees, of latitude. 0 if they lie on one line. */
export function groundMargin(samples: Coordinates, inDegrees: boolean): number {
  const { spacing, length } = triangulated({ samples, inDegrees, xs: [], ys: [] });
  return spacing === Infinity ? 0 : marginFor(spacing) * length;
}

/** From a point to a triangle, which is given as the x and the y of its corners; 0 inside it. */
function distanceToTriangle(x: number, y: number, xs: number[], ys: number[]): number {
  let [least, sides] = [Infinity, 0];
  for (let k = 0; k < 3; k++) {
    const [alongX, alongY, toX, toY] = [xs[(k + 1) % 3] - xs[k], ys[(k + 1) % 3] - ys[k], x - xs[k], y - ys[k]];
    sides += Math.sign(alongX * toY - alongY * toX);
    const share = clamp((alongX * toX + alongY * toY) / (alongX ** 2 + alongY ** 2) || 0, 0, 1);
    least = Math.min(least, (toX - share * alongX) ** 2 + (toY - share * alongY) ** 2);
  }
  return Math.abs(sides) === 3 ? 0 : Math.sqrt(least);
}

/** How far each node is beyond the triangles, in margins, up to 2. Up to 1, it is on sampled ground. */
export function marginsBeyond(query: GroundQuery): Float64Array {
  const { points, triangles, longestSides, spacing, scaleX, scaleY } = triangulated(query);
  const [eastings, southings] = [query.xs.map(scaleX), query.ys.map((y) => -scaleY(y))];
  const beyond = new Float64Array(eastings.length * southings.length);
  if (spacing === Infinity) return beyond;
  beyond.fill(2);
  const margin = marginFor(spacing);
  const nodesNear = (axis: number[], corners: number[]) => [
    bisectLeft(axis, Math.min(...corners) - 2 * margin),
    bisectRight(axis, Math.max(...corners) + 2 * margin),
  ];
  const cover = (corners: number[]) => {
    const [xs, ys] = [corners.map((point) => points[2 * point]), corners.map((point) => -points[2 * point + 1])];
    const [[west, east], [north, south]] = [nodesNear(eastings, xs), nodesNear(southings, ys)];
    for (let row = north; row < south; row++) {
      for (let column = west, node = row * eastings.length + west; column < east; column++, node++) {
        if (beyond[node] === 0) continue;
        beyond[node] = Math.min(beyond[node], distanceToTriangle(eastings[column], southings[row], xs, ys) / margin);
      }
    }
  };
  longestSides.forEach((longest, k) => {
    const corners = [triangles[3 * k], triangles[3 * k + 1], triangles[3 * k + 2]];
    if (longest <= GAP_SPACINGS * spacing) cover(corners);
    else for (const corner of corners) cover([corner, corner, corner]);
  });
  return beyond;
}

/** 1 for each node that is on sampled ground. */
export function nearSamples(query: GroundQuery): Uint8Array {
  return Uint8Array.from(marginsBeyond(query), (margins) => (margins <= 1 ? 1 : 0));
}

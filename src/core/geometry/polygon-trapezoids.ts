import { EARTH_RADIUS_KM } from "./sphere";

/**
 * Trapezoids with a level bottom and top, as six numbers each: the y of the bottom and of the top, the left side's x at
 * each, and the right side's x at each.
 */
export type Trapezoids = Float64Array;
export const TRAPEZOID = 6;

const RADIANS = Math.PI / 180;
export const KM_PER_DEGREE = EARTH_RADIUS_KM * RADIANS;

function sideAt(data: Trapezoids, at: number, side: number, y: number): number {
  const share = (y - data[at]) / (data[at + 1] - data[at]);
  return share >= 1
    ? data[at + side + 1]
    : data[at + side] + Math.max(0, share) * (data[at + side + 1] - data[at + side]);
}

/** The x of a side of the trapezoid at `data[at]`. Above or below the trapezoid, it is that of the nearer end. */
export const leftAt = (data: Trapezoids, at: number, y: number): number => sideAt(data, at, 2, y);
export const rightAt = (data: Trapezoids, at: number, y: number): number => sideAt(data, at, 4, y);

/** An area, and the integrals of x and of y over it. */
export interface Moments {
  area: number;
  x: number;
  y: number;
}

const GAUSS_NODES = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const GAUSS_WEIGHTS = [5 / 18, 8 / 18, 5 / 18];
/** Over this many degrees of latitude, the quadrature is exact to round-off. */
const LATITUDE_STEP = 1;

/**
 * The moments of the part of a trapezoid that lies in a rectangle. With `latitude`, that of y = 0, x and y are degrees,
 * and the area is in km².
 */
export function momentsWithin(
  data: Trapezoids,
  at: number,
  [west, east, south, north]: readonly number[],
  latitude?: number,
): Moments {
  const [bottom, top] = [Math.max(south, data[at]), Math.min(north, data[at + 1])];
  const moments = { area: 0, x: 0, y: 0 };
  // The width is linear in y between the levels at which a side enters or leaves the rectangle.
  const levels = [bottom, top];
  for (let side = at + 2; side <= at + 4; side += 2) {
    for (const x of [west, east]) {
      const y = data[at] + ((x - data[side]) / (data[side + 1] - data[side])) * (data[at + 1] - data[at]);
      if (y > bottom && y < top) levels.push(y);
    }
  }
  if (latitude !== undefined) for (let y = bottom + LATITUDE_STEP; y < top; y += LATITUDE_STEP) levels.push(y);
  if (levels.length > 2) levels.sort((a, b) => a - b);
  for (let k = 1; k < levels.length; k++) {
    const height = levels[k] - levels[k - 1];
    for (let node = 0; node < 3 && height > 0; node++) {
      const y = levels[k - 1] + GAUSS_NODES[node] * height;
      const left = Math.max(west, leftAt(data, at, y));
      const right = Math.min(east, rightAt(data, at, y));
      if (!(right > left)) continue;
      const scale = latitude === undefined ? 1 : KM_PER_DEGREE ** 2 * Math.cos((latitude + y) * RADIANS);
      const area = GAUSS_WEIGHTS[node] * height * (right - left) * scale;
      moments.area += area;
      moments.x += (area * (left + right)) / 2;
      moments.y += area * y;
    }
  }
  return moments;
}

const EVERYWHERE = [-Infinity, Infinity, -Infinity, Infinity];

export function trapezoidArea(data: Trapezoids, at: number, latitude?: number): number {
  if (latitude !== undefined) return momentsWithin(data, at, EVERYWHERE, latitude).area;
  return ((data[at + 1] - data[at]) * (data[at + 4] - data[at + 2] + (data[at + 5] - data[at + 3]))) / 2;
}

/** Calls `visit` for each cell, of a grid with a corner at (x, y), that a trapezoid comes within `margin` of. */
export function visitCells(
  data: Trapezoids,
  at: number,
  { x, y, width, height }: { x: number; y: number; width: number; height: number },
  [marginX, marginY]: readonly number[],
  visit: (column: number, row: number) => void,
): void {
  for (let row = Math.floor((data[at] - marginY - y) / height); y + row * height < data[at + 1] + marginY; row++) {
    const [south, north] = [y + row * height - marginY, y + (row + 1) * height + marginY];
    const west = Math.min(leftAt(data, at, south), leftAt(data, at, north)) - marginX;
    const east = Math.max(rightAt(data, at, south), rightAt(data, at, north)) + marginX;
    for (let column = Math.floor((west - x) / width); x + column * width < east; column++) visit(column, row);
  }
}

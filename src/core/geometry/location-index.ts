import type { Coordinates } from "./coordinates";

/** A cell's side, in tolerances. Few points then lie close enough to a side to need a look in the next cell. */
const CELL_SIDE = 256;
/** Keeps round numbers away from the cells' sides. */
const CELL_OFFSET = 0.381966;
/** How many of a bucket's locations are compared with a new one. A repeat that is missed only costs time. */
const REPEATS_CHECKED = 8;

/** A spatial hash that finds a location within round-off of a point, in constant time. */
export class LocationIndex {
  private readonly data: Float64Array;
  private readonly perUnit: Float64Array;
  private readonly tolerances: Float64Array;
  /** The last location added to each bucket, and the one before each location, counted from 1. */
  private readonly last: Int32Array;
  private readonly previous: Int32Array;

  /** It starts empty. */
  constructor({ count, data }: Coordinates, tolerances: number[]) {
    this.data = data;
    this.tolerances = Float64Array.from(tolerances);
    this.perUnit = this.tolerances.map((tolerance) => (tolerance > 1e-300 ? 1 / (CELL_SIDE * tolerance) : 0));
    this.last = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1)));
    this.previous = new Int32Array(count);
  }

  /** Adds a location, and returns its index; or, if it repeats one exactly, returns that one's. */
  add(i: number): number {
    const { data, last, previous } = this;
    const bucket = this.bucket(this.cell(data, i, 0, 0), this.cell(data, i, 1, 0), this.cell(data, i, 2, 0));
    for (let j = last[bucket] - 1, tried = 0; j >= 0 && tried < REPEATS_CHECKED; j = previous[j] - 1, tried++) {
      if (data[3 * i] === data[3 * j] && data[3 * i + 1] === data[3 * j + 1] && data[3 * i + 2] === data[3 * j + 2])
        return j;
    }
    previous[i] = last[bucket];
    last[bucket] = i + 1;
    return i;
  }

  /** A location other than `except` that is within the tolerances of point i, or −1. */
  find(points: Float64Array, i: number, except = -1): number {
    const { last, previous } = this;
    const x = this.cell(points, i, 0, -1);
    const y = this.cell(points, i, 1, -1);
    const z = this.cell(points, i, 2, -1);
    const moreX = x === this.cell(points, i, 0, 1) ? 0 : 1;
    const moreY = y === this.cell(points, i, 1, 1) ? 0 : 1;
    const moreZ = z === this.cell(points, i, 2, 1) ? 0 : 1;
    for (let dx = 0; dx <= moreX; dx++) {
      for (let dy = 0; dy <= moreY; dy++) {
        for (let dz = 0; dz <= moreZ; dz++) {
          for (let j = last[this.bucket(x + dx, y + dy, z + dz)] - 1; j >= 0; j = previous[j] - 1) {
            if (j !== except && this.isNear(points, i, j)) return j;
          }
        }
      }
    }
    return -1;
  }

  /** The cell along an axis that holds point i, once it is moved by so many tolerances. */
  private cell(points: Float64Array, i: number, axis: number, moved: number): number {
    return Math.floor((points[3 * i + axis] + moved * this.tolerances[axis]) * this.perUnit[axis] + CELL_OFFSET) | 0;
  }

  private bucket(x: number, y: number, z: number): number {
    const mixed = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca6b) ^ Math.imul(z, 0xc2b2ae35);
    return (mixed ^ (mixed >>> 15)) & (this.last.length - 1);
  }

  private isNear(points: Float64Array, i: number, j: number): boolean {
    for (let k = 0; k < 3; k++) {
      if (Math.abs(points[3 * i + k] - this.data[3 * j + k]) > this.tolerances[k]) return false;
    }
    return true;
  }
}

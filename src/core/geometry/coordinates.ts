import type { RowMatrix } from "../math/row-matrix";

/**
 * Locations, one in each row. A row is always x, y, z, with 0 in the unused ones. The exception is a distance table,
 * which has 0 dimensions: a row is then the sample's own index (−1 for a target), and its distance to each sample.
 */
export interface Coordinates extends RowMatrix {
  dimensions: number;
}

export interface Box {
  min: number[];
  max: number[];
}

export const isDistanceTable = (locations: Coordinates): boolean => locations.dimensions === 0;

export function xyzCoordinates(data: Float64Array, dimensions: number): Coordinates {
  return { count: data.length / 3, width: 3, dimensions, data };
}

/** Coordinates from a list of numbers for each axis. */
export function coordinatesFrom(...axes: ArrayLike<number>[]): Coordinates {
  const data = new Float64Array(3 * axes[0].length);
  axes.forEach((axis, k) => {
    for (let i = 0; i < axis.length; i++) data[3 * i + k] = axis[i];
  });
  return xyzCoordinates(data, axes.length);
}

/** The nodes of a grid in plan, row by row. */
export function gridCoordinates(xs: number[], ys: number[]): Coordinates {
  return coordinatesFrom(
    ys.flatMap(() => xs),
    ys.flatMap((y) => xs.map(() => y)),
  );
}

/** The distance from location i of `from` to sample j. */
export function distance(from: Coordinates, i: number, samples: Coordinates, j: number): number {
  const a = from.data;
  const b = samples.data;
  if (from.dimensions === 0) return a[i * from.width + 1 + b[j * samples.width]];
  const dx = a[3 * i] - b[3 * j];
  const dy = a[3 * i + 1] - b[3 * j + 1];
  const dz = a[3 * i + 2] - b[3 * j + 2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

/** The least and greatest number in each column. */
export function boundingBox({ count, width, data }: RowMatrix): Box {
  const min = new Array<number>(width).fill(Infinity);
  const max = new Array<number>(width).fill(-Infinity);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < width; k++) {
      const value = data[i * width + k];
      if (value < min[k]) min[k] = value;
      if (value > max[k]) max[k] = value;
    }
  }
  return { min, max };
}

export function diagonal({ min, max }: Box): number {
  return Math.hypot(...min.map((low, k) => max[k] - low));
}

/** The shortest distance between two boxes; 0 if they touch or overlap. */
export function gapBetween(a: Box, b: Box): number {
  return Math.hypot(...a.min.map((low, k) => Math.max(0, low - b.max[k], b.min[k] - a.max[k])));
}

/** A matrix stored row by row. */
export interface RowMatrix {
  count: number;
  width: number;
  data: Float64Array;
}

/**
 * Locations, a row each. Coordinates are always x, y, z, with 0 in the unused ones. Places known only by their
 * distances have 0 dimensions: a row is the sample's own number (−1 for a target), then its distance to each sample.
 */
export interface Places extends RowMatrix {
  dimensions: number;
}

export interface Box {
  min: number[];
  max: number[];
}

export const isTabled = (places: Places): boolean => places.dimensions === 0;

export function pointsOf(data: Float64Array, dimensions: number): Places {
  return { count: data.length / 3, width: 3, dimensions, data };
}

/** The distance from a place to a sample. */
export function distance(from: Places, i: number, samples: Places, j: number): number {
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

export function pickRows<M extends RowMatrix>(matrix: M, rows: ArrayLike<number>): M {
  const { width } = matrix;
  const data = new Float64Array(rows.length * width);
  for (let i = 0; i < rows.length; i++) {
    for (let k = 0; k < width; k++) data[i * width + k] = matrix.data[rows[i] * width + k];
  }
  return { ...matrix, count: rows.length, data };
}

export function sliceRows<M extends RowMatrix>(matrix: M, from: number, to: number): M {
  return { ...matrix, count: to - from, data: matrix.data.slice(from * matrix.width, to * matrix.width) };
}

export function stackRows<M extends RowMatrix>(top: M, bottom: M): M {
  return { ...top, count: top.count + bottom.count, data: joined(top.data, bottom.data) };
}

export function pickColumns({ count, width, data }: RowMatrix, from: number, to: number): RowMatrix {
  const kept = to - from;
  const picked = new Float64Array(count * kept);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < kept; k++) picked[i * kept + k] = data[i * width + from + k];
  }
  return { count, width: kept, data: picked };
}

export function pick(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  return pickRows({ count: values.length, width: 1, data: values }, rows).data;
}

export function joined(first: Float64Array, second: Float64Array): Float64Array {
  const both = new Float64Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}

/** The whole numbers from `from` up to, but not including, `to`. */
export function sequence(to: number, from = 0): Int32Array {
  const numbers = new Int32Array(to - from);
  for (let i = 0; i < numbers.length; i++) numbers[i] = from + i;
  return numbers;
}

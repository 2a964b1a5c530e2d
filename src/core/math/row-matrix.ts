/** A matrix stored row by row. */
export interface RowMatrix {
  count: number;
  width: number;
  data: Float64Array;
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
  return { ...top, count: top.count + bottom.count, data: concatenate(top.data, bottom.data) };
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

export function concatenate(first: Float64Array, second: Float64Array): Float64Array {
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

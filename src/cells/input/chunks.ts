import { sliceRows, type RowMatrix } from "../../core/math/row-matrix";
import { CELLS_PER_STEP, type Steps } from "../../workers/pacing";

/** Builds a matrix of `count` rows, yielding between chunks. A row must not depend on which chunk it falls in. */
export function* buildInChunks<M extends RowMatrix>(count: number, chunk: (from: number, to: number) => M): Steps<M> {
  const first = chunk(0, Math.min(count, 1));
  const { width } = first;
  const step = Math.ceil(CELLS_PER_STEP / width);
  if (count <= step) return count > 1 ? chunk(0, count) : first;
  const data = new Float64Array(count * width);
  for (let from = 0; from < count; from += step) {
    data.set(chunk(from, Math.min(from + step, count)).data, from * width);
    yield;
  }
  return { ...first, count, data };
}

/** Converts a matrix a few rows at a time. */
export const convertInChunks = <From extends RowMatrix, To extends RowMatrix>(
  matrix: From,
  convert: (rows: From) => To,
): Steps<To> => buildInChunks(matrix.count, (from, to) => convert(sliceRows(matrix, from, to)));

import { sliceRows, type RowMatrix } from "../../core/math/row-matrix";
import { CELLS_PER_STEP, type Steps } from "../../workers/pacing";

/** A matrix of `count` rows, made a few rows at a time. `piece` must give each row whatever others it is asked for. */
export function* piecewise<M extends RowMatrix>(count: number, piece: (from: number, to: number) => M): Steps<M> {
  const first = piece(0, Math.min(count, 1));
  const { width } = first;
  const step = Math.ceil(CELLS_PER_STEP / width);
  if (count <= step) return count > 1 ? piece(0, count) : first;
  const data = new Float64Array(count * width);
  for (let from = 0; from < count; from += step) {
    data.set(piece(from, Math.min(from + step, count)).data, from * width);
    yield;
  }
  return { ...first, count, data };
}

/** Converts a matrix a few rows at a time. */
export const converted = <From extends RowMatrix, To extends RowMatrix>(
  matrix: From,
  convert: (rows: From) => To,
): Steps<To> => piecewise(matrix.count, (from, to) => convert(sliceRows(matrix, from, to)));

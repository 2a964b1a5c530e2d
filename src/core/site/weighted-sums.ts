/** Weights on some locations, whose `values` hold all the sets of one location, then of the next. */
interface Terms {
  values: Float64Array;
  sets: number;
  neighbours: Int32Array;
  weights: Float64Array;
}

/** Adds the terms from `start` to `end` to each set of one location of `out`. Four sets at a time is twice as quick. */
export function addWeighted(out: Float64Array, location: number, terms: Terms, start: number, end: number): void {
  const { values, sets, neighbours, weights } = terms;
  const to = location * sets;
  let set = 0;
  for (; set + 4 <= sets; set += 4) {
    let a = 0,
      b = 0,
      c = 0,
      d = 0;
    for (let k = start; k < end; k++) {
      const weight = weights[k];
      const from = neighbours[k] * sets + set;
      a += weight * values[from];
      b += weight * values[from + 1];
      c += weight * values[from + 2];
      d += weight * values[from + 3];
    }
    out[to + set] += a;
    out[to + set + 1] += b;
    out[to + set + 2] += c;
    out[to + set + 3] += d;
  }
  for (; set < sets; set++) {
    for (let k = start; k < end; k++) out[to + set] += weights[k] * values[neighbours[k] * sets + set];
  }
}

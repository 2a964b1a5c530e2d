/** Squared distances this close are a tie: on a regular grid they differ by round-off alone. */
const TIE_FACTOR = 1 + 1e-9;

/**
 * Quickselect: the k-th smallest (from 0) of the first `count` values, which it reorders. The loop counts with
 * comparisons, because a branch on values in random order would often be mispredicted.
 */
function select(values: Float64Array, count: number, k: number): number {
  for (let from = 0, to = count; ;) {
    const pivot = values[k];
    values[k] = values[to - 1];
    let below = from;
    for (let i = from; i < to - 1; i++) {
      const value = values[i];
      values[i] = values[below];
      values[below] = value;
      // Equal values go to alternate sides, so that many ties don't make this quadratic.
      below += +(value < pivot) | (+(value === pivot) & i);
    }
    values[to - 1] = values[below];
    values[below] = pivot;
    if (below === k) return pivot;
    if (below < k) from = below + 1;
    else to = below;
  }
}

/** Samples that may be among the nearest, with their squared distances. */
export class Candidates {
  count = 0;
  readonly ids: Int32Array;
  readonly distances: Float64Array;
  private readonly scratch: Float64Array;

  /** Distances that differ by `slack` tie too: far from the origin, coordinates have few digits left for them. */
  constructor(
    capacity: number,
    private readonly slack = 0,
  ) {
    this.ids = new Int32Array(capacity + 1);
    this.distances = new Float64Array(capacity + 1);
    this.scratch = new Float64Array(capacity);
  }

  /** The largest squared distance that ties with this one. */
  tieBound(squared: number): number {
    return (Math.sqrt(squared) + this.slack) ** 2 * TIE_FACTOR;
  }

  /** Keeps the nearest `wanted` and whatever ties with the last of them, in their order. Returns that one's distance. */
  keepNearest(wanted: number): number {
    const { ids, distances, scratch, count } = this;
    for (let i = 0; i < count; i++) scratch[i] = distances[i];
    const last = select(scratch, count, wanted - 1);
    const bound = this.tieBound(last);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const distance = distances[i];
      ids[kept] = ids[i];
      distances[kept] = distance;
      // No branch, for the same reason as in `select`.
      kept += +(distance <= bound);
    }
    this.count = kept;
    return last;
  }

  /** Writes at most `wanted` of them at `out[at]`, ties at distance `last` going to the lower indices. Returns the end. */
  take(wanted: number, last: number, out: Int32Array, at: number): number {
    const { ids, distances, count } = this;
    if (count <= wanted) {
      for (let i = 0; i < count; i++) out[at + i] = ids[i];
      return at + count;
    }
    const tied: number[] = [];
    let end = at;
    for (let i = 0; i < count; i++) {
      if (this.tieBound(distances[i]) < last) out[end++] = ids[i];
      else tied.push(ids[i]);
    }
    out.set(tied.sort((a, b) => a - b).slice(0, at + wanted - end), end);
    return at + wanted;
  }
}

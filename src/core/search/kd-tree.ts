import { sequence } from "../math/row-matrix";

/** Reorders points `from` to `to` so that those before `middle` are no further along the axis than those after. */
function partition(
  points: Float64Array,
  ids: Int32Array,
  from: number,
  to: number,
  middle: number,
  axis: number,
): void {
  for (let left = from, right = to - 1; left < right;) {
    const pivot = points[3 * middle + axis];
    let i = left;
    let j = right;
    while (i <= j) {
      while (points[3 * i + axis] < pivot) i++;
      while (points[3 * j + axis] > pivot) j--;
      if (i > j) break;
      for (let k = 0; k < 3; k++) {
        const coordinate = points[3 * i + k];
        points[3 * i + k] = points[3 * j + k];
        points[3 * j + k] = coordinate;
      }
      const id = ids[i];
      ids[i++] = ids[j];
      ids[j--] = id;
    }
    if (j < middle) left = i;
    if (middle < i) right = j;
  }
}

/** A balanced k-d tree. Node 1 is the root, node k has children 2k and 2k + 1, and the last `leaves` nodes are leaves. */
export class KdTree {
  /** The points, reordered so that each leaf's lie together, and where each came from. */
  readonly points: Float64Array;
  readonly ids: Int32Array;
  readonly leaves: number;
  /** Leaf k holds the points from `starts[k]` to `starts[k + 1]`. */
  readonly starts: Int32Array;
  /** For each node, the least x, y, z, then the greatest. */
  readonly boxes: Float64Array;

  constructor(points: Float64Array, leafSize: number) {
    const count = points.length / 3;
    this.points = points.slice();
    this.ids = sequence(count);
    this.leaves = 2 ** Math.max(0, Math.ceil(Math.log2(count / leafSize)));
    this.starts = new Int32Array(this.leaves + 1).fill(count);
    this.boxes = new Float64Array(12 * this.leaves);
    this.build(1, 0, count);
  }

  private build(node: number, from: number, to: number): void {
    const { points, boxes } = this;
    let axis = 0;
    let widest = -1;
    for (let k = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = 3 * from + k; at < 3 * to; at += 3) {
        if (points[at] < low) low = points[at];
        if (points[at] > high) high = points[at];
      }
      boxes[6 * node + k] = low;
      boxes[6 * node + 3 + k] = high;
      if (high - low > widest) [axis, widest] = [k, high - low];
    }
    if (node >= this.leaves) {
      this.starts[node - this.leaves] = from;
      return;
    }
    const middle = (from + to) >> 1;
    partition(points, this.ids, from, to, middle, axis);
    this.build(2 * node, from, middle);
    this.build(2 * node + 1, middle, to);
  }

  /** The squared distance between the boxes of two nodes. */
  gap(a: number, b: number): number {
    const { boxes } = this;
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      const separation = Math.max(0, boxes[6 * a + k] - boxes[6 * b + 3 + k], boxes[6 * b + k] - boxes[6 * a + 3 + k]);
      sum += separation * separation;
    }
    return sum;
  }
}

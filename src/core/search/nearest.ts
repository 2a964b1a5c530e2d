import { Candidates } from "./candidates";
import { KdTree } from "./kd-tree";

/** Narrows a search to some of the points. Offsets are from the target. */
export interface Filter {
  accepts(id: number, dx: number, dy: number, dz: number): boolean;
  /** False if no point in the box at `boxes[at]` can be accepted. */
  mayContain?(boxes: Float64Array, at: number, target: Float64Array): boolean;
}

const LEAF_SIZE = 32;
/** Successive targets usually have neighbourhoods of about one size, so a search begins a little wider than the last. */
const BOUND_MARGIN = 1.25;

/** Finds the points nearest a target. Which it finds, and their order, depend on that target alone. */
export class NearestPoints {
  /** Set x, y and z here before each search. */
  readonly target = new Float64Array(3);
  private readonly tree: KdTree;
  private readonly candidates: Candidates;
  private readonly stack = new Int32Array(64);
  private readonly boxDistances = new Float64Array(64);
  private expectedBound = Infinity;

  constructor(points: Float64Array, slack = 0) {
    this.tree = new KdTree(points, LEAF_SIZE);
    this.candidates = new Candidates(points.length / 3, slack);
  }

  /** Writes the indices of at most `wanted` points within the radius at `out[at]`, and returns where they end. */
  find(wanted: number, radius: number, out: Int32Array, at: number, filter?: Filter): number {
    return this.candidates.take(wanted, this.squaredReach(wanted, radius, filter), out, at);
  }

  /** The squared distance to the last of the `wanted` nearest points, or Infinity if the radius holds fewer. */
  squaredReach(wanted: number, radius: number, filter?: Filter): number {
    const { candidates } = this;
    const limit = candidates.tieBound(radius * radius);
    for (let bound = Math.min(this.expectedBound, limit); ; bound = limit) {
      this.gather(wanted, bound, filter);
      const last = candidates.count >= wanted ? candidates.keepNearest(wanted) : Infinity;
      if (bound < limit && candidates.tieBound(last) > bound) continue;
      this.expectedBound = last * BOUND_MARGIN;
      return last;
    }
  }

  /** Writes the indices of the points within the radius, and returns their number; or −1 if there are `tooMany`. */
  findAll(radius: number, tooMany: number, out: Int32Array): number {
    const { candidates } = this;
    this.gather(tooMany, candidates.tieBound(radius * radius));
    return candidates.count < tooMany ? candidates.take(tooMany, Infinity, out, 0) : -1;
  }

  /** Collects the points within a squared distance, which it tightens whenever it holds far more than are wanted. */
  private gather(wanted: number, bound: number, filter?: Filter): void {
    const { tree, candidates, stack, boxDistances, target } = this;
    let pruneAt = 2 * wanted;
    candidates.count = 0;
    stack[0] = 1;
    boxDistances[0] = 0;
    for (let top = 0; top >= 0;) {
      const node = stack[top];
      if (boxDistances[top--] > bound || filter?.mayContain?.(tree.boxes, 6 * node, target) === false) continue;
      if (node < tree.leaves) {
        const left = this.squaredDistanceTo(2 * node);
        const right = this.squaredDistanceTo(2 * node + 1);
        // The nearer child goes on top of the stack. Indexing by 0 or 1 avoids a branch that is hard to predict.
        const nearer = +(right < left);
        stack[top + 1] = 2 * node + 1 - nearer;
        stack[top + 2] = 2 * node + nearer;
        boxDistances[top + 2 - nearer] = left;
        boxDistances[top + 1 + nearer] = right;
        top += 2;
        continue;
      }
      this.scan(node - tree.leaves, bound, filter);
      if (candidates.count >= pruneAt) {
        bound = Math.min(bound, candidates.tieBound(candidates.keepNearest(wanted)));
        pruneAt = 2 * candidates.count;
      }
    }
  }

  /** The squared distance from the target to a node's box. (a + |a|) / 2 is max(a, 0) with no branch. */
  private squaredDistanceTo(node: number): number {
    const { boxes } = this.tree;
    const { target } = this;
    let sum = 0;
    for (let k = 0; k < 3; k++) {
      const before = boxes[6 * node + k] - target[k];
      const after = target[k] - boxes[6 * node + 3 + k];
      const twice = before + Math.abs(before) + (after + Math.abs(after));
      sum += twice * twice;
    }
    return sum / 4;
  }

  private scan(leaf: number, bound: number, filter?: Filter): void {
    const { points, ids, starts } = this.tree;
    const { ids: found, distances } = this.candidates;
    const x = this.target[0];
    const y = this.target[1];
    const z = this.target[2];
    let { count } = this.candidates;
    for (let i = starts[leaf], end = starts[leaf + 1]; i < end; i++) {
      const dx = points[3 * i] - x;
      const dy = points[3 * i + 1] - y;
      const dz = points[3 * i + 2] - z;
      const distance = dx * dx + dy * dy + dz * dz;
      found[count] = ids[i];
      distances[count] = distance;
      // Every point is written, and kept only if the count moves on: that avoids an unpredictable branch.
      count += +(filter === undefined ? distance <= bound : distance <= bound && filter.accepts(ids[i], dx, dy, dz));
    }
    this.candidates.count = count;
  }
}

import type { Coordinates } from "../geometry/coordinates";
import { pickRows } from "../math/row-matrix";
import { Candidates } from "./candidates";
import { KdTree } from "./kd-tree";
import type { SampleIndex } from "./sample-index";

/** A group has at most one target for each bit of an integer. */
export const MAX_GROUP = 32;
/** Fewer targets than this have too little to share. */
const MIN_GROUP = 3;
/** The most that a group's radius may be, as a fraction of a neighbourhood's. */
export const MAX_SPREAD = 0.45;
/** The most samples to look through, in neighbourhoods. A group beside a dense cluster can have far more within reach. */
const MAX_NEARBY = 5;
/** A neighbourhood's squared radius is usually within this factor of the last target's. */
const EDGE_WIDTH = 1.25;

/** Targets so close together that they have most of their neighbours in common. The next group overwrites its arrays. */
export interface TargetGroup {
  targets: Int32Array;
  /** Where they begin in the order of all the targets, which keeps each group's together. */
  from: number;
  /** How many neighbours each of them has. */
  counts: Int32Array;
  /** The samples that any of them uses. */
  samples: Int32Array;
  /** For each of those samples, bit t is set if the group's target t uses it. */
  users: Int32Array;
}

/** Gathers targets into groups, and finds their neighbours: the same as `SampleIndex.find` would, without sectors. */
export class TargetGroups {
  private readonly counts = new Int32Array(MAX_GROUP);
  /** The samples that are near enough to the group, where each sample is in that list, and their places. */
  private readonly nearby: Int32Array;
  private readonly positions: Int32Array;
  private places = new Float64Array(0);
  private users = new Int32Array(0);
  private taken = new Int32Array(0);
  private candidates: Candidates;
  /** The squared radius of the last neighbourhood. */
  private lastSquaredReach = 0;

  constructor(private readonly index: SampleIndex) {
    this.nearby = new Int32Array(index.samples.count);
    this.positions = new Int32Array(index.samples.count);
    this.candidates = new Candidates(0, index.slack);
  }

  /** Visits each group, with the targets in that order. Those that are too far from any others are in none. */
  forEach(targets: Coordinates, visit: (group: TargetGroup, ordered: Coordinates) => void): void {
    const tree = new KdTree(this.index.projectAll(targets), 2 * MIN_GROUP + 1);
    const ordered = pickRows(targets, tree.ids);
    const descend = (node: number, from: number, to: number, reachAbove: number): void => {
      if (to - from < MIN_GROUP) return;
      let reach = reachAbove;
      if (to - from <= MAX_GROUP) {
        const spread = this.centreOn(tree, node);
        // Among sparse targets, the reach that was found further up spares a search.
        if (spread <= MAX_SPREAD * reach) reach = this.reach();
        const nearby = spread <= MAX_SPREAD * reach ? this.findNearby(reach, spread) : -1;
        if (nearby >= 0) return visit(this.groupOf(tree, from, to, reach, nearby), ordered);
      }
      if (node >= tree.leaves) return;
      descend(2 * node, from, (from + to) >> 1, reach);
      descend(2 * node + 1, (from + to) >> 1, to, reach);
    };
    descend(1, 0, targets.count, Infinity);
  }

  /** Aims the search at the centre of a node's box, and returns the distance to its corners. */
  private centreOn({ boxes }: KdTree, node: number): number {
    let squared = 0;
    for (let k = 0; k < 3; k++) {
      const low = boxes[6 * node + k];
      const high = boxes[6 * node + 3 + k];
      const centre = (this.index.points.target[k] = (low + high) / 2);
      squared += Math.max(centre - low, high - centre) ** 2;
    }
    return Math.sqrt(squared);
  }

  /** The radius of the centre's own neighbourhood. */
  private reach(): number {
    const { points, wanted, search } = this.index;
    return Math.min(search.radius, Math.sqrt(points.squaredReach(wanted, search.radius)));
  }

  /**
   * Lists the samples that a target within `spread` of the centre might use. Its neighbourhood reaches no further than
   * the centre's, plus the distance between them. Returns −1 if there are too many.
   */
  private findNearby(reach: number, spread: number): number {
    const { index, nearby, candidates } = this;
    const furthest = Math.sqrt(candidates.tieBound(Math.min(reach + spread, index.search.radius) ** 2));
    const count = index.points.findAll(furthest + spread, MAX_NEARBY * index.wanted + MAX_GROUP, nearby);
    if (count < 0) return count;
    if (this.users.length < count) {
      this.places = new Float64Array(6 * count);
      this.users = new Int32Array(2 * count);
      this.taken = new Int32Array(2 * count);
      this.candidates = new Candidates(2 * count, index.slack);
    }
    for (let i = 0; i < count; i++) {
      this.positions[nearby[i]] = i;
      index.project(index.samples.data, nearby[i], this.places, 3 * i);
    }
    return count;
  }

  private groupOf({ points, ids }: KdTree, from: number, to: number, reach: number, count: number): TargetGroup {
    const { nearby, users, counts } = this;
    users.fill(0, 0, count);
    this.lastSquaredReach = reach * reach;
    for (let t = 0; t < to - from; t++) counts[t] = this.markNeighbours(points, 3 * (from + t), 1 << t, count);
    let used = 0;
    for (let i = 0; i < count; i++) {
      nearby[used] = nearby[i];
      users[used] = users[i];
      used += +(users[i] !== 0);
    }
    return { targets: ids.subarray(from, to), from, counts, samples: nearby.subarray(0, used), users };
  }

  /**
   * Sets a target's bit in the `users` of its neighbours, and returns their number. Its neighbourhood is usually about
   * as wide as the last target's, so at first only the samples near that edge are ranked.
   */
  private markNeighbours(points: Float64Array, at: number, bit: number, count: number): number {
    const { candidates, users, taken, positions, lastSquaredReach } = this;
    const { wanted, search } = this.index;
    const limit = candidates.tieBound(search.radius * search.radius);
    let inner = Math.min(lastSquaredReach / EDGE_WIDTH, limit);
    let outer = Math.min(lastSquaredReach * EDGE_WIDTH, limit);
    for (;;) {
      const inside = this.splitAtEdge(points, at, bit, count, inner, outer);
      const left = wanted - inside;
      const last = left > 0 && candidates.count >= left ? candidates.keepNearest(left) : Infinity;
      if (inner > 0 && (left <= 0 || candidates.tieBound(inner) >= last)) inner = 0;
      else if (outer < limit && candidates.tieBound(last) > outer) outer = limit;
      else {
        this.lastSquaredReach = last;
        const atEdge = candidates.take(left, last, taken, 0);
        for (let i = 0; i < atEdge; i++) users[positions[taken[i]]] |= bit;
        return inside + atEdge;
      }
    }
  }

  /** Marks and counts the samples within the squared distance `inner`. The others up to `outer` become the candidates. */
  private splitAtEdge(
    points: Float64Array,
    at: number,
    bit: number,
    count: number,
    inner: number,
    outer: number,
  ): number {
    const { nearby, places, users, candidates } = this;
    const { ids, distances } = candidates;
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    let inside = 0;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const dx = places[3 * i] - x;
      const dy = places[3 * i + 1] - y;
      const dz = places[3 * i + 2] - z;
      const distance = dx * dx + dy * dy + dz * dz;
      // Counting with comparisons avoids branches that are hard to predict.
      const isInside = +(distance < inner);
      users[i] = (users[i] & ~bit) | (bit & -isInside);
      inside += isInside;
      ids[kept] = nearby[i];
      distances[kept] = distance;
      kept += +(distance <= outer) - isInside;
    }
    candidates.count = kept;
    return inside;
  }
}

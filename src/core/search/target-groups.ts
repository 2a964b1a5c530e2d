import type { Coordinates } from "../geometry/coordinates";
import { Candidates } from "./candidates";
import { KdTree } from "./kd-tree";
import type { SampleIndex } from "./sample-index";

/** A group has at most one target for each bit of an integer. Fewer than the least have too little to share. */
export const MAX_GROUP = 32;
const MIN_GROUP = 3;
/** The most that a group's radius may be, as a fraction of a neighbourhood's. */
const MAX_SPREAD = 0.4;
/** The most samples to look through, in neighbourhoods. A group beside a dense cluster can have far more within reach. */
const MAX_NEARBY = 5;

/** Targets so close together that they have most of their neighbours in common. The next group overwrites its arrays. */
export interface TargetGroup {
  targets: Int32Array;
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
  /** The samples that are near enough to the group, and their places. */
  private readonly nearby: Int32Array;
  private places = new Float64Array(0);
  private users = new Int32Array(0);
  private taken = new Int32Array(0);
  private candidates: Candidates;

  constructor(private readonly index: SampleIndex) {
    this.nearby = new Int32Array(index.samples.count);
    this.candidates = new Candidates(0, index.slack);
  }

  /** Visits each group. Targets that are too far from any others are in none. */
  forEach(targets: Coordinates, visit: (group: TargetGroup) => void): void {
    const tree = new KdTree(this.index.projectAll(targets), 2 * MIN_GROUP);
    const descend = (node: number, from: number, to: number, reachAbove: number): void => {
      if (to - from < MIN_GROUP) return;
      let reach = reachAbove;
      if (to - from <= MAX_GROUP) {
        const spread = this.centreOn(tree, node);
        // Among sparse targets, the reach that was found further up spares a search.
        if (spread <= MAX_SPREAD * reach) reach = this.reach();
        const nearby = spread <= MAX_SPREAD * reach ? this.findNearby(reach, spread) : -1;
        if (nearby >= 0) return visit(this.groupOf(tree, from, to, reach, nearby));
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
   * Lists the samples that a target within `spread` of the centre might use, in the order that settles ties. Its
   * neighbourhood reaches no further than the centre's, plus the distance between them. Returns −1 if there are too many.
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
    nearby.subarray(0, count).sort();
    for (let i = 0; i < count; i++) index.project(index.samples.data, nearby[i], this.places, 3 * i);
    return count;
  }

  private groupOf({ points, ids }: KdTree, from: number, to: number, reach: number, count: number): TargetGroup {
    const { radius } = this.index.search;
    const centre = this.index.points.target;
    const { nearby, users, taken, counts } = this;
    users.fill(0, 0, count);
    for (let t = 0, at = 3 * from; t < to - from; t++, at += 3) {
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      const offset = Math.sqrt((x - centre[0]) ** 2 + (y - centre[1]) ** 2 + (z - centre[2]) ** 2);
      counts[t] = this.takeNearest(x, y, z, Math.min(reach + offset, radius), count);
      for (let i = 0; i < counts[t]; i++) users[taken[i]] |= 1 << t;
    }
    let used = 0;
    for (let i = 0; i < count; i++) {
      nearby[used] = nearby[i];
      users[used] = users[i];
      used += +(users[i] !== 0);
    }
    return { targets: ids.subarray(from, to), counts, samples: nearby.subarray(0, used), users };
  }

  /** Writes to `taken` which of the nearby samples are a point's neighbours, and returns their number. */
  private takeNearest(x: number, y: number, z: number, furthest: number, count: number): number {
    const { places, candidates } = this;
    const { ids, distances } = candidates;
    const { wanted } = this.index;
    const bound = candidates.tieBound(furthest * furthest);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const dx = places[3 * i] - x;
      const dy = places[3 * i + 1] - y;
      const dz = places[3 * i + 2] - z;
      const distance = dx * dx + dy * dy + dz * dz;
      ids[kept] = i;
      distances[kept] = distance;
      kept += +(distance <= bound);
    }
    candidates.count = kept;
    return candidates.take(wanted, kept >= wanted ? candidates.keepNearest(wanted) : Infinity, this.taken, 0);
  }
}

import { distance, isDistanceTable, xyzCoordinates, type Coordinates } from "../geometry/coordinates";
import { distanceSlack } from "../geometry/round-off";
import { pick, sequence } from "../math/row-matrix";
import { unitVector } from "../models/anisotropy";
import type { Part } from "../part";
import { KdTree } from "../search/kd-tree";

/** The pairs within `tolerance` degrees of a line, and no further than `bandwidth` from it. */
export interface PairDirection {
  azimuth: number;
  dip: number;
  tolerance: number;
  bandwidth: number;
}

export interface PairData {
  locations: Coordinates;
  values: Float64Array;
  /** For a cross-variogram. */
  values2?: Float64Array;
}

export interface PairQuery extends Part {
  cutoff: number;
  direction?: PairDirection;
}

/** The most samples in a leaf of the k-d tree. */
export const LEAF_SIZE = 128;

const slacks = new WeakMap<Coordinates, number>();

/** `distanceSlack`, found once for all the parts of a job. */
function slackOf(locations: Coordinates): number {
  const slack = slacks.get(locations) ?? distanceSlack(locations);
  slacks.set(locations, slack);
  return slack;
}

function directionTest(locations: Coordinates, { azimuth, dip, tolerance, bandwidth }: PairDirection) {
  const { data } = locations;
  const [east, north, up] = unitVector(azimuth, dip);
  // The margins keep a pair that lies exactly on the edge, as on a regular grid.
  const cosine = Math.cos((Math.min(tolerance, 90) * Math.PI) / 180) - 1e-9;
  const slack = slackOf(locations);
  const band = (bandwidth + slack) ** 2 * (1 + 1e-9);
  return (i: number, j: number, separation: number): boolean => {
    const along =
      east * (data[3 * i] - data[3 * j]) +
      north * (data[3 * i + 1] - data[3 * j + 1]) +
      up * (data[3 * i + 2] - data[3 * j + 2]);
    return (
      Math.abs(along) + slack >= cosine * separation && separation * separation * (1 - 1e-12) - along * along <= band
    );
  };
}

/**
 * Whether a pair is included: its samples are at different locations, and it lies in the direction, if one is given.
 */
export function pairRule(locations: Coordinates, direction?: PairDirection) {
  const isAligned = direction && directionTest(locations, direction);
  return (i: number, j: number, separation: number): boolean =>
    separation > 0 && (!isAligned || isAligned(i, j, separation));
}

/** Samples, reordered so that near ones lie together, and the pairs among them. No pair is ever stored. */
export class Pairs implements PairData {
  readonly locations: Coordinates;
  readonly values: Float64Array;
  readonly values2?: Float64Array;
  /** Each sample's index in the original order. */
  readonly ids: Int32Array;
  private readonly tree?: KdTree;

  constructor({ locations, values, values2 }: PairData) {
    this.tree = isDistanceTable(locations) ? undefined : new KdTree(locations.data, LEAF_SIZE);
    this.ids = this.tree?.ids ?? sequence(locations.count);
    this.locations = this.tree ? xyzCoordinates(this.tree.points, locations.dimensions) : locations;
    this.values = pick(values, this.ids);
    this.values2 = values2 && pick(values2, this.ids);
  }

  get bytes(): number {
    return 3 * this.locations.data.byteLength;
  }

  /**
   * Visits one part of the pairs that may be within the cutoff, in runs: one sample, paired with the later samples
   * `from` to `to`.
   */
  forEachRun({ cutoff, part, parts }: PairQuery, visit: (sample: number, from: number, to: number) => void): void {
    const { tree } = this;
    if (!tree) {
      for (let i = part; i < this.locations.count; i += parts) visit(i, i + 1, this.locations.count);
      return;
    }
    const { leaves, starts } = tree;
    const isNear = (a: number, b: number): boolean => tree.gap(leaves + a, leaves + b) <= cutoff * cutoff;
    for (let a = part; a < leaves; a += parts) {
      for (let b = a; b < leaves; b++) {
        if (!isNear(a, b)) continue;
        const from = starts[b];
        for (let leavesInRun = 1; leavesInRun < 8 && b + 1 < leaves && isNear(a, b + 1); leavesInRun++) b++;
        for (let i = starts[a]; i < starts[a + 1]; i++) visit(i, Math.max(from, i + 1), starts[b + 1]);
      }
    }
  }

  /** Visits one part of the pairs within the cutoff and in the direction, leaving out those at distance 0. */
  forEachPair(query: PairQuery, visit: (i: number, j: number, separation: number) => void): void {
    const { locations } = this;
    const { cutoff, direction } = query;
    const isIncluded = pairRule(locations, direction);
    this.forEachRun(query, (i, from, to) => {
      for (let j = from; j < to; j++) {
        const separation = distance(locations, i, locations, j);
        if (separation <= cutoff && isIncluded(i, j, separation)) visit(i, j, separation);
      }
    });
  }
}

import type { Coordinates } from "../geometry/coordinates";
import { pickRows } from "../math/row-matrix";

/** One side of a grid cell. */
export interface CellEdge {
  /** A unit vector. */
  axis: readonly number[];
  length: number;
}

/** A cell's bucket is the sum of its indices times these, so the buckets around any cell are the same steps away. */
const STRIDES = [1, 0x9e3779b1, 0x85ebca6b];

/** Beyond 2⁵³ cells, only equal coordinates are near, and the low bits that pick a bucket would all be 0. */
function cellIndex(coordinate: number, side: number): number {
  const index = Math.floor(coordinate / side);
  return Math.abs(index) < 2 ** 53 ? index : index % (2 ** 31 - 1);
}

/** The locations' indices in the order of their buckets, and where each bucket starts among them. */
function sortedIntoBuckets({ count, data }: Coordinates, edges: CellEdge[], mask: number) {
  const buckets = new Int32Array(count);
  for (const [k, { axis, length }] of edges.entries()) {
    const [x, y, z] = axis;
    for (let i = 0; i < count; i++) {
      const coordinate = x * data[3 * i] + y * data[3 * i + 1] + z * data[3 * i + 2];
      buckets[i] = (buckets[i] + Math.imul(cellIndex(coordinate, length), STRIDES[k])) & mask;
    }
  }
  const starts = new Int32Array(mask + 2);
  for (let i = 0; i < count; i++) starts[buckets[i]]++;
  for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket] += starts[bucket - 1];
  const ids = new Int32Array(count);
  for (let i = count - 1; i >= 0; i--) ids[--starts[buckets[i]]] = i;
  return { ids, starts };
}

/** The bucket offsets of a cell and its adjacent cells, as sorted intervals [from, to). */
function adjacentBucketRuns(dimensions: number, mask: number) {
  const around = STRIDES.slice(0, dimensions).reduce(
    (steps, stride) => steps.flatMap((step) => [step - stride, step, step + stride]),
    [0],
  );
  const runs: { from: number; to: number }[] = [];
  for (const step of Int32Array.from(around, (each) => each & mask).sort()) {
    const last = runs[runs.length - 1];
    if (last && step <= last.to) last.to = step + 1;
    else runs.push({ from: step, to: step + 1 });
  }
  return runs;
}

/**
 * Finds close pairs with a spatial hash grid, whose locations are sorted by cell. It is much quicker to build than a
 * k-d tree, so a caller that stops early has lost little.
 */
export class NearPairs {
  readonly locations: Coordinates;
  /** Each location's index before sorting. */
  readonly ids: Int32Array;
  private readonly starts: Int32Array;
  private readonly mask: number;

  /** There is an edge for each dimension of the coordinates. */
  constructor(locations: Coordinates, edges: CellEdge[]) {
    this.mask = 2 ** Math.ceil(Math.log2(2 * locations.count)) - 1;
    ({ ids: this.ids, starts: this.starts } = sortedIntoBuckets(locations, edges, this.mask));
    this.locations = pickRows(locations, this.ids);
  }

  /** Visits once each pair in the same or in adjacent cells, and some others. */
  each(visit: (i: number, j: number) => void): void {
    const { locations, starts, mask } = this;
    const runs = adjacentBucketRuns(locations.dimensions, mask);
    for (let i = 0, bucket = 0; i < locations.count; i++) {
      while (starts[bucket + 1] <= i) bucket++;
      // A step past the last bucket wraps round to an earlier one, whose pairs with this location are already visited.
      for (let run = 0; run < runs.length && bucket + runs[run].from <= mask; run++) {
        const end = starts[Math.min(bucket + runs[run].to, mask + 1)];
        for (let j = Math.max(starts[bucket + runs[run].from], i + 1); j < end; j++) visit(i, j);
      }
    }
  }
}

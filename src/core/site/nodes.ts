import type { PointSet } from "../data/samples";
import type { Block } from "../kriging/setup";

/** A node stands for an area, so one that lands on a sample must not take that sample's own nugget. */
export const POINT_WITHOUT_NUGGET: Block = { size: [0, 0, 0], points: 1 };

/** The nodes from the first number up to, but not including, the second. */
export type Span = [number, number];

/** A boundary's zones, cut into cells or blocks. Each is a node. */
export interface SiteNodes {
  /** A cell has one point, at its centroid. A block has several, which follow each other. */
  points: PointSet;
  /** The area or volume that each node stands for. */
  areas: Float64Array;
  /** The nodes of each row of the result. */
  spans: Span[];
}

export const areaOf = (areas: Float64Array, [from, to]: Span): number =>
  areas.subarray(from, to).reduce((a, b) => a + b);

/** Each span's mean of the nodes' values, weighted by area. */
export function spanMeans({ areas, spans }: Omit<SiteNodes, "points">, values: Float64Array): Float64Array {
  return Float64Array.from(spans, ([from, to]) => {
    let sum = 0;
    let area = 0;
    for (let node = from; node < to; node++) {
      sum += areas[node] * values[node];
      area += areas[node];
    }
    return sum / area;
  });
}

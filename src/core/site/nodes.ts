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

export function sumOver([from, to]: Span, valueOf: (node: number) => number): number {
  let sum = 0;
  for (let node = from; node < to; node++) sum += valueOf(node);
  return sum;
}

/** Each span's mean of something that every node has, weighted by area. */
export const spanMeans = ({ areas, spans }: Omit<SiteNodes, "points">, valueOf: (node: number) => number): number[] =>
  spans.map((span) => sumOver(span, (node) => areas[node] * valueOf(node)) / sumOver(span, (node) => areas[node]));

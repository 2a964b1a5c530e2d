import type { Filter } from "./nearest";

/** The directions that bound the sectors, clockwise from north, as whole numbers so that the sectors meet exactly. */
const EDGES = [
  [0, 1],
  [1, 1],
  [1, 0],
  [1, -1],
  [0, -1],
  [-1, -1],
  [-1, 0],
  [-1, 1],
];

/** The most that east × dx + north × dy can be in a box. */
function maxProjection(boxes: Float64Array, at: number, target: Float64Array, east: number, north: number): number {
  return east * (boxes[east > 0 ? at + 3 : at] - target[0]) + north * (boxes[north > 0 ? at + 4 : at + 1] - target[1]);
}

/**
 * From one edge, inclusive, to the next. `side` keeps points above (1) or below (−1) the target, or both (0). A point
 * within `slacks` of an edge is first moved onto it, in the same way for every sector, so that exactly one takes it.
 */
function wedge(first: number, last: number, side: number, [slackX, slackY, slackZ]: number[]): Required<Filter> {
  const [fromX, fromY] = EDGES[first];
  const [toX, toY] = EDGES[last % 8];
  const margin = 2 * (slackX + slackY);
  return {
    accepts: (_id, east, north, up) => {
      if (side > 0 ? up < -slackZ : side < 0 && up >= -slackZ) return false;
      const dx = Math.abs(east) > slackX ? east : 0;
      let dy = Math.abs(north) > slackY ? north : 0;
      if (dx !== 0 && Math.abs(Math.abs(dx) - Math.abs(dy)) <= slackX + slackY) dy = Math.sign(dy) * Math.abs(dx);
      return dx === 0 && dy === 0 ? first === 0 : dx * fromY - dy * fromX >= 0 && dx * toY - dy * toX < 0;
    },
    mayContain: (boxes, at, target) =>
      (side > 0 ? boxes[at + 5] - target[2] >= -slackZ : side === 0 || boxes[at + 2] < target[2]) &&
      maxProjection(boxes, at, target, fromY, -fromX) >= -margin &&
      maxProjection(boxes, at, target, -toY, toX) >= -margin,
  };
}

/** Four sectors are the quadrants of the x–y plane. Eight are 45° wedges, or in 3-D the octants. */
export function sectorFilters(sectors: number, dimensions: number, slacks: number[]): Required<Filter>[] {
  if (sectors === 8 && dimensions < 3) return EDGES.map((_, edge) => wedge(edge, edge + 1, 0, slacks));
  return (sectors === 8 ? [1, -1] : [0]).flatMap((side) =>
    [0, 2, 4, 6].map((edge) => wedge(edge, edge + 2, side, slacks)),
  );
}

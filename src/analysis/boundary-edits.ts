import { polygonContains } from "d3-polygon";
import { isEmpty } from "../cells/input/range";
import type { Point } from "../core/geometry/grid";
import { roundTo } from "../core/math/numbers";
import { Refusal } from "../core/refusal";
import type { CellValue } from "../workbook/workbook";
import type { SiteBoundary } from "./boundary";

// Each edit gives the boundary's cells as they are to be. A vertex may be in several rows, where a ring repeats its
// first or where zones meet. An edit is made in all of them, so that no gap opens.

type Row = CellValue[];

/** A ring of a boundary, and one of its vertices. */
export interface Vertex {
  ring: number;
  index: number;
}

export function pointOf({ rings }: SiteBoundary, { ring, index }: Vertex): Point {
  return { x: rings[ring].vertices[2 * index], y: rings[ring].vertices[2 * index + 1] };
}

/** The vertex that is so many further round its ring. */
export function stepFrom({ rings }: SiteBoundary, { ring, index }: Vertex, steps: number): Vertex {
  const count = rings[ring].rows.length;
  return { ring, index: (index + steps + count) % count };
}

const keyOf = (row: Row | undefined): string => JSON.stringify(row?.slice(-2));
const rowOf = ({ cells, rings }: SiteBoundary, { ring, index }: Vertex): Row => cells[rings[ring].rows[index]];
const withPlace = (row: Row, place: Row): Row => [...row.slice(0, -2), ...place.slice(-2)];

/** A point's x and y as cells. A longitude is counted as in the cell of a vertex beside it: from 0 or from −180. */
function cellsOf(boundary: SiteBoundary, beside: Vertex, { x, y }: Point): Row {
  const given = rowOf(boundary, beside).at(-2);
  if (!boundary.zones.inDegrees || typeof given !== "number") return [x, y];
  return [roundTo(x + 360 * Math.round((given - pointOf(boundary, beside).x) / 360), 13), y];
}

/** Every vertex, ring by ring. */
export function verticesOf({ rings }: SiteBoundary): Vertex[] {
  return rings.flatMap(({ rows }, ring) => rows.map((_, index) => ({ ring, index })));
}

export function withVertexMoved(boundary: SiteBoundary, vertex: Vertex, to: Point): Row[] {
  const [key, place] = [keyOf(rowOf(boundary, vertex)), cellsOf(boundary, vertex, to)];
  return boundary.cells.map((row) => (keyOf(row) === key ? withPlace(row, place) : row));
}

/** With a new vertex on the edge from this one to the next. */
export function withVertexAdded(boundary: SiteBoundary, after: Vertex, at: Point): Row[] {
  const { cells, rings } = boundary;
  const edgeFrom = (vertex: Vertex) =>
    String([vertex, stepFrom(boundary, vertex, 1)].map((end) => keyOf(rowOf(boundary, end))).sort());
  const edge = edgeFrom(after);
  const rowsBefore = verticesOf(boundary)
    .filter((vertex) => edgeFrom(vertex) === edge)
    .map(({ ring, index }) => {
      let row = rings[ring].rows[index];
      const nextRing = rings[ring + 1]?.rows[0];
      while (row + 1 !== nextRing && keyOf(cells[row + 1]) === keyOf(cells[row])) row++;
      return row;
    });
  const place = cellsOf(boundary, after, at);
  return cells.flatMap((line, row) => (rowsBefore.includes(row) ? [line, withPlace(line, place)] : [line]));
}

export function withVertexRemoved(boundary: SiteBoundary, vertex: Vertex): Row[] {
  const { cells, rings } = boundary;
  const key = keyOf(rowOf(boundary, vertex));
  const edited: (Row | null)[] = cells.map((row) => (keyOf(row) === key ? null : row));
  for (const [ring, { rows }] of rings.entries()) {
    const kept = rows.filter((row) => edited[row]);
    if (kept.length < 3) throw new Refusal("A ring needs 3 vertices. To remove a whole ring, delete its rows.");
    if (kept[0] === rows[0]) continue;
    // The new first vertex takes over the zone's name, and the row that closes the ring.
    if (!isEmpty(cells[rows[0]].at(-3))) edited[kept[0]] = withPlace(cells[rows[0]], cells[kept[0]]);
    const closing = rows[rows.length - 1] + 1;
    const isClosed = keyOf(cells[closing]) === key && closing !== rings[ring + 1]?.rows[0];
    if (isClosed) edited[closing] = withPlace(cells[closing], cells[kept[0]]);
  }
  return edited.filter((row) => row !== null);
}

/** With a further ring: a hole in the zone that it starts in, or else another piece of the last zone. */
export function withRingAdded(boundary: SiteBoundary, points: Point[]): Row[] {
  const { cells, rings, zones } = boundary;
  const holdsStart = ({ rows, vertices }: (typeof rings)[0]) =>
    polygonContains(
      rows.map((_, index) => [vertices[2 * index], vertices[2 * index + 1]]),
      [points[0].x, points[0].y],
    );
  const { zone } = rings.filter(holdsStart).at(-1) ?? rings[rings.length - 1];
  const name = cells[0].length === 3 ? [zones.names[zone] ?? null] : [];
  const added = points.map((point) => [...name, ...cellsOf(boundary, { ring: 0, index: 0 }, point)]);
  return [...cells, cells[0].map(() => null), ...added];
}

// Marching squares. d3-contour gives only closed rings, which run along the frame and zigzag beside empty nodes.
import type { ValueGrid } from "../../core/geometry/grid";

/** x, y, x, y, … A closed path ends on its first vertex. */
export type Path = Float64Array;

/** A node's index, or a negative number for the crossing between two neighbouring nodes. */
type Vertex = number;

/** A step from one vertex to the next, with the values above the level on its left. */
type Steps = Map<Vertex, Vertex[]>;

/** Follows steps as far as they go, and uses them up. Paths with two ends come first. */
function chains(steps: Steps): Vertex[][] {
  const reached = new Set([...steps.values()].flat());
  const starts = [...steps.keys()];
  return [...starts.filter((vertex) => !reached.has(vertex)), ...starts].flatMap((start) => {
    const chain = [start];
    for (let next = steps.get(start)?.pop(); next !== undefined; next = steps.get(next)?.pop()) chain.push(next);
    return chain.length > 1 ? [chain] : [];
  });
}

/**
 * The paths that have the values above a level on their left. The surface fills each cell whose four corners have values,
 * and the triangle of a cell with three. `withRim` closes the paths along the edge of that surface.
 */
export function tracePaths({ x, y, values }: ValueGrid, level: number, withRim: boolean): Path[] {
  const [columns, rows, count] = [x.length, y.length, values.length];
  const isAbove = (node: number) => values[node] > level;
  const crossing = (a: number, b: number): Vertex => -(Math.min(a, b) * count + Math.max(a, b));
  /** Anticlockwise from the north-west. */
  const cornersOf = (column: number, row: number): number[] => {
    if (column < 0 || row < 0 || column >= columns - 1 || row >= rows - 1) return [];
    const first = row * columns + column;
    return [first, first + columns, first + columns + 1, first + 1].filter((node) => Number.isFinite(values[node]));
  };
  const isRim = (a: number, b: number): boolean => {
    const [across, down] = [(b % columns) - (a % columns), Math.floor(b / columns) - Math.floor(a / columns)];
    if (across && down) return true;
    // The cell on the right of the edge from a to b.
    const [column, row] = [a % columns, Math.floor(a / columns)];
    return cornersOf(column - Number(down > 0 || across < 0), row - Number(down < 0 || across < 0)).length < 3;
  };

  const steps: Steps = new Map();
  const step = (from: Vertex, to: Vertex) => steps.set(from, [...(steps.get(from) ?? []), to]);
  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      const first = row * columns + column;
      const side = isAbove(first);
      const isEven = isAbove(first + 1) === side && isAbove(first + columns) === side;
      if (isEven && isAbove(first + columns + 1) === side && (!side || !withRim)) continue;
      const corners = cornersOf(column, row);
      if (corners.length < 3) continue;
      const crossings: { at: Vertex; isExit: boolean }[] = [];
      corners.forEach((a, k) => {
        const b = corners[(k + 1) % corners.length];
        if (isAbove(a) !== isAbove(b)) crossings.push({ at: crossing(a, b), isExit: isAbove(a) });
        if (withRim && (isAbove(a) || isAbove(b)) && isRim(a, b))
          step(isAbove(a) ? a : crossing(a, b), isAbove(b) ? b : crossing(a, b));
      });
      // At a saddle, the two high corners are joined if the middle of the cell is high too.
      const isJoined = corners.reduce((sum, node) => sum + values[node], 0) / corners.length > level;
      crossings.forEach(({ at, isExit }, k) => {
        if (isExit) step(at, crossings[(k + (isJoined ? 1 : crossings.length - 1)) % crossings.length].at);
      });
    }
  }

  const nodeAt = (node: number) => [x[node % columns], y[Math.floor(node / columns)]];
  const placeOf = (vertex: Vertex): number[] => {
    if (vertex >= 0) return nodeAt(vertex);
    const [a, b] = [Math.floor(-vertex / count), -vertex % count];
    const share = (level - values[a]) / (values[b] - values[a]);
    const [from, to] = [nodeAt(a), nodeAt(b)];
    return share === 1 ? to : from.map((start, axis) => start + share * (to[axis] - start));
  };
  // Crossings coincide where a node's value is the level itself.
  const isNew = (place: number[], k: number, places: number[][]) =>
    k === 0 || place[0] !== places[k - 1][0] || place[1] !== places[k - 1][1];
  return chains(steps)
    .map((chain) => Float64Array.from(chain.map(placeOf).filter(isNew).flat()))
    .filter((path) => path.length >= 4);
}

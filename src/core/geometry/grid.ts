/** Values at the nodes of a regular grid, north row first. NaN marks a node without a value. */
export interface ValueGrid {
  /** West to east. */
  x: number[];
  /** North to south. */
  y: number[];
  values: Float64Array;
}

/** The distances between nodes, along x and along y. */
export function gridSpacing({ x, y }: ValueGrid): [number, number] {
  const step = (axis: number[]) => Math.abs(axis[axis.length - 1] - axis[0]) / (axis.length - 1);
  return [step(x) || step(y) || 1, step(y) || step(x) || 1];
}

/** The outer edges of the cells, half a step beyond the outer nodes. */
export function gridEdges(grid: ValueGrid): { x: [number, number]; y: [number, number] } {
  const [dx, dy] = gridSpacing(grid);
  const { x, y } = grid;
  return { x: [x[0] - dx / 2, x[x.length - 1] + dx / 2], y: [y[y.length - 1] - dy / 2, y[0] + dy / 2] };
}

export function nearestNode(grid: ValueGrid, at: Point): Point & { value: number } {
  const [dx, dy] = gridSpacing(grid);
  const index = (steps: number, axis: number[]) => Math.min(axis.length - 1, Math.max(0, Math.round(steps)));
  const [column, row] = [index((at.x - grid.x[0]) / dx, grid.x), index((grid.y[0] - at.y) / dy, grid.y)];
  return { x: grid.x[column], y: grid.y[row], value: grid.values[row * grid.x.length + column] };
}

export interface Point {
  x: number;
  y: number;
}

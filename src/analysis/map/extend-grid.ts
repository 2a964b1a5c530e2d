import type { ValueGrid } from "../../core/geometry/grid";

/** A clipping edge passes within a cell of the last node, and blending needs the node after that. */
const PASSES = 2;

/**
 * A clipped grid, with its values carried a little way into the nodes that were clipped, so that its colours reach the
 * edge that it is drawn in. It is for drawing only.
 */
export function extendedGrid(grid: ValueGrid, clipped: Uint8Array): ValueGrid {
  const [columns, rows] = [grid.x.length, grid.y.length];
  const extend = (values: Float64Array) =>
    values.map((value, node) => {
      if (!clipped[node] || !Number.isNaN(value)) return value;
      const [column, row] = [node % columns, Math.floor(node / columns)];
      let [sum, count] = [0, 0];
      for (let down = Math.max(0, row - 1); down <= Math.min(rows - 1, row + 1); down++) {
        for (let across = Math.max(0, column - 1); across <= Math.min(columns - 1, column + 1); across++) {
          const neighbour = values[down * columns + across];
          if (Number.isNaN(neighbour)) continue;
          sum += neighbour;
          count += 1;
        }
      }
      return sum / count;
    });
  let { values } = grid;
  for (let pass = 0; pass < PASSES; pass++) values = extend(values);
  return { ...grid, values };
}

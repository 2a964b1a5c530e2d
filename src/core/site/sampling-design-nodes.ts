import { xyzCoordinates, type Coordinates } from "../geometry/coordinates";
import { thicknessOf, type Boundary } from "../geometry/polygon";
import { coverCells, gridCovering } from "../geometry/polygon-cells";
import { insideTest } from "../geometry/polygon-inside";
import { clamp } from "../math/numbers";
import type { Model } from "../models/model";
import { ellipseOf, type Search } from "../search/search";

/** The places that may be sampled, which also stand for the ground: one in each cell of a grid over the boundary. */
export interface DesignNodes {
  /** In the boundary's coordinates. */
  coordinates: Coordinates;
  /** Each node's column, row and layer. Cells are about as many ranges long each way. */
  cells: Float64Array;
  /** Each cell's share of the boundary's area or volume. */
  weights: Float64Array;
}

/** Enough nodes to find the middle of a gap between samples, in 2-D. */
const NODES_PER_SAMPLE = 30;
const MIN_NODES = 6_000;
const MAX_NODES = 130_000;
/** Kriging a node from n samples takes about n² operations. There are fewer nodes where they would take more than this. */
const MAX_OPERATIONS = 8e10;
const MORE_IN_3D = 4;
const MIN_LAYERS = 3;
const MIN_CELLS_IN_LAYER = 64;
/** A cell with less than this fraction of the largest one's area is a sliver, and gets no node. */
const SLIVER = 1e-5;

/** The grid in plan, and the number of layers, for about `count` cells. */
function gridFor(boundary: Boundary, model: Model, count: number) {
  const ellipse = ellipseOf(model);
  const [x, y, z] = [0, 1, 2].map((k) => (ellipse ? Math.hypot(...ellipse.map((axis) => axis[k])) : 1));
  let layers = 1;
  for (let step = 0; boundary.prism && step < 3; step++) {
    const { height } = gridCovering(boundary, count / layers, y / x);
    const cubic = (thicknessOf(boundary) * z) / (height * y);
    // More layers leave fewer and larger cells in plan, so the number that makes cubes lies between the two.
    layers = clamp(Math.round(Math.cbrt(layers * cubic ** 2)), MIN_LAYERS, Math.floor(count / MIN_CELLS_IN_LAYER));
  }
  return { grid: gridCovering(boundary, count / layers, y / x), layers };
}

export function designNodes(query: {
  boundary: Boundary;
  model: Model;
  search: Search;
  samples: Coordinates;
}): DesignNodes {
  const { boundary, model, search, samples } = query;
  const { prism } = boundary;
  const isInside = insideTest(boundary);
  let within = 0;
  for (let at = 0; at < samples.data.length; at += 3) if (isInside(samples.data[at], samples.data[at + 1])) within++;
  const wanted = Math.max(MIN_NODES, NODES_PER_SAMPLE * within) * (prism ? MORE_IN_3D : 1);
  const isRadiusOnly = search.nearest === Infinity && search.radius < Infinity;
  const affordable = isRadiusOnly ? Infinity : MAX_OPERATIONS / Math.min(samples.count, search.nearest) ** 2;
  const count = clamp(Math.min(wanted, affordable), MIN_NODES, MAX_NODES);
  const { grid, layers } = gridFor(boundary, model, count);
  const { all, inner, columns, rows } = coverCells(boundary, grid);
  const least = SLIVER * all.areas.reduce((a, b) => Math.max(a, b));
  const kept = all.cells.filter((cell) => all.areas[cell] > least);

  const [points, cells] = [0, 1].map(() => new Float64Array(3 * kept.length * layers));
  const weights = new Float64Array(kept.length * layers);
  kept.forEach((cell, k) => {
    const { x, y } = isInside(all.x[cell], all.y[cell]) ? all : inner;
    for (let layer = 0; layer < layers; layer++) {
      const node = layer * kept.length + k;
      points.set([x[cell], y[cell], prism ? prism[0] + (thicknessOf(boundary) * (layer + 0.5)) / layers : 0], 3 * node);
      cells.set([columns[cell], rows[cell], layer], 3 * node);
      weights[node] = all.areas[cell] / (boundary.area * layers);
    }
  });
  return { coordinates: xyzCoordinates(points, prism ? 3 : 2), cells, weights };
}

export type Objective = (point: number[]) => number;

export interface Minimum {
  point: number[];
  value: number;
}

export interface NelderMeadOptions {
  /** The size of the first simplex. */
  step: number;
  /** It stops when the simplex is this small, or when its values differ by no more than `valueTolerance`. */
  tolerance: number;
  valueTolerance?: number;
  maxSteps?: number;
}

const byValue = (a: Minimum, b: Minimum): number => a.value - b.value;

/** A local minimum within the unit cube, by Nelder and Mead's simplex. */
export function nelderMead(objective: Objective, start: number[], options: NelderMeadOptions): Minimum {
  const { step, tolerance, valueTolerance = 0, maxSteps = 200 * start.length } = options;
  // A point outside the cube is reflected into it. Clamping would collapse the simplex onto a face permanently.
  const reflectIntoCube = (point: number[]): number[] => point.map((x) => Math.abs(x - 2 * Math.round(x / 2)));
  const evaluate = (point: number[]): Minimum => ({ point, value: objective(reflectIntoCube(point)) });
  const along = (from: number[], to: number[], fraction: number): Minimum =>
    evaluate(from.map((x, k) => x + fraction * (to[k] - x)));
  let simplex = [start, ...start.map((_, k) => start.map((x, j) => (j === k ? x + (x > 0.5 ? -step : step) : x)))].map(
    evaluate,
  );

  for (let steps = 0; steps < maxSteps; steps++) {
    simplex.sort(byValue);
    const [best, worst] = [simplex[0], simplex[start.length]];
    const size = Math.max(...simplex.flatMap(({ point }) => point.map((x, k) => Math.abs(x - best.point[k]))));
    if (size < tolerance || worst.value - best.value <= valueTolerance) break;
    const rest = simplex.slice(0, -1);
    const centroid = start.map((_, k) => rest.reduce((sum, { point }) => sum + point[k], 0) / rest.length);
    // Reflect the worst vertex through the centroid of the others.
    let next = along(centroid, worst.point, -1);
    if (next.value < best.value) {
      // Expand.
      next = [next, along(centroid, worst.point, -2)].sort(byValue)[0];
    } else if (!(next.value < rest[rest.length - 1].value)) {
      // Contract, outside or inside.
      const toBeat = Math.min(next.value, worst.value);
      next = along(centroid, worst.point, next.value < worst.value ? -0.5 : 0.5);
      if (!(next.value < toBeat)) {
        // Shrink towards the best vertex.
        simplex = simplex.map((vertex) => (vertex === best ? best : along(best.point, vertex.point, 0.5)));
        continue;
      }
    }
    simplex = [...rest, next];
  }
  const [best] = simplex.sort(byValue);
  return { point: reflectIntoCube(best.point), value: best.value };
}

/** Grid nodes along each axis, by the number of dimensions. */
const GRID_SIZES = [1, 241, 41, 14, 8, 5, 4, 3, 3];
export const MAX_DIMENSIONS = GRID_SIZES.length - 1;
const MAX_STARTS = 8;

/** The global minimum within the unit cube: a grid search, then Nelder–Mead from the grid's lowest local minima. */
export function minimise(objective: Objective, dimensions: number): Minimum {
  const side = GRID_SIZES[dimensions];
  const strides = Array.from({ length: dimensions }, (_, k) => side ** k);
  const grid = Array.from({ length: side ** dimensions }, (_, node): Minimum => {
    const point = strides.map((stride) => (Math.floor(node / stride) % side) / (side - 1));
    return { point, value: objective(point) };
  });
  // Only one end of a plateau counts as a local minimum.
  const isLocalMinimum = ({ point, value }: Minimum, node: number): boolean =>
    strides.every(
      (stride, k) =>
        (point[k] === 0 || grid[node - stride].value > value) && (point[k] === 1 || grid[node + stride].value >= value),
    );
  const starts = [
    ...grid.filter(isLocalMinimum).sort(byValue).slice(0, MAX_STARTS),
    grid.reduce((a, b) => (b.value < a.value ? b : a)),
  ];
  return [...new Set(starts)]
    .map(({ point }) => nelderMead(objective, point, { step: 0.5 / side, tolerance: 1e-10 }))
    .sort(byValue)[0];
}

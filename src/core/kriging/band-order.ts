import { isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { sequence } from "../math/row-matrix";
import { mean } from "../math/statistics";
import { curvesOf, dot, longestCurve, rangeAxes, type Vector } from "../models/anisotropy";
import { families } from "../models/families";
import type { Model } from "../models/model";
import type { KrigingProblem } from "./problem";

/** A smaller system is quick in any order. */
const MIN_SAMPLES = 100;
const ITERATIONS = 20;

/** Whether samples that are far enough apart have a covariance of exactly 0. */
const hasFiniteRange = (model: Model): boolean =>
  model.every((structure) => curvesOf([structure]).some(({ type }) => families[type].finiteRange));

/** The unit direction in which points are most spread, by power iteration. Each column holds one coordinate, less its mean. */
function principalAxis(columns: Float64Array[]): Vector {
  const scatter = columns.map((a) => columns.map((b) => mean(a.map((value, i) => value * b[i]))) as Vector);
  let axis = scatter.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  for (let step = 0; step < ITERATIONS; step++) {
    const previous = axis;
    const next = scatter.map((row) => dot(row, previous));
    axis = next.map((part) => part / (Math.hypot(...next) || 1)) as Vector;
  }
  return axis;
}

/** How far along the survey's length each location is, in ranges. Undefined unless the model has a finite range. */
export function bandPositions(locations: Coordinates, model: Model): Float64Array | undefined {
  const longest = longestCurve(curvesOf(model));
  const { count, data } = locations;
  if (!longest || !hasFiniteRange(model) || isDistanceTable(locations) || count < MIN_SAMPLES) return undefined;
  const columns = rangeAxes(longest).map((axis) => {
    const along = new Float64Array(count).map((_, i) => dot(axis, [data[3 * i], data[3 * i + 1], data[3 * i + 2]]));
    const centre = mean(along);
    return along.map((position) => position - centre);
  });
  const axis = principalAxis(columns);
  return columns[0].map((x, i) => dot(axis, [x, columns[1][i], columns[2][i]]));
}

/**
 * An order for the system of all the samples. Under a model with a finite range it runs along the survey's length. The
 * covariances that aren't 0 then lie in a band, and the kernels skip the rest.
 */
export function bandOrder({ all: { locations }, first, setup }: KrigingProblem): Int32Array {
  const order = sequence(locations.count);
  const positions = bandPositions(locations, setup.model);
  if (!positions) return order;
  // In co-kriging, the first variable's samples stay first.
  for (const variable of [order.subarray(0, first.locations.count), order.subarray(first.locations.count)])
    variable.sort((a, b) => positions[a] - positions[b] || a - b);
  return order;
}

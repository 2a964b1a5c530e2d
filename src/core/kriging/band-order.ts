import { isDistanceTable } from "../geometry/coordinates";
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

/** The direction in which points are most spread, by power iteration. Each column holds one coordinate, less its mean. */
function principalAxis(columns: Float64Array[]): Vector {
  const scatter = columns.map((a) => columns.map((b) => mean(a.map((value, i) => value * b[i]))) as Vector);
  let axis = scatter.reduce((a, b) => (dot(b, b) > dot(a, a) ? b : a));
  for (let step = 0; step < ITERATIONS; step++) {
    const [previous, length] = [axis, Math.hypot(...axis) || 1];
    axis = scatter.map((row) => dot(row, previous) / length) as Vector;
  }
  return axis;
}

/**
 * An order for the system of all the samples. Under a model with a finite range it runs along the survey's length, as
 * measured in ranges. The covariances that aren't 0 then lie in a band, and the kernels skip the rest.
 */
export function bandOrder({ all: { locations }, first, setup: { model } }: KrigingProblem): Int32Array {
  const order = sequence(locations.count);
  const longest = longestCurve(curvesOf(model));
  if (!longest || !hasFiniteRange(model) || isDistanceTable(locations) || locations.count < MIN_SAMPLES) return order;
  const { data } = locations;
  const columns = rangeAxes(longest).map((axis) => {
    const along = Float64Array.from(order, (i) => dot(axis, [data[3 * i], data[3 * i + 1], data[3 * i + 2]]));
    const centre = mean(along);
    return along.map((position) => position - centre);
  });
  const axis = principalAxis(columns);
  const positions = columns[0].map((x, i) => dot(axis, [x, columns[1][i], columns[2][i]]));
  // In co-kriging, the first variable's samples stay first.
  for (const variable of [order.subarray(0, first.locations.count), order.subarray(first.locations.count)])
    variable.sort((a, b) => positions[a] - positions[b] || a - b);
  return order;
}

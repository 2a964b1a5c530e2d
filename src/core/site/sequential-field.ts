import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { emptyEstimates, Fault } from "../estimates";
import { boundingBox, diagonal, type Coordinates } from "../geometry/coordinates";
import { instabilityMessage } from "../kriging/instability";
import { Detail, type KrigingSetup } from "../kriging/setup";
import { Solver } from "../kriging/solver";
import { KrigingSystem } from "../kriging/system";
import { normalDraws, permutation, randomStreams } from "../math/random";
import { pickRows } from "../math/row-matrix";
import { hasSill, semivariogram, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { neighbourFinder } from "../search/neighbours";
import { ALL_SAMPLES, ellipseOf } from "../search/search";
import { POINT_WITHOUT_NUGGET } from "./nodes";
import { addWeighted } from "./weighted-sums";

const NEAREST = 20;
/** The nugget that the field keeps, as a share of its variance, so that a smooth model can be solved at close points. */
const KEPT_NUGGET = 1e-8;
const MAX_HALVINGS = 17;
/** An odd share of a cell, so that regular locations don't lie on its edges, where round-off would decide. */
const GRID_OFFSET = Math.SQRT2 / 100;

/** The locations, turned and stretched so that the model is isotropic. Lengths along its major axis stay as they are. */
export function inModelSpace(locations: Coordinates, model: Model): Coordinates {
  const axes = ellipseOf(model);
  if (!axes) return locations;
  const { data } = locations;
  const projected = data.map((_, at) =>
    axes[at % 3].reduce((sum, part, k) => sum + part * (data[at - (at % 3) + k] - data[k]), 0),
  );
  return { ...locations, data: projected };
}

/** A path that takes one location from each cell of ever finer grids. Early ones then carry the long distances. */
function coarseToFine(locations: Coordinates): Int32Array {
  const { data, count } = locations;
  const box = boundingBox(locations);
  const path: number[] = [];
  let left = permutation(count, randomStreams(1, 1)[0]);
  for (let halvings = 0; halvings < MAX_HALVINGS && left.length > 0; halvings++) {
    const cells = 2 ** halvings;
    const side = diagonal(box) / cells || 1;
    const along = (i: number, k: number): number => Math.floor((data[3 * i + k] - box.min[k]) / side + GRID_OFFSET);
    const cellOf = (i: number): number => (along(i, 2) * (cells + 2) + along(i, 1)) * (cells + 2) + along(i, 0);
    const taken = new Set(path.map(cellOf));
    left = left.filter((i) => {
      const cell = cellOf(i);
      if (taken.has(cell)) return true;
      taken.add(cell);
      path.push(i);
      return false;
    });
  }
  return Int32Array.from([...path, ...left]);
}

/**
 * An unconditional Gaussian field with a mean of 0 and no nugget. Each location is kriged from the nearest ones before
 * it on a path, and gets an independent error. With no sill, the first location is 0.
 */
export class SequentialField {
  private readonly path: Int32Array;
  /** `NEAREST` entries for each step of the path, of which the first steps use fewer. */
  private readonly neighbours: Int32Array;
  private readonly weights: Float64Array;
  private readonly deviations: Float64Array;
  private readonly extent: number;

  /** The path and the neighbours follow this model's anisotropy. `use` must follow. */
  constructor(
    readonly locations: Coordinates,
    model: Model,
  ) {
    const projected = inModelSpace(locations, model);
    this.extent = diagonal(boundingBox(projected));
    const path = (this.path = coarseToFine(projected));
    this.neighbours = new Int32Array(NEAREST * path.length);
    this.weights = new Float64Array(this.neighbours.length);
    this.deviations = new Float64Array(path.length);
    const ordered = pickRows(locations, path);
    // An index of just the earlier locations, or twice as many, spares a search from passing over all the later ones.
    for (let from = 1; from < path.length; from *= 2) {
      const to = Math.min(2 * from, path.length);
      const earlier = { ...ordered, count: to, data: ordered.data.subarray(0, 3 * to) };
      const find = neighbourFinder(earlier, { ...ALL_SAMPLES, nearest: NEAREST, ellipse: ellipseOf(model) });
      for (let step = from; step < to; step++) {
        const end = find(ordered, step, this.neighbours, NEAREST * step, (other) => other < step);
        for (let k = NEAREST * step; k < end; k++) this.neighbours[k] = path[this.neighbours[k]];
      }
    }
  }

  get bytes(): number {
    return this.neighbours.byteLength + this.weights.byteLength;
  }

  use(given: Model): void {
    const { locations, path, neighbours, weights, deviations } = this;
    const isBounded = hasSill(given);
    const nugget = KEPT_NUGGET * Math.max(totalSill(given), semivariogram(given)(this.extent));
    const model: Model = [...given.filter(({ type }) => type !== "nugget"), { type: "nugget", sill: nugget, range: 0 }];
    const samples = { locations, values: new Float64Array(locations.count) };
    const mean = isBounded ? 0 : undefined;
    const setup: KrigingSetup = { samples, model, mean, search: ALL_SAMPLES, block: POINT_WITHOUT_NUGGET };
    // The locations are neither merged nor sorted: the nugget keeps any that coincide apart.
    const first = { ...samples, locationOf: new Int32Array(0), share: new Float64Array(0) };
    const system = new KrigingSystem({ setup, first, all: first, level: 0 }, NEAREST);
    const solver = new Solver(system);
    const results = emptyEstimates(locations.count);
    deviations[0] = isBounded ? Math.sqrt(totalSill(model)) : 0;
    for (let step = 1; step < path.length; step++) {
      const count = Math.min(step, NEAREST);
      if (system.factor(neighbours.subarray(NEAREST * step), count) !== Fault.None)
        throw new Refusal(instabilityMessage({ ...setup, model: given }));
      solver.solve(samples, path[step], path[step] + 1, Detail.Weights, results);
      for (let i = 0; i < count; i++) weights[NEAREST * step + i] = solver.weight(0, i);
      deviations[step] = Math.sqrt(results.variance[path[step]] + nugget);
    }
    system.release();
  }

  /** A realisation from each generator: all those of one location, then of the next. */
  draw(generators: RandomGenerator[]): Float64Array {
    const { path, neighbours, weights, deviations } = this;
    const sets = generators.length;
    const field = new Float64Array(path.length * sets);
    generators.forEach((generator, set) => {
      const errors = normalDraws(generator, path.length);
      for (let step = 0; step < path.length; step++) field[path[step] * sets + set] = deviations[step] * errors[step];
    });
    for (let step = 1; step < path.length; step++) {
      const start = NEAREST * step;
      addWeighted(
        field,
        path[step],
        { values: field, sets, neighbours, weights },
        start,
        start + Math.min(step, NEAREST),
      );
    }
    return field;
  }

  /** The variance of a weighted sum of the field, found by tracing it back to the independent errors. */
  varianceOf(coefficients: Float64Array): number {
    const { path, neighbours, weights, deviations } = this;
    const traced = coefficients.slice();
    let variance = 0;
    for (let step = path.length - 1; step >= 0; step--) {
      const coefficient = traced[path[step]];
      variance += (coefficient * deviations[step]) ** 2;
      for (let k = NEAREST * step, end = k + Math.min(step, NEAREST); k < end; k++)
        traced[neighbours[k]] += coefficient * weights[k];
    }
    return variance;
  }
}

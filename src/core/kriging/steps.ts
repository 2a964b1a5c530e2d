import { inverse, Matrix } from "ml-matrix";
import type { PointSet } from "../data/samples";
import type { Estimates } from "../estimates";
import { distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { termPowers } from "../math/polynomial";
import { dot, majorAxis, type Vector } from "../models/anisotropy";
import { semivariogramAlong, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import type { Kriger } from "./kriger";
import { Detail } from "./setup";

/** One target's kriging as a course writes it: the whole bordered matrix, inverted. */
export interface WorkedSolution {
  /** For each location used, the samples at it. */
  samples: number[][];
  values: number[];
  /** A row a sample; a column a sample, and last the target. */
  distances: number[][];
  semivariances: number[][];
  matrix: number[][];
  rightSide: number[];
  inverse: number[][];
  /** The weights, then the Lagrange multipliers. */
  solution: number[];
  estimate: number;
  variance: number;
}

function semivariance(model: Model, from: Coordinates, i: number, samples: Coordinates, j: number): number {
  if (isDistanceTable(samples)) return semivariogramAlong(model, majorAxis(model))(distance(from, i, samples, j));
  const apart = [0, 1, 2].map((k) => from.data[3 * i + k] - samples.data[3 * j + k]) as Vector;
  const length = Math.sqrt(dot(apart, apart));
  return length === 0 ? 0 : semivariogramAlong(model, apart.map((along) => along / length) as Vector)(length);
}

/** The drift terms of each site, with coordinates measured from the target, whose own terms are then 1, 0, 0, … */
function driftColumns(kriger: Kriger, sites: number[], target: PointSet): number[][] {
  const { setup, first } = kriger.problem;
  const { regressors } = first;
  const origin = target.regressors?.data;
  if (!setup.drift || !regressors || !origin) return setup.mean === undefined ? [sites.map(() => 1)] : [];
  return termPowers(setup.drift).map((powers) =>
    sites.map((site) =>
      powers.reduce(
        (product, power, k) => product * (regressors.data[site * regressors.width + k] - origin[k]) ** power,
        1,
      ),
    ),
  );
}

function work(
  kriger: Kriger,
  sites: number[],
  target: PointSet,
  inSemivariances: boolean,
): Omit<WorkedSolution, "samples"> {
  const { setup, first } = kriger.problem;
  const { model, mean = 0 } = setup;
  const table = (measure: typeof distance): number[][] =>
    sites.map((i) => [
      ...sites.map((j) => measure(first.locations, i, first.locations, j)),
      measure(target.locations, 0, first.locations, i),
    ]);
  const semivariances = table((...pair) => semivariance(model, ...pair));
  const entry = (gamma: number): number => (inSemivariances ? gamma : totalSill(model) - gamma);
  const drift = driftColumns(kriger, sites, target);
  const matrix = [
    ...semivariances.map((row, i) => [...row.slice(0, -1).map(entry), ...drift.map((column) => column[i])]),
    ...drift.map((column) => [...column, ...drift.map(() => 0)]),
  ];
  const rightSide = [...semivariances.map((row) => entry(row[sites.length])), ...drift.map((_, term) => +(term === 0))];
  const inverted = inverse(new Matrix(matrix));
  const solution = inverted.mmul(Matrix.columnVector(rightSide)).to1DArray();
  const values = sites.map((site) => first.values[site]);
  const explained = solution.reduce((sum, weight, i) => sum + weight * rightSide[i], 0);
  return {
    values,
    distances: table(distance),
    semivariances,
    matrix,
    rightSide,
    inverse: inverted.to2DArray(),
    solution,
    estimate: values.reduce((sum, value, i) => sum + solution[i] * (value - mean), mean),
    variance: Math.max(0, inSemivariances ? explained : totalSill(model) - explained),
  };
}

/** The solver goes first, so that the working is shown only for what it would answer, and for the samples it would use. */
export function workedSolution(
  kriger: Kriger,
  { target, inSemivariances, most }: { target: PointSet; inSemivariances: boolean; most: number },
): { tooMany: number } | { check: Estimates; working?: WorkedSolution } {
  const count = kriger.countAround(target, 0);
  if (count > most) return { tooMany: count };
  const used = new Map<number, number[]>();
  const chosen = new Set<number>();
  const check = kriger.krige(target, {
    detail: Detail.Variance,
    visit: ({ system }) => system.chosen.subarray(0, system.count).forEach((site) => chosen.add(site)),
  });
  if (check.fault[0]) return { check };
  kriger.problem.first.locationOf.forEach((site, sample) => {
    if (chosen.has(site)) used.set(site, [...(used.get(site) ?? []), sample]);
  });
  return {
    check,
    working: { samples: [...used.values()], ...work(kriger, [...used.keys()], target, inSemivariances) },
  };
}

import { range } from "d3-array";
import { Matrix } from "ml-matrix";
import { scaledInverse } from "../../core/kriging/textbook-system";
import { criticalZ } from "../../core/math/normal";
import { isIsotropic } from "../../core/models/anisotropy";
import { nuggetOf, totalSill } from "../../core/models/evaluate";
import { families } from "../../core/models/families";
import type { Structure } from "../../core/models/model";
import { curvesIn, type Exercise } from "../answer-sheet/exercise";

// The answer sheet's steps in numbers. Each is worked from the tables before it, which may be a student's own.

export type Table = number[][];

/** The tables so far, by the ids of their steps. */
export type Working = Record<string, Table>;

/** Every choice in the working that a student may make otherwise. */
export interface Method {
  distance: (separation: number[]) => number;
  inRanges: (structure: Structure, distance: number, separation: number[]) => number;
  curve: (structure: Structure, u: number) => number;
  nugget: number;
  partialSill: (structure: Structure) => number;
  totalSill: number;
  gammaAtZero: number;
  /** What is written down for a semivariance. */
  semivariance: (gamma: number) => number;
  inSemivariances: boolean;
  /** Added to the matrix's diagonal, among the samples. */
  diagonal: number;
  /** Where the row and the column of ones meet. */
  corner: number;
  solution: (solution: number[], system: Table) => number[];
  estimate: (weights: number[], distances: number[]) => number;
  /** What μ is multiplied by in the variance. */
  multiplier: number;
  variance: (variance: number) => number;
  deviation: (variance: number) => number;
  halfWidth: (deviation: number) => number;
}

export type StepKind =
  | "distances"
  | "ranges"
  | "semivariances"
  | "system"
  | "inverse"
  | "weights"
  | "estimate"
  | "variance"
  | "deviation"
  | "interval";

/** A table of the sheet, by the texts over it and beside it. */
export interface Labels {
  title: string;
  rows: string[];
  columns: string[];
}

/** A step that earns one mark. */
export interface WorkedStep extends Labels {
  kind: StepKind;
  id: string;
  /** Its heading on the sheet of marks. */
  name: string;
  work: (earlier: Working, method: Method) => Table;
}

export const dot = (a: number[], b: number[]): number => a.reduce((total, each, i) => total + each * b[i], 0);

export const lastColumnOf = (table: Table): number[] => table.map((row) => row[row.length - 1]);

export const valuesOf = ({ samples }: Exercise): number[] => samples.map(({ value }) => value);

export function ellipticalDistance({ range, minor = range, azimuth = 0 }: Structure, [east, north]: number[]): number {
  const [sin, cos] = [Math.sin((azimuth * Math.PI) / 180), Math.cos((azimuth * Math.PI) / 180)];
  return Math.hypot((east * sin + north * cos) / range, (east * cos - north * sin) / minor);
}

export function rightMethod(exercise: Exercise): Method {
  const { model, inSemivariances } = exercise;
  const mean = exercise.mean ?? 0;
  const residuals = valuesOf(exercise).map((value) => value - mean);
  return {
    distance: (separation) => Math.hypot(...separation),
    inRanges: (structure, distance, separation) =>
      isIsotropic(structure) ? distance / structure.range : ellipticalDistance(structure, separation),
    curve: ({ type }, u) => families[type].gamma(u, 0),
    nugget: nuggetOf(model),
    partialSill: ({ sill }) => sill,
    totalSill: totalSill(model),
    gammaAtZero: 0,
    semivariance: (gamma) => gamma,
    inSemivariances,
    diagonal: 0,
    corner: 0,
    solution: (solution) => solution,
    estimate: (weights) => mean + dot(weights, residuals),
    multiplier: 1,
    variance: (variance) => variance,
    deviation: (variance) => Math.sqrt(Math.max(0, variance)),
    halfWidth: (deviation) => criticalZ(0.95) * deviation,
  };
}

/** The inverse of the first `size` rows and columns; NaN throughout if there is none. */
export function inverseOf(system: Table, size: number, sampleCount: number): Table {
  const matrix = system.slice(0, size).map((row) => row.slice(0, size));
  try {
    return scaledInverse(new Matrix(matrix), sampleCount).to2DArray();
  } catch {
    return matrix.map((row) => row.map(() => NaN));
  }
}

function pairSteps({ samples, target, model }: Exercise): WorkedStep[] {
  const names = samples.map(({ name }) => name);
  const labels = { rows: names, columns: [...names, "Target"] };
  const places = [...samples.map(({ coordinates }) => coordinates), target];
  const separations = samples.map(({ coordinates }) =>
    places.map((place) => coordinates.map((at, axis) => at - place[axis])),
  );
  const forPairs = (entry: (i: number, j: number, separation: number[]) => number) =>
    separations.map((row, i) => row.map((separation, j) => entry(i, j, separation)));
  const curves = curvesIn(model);
  return [
    {
      ...labels,
      kind: "distances",
      id: "distances",
      name: "Distances",
      title: "Distances",
      work: (_, method) => forPairs((_i, _j, separation) => method.distance(separation)),
    },
    ...curves.map((structure, k): WorkedStep => ({
      ...labels,
      kind: "ranges",
      id: `ranges ${k}`,
      name: curves.length > 1 ? `In ranges, ${k + 1}` : "In ranges",
      title: curves.length > 1 ? `Distances in ranges, for structure ${k + 1}` : "Distances in ranges",
      work: ({ distances }, method) =>
        forPairs((i, j, separation) => method.inRanges(structure, distances[i][j], separation)),
    })),
    {
      ...labels,
      kind: "semivariances",
      id: "semivariances",
      name: "Semivariances",
      title: "Semivariances",
      work: (earlier, method) =>
        forPairs((i, j) => {
          let gamma = i === j ? method.gammaAtZero : method.nugget;
          for (const [k, structure] of curves.entries())
            gamma += method.partialSill(structure) * method.curve(structure, earlier[`ranges ${k}`][i][j]);
          return method.semivariance(gamma);
        }),
    },
  ];
}

function systemSteps({ samples, mean }: Exercise): WorkedStep[] {
  const count = samples.length;
  const rows = [...samples.map(({ name }) => name), ...(mean === null ? ["μ"] : [])];
  const size = rows.length;
  function entry(gammas: Table, method: Method, i: number, j: number): number {
    if (i === count) return j === count ? method.corner : 1;
    if (j === count && j < size) return 1;
    const gamma = gammas[i][Math.min(j, count)];
    return (method.inSemivariances ? gamma : method.totalSill - gamma) + (i === j ? method.diagonal : 0);
  }
  return [
    {
      kind: "system",
      id: "system",
      name: "System",
      title: "The kriging system",
      rows,
      columns: [...rows, "Right side"],
      work: ({ semivariances }, method) =>
        range(size).map((i) => range(size + 1).map((j) => entry(semivariances, method, i, j))),
    },
    {
      kind: "inverse",
      id: "inverse",
      name: "Inverse",
      title: "The inverse",
      rows,
      columns: rows,
      work: ({ system }) => inverseOf(system, size, count),
    },
    {
      kind: "weights",
      id: "weights",
      name: "Weights",
      title: "The weights",
      rows,
      columns: ["Solution"],
      work({ system, inverse }, method) {
        const rightSide = lastColumnOf(system);
        const solution = inverse.map((row) => dot(row, rightSide));
        return method.solution(solution, system).map((unknown) => [unknown]);
      },
    },
  ];
}

/** The sum of the weights earns no mark: in ordinary kriging it is 1 for everyone. */
function resultSteps({ samples }: Exercise): WorkedStep[] {
  const count = samples.length;
  const step = (
    kind: StepKind,
    name: string,
    work: (...args: Parameters<WorkedStep["work"]>) => number[],
    rows = [name],
  ): WorkedStep => ({
    kind,
    id: kind,
    name,
    title: "The result",
    rows,
    columns: ["Result"],
    work: (earlier, method) => work(earlier, method).map((result) => [result]),
  });
  return [
    step("estimate", "Estimate", ({ weights, distances }, method) => [
      method.estimate(lastColumnOf(weights).slice(0, count), lastColumnOf(distances)),
    ]),
    step("variance", "Variance", ({ weights, system }, method) => {
      const solution = weights.map(([unknown], i) => (i < count ? unknown : method.multiplier * unknown));
      const products = dot(solution, lastColumnOf(system));
      return [method.variance(method.inSemivariances ? products : method.totalSill - products)];
    }),
    step("deviation", "Standard deviation", ({ variance }, method) => [method.deviation(variance[0][0])]),
    step(
      "interval",
      "Interval",
      ({ estimate, deviation }, method) =>
        [-1, 1].map((side) => estimate[0][0] + side * method.halfWidth(deviation[0][0])),
      ["95% interval, lower", "95% interval, upper"],
    ),
  ];
}

/** For an exercise whose samples and target are all at different places. */
export const stepsOf = (exercise: Exercise): WorkedStep[] => [
  ...pairSteps(exercise),
  ...systemSteps(exercise),
  ...resultSteps(exercise),
];

export function workOut(steps: WorkedStep[], method: Method, earlier: Working = {}): Working {
  const working = { ...earlier };
  for (const { id, work } of steps) working[id] = work(working, method);
  return working;
}

export const answersTo = (exercise: Exercise): Working => workOut(stepsOf(exercise), rightMethod(exercise));

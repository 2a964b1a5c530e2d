import type { Coordinates } from "../../core/geometry/coordinates";
import type { KrigingSetup } from "../../core/kriging/setup";
import type { WorkedSolution } from "../../core/kriging/worked-solution";
import { criticalZ } from "../../core/math/normal";
import { termName, termPowers } from "../../core/math/polynomial";
import { totalSill } from "../../core/models/evaluate";
import type { Cell, Rows } from "../cell";
import { AXES } from "../input/geometry";
import type { ParsedSamples } from "../input/samples";
import { safeCell } from "../layout";
import { modelText } from "../models/model-writer";
import { formatRounded } from "../wording";

export interface WorkedProblem {
  setup: KrigingSetup;
  samples: ParsedSamples;
  /** The coordinates as the user gave them. */
  target: Coordinates;
  inSemivariances: boolean;
}

const coordinatesOf = ({ data, dimensions }: Coordinates, i: number): number[] => [
  ...data.subarray(3 * i, 3 * i + dimensions),
];

function labelled(header: string[], labels: string[], rows: number[][]): Rows {
  return [["", ...header], ...rows.map((row, i) => [labels[i], ...row])];
}

function multiplierNames({ drift, mean }: KrigingSetup): string[] {
  if (!drift) return mean === undefined ? ["μ"] : [];
  return termPowers(drift).map((powers, term) => (term === 0 ? "μ" : `μ ${termName(powers, drift.names)}`));
}

function systemRemark({ setup, inSemivariances }: WorkedProblem): string {
  const border = setup.drift
    ? ", bordered by the drift's terms, with coordinates measured from the target"
    : setup.mean === undefined
      ? ", bordered by ones so that the weights sum to one"
      : "";
  return inSemivariances
    ? `The semivariances${border}`
    : `The sill, ${formatRounded(totalSill(setup.model), 6)}, less each semivariance${border}`;
}

function results({ setup, inSemivariances }: WorkedProblem, { estimate, variance }: WorkedSolution): Rows {
  const halfWidth = criticalZ(0.95) * Math.sqrt(variance);
  const products = "the sum of the solution times the right-hand side";
  return [
    [
      "Estimate",
      estimate,
      setup.mean === undefined ? "the sum of weight × value" : "the mean, plus the sum of weight × (value − mean)",
    ],
    ["Variance", variance, inSemivariances ? products : `the sill, less ${products}`],
    ["Standard deviation", Math.sqrt(variance), "the square root of the variance"],
    ["95% interval, lower", estimate - halfWidth, "the estimate, less 1.96 standard deviations"],
    ["95% interval, upper", estimate + halfWidth, "the estimate, plus 1.96 standard deviations"],
  ];
}

/** The worked solution, in numbered blocks. Remarks go in the last column, where Excel lets text overflow its cell. */
export function workedRows(problem: WorkedProblem, working: WorkedSolution): Rows {
  const { setup, samples, target } = problem;
  const { coordinates } = samples;
  const names = working.samples.map((group) => `Sample ${group.map((sample) => sample + 1).join(" & ")}`);
  const multipliers = multiplierNames(setup).filter((_, term) => !working.redundantTerms.includes(term));
  const unknowns = [...names, ...multipliers];
  const weights = working.solution.slice(0, names.length);
  const blocks: [title: string, remark: string, body: Rows][] = [
    [
      "Samples",
      "",
      labelled(
        [...AXES.slice(0, coordinates.dimensions), "Value"],
        [...names, "Target"],
        [
          ...working.samples.map(([first], i) => [...coordinatesOf(coordinates, first), working.values[i]]),
          coordinatesOf(target, 0),
        ],
      ),
    ],
    [
      "Distances",
      "Between the samples, and from each to the target",
      labelled([...names, "Target"], names, working.distances),
    ],
    ["Semivariances", "The model at each distance", labelled([...names, "Target"], names, working.semivariances)],
    [
      problem.inSemivariances ? "Semivariance matrix" : "Covariance matrix",
      systemRemark(problem) +
        (working.redundantTerms.length > 0 ? ". Terms that follow from the others here are left out" : ""),
      labelled(
        [...unknowns, "Right-hand side"],
        unknowns,
        working.matrix.map((row, i) => [...row, working.rightSide[i]]),
      ),
    ],
    ["Inverse", "MINVERSE of the matrix, without its right-hand side", labelled(unknowns, unknowns, working.inverse)],
    [
      "Weights",
      "MMULT of the inverse and the right-hand side",
      [
        ...labelled(
          ["Weight", "Value"],
          names,
          weights.map((weight, i) => [weight, working.values[i]]),
        ),
        ["Sum of weights", weights.reduce((a, b) => a + b, 0)],
        ...multipliers.map((name, term) => [`Lagrange multiplier ${name}`, working.solution[names.length + term]]),
        ...(setup.mean === undefined ? [] : [["Mean", setup.mean]]),
      ],
    ],
    ["Result", "", results(problem, working)],
  ];
  const method = setup.drift ? "Universal" : setup.mean === undefined ? "Ordinary" : "Simple";
  const width = Math.max(...blocks.flatMap(([, , body]) => body.map((row) => row.length)));
  const padded = (cells: Cell[], remark = ""): Cell[] =>
    Array.from({ length: width }, (_, column) => safeCell(cells[column] ?? (column === width - 1 ? remark : "")));
  const withRemark = (row: Cell[]): Cell[] => padded(row.slice(0, 2), String(row[2]));
  return [
    padded([`${method} kriging`]),
    padded(["Model", modelText(setup.model, 6)]),
    ...blocks.flatMap(([title, remark, body], index) => [
      padded([]),
      padded([`${index + 1}. ${title}`], remark),
      ...body.map((row) => (title === "Result" ? withRemark(row) : padded(row))),
    ]),
  ];
}

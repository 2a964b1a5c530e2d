import { range } from "d3-array";
import { totalSill } from "../../core/models/evaluate";
import type { Area } from "../../workbook/workbook";
import { numberFormatFor } from "../layout/result-writer";
import { supportedTypes, type Exercise } from "./exercise";
import type { Inputs } from "./inputs";
import { modelReminder, structureReminder } from "./reminders";
import { absolute, relative, type StepList } from "./steps";

// The steps from the coordinates to the kriging system. Each has a last column for the target.

export interface StepContext {
  list: StepList;
  exercise: Exercise;
  inputs: Inputs;
}

export const formatLike = (typical: number): string => numberFormatFor([[typical]], 0);

const namesOf = ({ samples }: Exercise) => samples.map(({ name }) => name);

function pairwise(exercise: Exercise, typical: number) {
  return { rows: namesOf(exercise), columns: [...namesOf(exercise), "Target"], numberFormats: [formatLike(typical)] };
}

const difference = ({ coordinates }: Inputs, i: number, j: number, axis: number) =>
  `(${absolute(coordinates, i, axis)}-${absolute(coordinates, j, axis)})`;

export function addDistances({ list, exercise, inputs }: StepContext): Area {
  const { samples, target } = exercise;
  const farthest = Math.max(
    ...samples.map(({ coordinates }) => Math.hypot(...coordinates.map((at, axis) => at - target[axis]))),
  );
  const squares = ["Δx²", "Δy²", "Δz²"].slice(0, target.length).join(" + ");
  const explanation = `From each sample to every other, and to the target: h = √(${squares}).`;
  return list.add(
    { title: "Distances", explanation, ...pairwise(exercise, farthest) },
    (i, j) =>
      `SQRT(${range(target.length)
        .map((axis) => `${difference(inputs, i, j, axis)}^2`)
        .join("+")})`,
  );
}

function addScaled({ list, exercise, inputs }: StepContext, distances: Area, structure: Area, index: number): Area {
  const title = `Distances in ranges${inputs.structures.length > 1 ? `, for structure ${index + 1}` : ""}`;
  const text = { title, reminders: structureReminder(exercise, inputs, index), ...pairwise(exercise, 1) };
  const [major, minor, azimuth] = [2, 3, 4].map((column) => absolute(structure, 0, column));
  if (structure.columnCount === 3) {
    const explanation = "The model needs each distance as a share of its range: u = h / range.";
    return list.add({ ...text, explanation }, (i, j) => `${relative(distances, i, j)}/${major}`);
  }
  const explanation =
    "With the azimuth α: along = Δx sin α + Δy cos α, across = Δx cos α − Δy sin α,\n" +
    "u = √((along / range)² + (across / minor range)²).";
  const [sin, cos] = [`SIN(RADIANS(${azimuth}))`, `COS(RADIANS(${azimuth}))`];
  return list.add({ ...text, explanation }, (i, j) => {
    const [east, north] = [difference(inputs, i, j, 0), difference(inputs, i, j, 1)];
    return `SQRT(((${east}*${sin}+${north}*${cos})/${major})^2+((${east}*${cos}-${north}*${sin})/${minor})^2)`;
  });
}

/** A formula that picks the curve by the type named in a cell, so that the type can be edited. */
function curveOf(type: string, u: string): string {
  return supportedTypes.reduceRight(
    (otherwise, { type: name, formula }) => `IF(${type}="${name}",${formula(u)},${otherwise})`,
    "NA()",
  );
}

export function addSemivariances(context: StepContext, distances: Area): Area {
  const { list, exercise, inputs } = context;
  const scaled = inputs.structures.map((structure, index) => addScaled(context, distances, structure, index));
  const explanation =
    "γ = the nugget (but not where h = 0), plus each partial sill times its curve.\n" +
    supportedTypes.map(({ label, equation }) => `${label}: ${equation}.`).join(" ");
  const reminders = modelReminder(exercise, inputs);
  return list.add(
    { title: "Semivariances", explanation, reminders, ...pairwise(exercise, totalSill(exercise.model) / 2) },
    (i, j) =>
      [
        `IF(${relative(distances, i, j)}>0,${absolute(inputs.sills, 0)},0)`,
        ...inputs.structures.map(
          (row, index) => `${absolute(row, 0, 1)}*${curveOf(absolute(row, 0, 0), relative(scaled[index], i, j))}`,
        ),
      ].join("+"),
  );
}

export const unknownsOf = (exercise: Exercise) => [...namesOf(exercise), ...(exercise.mean === null ? ["μ"] : [])];

export const sillOf = ({ sills }: Inputs) => `SUM(${absolute(sills)})`;

/** The matrix, with the right-hand side as its last column. */
export function addSystem({ list, exercise, inputs }: StepContext, semivariances: Area): Area {
  const { samples, mean, inSemivariances, model } = exercise;
  const count = samples.length;
  const rows = unknownsOf(exercise);
  const body = inSemivariances
    ? "The semivariances between the samples, with those to the target on the right."
    : "Covariance = total sill − γ: between the samples, and to the target on the right.";
  const border = "\nA border of ones, with 0 in its corner, makes the weights sum to one.";
  const text = {
    title: "The kriging system",
    explanation: mean === null ? body + border : body,
    reminders: inSemivariances ? [] : modelReminder(exercise, inputs),
    rows,
    columns: [...rows, "Right side"],
    numberFormats: [formatLike(totalSill(model) / 2)],
  };
  return list.add(text, (i, j) => {
    const isRightSide = j === rows.length;
    if (i === count) return j === count ? 0 : 1;
    if (j === count && !isRightSide) return 1;
    const gamma = relative(semivariances, i, isRightSide ? count : j);
    return inSemivariances ? gamma : `${sillOf(inputs)}-${gamma}`;
  });
}

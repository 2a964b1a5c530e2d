import { totalSill } from "../../core/models/evaluate";
import type { Area } from "../../workbook/workbook";
import { formatLike, sillOf, unknownsOf, type StepContext } from "./matrices";
import { modelReminder, valuesReminder } from "./reminders";
import { absolute, lastColumn, relative, withoutLastColumn, type ToleranceScale } from "./steps";

// The steps from the kriging system to the estimate.

const spilling = (formula: string) => (row: number, column: number) => (row + column === 0 ? formula : null);

/** For an answer that may be 0, where round-off would otherwise count as a mistake. */
const atLeast =
  (floor: string): ToleranceScale =>
  (right) =>
    `MAX(ABS(${right}),${floor})`;

export function addInverse({ list, exercise }: StepContext, system: Area): Area {
  const sill = totalSill(exercise.model);
  const text = {
    title: "The inverse",
    explanation: "MINVERSE of the matrix, without its right side. One formula fills the whole block.",
    rows: unknownsOf(exercise),
    columns: unknownsOf(exercise),
    numberFormats: [sill >= 0.01 && sill <= 200 ? "0.00000" : "0.000E+00"],
  };
  return list.add(text, spilling(`MINVERSE(${absolute(withoutLastColumn(system))})`));
}

/** The weights, with the Lagrange multiplier below them if there is one. */
export function addWeights({ list, exercise, inputs }: StepContext, system: Area, inverse: Area): Area {
  const { samples, mean, model } = exercise;
  const text = {
    title: "The weights",
    explanation: `MMULT of the inverse and the right side${mean === null ? ". The last number is the Lagrange multiplier μ" : ""}.`,
    rows: unknownsOf(exercise),
    columns: ["Solution"],
    numberFormats: [...samples.map(() => "0.0000"), formatLike(totalSill(model) / 10)],
    toleranceScales: [...samples.map(() => atLeast("0.1")), atLeast(`${sillOf(inputs)}/1000`)],
  };
  return list.add(text, spilling(`MMULT(${absolute(inverse)},${absolute(lastColumn(system))})`));
}

export const RESULTS = [
  "Sum of weights",
  "Estimate",
  "Variance",
  "Standard deviation",
  "95% interval, lower",
  "95% interval, upper",
];

export function addResults({ list, exercise, inputs }: StepContext, system: Area, solution: Area, fault: Area): Area {
  const { samples, inSemivariances, model } = exercise;
  const [weights, values] = [absolute({ ...solution, rowCount: samples.length }), absolute(inputs.values)];
  const mean = inputs.mean && absolute(inputs.mean);
  const products = `SUMPRODUCT(${absolute(solution)},${absolute(lastColumn(system))})`;
  const explanation =
    `Estimate = ${mean ? "mean + Σ weight × (value − mean)" : "Σ weight × value"}.\n` +
    `Variance = ${inSemivariances ? "" : "total sill − "}Σ solution × right side. Interval = estimate ± 1.96 √variance.`;
  const known = mean ? `${values},${mean}` : values;
  const spread = `(MAX(${known})-MIN(${known}))`;
  // An estimate is measured against its own size, but values such as heights differ only in their last digits.
  const ofEstimate = (estimate: string) =>
    `IF(${spread}=0,ABS(${estimate}),MIN(${spread},MAX(ABS(${estimate}),${spread}/10)))`;
  // A bound may be off by a rounded deviation, but never by so much that a 90% interval would pass.
  const ofBound: ToleranceScale = (_, step) => {
    const [estimate, sd] = [absolute(step, 1), absolute(step, 3)];
    return `IF(${sd}<SQRT(${sillOf(inputs)})/1000,${ofEstimate(estimate)},MIN(40*${sd},${ofEstimate(estimate)}+3*${sd}))`;
  };
  const deviation = Math.sqrt(totalSill(model));
  const [ofValue, ofVariance] = [formatLike(deviation), formatLike(deviation ** 2 / 2)];
  const text = {
    title: "The result",
    explanation,
    reminders: [...valuesReminder(exercise, inputs), ...(inSemivariances ? [] : modelReminder(exercise, inputs))],
    rows: RESULTS,
    columns: ["Result"],
    numberFormats: ["0.0000", ofValue, ofVariance, ofValue],
    toleranceScales: [
      atLeast("0.1"),
      ofEstimate,
      atLeast(`${sillOf(inputs)}/1000`),
      atLeast(`SQRT(${sillOf(inputs)})/1000`),
      ofBound,
      ofBound,
    ],
  };
  return list.add(text, (row, _, own) => {
    const [estimate, variance, sd] = [1, 2, 3].map((line) => relative(own, line));
    const ifValid = (formula: string) => `IF(${absolute(fault)}="",${formula},NA())`;
    return [
      `SUM(${weights})`,
      ifValid(mean ? `${mean}+SUMPRODUCT(${weights},${values}-${mean})` : `SUMPRODUCT(${weights},${values})`),
      ifValid(`MAX(0,${inSemivariances ? products : `${sillOf(inputs)}-${products}`})`),
      `SQRT(${variance})`,
      `${estimate}-NORM.S.INV(0.975)*${sd}`,
      `${estimate}+NORM.S.INV(0.975)*${sd}`,
    ][row];
  });
}

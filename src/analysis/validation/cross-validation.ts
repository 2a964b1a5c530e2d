import { numberIn, type Rows } from "../../cells/cell";
import { VALIDATION_HEADERS, validationStatistics } from "../../cells/output/validation";
import { distinctLocations } from "../../core/data/samples";
import { coordinatesFrom } from "../../core/geometry/coordinates";
import type { Model } from "../../core/models/model";
import { stepOf, type Control } from "../../workers/control";
import { yieldToEventLoop } from "../../workers/pacing";
import { evaluate, sampleCells, type CallJob } from "../calls/call-template";
import { estimateTemplate, isOneVariable, validationTemplate } from "../calls/templates";
import { transformed, variableOf, type Variable } from "../calls/variable";
import type { Points, UsableSamples } from "../samples";
import type { ReadySetup } from "../setup";

export const DEFAULT_FOLDS = 10;

export interface ValidationJob extends CallJob {
  samples: UsableSamples;
  /** Set for the methods that KRIGCV lacks (external drift, co-kriging). Each fold is then kriged by its own call. */
  manualFolds: { folds: number; variable: Variable } | null;
}

export interface ValidationScore {
  samples: number;
  meanError: number;
  mae: number;
  rmse: number;
  meanZ: number;
  rmsZ: number;
  within: number;
}

/** Cross-validation for each point; NaN where a sample could not be estimated. */
export interface ValidationErrors {
  samples: UsableSamples;
  observed: Float64Array;
  estimates: Float64Array;
  errors: Float64Array;
  zScores: Float64Array;
}

export function foldsOf(setup: ReadySetup): number | null {
  const { folds } = setup.settings.validation;
  return isOneVariable(setup) ? folds : Math.min(folds ?? DEFAULT_FOLDS, setup.samples.points.summary.count);
}

function validationJob(setup: ReadySetup, model: Model | null, name: "KRIGCV" | "KRIGCVSTATS"): ValidationJob {
  const { samples } = setup;
  if (isOneVariable(setup)) return { template: validationTemplate(setup, name), samples, model, manualFolds: null };
  const manualFolds = { folds: foldsOf(setup) ?? DEFAULT_FOLDS, variable: variableOf(setup) };
  return { template: estimateTemplate(setup, ["estimate", "variance"], {}), samples, model, manualFolds };
}

export const scoreJob = (setup: ReadySetup, model: Model | null) => validationJob(setup, model, "KRIGCVSTATS");
export const errorsJob = (setup: ReadySetup, model: Model | null) => validationJob(setup, model, "KRIGCV");

/** Numbers the points' locations as they first appear, so that samples at one location are left out together. */
function locationNumbers({ x, y, z }: Points): Int32Array {
  const numbers = new Map<number, number>();
  return distinctLocations(coordinatesFrom(x, y, z)).locationOf.map((location) => {
    if (!numbers.has(location)) numbers.set(location, numbers.size);
    return numbers.get(location) ?? 0;
  });
}

/** KRIGCV's table, made by kriging each fold from the others. A sample's second variable is left out with it. */
async function leaveFoldsOut(job: ValidationJob, folds: number, variable: Variable, control: Control): Promise<Rows> {
  const { points, coords, covariates } = job.samples;
  const observed = variable.threshold !== null ? transformed(points.values, variable) : points.values;
  const table: Rows = coords.cells.map(() => ["", "", "", ""]);
  if (typeof coords.cells[points.rows[0] - 1]?.[0] === "string") table[points.rows[0] - 1] = [...VALIDATION_HEADERS];
  const locations = locationNumbers(points);
  for (let fold = 0; fold < folds; fold++) {
    const foldPoints = [...points.rows.keys()].filter((point) => locations[point] % folds === fold);
    if (foldPoints.length === 0) continue;
    const rows = foldPoints.map((point) => points.rows[point]);
    const leftOut = new Set(rows);
    const without = (cells?: unknown[][] | null) =>
      cells?.map((row, index) => (leftOut.has(index) ? row.map(() => null) : row));
    const { values, valuesAndErrors, second } = sampleCells(job.samples);
    const results = await evaluate(job, stepOf(control, fold, folds), {
      values: without(values),
      valuesAndErrors: without(valuesAndErrors),
      second: without(second),
      targets: rows.map((row) => coords.cells[row]),
      targetCovariates: covariates && rows.map((row) => covariates.cells[row]),
    });
    results.forEach(([estimate, variance], index) => {
      if (typeof estimate !== "number" || typeof variance !== "number") return;
      const error = estimate - observed[foldPoints[index]];
      table[rows[index]] = [estimate, error, variance, variance > 0 ? error / Math.sqrt(variance) : ""];
    });
  }
  return table;
}

/** The rows of KRIGCV. */
export function errorRows(job: ValidationJob, control: Control): Promise<Rows> {
  return job.manualFolds
    ? leaveFoldsOut(job, job.manualFolds.folds, job.manualFolds.variable, control)
    : evaluate(job, control);
}

/** The rows of KRIGCVSTATS. */
export async function scoreRows(job: ValidationJob, control: Control): Promise<Rows> {
  if (!job.manualFolds) return evaluate(job, control);
  const table = await errorRows(job, control);
  const column = (index: number) => Float64Array.from(table, (row) => numberIn(row[index])).filter(Number.isFinite);
  return validationStatistics(column(1), column(3)).map(([label, value]) => [label, Number.isNaN(value) ? "" : value]);
}

export async function scoreModel(job: ValidationJob, control: Control): Promise<ValidationScore> {
  const [samples, meanError, mae, rmse, meanZ, rmsZ, within] = (await scoreRows(job, control)).map((row) =>
    numberIn(row[1]),
  );
  return { samples, meanError, mae, rmse, meanZ, rmsZ, within };
}

export async function calculateErrors(job: ValidationJob, control: Control): Promise<ValidationErrors> {
  const table = await errorRows(job, control);
  await yieldToEventLoop();
  const column = (index: number) => Float64Array.from(job.samples.points.rows, (row) => numberIn(table[row][index]));
  const [estimates, errors, zScores] = [column(0), column(1), column(3)];
  const observed = estimates.map((estimate, point) => estimate - errors[point]);
  await yieldToEventLoop();
  return { samples: job.samples, observed, estimates, errors, zScores };
}

import type { Argument, Rows } from "../../cells/cell";
import { BadCell, isOmitted, recordNoun } from "../../cells/input/range";
import type { ParsedSamples, SampleRules } from "../../cells/input/samples";
import { readModelAndTransform } from "../../cells/models/model-reader";
import { describeTransform } from "../../cells/models/model-transform";
import { modelTable } from "../../cells/models/model-writer";
import type { FunctionOptions } from "../../cells/options/option-values";
import { forward, isUntransformed, slope, UNTRANSFORMED, valueLimits, type Transform } from "../../core/data/transform";
import type { Model } from "../../core/models/model";
import type { Control } from "../../workers/control";
import { run } from "../../workers/jobs";
import { CELLS_PER_STEP, paced, type Steps } from "../../workers/pacing";
import { sharedResult } from "../../workers/shared-results";
import { driftOf, externalDrift } from "./drift";

export type AutomaticRules = SampleRules & Pick<FunctionOptions, "drift" | "method">;

async function chooseTransform(control: Control, samples: ParsedSamples, rules: AutomaticRules): Promise<Transform> {
  const { locations, values } = samples;
  const drift = rules.drift ?? (rules.method === "universal" ? "linear" : undefined);
  const external = rules.extraColumns?.isVariable ? undefined : externalDrift(samples);
  const trend = external ?? (await driftOf(control, drift, samples));
  const input = { samples: { locations, values, regressors: trend?.regressors }, drift: trend?.form };
  return sharedResult(["chooseTransform", input], control, (shared) => run("chooseTransform", input, shared));
}

/** Only a transform that a table recorded for other samples can fail. */
function untransformable(samples: ParsedSamples, sample: number, transform: Transform): BadCell {
  const record = samples.rows[sample];
  return new BadCell(
    { argument: "values", row: samples.across ? 0 : record, column: samples.across ? record : 0 },
    `values, ${recordNoun(samples)} ${record + 1}: ${samples.values[sample]} is too low for the model's table, which describes ${describeTransform(transform)}. Fit the model again, or leave it out.`,
  );
}

/** The user can't know the scale in advance, so measurement errors are in the values' units, and are converted too. */
function* transformed(samples: ParsedSamples, transform: Transform): Steps<ParsedSamples> {
  const values = new Float64Array(samples.values.length);
  const errors = samples.errors?.slice();
  for (let i = 0; i < values.length; i++) {
    if (i % CELLS_PER_STEP === 0) yield;
    values[i] = forward(transform, samples.values[i]);
    if (errors?.[i]) errors[i] *= slope(transform, samples.values[i]) ** 2;
    if (!Number.isFinite(values[i] + (errors?.[i] ?? 0))) throw untransformable(samples, i, transform);
  }
  return { ...samples, values, errors, transform };
}

/** Applies `transform=auto` to samples that were read as they are: what the model's table records, or else a fresh choice. */
export async function withAutomaticTransform(
  control: Control,
  samples: ParsedSamples,
  model: Argument,
  rules: AutomaticRules,
): Promise<ParsedSamples> {
  if (samples.values.length === 0) return samples;
  const recorded = isOmitted(model) ? undefined : readModelAndTransform(model).transform;
  const transform = recorded ?? (await chooseTransform(control, samples, rules));
  const limits = valueLimits(samples.values, transform);
  return { ...(isUntransformed(transform) ? samples : await paced(transformed(samples, transform), control)), limits };
}

/** A fitted model's table. Under `transform=auto` it records the choice, and its Note tells of it. */
export function fittedTable({ model, note }: { model: Model; note?: string }, samples: ParsedSamples): Rows {
  const choice = automaticChoice(samples);
  if (!choice) return modelTable(model, note);
  return modelTable(model, `It describes ${describeTransform(choice)}. ${note ?? ""}`.trim(), choice);
}

/** What `transform=auto` chose for these samples, if it was asked for. */
export const automaticChoice = ({ limits, transform }: ParsedSamples): Transform | undefined =>
  limits && (transform ?? UNTRANSFORMED);

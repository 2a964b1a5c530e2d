import type { Argument, Cell, CellError, Rows } from "../../cells/cell";
import type { ParsedSamples } from "../../cells/input/samples";
import { alignedRows, notAvailable, requireAlignedResultFits, safeCell } from "../../cells/layout";
import type { FunctionOptions } from "../../cells/options/option-values";
import { targetErrors } from "../../cells/output/estimates";
import { VALIDATION_HEADERS, validationStatistics } from "../../cells/output/validation";
import { inverse } from "../../core/data/transform";
import { emptyEstimates } from "../../core/estimates";
import type { PseudoObservations } from "../../core/kriging/censored";
import { outputsOf, type OutputOptions } from "../../core/kriging/outputs";
import { Refusal } from "../../core/refusal";
import { crossValidate } from "../../workers/kriging";
import { CELLS_PER_STEP, paced, type Steps } from "../../workers/pacing";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { prepareKriging } from "./kriging-setup";
import type { Call } from "./run-handler";

type Arguments = SampleArguments & { model: Argument };
type PerSample = (sample: number) => number;

interface CrossValidation extends Record<"estimate" | "error" | "variance" | "z", PerSample> {
  errorAt(sample: number): CellError | undefined;
}

const NO_Z_SCORE = notAvailable("The kriging variance is 0 here, so there is no z-score. Add a nugget to the model.");

/** A censored sample has no measurement to compare with, so its expected value stands in, in the values' own units. */
function orExpected(
  measured: PerSample,
  { nonDetects }: ParsedSamples,
  { expected, variances }: PseudoObservations,
  settings: OutputOptions,
): PerSample {
  const { estimate } = outputsOf(
    { ...emptyEstimates(expected.length), estimate: expected, variance: variances },
    settings,
  );
  return (i) => {
    if (!nonDetects?.sides[i]) return measured(i);
    return (nonDetects.sides[i] < 0 ? Math.min : Math.max)(estimate(i), nonDetects.limits[i]);
  };
}

/** Under a transform, results are in the values' own units, except the z-score, which is on the transformed scale. */
export async function crossValidateSamples(
  call: Call,
  samples: ParsedSamples,
  model: Argument,
  options: FunctionOptions,
): Promise<CrossValidation> {
  const { setup, outputOptions, pseudoObservations } = await prepareKriging(call, samples, model, options, {
    outputs: ["estimate", "variance"],
  });
  const results = await crossValidate(setup, options.folds, call);
  // Cross-validation adds each sample's error variance, but a pseudo-observation's is not the laboratory's.
  pseudoObservations?.errors.forEach((error, i) => (results.variance[i] -= error - (samples.errors?.[i] ?? 0)));
  const { estimate, variance } = outputsOf(results, outputOptions);
  const { transform } = samples;
  const values = pseudoObservations?.expected ?? samples.values;
  const measured: PerSample = (i) => (transform ? inverse(transform, values[i]) : values[i]);
  const observed = pseudoObservations ? orExpected(measured, samples, pseudoObservations, outputOptions) : measured;
  const error: PerSample = (i) => estimate(i) - observed(i);
  const z: PerSample = (i) =>
    (outputOptions.isIndicator ? error(i) : results.estimate[i] - values[i]) / Math.sqrt(results.variance[i]);
  return { estimate, error, variance, z, errorAt: targetErrors(setup, results) };
}

export async function validationRows(call: Call, args: Arguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  requireAlignedResultFits(samples, VALIDATION_HEADERS.length, call, "Use KRIGCVSTATS for a summary.");
  const { estimate, error, variance, z, errorAt } = await crossValidateSamples(call, samples, args.model, options);
  const columns = [estimate, error, variance, (i: number): Cell => (Number.isFinite(z(i)) ? z(i) : NO_Z_SCORE)];

  return paced(
    alignedRows(samples, VALIDATION_HEADERS, (sample, column) => errorAt(sample) ?? columns[column](sample)),
    call,
  );
}

function* summaryRows(count: number, { error, z, errorAt }: CrossValidation): Steps<Rows> {
  const [errors, scores] = [new Float64Array(count), new Float64Array(count)];
  let estimated = 0;
  for (let sample = 0; sample < count; sample++) {
    if (sample % CELLS_PER_STEP === 0) yield;
    if (errorAt(sample)) continue;
    errors[estimated] = error(sample);
    scores[estimated++] = z(sample);
  }
  if (estimated === 0) throw new Refusal(`No sample could be estimated from the others. ${errorAt(0)?.message}`);
  const rows: Rows = validationStatistics(errors.subarray(0, estimated), scores.subarray(0, estimated));
  return rows.map((row) => row.map(safeCell));
}

export async function validationSummary(call: Call, args: Arguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  return paced(
    summaryRows(samples.locations.count, await crossValidateSamples(call, samples, args.model, options)),
    call,
  );
}

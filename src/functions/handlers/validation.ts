import type { Argument, Cell, CellError, Rows } from "../../cells/cell";
import type { ParsedSamples } from "../../cells/input/samples";
import { alignedRows, notAvailable, requireAlignedResultFits, safeCell } from "../../cells/layout";
import type { FunctionOptions } from "../../cells/options/option-values";
import { targetErrors, outputSettings } from "../../cells/output/estimates";
import { outputsOf } from "../../core/kriging/distribution";
import { criticalZ } from "../../core/math/normal";
import { errorScores } from "../../core/math/statistics";
import { Refusal } from "../../core/refusal";
import { crossValidate } from "../../workers/kriging";
import { CELLS_PER_STEP, paced, type Steps } from "../../workers/pacing";
import type { Call } from "./run-handler";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { prepareKriging } from "./kriging-setup";

type Arguments = SampleArguments & { model: Argument };
type PerSample = (sample: number) => number;

interface CrossValidation extends Record<"estimate" | "error" | "variance" | "z", PerSample> {
  errorAt(sample: number): CellError | undefined;
}

const NO_Z_SCORE = notAvailable("The kriging variance is 0 here, so there is no z-score. Add a nugget to the model.");

/** Under the log transform, all is in the original units but the z-score, which is on the scale that was kriged. */
export async function crossValidateSamples(
  call: Call,
  samples: ParsedSamples,
  model: Argument,
  options: FunctionOptions,
): Promise<CrossValidation> {
  const { setup } = await prepareKriging(call, samples, model, options);
  const results = await crossValidate(setup, options.folds, call);
  const { estimate, variance } = outputsOf(results, outputSettings(options));
  const { values } = samples;
  const isLog = options.transform === "log";
  const error: PerSample = (i) => estimate(i) - (isLog ? Math.exp(values[i]) : values[i]);
  const z: PerSample = (i) => (isLog ? results.estimate[i] - values[i] : error(i)) / Math.sqrt(results.variance[i]);
  return { estimate, error, variance, z, errorAt: targetErrors(setup, results) };
}

export async function validationRows(call: Call, args: Arguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  requireAlignedResultFits(samples, 4, call, "Use KRIGCVSTATS for a summary.");
  const { estimate, error, variance, z, errorAt } = await crossValidateSamples(call, samples, args.model, options);
  const columns = [estimate, error, variance, (i: number): Cell => (Number.isFinite(z(i)) ? z(i) : NO_Z_SCORE)];
  const names = ["Estimate", "Error", "Variance", "Z-score"];
  return paced(
    alignedRows(samples, names, (sample, column) => errorAt(sample) ?? columns[column](sample)),
    call,
  );
}

function* summaryOf(count: number, { error, z, errorAt }: CrossValidation): Steps<Rows> {
  const [errors, scores] = [new Float64Array(count), new Float64Array(count)];
  const reach = criticalZ(0.95);
  let [estimated, within] = [0, 0];
  for (let sample = 0; sample < count; sample++) {
    if (sample % CELLS_PER_STEP === 0) yield;
    if (errorAt(sample)) continue;
    errors[estimated] = error(sample);
    scores[estimated] = z(sample);
    if (Math.abs(scores[estimated++]) <= reach) within++;
  }
  if (estimated === 0) throw new Refusal(`No sample could be estimated from the others. ${errorAt(0)?.message}`);
  const [plain, standardised] = [errors, scores].map((each) => errorScores(each.subarray(0, estimated)));
  const rows: Rows = [
    ["Samples", estimated],
    ["Mean error", plain.meanError],
    ["MAE", plain.mae],
    ["RMSE", plain.rmse],
    ["Mean z-score", standardised.meanError],
    ["RMS z-score", standardised.rmse],
    ["Within 95% interval", within / estimated],
  ];
  return rows.map((row) => row.map(safeCell));
}

export async function validationSummary(call: Call, args: Arguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  return paced(
    summaryOf(samples.locations.count, await crossValidateSamples(call, samples, args.model, options)),
    call,
  );
}

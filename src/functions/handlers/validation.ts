import type { Argument, Cell, CellError, Rows } from "../../cells/cell";
import type { ReadSamples } from "../../cells/input/samples";
import { linedUp, notAvailable, requireRoomBeside, safe } from "../../cells/layout";
import type { Options } from "../../cells/options/option-values";
import { faultsOf, readingOf } from "../../cells/output/estimates";
import { outputsOf } from "../../core/kriging/distribution";
import { criticalZ } from "../../core/math/normal";
import { errorScores } from "../../core/math/statistics";
import { Refusal } from "../../core/refusal";
import { crossValidate } from "../../workers/kriging";
import { CELLS_PER_STEP, paced, type Steps } from "../../workers/pacing";
import type { Call } from "./run-handler";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { krigingFor } from "./kriging-setup";

type Arguments = SampleArguments & { model: Argument };
type OfSample = (sample: number) => number;

interface Validation extends Record<"estimate" | "error" | "variance" | "z", OfSample> {
  faultAt(sample: number): CellError | undefined;
}

const NO_Z = notAvailable("The kriging variance is 0 here, so there is no z-score. Add a nugget to the model.");

/** Under the log transform, all is in the original units but the z-score, which is on the scale that was kriged. */
export async function validate(
  call: Call,
  samples: ReadSamples,
  model: Argument,
  options: Options,
): Promise<Validation> {
  const { setup } = await krigingFor(call, samples, model, options);
  const held = await crossValidate(setup, options.folds, call);
  const { estimate, variance } = outputsOf(held, readingOf(options));
  const { values } = samples;
  const isLog = options.transform === "log";
  const error: OfSample = (i) => estimate(i) - (isLog ? Math.exp(values[i]) : values[i]);
  const z: OfSample = (i) => (isLog ? held.estimate[i] - values[i] : error(i)) / Math.sqrt(held.variance[i]);
  return { estimate, error, variance, z, faultAt: faultsOf(setup, held) };
}

export async function validationRows(call: Call, args: Arguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  requireRoomBeside(samples, 4, call, "Use KRIGCVSTATS for a summary.");
  const { estimate, error, variance, z, faultAt } = await validate(call, samples, args.model, options);
  const columns = [estimate, error, variance, (i: number): Cell => (Number.isFinite(z(i)) ? z(i) : NO_Z)];
  const names = ["Estimate", "Error", "Variance", "Z-score"];
  return paced(
    linedUp(samples, names, (sample, column) => faultAt(sample) ?? columns[column](sample)),
    call,
  );
}

function* summaryOf(count: number, { error, z, faultAt }: Validation): Steps<Rows> {
  const [errors, scores] = [new Float64Array(count), new Float64Array(count)];
  const reach = criticalZ(0.95);
  let [estimated, within] = [0, 0];
  for (let sample = 0; sample < count; sample++) {
    if (sample % CELLS_PER_STEP === 0) yield;
    if (faultAt(sample)) continue;
    errors[estimated] = error(sample);
    scores[estimated] = z(sample);
    if (Math.abs(scores[estimated++]) <= reach) within++;
  }
  if (estimated === 0) throw new Refusal(`No sample could be estimated from the others. ${faultAt(0)?.message}`);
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
  return rows.map((row) => row.map(safe));
}

export async function validationSummary(call: Call, args: Arguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  return paced(summaryOf(samples.locations.count, await validate(call, samples, args.model, options)), call);
}

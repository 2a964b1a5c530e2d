import type { Argument, Rows } from "../../cells/cell";
import { anyNumber, optionalNumber } from "../../cells/input/scalars";
import { snapToSamples } from "../../cells/input/snapping";
import { targetsIn } from "../../cells/input/targets";
import { alignedRows, requireAlignedResultFits } from "../../cells/layout";
import type { FunctionOptions } from "../../cells/options/option-values";
import { withinLimits } from "../../cells/output/censored-targets";
import { OUTPUT_NAMES, readOutputs } from "../../cells/output/estimates";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { paced } from "../../workers/pacing";
import { optionsFor, samplesFor, secondSamples, type SampleArguments } from "./arguments";
import { prepareKriging } from "./kriging-setup";
import { krigeOutputs } from "./outputs";
import type { Call } from "./run-handler";

export interface KrigingArguments extends SampleArguments {
  targets: Argument;
  model: Argument;
  mean?: Argument;
  covariates?: { atSamples: Argument; atTargets: Argument };
  second?: { coords: Argument; values: Argument };
}

function withMean(options: FunctionOptions, argument: Argument): FunctionOptions {
  const mean = optionalNumber("mean", argument, anyNumber);
  if (mean === undefined) return options;
  if (options.mean === undefined) return { ...options, mean };
  throw new Refusal("mean is given twice, as an argument and as an option. Remove one.");
}

/** Kriges at the targets, and returns a row for each. */
export async function krigeTargets(call: Call, args: KrigingArguments): Promise<Rows> {
  const { covariates } = args;
  const options = withMean(optionsFor(call, args.options), args.mean);
  const outputs = readOutputs(options);
  const extraColumns = covariates && {
    name: "covariates",
    argument: covariates.atSamples,
    maxFields: limits.covariates,
  };
  const samples = await samplesFor(call, args, { ...options, extraColumns });
  const second = args.second && (await secondSamples(call, args.second.coords, args.second.values, samples, options));
  const targets = await paced(
    targetsIn(args.targets, samples, { missing: options.missing, covariates: covariates?.atTargets }),
    call,
  );
  if (second) {
    // A target within round-off of both variables' samples goes to the first's.
    const atSecond = await paced(snapToSamples(targets.locations, second.locations), call);
    targets.locations = await paced(snapToSamples(atSecond, samples.locations), call);
  }
  requireAlignedResultFits(targets, outputs.length, call, "Use fewer targets or outputs.");
  const prepared = await prepareKriging(call, samples, args.model, options, { second, outputs });
  const cellOf = await krigeOutputs(call, prepared, await prepared.pointsAt(targets), outputs);
  const names = outputs.map((name) => OUTPUT_NAMES[name]);
  const limited = withinLimits(cellOf, { outputs, targets: targets.locations, samples }, options);
  return paced(alignedRows(targets, names, limited), call);
}

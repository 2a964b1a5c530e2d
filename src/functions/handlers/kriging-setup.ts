import type { Argument } from "../../cells/cell";
import { requirePlanar } from "../../cells/input/geometry";
import { isOmitted } from "../../cells/input/range";
import type { ParsedSamples } from "../../cells/input/samples";
import type { ParsedTargets } from "../../cells/input/targets";
import { requireCoregionalisation, requireSill, usableModel } from "../../cells/models/model-checks";
import { readModelAndTransform } from "../../cells/models/model-reader";
import { requireSameTransform } from "../../cells/models/model-transform";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions } from "../../cells/options/options";
import { requireSolvable, searchFor } from "../../cells/options/search";
import { outputSettings } from "../../cells/output/estimates";
import type { PointSet } from "../../core/data/samples";
import type { PseudoObservations } from "../../core/kriging/censored";
import type { Output, OutputOptions } from "../../core/kriging/outputs";
import type { Block, KrigingSetup } from "../../core/kriging/setup";
import { mean } from "../../core/math/statistics";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { automaticModel, coregionalModel, coreSamples, withDefaultSearch } from "./autofit";
import { backTransformFor, transformedMean } from "./back-transform";
import { censoredSamples, withPseudoObservations } from "./censoring";
import { driftOf, externalDrift, type Trend } from "./drift";
import type { Call } from "./run-handler";

export interface PreparedKriging {
  setup: KrigingSetup;
  /** What stands for the censored samples in `setup`, if there are any. */
  pseudoObservations?: PseudoObservations;
  /** Whether the model was omitted, and its fit found the axes to be in different units. */
  hasMixedUnits: boolean;
  pointsAt(targets: Pick<ParsedTargets, "locations" | "covariates">): Promise<PointSet>;
  /** How to turn its estimates into outputs. */
  outputOptions: OutputOptions;
}

export const DEFAULT_POINTS = 4;

/** Fills in the kriging method: `mean` implies simple kriging, `drift` universal, and neither ordinary. */
export function resolveMethod(options: FunctionOptions): FunctionOptions {
  const method = options.method ?? (options.drift ? "universal" : options.mean === undefined ? "ordinary" : "simple");
  if (method !== "simple") rejectUnusedOptions(options, ["mean"], `in ${method} kriging`);
  if (method !== "universal") rejectUnusedOptions(options, ["drift"], `in ${method} kriging`);
  return { ...options, method, drift: method === "universal" ? (options.drift ?? "linear") : undefined };
}

export function blockOf(
  options: FunctionOptions,
  { geometry, coordinates: { dimensions } }: ParsedSamples,
): Block | undefined {
  const { block, points = DEFAULT_POINTS } = options;
  if (!block) {
    rejectUnusedOptions(options, ["points"], "without block");
    return undefined;
  }
  requirePlanar("options: block", geometry, dimensions, 1);
  if (block.length === 1) return { size: new Array<number>(dimensions).fill(block[0]), points };
  if (block.length === dimensions) return { size: block, points };
  throw new Refusal(
    `options: block has ${block.length} sides, but the samples have ${dimensions} coordinates. Give one size, or one for each.`,
  );
}

/** The model argument, if it can be used on these samples and describes them as they were transformed. */
export function givenModel(call: Call, argument: Argument, samples: ParsedSamples, options: FunctionOptions): Model {
  const { model, transform } = readModelAndTransform(argument);
  // Normal scores take only a model's shape.
  if (call.options.includes("transform") && options.transform !== "nscore")
    requireSameTransform(transform, samples, options.transform);
  return usableModel(model, samples);
}

async function modelFor(
  call: Call,
  modelArgument: Argument,
  samples: ParsedSamples,
  options: FunctionOptions,
  trend?: Trend,
  second?: ParsedSamples,
): Promise<{ model: Model; hasMixedUnits?: boolean }> {
  if (isOmitted(modelArgument)) {
    return second ? coregionalModel(call, samples, second, options) : automaticModel(call, samples, trend, options);
  }
  const model = givenModel(call, modelArgument, samples, options);
  if (second) requireCoregionalisation(model);
  return { model };
}

/** Samples, model and search, ready for any targets. An omitted model is fitted last, after the cheap checks. */
export async function prepareKriging(
  call: Call,
  samples: ParsedSamples,
  modelArgument: Argument,
  givenOptions: FunctionOptions,
  { second, outputs }: { second?: ParsedSamples; outputs?: Output[] } = {},
): Promise<PreparedKriging> {
  const options = resolveMethod(givenOptions);
  const trend = externalDrift(samples) ?? (await driftOf(call, options.drift, samples));
  const block = blockOf(options, samples);
  const counts = (second ? [samples, second] : [samples]).map(({ locations }) => locations.count);
  const total = counts.reduce((a, b) => a + b);
  requireSolvable(searchFor(options, samples, total), counts);
  const { model, hasMixedUnits = false } = await modelFor(call, modelArgument, samples, options, trend, second);
  const isSimple = options.method === "simple";
  if (isSimple) requireSill(model, "simple kriging", "ordinary kriging");
  const data = {
    model,
    drift: trend?.form,
    samples: coreSamples(samples, trend),
    second: second && coreSamples(second),
  };
  const backTransform = await backTransformFor(call, samples, data, outputs);
  const knownMean = options.mean === undefined ? undefined : transformedMean(options.mean, backTransform, model);
  const setup: KrigingSetup = {
    ...data,
    search: searchFor(withDefaultSearch(options, hasMixedUnits), samples, total, model),
    mean: isSimple ? (knownMean ?? mean(samples.values)) : undefined,
    block,
  };
  const censored = censoredSamples(samples, trend);
  return {
    ...(censored ? await withPseudoObservations(call, setup, censored, options.mean !== undefined) : { setup }),
    hasMixedUnits,
    pointsAt: async ({ locations, covariates }) => ({
      locations,
      regressors: covariates ?? (await trend?.regressorsAt?.(locations)),
    }),
    outputOptions: outputSettings(options, backTransform),
  };
}

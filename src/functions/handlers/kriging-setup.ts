import type { Argument } from "../../cells/cell";
import { requirePlanar } from "../../cells/input/geometry";
import { isOmitted } from "../../cells/input/range";
import type { ParsedSamples } from "../../cells/input/samples";
import type { ParsedTargets } from "../../cells/input/targets";
import { requireCoregionalisation, requireSill, usableModel } from "../../cells/models/model-checks";
import { readModel } from "../../cells/models/model-reader";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions } from "../../cells/options/options";
import { requireSolvable, searchFor } from "../../cells/options/search";
import type { PointSet } from "../../core/data/samples";
import type { Block, KrigingSetup } from "../../core/kriging/setup";
import { mean } from "../../core/math/statistics";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { automaticModel, coregionalModel, coreSamples, withDefaultSearch } from "./autofit";
import { driftOf, externalDrift, type Trend } from "./drift";
import type { Call } from "./run-handler";

export interface PreparedKriging {
  setup: KrigingSetup;
  /** Whether the model was omitted, and its fit found the axes to be in different units. */
  hasMixedUnits: boolean;
  pointsAt(targets: Pick<ParsedTargets, "locations" | "covariates">): Promise<PointSet>;
}

const DEFAULT_POINTS = 4;

/** Fills in the kriging method: `mean` implies simple kriging, `drift` universal, and neither ordinary. */
export function resolveMethod(options: FunctionOptions): FunctionOptions {
  const method = options.method ?? (options.drift ? "universal" : options.mean === undefined ? "ordinary" : "simple");
  if (method !== "simple") rejectUnusedOptions(options, ["mean"], `in ${method} kriging`);
  if (method !== "universal") rejectUnusedOptions(options, ["drift"], `in ${method} kriging`);
  return { ...options, method, drift: method === "universal" ? (options.drift ?? "linear") : undefined };
}

function blockOf(
  options: FunctionOptions,
  { geometry, coordinates: { dimensions } }: ParsedSamples,
): Block | undefined {
  const { block, points = DEFAULT_POINTS, transform } = options;
  if (!block) {
    rejectUnusedOptions(options, ["points"], "without block");
    return undefined;
  }
  requirePlanar("options: block", geometry, dimensions, 1);
  if (transform === "log") {
    throw new Refusal(
      "options: the mean of logarithms over a block is not the logarithm of its mean. Remove block, or transform=log.",
    );
  }
  if (block.length === 1) return { size: new Array<number>(dimensions).fill(block[0]), points };
  if (block.length === dimensions) return { size: block, points };
  throw new Refusal(
    `options: block has ${block.length} sides, but the samples have ${dimensions} coordinates. Give one size, or one for each.`,
  );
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
  const model = usableModel(readModel(modelArgument), samples);
  if (second) requireCoregionalisation(model);
  return { model };
}

/** Samples, model and search, ready for any targets. An omitted model is fitted last, after the cheap checks. */
export async function prepareKriging(
  call: Call,
  samples: ParsedSamples,
  modelArgument: Argument,
  givenOptions: FunctionOptions,
  second?: ParsedSamples,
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
  return {
    setup: {
      model,
      search: searchFor(withDefaultSearch(options, hasMixedUnits), samples, total, model),
      mean: isSimple ? (options.mean ?? mean(samples.values)) : undefined,
      drift: trend?.form,
      block,
      samples: coreSamples(samples, trend),
      second: second && coreSamples(second),
    },
    hasMixedUnits,
    pointsAt: async ({ locations, covariates }) => ({
      locations,
      regressors: covariates ?? (await trend?.regressorsAt?.(locations)),
    }),
  };
}

import type { Argument } from "../../cells/cell";
import { requirePlanar } from "../../cells/input/geometry";
import { isOmitted } from "../../cells/input/range";
import type { ReadSamples } from "../../cells/input/samples";
import type { ReadTargets } from "../../cells/input/targets";
import { requireCoregionalisation, requireSill, usableModel } from "../../cells/models/model-fitness";
import { readModel } from "../../cells/models/model-reader";
import type { Options } from "../../cells/options/option-values";
import { refuseIdle } from "../../cells/options/options";
import { requireSolvable, searchFor } from "../../cells/options/search";
import type { PointSet } from "../../core/data/samples";
import type { Block, KrigingSetup } from "../../core/kriging/setup";
import { mean } from "../../core/math/statistics";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import type { Call } from "./run-handler";
import { automaticModel, bare, coregionalModel } from "./autofit";
import { driftOf, externalDrift, type Trend } from "./drift";

export interface Kriging {
  setup: KrigingSetup;
  pointsAt(targets: Pick<ReadTargets, "locations" | "covariates">): Promise<PointSet>;
}

const DEFAULT_POINTS = 4;

/** The options with their method, which a mean or a drift is enough to tell. */
export function withMethod(options: Options): Options {
  const method = options.method ?? (options.drift ? "universal" : options.mean === undefined ? "ordinary" : "simple");
  if (method !== "simple") refuseIdle(options, ["mean"], `in ${method} kriging`);
  if (method !== "universal") refuseIdle(options, ["drift"], `in ${method} kriging`);
  return { ...options, method, drift: method === "universal" ? (options.drift ?? "linear") : undefined };
}

function blockOf(options: Options, { geometry, coordinates: { dimensions } }: ReadSamples): Block | undefined {
  const { block, points = DEFAULT_POINTS, transform } = options;
  if (!block) return void refuseIdle(options, ["points"], "without block");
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
  given: Argument,
  samples: ReadSamples,
  options: Options,
  trend?: Trend,
  second?: ReadSamples,
): Promise<Model> {
  if (isOmitted(given)) {
    return (
      await (second ? coregionalModel(call, samples, second, options) : automaticModel(call, samples, trend, options))
    ).model;
  }
  const model = usableModel(readModel(given), samples);
  if (second) requireCoregionalisation(model);
  return model;
}

/** Everything that fixes a kriging but its targets. An omitted model is fitted, once the rest is known to be in order. */
export async function krigingFor(
  call: Call,
  samples: ReadSamples,
  given: Argument,
  asked: Options,
  second?: ReadSamples,
): Promise<Kriging> {
  const options = withMethod(asked);
  const trend = externalDrift(samples) ?? (await driftOf(call, options.drift, samples));
  const block = blockOf(options, samples);
  const counts = (second ? [samples, second] : [samples]).map(({ locations }) => locations.count);
  const total = counts.reduce((a, b) => a + b);
  requireSolvable(searchFor(options, samples, total), counts);
  const model = await modelFor(call, given, samples, options, trend, second);
  const isSimple = options.method === "simple";
  if (isSimple) requireSill(model, "simple kriging", "ordinary kriging");
  return {
    setup: {
      model,
      search: searchFor(options, samples, total, model),
      mean: isSimple ? (options.mean ?? mean(samples.values)) : undefined,
      drift: trend?.form,
      block,
      samples: bare(samples, trend),
      second: second && bare(second),
    },
    pointsAt: async ({ locations, covariates }) => ({
      locations,
      regressors: covariates ?? (await trend?.regressorsAt?.(locations)),
    }),
  };
}

import type { Argument, Rows } from "../../cells/cell";
import { requirePlanar } from "../../cells/input/geometry";
import type { ParsedSamples } from "../../cells/input/samples";
import { optionalText } from "../../cells/input/scalars";
import { typesToFit } from "../../cells/models/model-types";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions } from "../../cells/options/options";
import type { AutofitPlan } from "../../core/autofit/plan";
import type { ComodelPlan } from "../../core/comodel/plan";
import type { Samples } from "../../core/data/samples";
import { isConstant } from "../../core/math/statistics";
import type { ModelType } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { autofit } from "../../workers/autofit";
import { run } from "../../workers/jobs";
import { sharedResult } from "../../workers/shared-results";
import { optionsFor, samplesFor, secondSamples, type SampleArguments } from "./arguments";
import { fittedTable } from "./automatic-transform";
import { censoredModel, censoredSamples, withExpectedValues } from "./censoring";
import { driftOf, type Trend } from "./drift";
import { COMMON_TYPES } from "./fitting";
import type { Call } from "./run-handler";

/** Only the fields that the core uses, so that equal samples share a cache entry wherever their cells are. */
export const coreSamples = ({ locations, values, errors }: Samples, trend?: Trend): Samples => ({
  locations,
  values,
  errors,
  regressors: trend?.regressors,
});

function requireVariation({ values }: Samples, name: string, { transform }: FunctionOptions): void {
  if (!isConstant(values)) return;
  const [cause, remedy] =
    transform === "indicator"
      ? ["all lie on one side of the threshold", "Move the threshold"]
      : ["are all the same", "Check the range"];
  throw new Refusal(
    `${name}: they ${cause}, so nothing varies and no model can be fitted. ${remedy}, or give a model.`,
  );
}

function anisotropyFor({ geometry, coordinates }: ParsedSamples, { anisotropy = "auto" }: FunctionOptions) {
  if (anisotropy === "yes") requirePlanar("options: anisotropy=yes", geometry, coordinates.dimensions, 2);
  return geometry === "planar" && coordinates.dimensions > 1 ? anisotropy : "no";
}

export function automaticModel(call: Call, samples: ParsedSamples, trend: Trend | undefined, options: FunctionOptions) {
  const { fit = "auto" } = options;
  const anisotropy = anisotropyFor(samples, options);
  const censored = censoredSamples(samples, trend);
  if (!censored) requireVariation(samples, "values", options);
  const plan: AutofitPlan = {
    samples: coreSamples(samples, trend),
    drift: trend?.form,
    method: fit,
    types: typesToFit(options.type, "options, type"),
    anisotropy,
  };
  if (censored) return censoredModel(call, plan, censored);
  return sharedResult(["autofit", plan], call, (shared) => autofit(plan, shared));
}

/** A circle means nothing across axes in different units, so a search then follows the automatic model's ellipse. */
export const withDefaultSearch = (options: FunctionOptions, hasMixedUnits: boolean): FunctionOptions =>
  hasMixedUnits ? { ...options, search: options.search ?? "ellipse" } : options;

export async function autofitTable(call: Call, args: SampleArguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, options);
  return fittedTable(
    await automaticModel(call, samples, await driftOf(call, options.drift, samples), options),
    samples,
  );
}

export async function coregionalModel(
  call: Call,
  first: ParsedSamples,
  second: Samples,
  options: FunctionOptions,
  types?: ModelType[],
) {
  const { weights } = options;
  if (weights === "cressie") {
    throw new Refusal(
      "options: weights=cressie divides by the model, and a cross-variogram can be 0. Use pairs/distance2, pairs or equal.",
    );
  }
  if (weights) rejectUnusedOptions(options, ["anisotropy", "error"], "in the least-squares fit that weights asks for");
  const anisotropy = anisotropyFor(first, options);
  requireVariation(first, "values", options);
  requireVariation(second, "values2", {});
  const plan: ComodelPlan = {
    first: coreSamples(await withExpectedValues(call, first)),
    second: coreSamples(second),
    types,
    anisotropy,
    leastSquares: weights && { weighting: weights, candidates: types ? [types] : COMMON_TYPES },
  };
  return sharedResult(["comodel", plan], call, (shared) => run("fitComodel", plan, shared));
}

export async function coregionalTable(
  call: Call,
  args: SampleArguments & Record<"coords2" | "values2" | "type", Argument>,
): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const types = typesToFit(optionalText("type", args.type, "spherical"), "type");
  const first = await samplesFor(call, args, options);
  const second = await secondSamples(call, args.coords2, args.values2, first, options);
  return fittedTable(await coregionalModel(call, first, second, options, types), first);
}

import type { Argument, Rows } from "../../cells/cell";
import { numberFrom, optionalText } from "../../cells/input/scalars";
import { readVariogram } from "../../cells/input/variogram-table";
import { shapeBounds, takesShape } from "../../cells/models/model-terms";
import { typesToFit } from "../../cells/models/model-types";
import { modelTable } from "../../cells/models/model-writer";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions } from "../../cells/options/options";
import { listWithOr, pluralise } from "../../cells/wording";
import { initialModel } from "../../core/fitting/initial-model";
import type { FitPlan, ModelFit } from "../../core/fitting/least-squares";
import { families, modelTypes, typesWithShape } from "../../core/models/families";
import type { ModelType } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import type { Lag } from "../../core/variogram/estimators";
import type { Control } from "../../workers/control";
import { run } from "../../workers/jobs";
import { sharedResult } from "../../workers/shared-results";
import { optionsFor } from "./arguments";
import type { Call } from "./run-handler";

export const COMMON_TYPES: ModelType[][] = modelTypes
  .filter((type) => families[type].triedInVariogramFit)
  .map((type) => [type]);
export const DEFAULT_WEIGHTS = "pairs/distance2";
const MIN_CLASSES = 3;

/** Refuses classes that are too few to fit this many parameters, or that show no variation. */
export function requireFittable(lags: Lag[], parameters = 0): void {
  const needed = Math.max(MIN_CLASSES, parameters);
  if (lags.length < needed) {
    throw new Refusal(
      `variogram: it has ${pluralise(lags.length, "class", "classes")} with pairs, and this fit needs ${needed} or more. Use more, narrower lags.`,
    );
  }
  if (lags.some(({ gamma }) => gamma > 0)) return;
  throw new Refusal(
    "variogram: every semivariance is 0, so the values don't vary, and there is nothing to fit. Check the values.",
  );
}

function checkFixedParameters(types: ModelType[], options: FunctionOptions): void {
  const { nugget = 0, sill } = options;
  if (!types.some(takesShape))
    rejectUnusedOptions(options, ["shape"], `without the type ${listWithOr(typesWithShape)}`);
  if (types.length === 0)
    rejectUnusedOptions(options, ["range", ...(sill ? (["nugget"] as const) : [])], "for a nugget alone");
  if (types.some((type) => !families[type].bounded))
    rejectUnusedOptions(options, ["sill"], "for a type that has no sill");
  if (sill !== undefined && nugget > sill) {
    throw new Refusal(`options: nugget=${nugget} is more than sill=${sill}, which includes it. Lower the nugget.`);
  }
}

/** With several structures, `range=` fixes the last one's. */
function planFor(types: ModelType[], lags: Lag[], options: FunctionOptions): FitPlan {
  checkFixedParameters(types, options);
  const { nugget, range, shape, sill, weights = DEFAULT_WEIGHTS } = options;
  const model = initialModel(types, lags);
  const locks = model.map((structure, k) => {
    const fixed = {
      sill: k === 0 && nugget !== undefined,
      range: k === types.length && range !== undefined,
      shape: takesShape(structure.type) && shape !== undefined,
    };
    if (fixed.sill) structure.sill = nugget ?? 0;
    if (fixed.range) structure.range = range ?? 0;
    if (fixed.shape) structure.shape = numberFrom(shape, "options: shape", shapeBounds(structure.type));
    return fixed;
  });
  return { lags, model, locks, weighting: weights, total: sill };
}

export const bestFit = (plans: FitPlan[], control: Control): Promise<ModelFit> =>
  sharedResult(["fitBest", plans], control, (shared) => run("fitBest", plans, shared));

export async function fitVariogram(
  call: Call,
  variogram: Argument,
  type: Argument,
  optionCells: Argument,
): Promise<Rows> {
  const options = optionsFor(call, optionCells);
  const types = typesToFit(optionalText("type", type, "spherical"), "type");
  const fixedCount = [options.nugget, options.sill, options.range].filter((fixed) => fixed !== undefined).length;
  const lags = readVariogram(variogram);
  requireFittable(lags, 1 + 2 * (types?.length ?? 1) - fixedCount);
  const { model, note } = await bestFit(
    (types ? [types] : COMMON_TYPES).map((each) => planFor(each, lags, options)),
    call,
  );
  // A pure nugget was asked for, so the note that there is no spatial structure would be no news.
  return modelTable(model, types?.length === 0 ? "" : note);
}

import type { Rows } from "../../cells/cell";
import { modelTable } from "../../cells/models/model-writer";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { call, type FunctionName } from "../../functions/call";
import type { FormulaArgument } from "../../workbook/formula";
import type { Control } from "../../workers/control";
import type { Samples } from "../samples";

/** An argument that is cells for a preview, and a reference in a formula. */
export type Slot =
  | "coords"
  | "values"
  | "cleanValues"
  | "valuesAndErrors"
  | "weights"
  | "second"
  | "covariates"
  | "residuals"
  | "model"
  | "targets"
  | "targetCovariates";

export type Fillings<Filling> = Partial<Record<Slot, Filling | null>>;

/** A call of a worksheet function. The pane evaluates it and writes it from this one description. */
export interface Recipe {
  name: FunctionName;
  args: (number | string | null | { slot: Slot })[];
}

/** A recipe with all that it is calculated from. */
export interface Job {
  recipe: Recipe;
  samples: Samples;
  model: Model | null;
}

const WHEN_MISSING: Fillings<string> = {
  second: "Co-kriging needs a second variable. Choose its column under Method, on the Map page.",
  covariates: "External drift needs a covariate. Choose its column under Method, on the Map page.",
};

export function filled<Filling>({ args }: Recipe, fillings: Fillings<Filling>): (Filling | number | string | null)[] {
  return args.map((argument) => {
    if (argument === null || typeof argument !== "object") return argument;
    const [filling, complaint] = [fillings[argument.slot], WHEN_MISSING[argument.slot]];
    if (!filling && complaint) throw new Refusal(complaint);
    return filling ?? null;
  });
}

function columnsOf({ coords, values, valuesAndErrors, second, covariates }: Samples) {
  return Object.entries({ coords, values, valuesAndErrors, second, covariates });
}

export function sampleCells(samples: Samples): Fillings<unknown[][]> {
  const cells = columnsOf(samples).map(([slot, columns]) => [slot, columns?.cells]);
  return { ...Object.fromEntries(cells), cleanValues: samples.cleaned ?? samples.values.cells };
}

export function sampleReferences(samples: Samples): Fillings<FormulaArgument> {
  const areas = columnsOf(samples).map(([slot, columns]) => [slot, columns?.areas]);
  return { ...Object.fromEntries(areas), cleanValues: samples.cleaned ? null : samples.values.areas };
}

/** Whether a formula can be written: some arguments exist only in the pane. */
export function canFill({ args }: Recipe, fillings: Fillings<unknown>): boolean {
  return args.every((argument) => argument === null || typeof argument !== "object" || fillings[argument.slot]);
}

export async function evaluate(
  { recipe, samples, model }: Job,
  control: Control,
  more: Fillings<unknown[][]> = {},
): Promise<Rows> {
  const fillings = { ...sampleCells(samples), model: model && modelTable(model), ...more };
  return call(recipe.name, filled<unknown>(recipe, fillings), control);
}

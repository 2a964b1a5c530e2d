import type { Rows } from "../../cells/cell";
import { modelTable } from "../../cells/models/model-writer";
import type { Transform } from "../../core/data/transform";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { call, type FunctionName } from "../../functions/call";
import type { FormulaArgument } from "../../workbook/formula";
import type { Control } from "../../workers/control";
import { boundaryRange, type SiteBoundary } from "../boundary";
import type { SourceSamples } from "../samples";
import type { Setup } from "../setup";

/** A placeholder for an argument: bound to cells when the call is evaluated, and to a reference when it is written. */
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
  | "boundary"
  | "thresholds"
  | "count"
  | "options"
  | "targets"
  | "targetCovariates";

export type Bindings<Bound> = Partial<Record<Slot, Bound | null>>;

/** A call of a worksheet function. The pane evaluates it and writes it from this one description. */
export interface CallTemplate {
  name: FunctionName;
  args: (number | string | null | { slot: Slot })[];
  /** What the model's table must record, under `transform=auto`. */
  transform?: Transform;
  /** The Note that the model's table must have. */
  note?: string;
}

/** A call template, with the samples, the model and the boundary to bind into it. */
export interface CallJob {
  template: CallTemplate;
  samples: SourceSamples;
  model: Model | null;
  boundary?: SiteBoundary | null;
}

const WHEN_MISSING: Bindings<string> = {
  boundary: "The boundary can't be read. The Site page says why.",
  second: "Co-kriging needs a second variable. Choose its column under Method, on the Map page.",
  covariates: "External drift needs a covariate. Choose its column under Method, on the Map page.",
};

export function bindArguments<Bound>(
  { args }: CallTemplate,
  bindings: Bindings<Bound>,
): (Bound | number | string | null)[] {
  return args.map((argument) => {
    if (argument === null || typeof argument !== "object") return argument;
    const [binding, ifMissing] = [bindings[argument.slot], WHEN_MISSING[argument.slot]];
    if (!binding && ifMissing) throw new Refusal(ifMissing);
    return binding ?? null;
  });
}

function columnsOf({ coords, values, valuesAndErrors, second, covariates }: SourceSamples) {
  return Object.entries({ coords, values, valuesAndErrors, second, covariates });
}

export function sampleCells(samples: SourceSamples): Bindings<unknown[][]> {
  const cells = columnsOf(samples).map(([slot, columns]) => [slot, columns?.cells]);
  return { ...Object.fromEntries(cells), cleanValues: samples.cleaned ?? samples.values.cells };
}

export function sampleReferences(samples: SourceSamples): Bindings<FormulaArgument> {
  const areas = columnsOf(samples).map(([slot, columns]) => [slot, columns?.areas]);
  return { ...Object.fromEntries(areas), cleanValues: samples.cleaned ? null : samples.values.areas };
}

/** References to all the cells that an analysis is made from. */
export function inputReferences({ samples, boundary }: Setup): Bindings<FormulaArgument> {
  return { ...sampleReferences(samples), boundary: boundary && boundaryRange(boundary) };
}

/** Whether every slot has a binding. Some, such as residuals, are in no cells, so no formula can refer to them. */
export function canBind({ args }: CallTemplate, bindings: Bindings<unknown>): boolean {
  return args.every((argument) => argument === null || typeof argument !== "object" || bindings[argument.slot]);
}

export async function evaluate(
  { template, samples, model, boundary }: CallJob,
  control: Control,
  more: Bindings<unknown[][] | number> = {},
): Promise<Rows> {
  const table = model && modelTable(model, template.note, template.transform);
  const bindings = { ...sampleCells(samples), model: table, boundary: boundary?.cells, ...more };
  return call(template.name, bindArguments<unknown>(template, bindings), control);
}

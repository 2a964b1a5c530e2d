import type { Rows } from "../../cells/cell";
import { readModelAndTransform } from "../../cells/models/model-reader";
import { typeNamed } from "../../cells/models/model-types";
import type { Transform } from "../../core/data/transform";
import { families, modelTypes } from "../../core/models/families";
import type { Model } from "../../core/models/model";
import { call } from "../../functions/call";
import type { Control } from "../../workers/control";
import { evaluate, type CallTemplate } from "../calls/call-template";
import { autofitTemplate, comodelTemplate } from "../calls/templates";
import { residualBindings } from "../calls/variable";
import type { ModelledSetup, ReadySetup } from "../setup";
import { calculateSeries } from "../variogram/classes";
import { fitStructures, fitTypes, leastSquaresJob, type LeastSquaresJob } from "./least-squares";
import { isNugget } from "./structures";

export interface FittedModel {
  model: Model;
  note: string;
  /** What the fit chose, if it was asked for `transform=auto`. */
  transform?: Transform;
  /** Set if it was fitted to the variograms, whatever the settings say of fitting. */
  isLeastSquares?: boolean;
}

export interface FitJob extends LeastSquaresJob {
  type: string | null;
  /** A fit made from the samples themselves; without it, the model is fitted to the variograms' classes. */
  template: CallTemplate | null;
}

/** Those that FITVARIOGRAM chooses among. */
const USUAL_TYPES = modelTypes.filter((type) => families[type].triedInVariogramFit);

export function fitJob(setup: ReadySetup, type: string | null = setup.settings.fit.type): FitJob {
  const { kriging, fit } = setup.settings;
  const fromSamples = fit.method === "variogram" ? null : autofitTemplate(setup);
  const template = kriging.method === "cokriging" ? comodelTemplate(setup, type) : fromSamples;
  return { ...leastSquaresJob(setup), type, template };
}

function fitIn(table: Rows): FittedModel {
  const column = table[0].indexOf("Note");
  const notes = table.slice(1).map((row) => row[column]);
  return { ...readModelAndTransform(table), note: notes.filter((note) => typeof note === "string" && note).join(" ") };
}

export async function fitModel(job: FitJob, control: Control): Promise<FittedModel> {
  const { variogram, type, weights, template } = job;
  const { samples, variable } = variogram;
  if (template)
    return fitIn(await evaluate({ template, samples, model: null }, control, residualBindings(samples, variable)));
  const series = await calculateSeries(variogram, control);
  if (series.length === 1) return fitIn(await call("FITVARIOGRAM", [series[0].rows, type, weights], control));
  return fitTypes(job, series, type ? [typeNamed(type, "type")] : USUAL_TYPES, control);
}

/** Fits the model's own structures again, keeping what is locked. */
export async function refitModel(setup: ModelledSetup, control: Control): Promise<FittedModel> {
  const { model, settings } = setup;
  if (settings.kriging.method === "cokriging") {
    const types = model.filter((structure) => !isNugget(structure)).map(({ type }) => type);
    return fitModel(fitJob(setup, types.join("+") || null), control);
  }
  const job = leastSquaresJob(setup);
  const series = await calculateSeries(job.variogram, control);
  return { ...(await fitStructures(job, series, model, settings.locks, control)), isLeastSquares: true };
}

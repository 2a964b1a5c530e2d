import type { Rows } from "../../cells/cell";
import { readModelAndTransform } from "../../cells/models/model-reader";
import type { Transform } from "../../core/data/transform";
import { isInfinite, isIsotropic } from "../../core/models/anisotropy";
import type { Curve, Model, Structure } from "../../core/models/model";
import { call } from "../../functions/call";
import { refit } from "../../functions/pane-queries";
import { optionText } from "../../workbook/formula";
import type { Control } from "../../workers/control";
import { evaluate, type CallTemplate } from "../calls/call-template";
import { unlessDefault } from "../calls/options";
import { autofitTemplate, comodelTemplate } from "../calls/templates";
import { residualBindings } from "../calls/variable";
import type { ModelledSetup, ReadySetup, Setup } from "../setup";
import { calculateSeries, variogramJob, type VariogramJob } from "../variogram/classes";
import { variogramDirections } from "./curves";
import { isNugget, isotropicModel, rangeAlong, stretchedBy, withChanges } from "./structures";

export interface FittedModel {
  model: Model;
  note: string;
  /** What the fit chose, if it was asked for `transform=auto`. */
  transform?: Transform;
}

export interface FitJob {
  variogram: VariogramJob;
  type: string | null;
  weights: string | null;
  /** A fit made from the samples themselves; without it, the model is fitted to the variogram's classes. */
  template: CallTemplate | null;
}

export function weightsOption({ settings }: Setup): string | null {
  return optionText({ weights: unlessDefault("pairs/distance2", settings.fit.weights) });
}

/** The variogram that models are fitted to: the first direction's. */
export function fittedVariogram(setup: ReadySetup): VariogramJob {
  const job = variogramJob(setup);
  return { ...job, directions: job.directions.slice(0, 1) };
}

export function fitJob(setup: ReadySetup, type: string | null = setup.settings.fit.type): FitJob {
  const { kriging, fit } = setup.settings;
  const fromSamples = fit.method === "variogram" ? null : autofitTemplate(setup);
  const template = kriging.method === "cokriging" ? comodelTemplate(setup, type) : fromSamples;
  return { variogram: fittedVariogram(setup), type, weights: weightsOption(setup), template };
}

function fitIn(table: Rows): FittedModel {
  const column = table[0].indexOf("Note");
  const notes = table.slice(1).map((row) => row[column]);
  return { ...readModelAndTransform(table), note: notes.filter((note) => typeof note === "string" && note).join(" ") };
}

export async function fitModel({ variogram, type, weights, template }: FitJob, control: Control): Promise<FittedModel> {
  const { samples, variable } = variogram;
  if (template)
    return fitIn(await evaluate({ template, samples, model: null }, control, residualBindings(samples, variable)));
  const [{ rows }] = await calculateSeries(variogram, control);
  return fitIn(await call("FITVARIOGRAM", [rows, type, weights], control));
}

/**
 * An omnidirectional variogram shows about the geometric mean of the major and minor ranges. If one is infinite, it shows
 * the other over the mean of |cos|, which is 2 / π.
 */
function omnidirectionalRange({ range, minor = range }: Curve): number {
  return isInfinite(Math.max(range, minor)) ? (Math.min(range, minor) * Math.PI) / 2 : Math.sqrt(range * minor);
}

/** Fits the model's own structures again. Locked parameters stay, and so do the ellipses' shapes and angles. */
export async function refitModel(setup: ModelledSetup, control: Control): Promise<FittedModel> {
  const { model, settings } = setup;
  if (settings.kriging.method === "cokriging") {
    const types = model.filter((structure) => !isNugget(structure)).map(({ type }) => type);
    return fitModel(fitJob(setup, types.join("+") || null), control);
  }
  const [direction] = variogramDirections(setup);
  const rangeSeen = (curve: Curve) => (direction ? rangeAlong(curve, direction) : omnidirectionalRange(curve));
  const seen = isotropicModel(model, (curve) => (isIsotropic(curve) ? curve.range : rangeSeen(curve)));
  const [{ rows }] = await calculateSeries(fittedVariogram(setup), control);
  const locks = model.map((_, index) =>
    // A structure that doesn't vary in this direction can't be fitted to it.
    isInfinite(seen[index].range) ? { sill: true, range: true, shape: true } : (settings.locks[index] ?? {}),
  );
  const fit = await refit(rows, seen, locks, weightsOption(setup), control);
  const restored = fit.model.reduce((all, { sill, range, shape }, index) => {
    const stretch = range === seen[index].range ? {} : stretchedBy(model[index], range / seen[index].range);
    return withChanges<Structure>(all, index, { sill, shape, ...stretch });
  }, model);
  return { model: restored, note: fit.note };
}

import { chooseTransformFor, transformJob } from "../../analysis/calls/choose-transform";
import { methodOptions, readingOptions, variogramOptions } from "../../analysis/calls/options";
import { fitJob, fitModel } from "../../analysis/model/fitting";
import { roundModel } from "../../analysis/model/structures";
import { isUsable } from "../../analysis/samples";
import type { Settings } from "../../analysis/settings";
import type { ModelledSetup, ReadySetup, Setup } from "../../analysis/setup";
import { columnsOf } from "../../analysis/source/headers";
import { assembleSamples } from "../../analysis/source/read-source";
import { awaitsTransform } from "../../analysis/transform";
import type { Finding } from "../../cells/output/findings";
import type { Transform } from "../../core/data/transform";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { checkSamples } from "../../functions/pane-queries";
import { optionText, type OptionValues } from "../../workbook/formula";
import type { Control } from "../../workers/control";
import type { FileSamples } from "./open-samples";

/** They are printed when the work is done, which is too late for a forecast. */
async function findingsOf({ samples }: Setup, options: OptionValues, level: Finding["level"], control: Control) {
  const findings = await checkSamples(samples.coords.cells, samples.values.cells, null, optionText(options), control);
  return findings.filter((each) => each.level === level && !each.isForecast).map(({ text }) => text);
}

/** KRIGCHECK's warnings, for the transform and the method in use. */
export const warningsFor = (setup: Setup, control: Control): Promise<string[]> =>
  findingsOf(setup, { ...variogramOptions(setup), ...methodOptions(setup) }, "Warning", control);

/** A file's samples as the pane would hold them. If they can't be read, KRIGCHECK's errors are the refusal. */
export async function readySetup(
  { table, source }: FileSamples,
  settings: Settings,
  control: Control,
): Promise<ReadySetup> {
  const areas = columnsOf(source.areas);
  const rows = table.rows.slice(0, areas[0].rowCount);
  const gather = (indices: number[]) => ({
    names: indices.map((index) => source.headers[index]),
    areas: indices.map((index) => areas[index]),
    cells: rows.map((row) => indices.map((index) => row[index] ?? null)),
  });
  const samples = await assembleSamples(source, gather, settings.data, control);
  if (!isUsable(samples)) {
    const errors = await findingsOf({ settings, samples }, readingOptions({ settings, samples }), "Error", control);
    throw new Refusal(errors.join("\n") || "The file has no samples to map.");
  }
  if (samples.dimensions < 2) throw new Refusal("A map needs x and y, and these samples have x only. Add --y.");
  return { settings, samples };
}

const withTransform = (setup: ReadySetup, { lambda, shift }: Transform): ReadySetup => ({
  ...setup,
  settings: { ...setup.settings, data: { ...setup.settings.data, chosenTransform: { lambda, shift } } },
});

export const withModel = (setup: ReadySetup, model: Model): ModelledSetup => ({
  ...setup,
  model,
  settings: { ...setup.settings, model },
});

/** Chooses the transform and fits the model, as the pane does for a new analysis. */
export async function withFittedModel(given: ReadySetup, control: Control): Promise<ModelledSetup> {
  const isChosen = awaitsTransform(given.settings);
  const setup = isChosen ? withTransform(given, await chooseTransformFor(transformJob(given), control)) : given;
  const { model, transform } = await fitModel(fitJob(setup), control);
  return withModel(isChosen && transform ? withTransform(setup, transform) : setup, roundModel(model, []));
}

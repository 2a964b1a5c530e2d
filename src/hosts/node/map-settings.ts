import { newAnalysisSettings, type Settings, type Source } from "../../analysis/settings";
import type { FunctionOptions } from "../../cells/options/option-values";
import { rejectUnusedOptions, type AcceptedOptions } from "../../cells/options/options";
import { Refusal } from "../../core/refusal";
import { AUTOFIT, KRIGGRID } from "../../functions";

export const MAP_OPTIONS: AcceptedOptions = {
  name: "krigsheet map",
  options: [...new Set([...KRIGGRID.declaration.options, ...AUTOFIT.declaration.options, "folds" as const])],
  allowsUnusedThreshold: true,
};

/** The settings have no place for an option that does nothing, so it is refused here, as a formula would refuse it. */
function rejectIdleOptions(options: FunctionOptions, hasModel: boolean): void {
  const { method, output = ["estimate"] } = options;
  if (method !== "simple") rejectUnusedOptions(options, ["mean"], "without method=simple");
  if (method !== "universal") rejectUnusedOptions(options, ["drift"], "without method=universal");
  if (!options.block) rejectUnusedOptions(options, ["points"], "without block");
  if (options.step !== undefined) rejectUnusedOptions(options, ["cells"], "beside step");
  if (hasModel) rejectUnusedOptions(options, ["fit", "type", "anisotropy"], "beside --model");
  if (output.length > 1)
    throw new Refusal(`options: a map shows one output, and this has ${output.length}. Run the command for each.`);
  if (output[0] === "probability" && options.threshold === undefined)
    throw new Refusal("options: output=probability needs a limit. Add one, such as --threshold 400.");
  if (hasModel && options.transform === "auto")
    throw new Refusal("options: transform=auto can't tell which transform --model describes. Name the transform.");
}

function transformOf({ transform, lambda = 1, shift = 0 }: FunctionOptions, hasModel: boolean) {
  if (transform === "boxcox") return { transform, chosenTransform: { lambda, shift } };
  const byDefault = hasModel ? "none" : newAnalysisSettings.data.transform;
  return {
    transform: transform === undefined || transform === "nscore" ? byDefault : transform,
    chosenTransform: null,
  };
}

/** The settings of a new analysis in the pane, changed by a formula's options. */
export function settingsFor(source: Source, options: FunctionOptions, hasModel: boolean): Settings {
  rejectIdleOptions(options, hasModel);
  const { error, mask, block = [], output = ["estimate"] } = options;
  if (error === "column")
    throw new Refusal("options: the command reads no column of errors. Give one variance, such as error=0.5.");
  if (block.length > 3) throw new Refusal("options: block has more than three sides. Give a size such as 40 or 40x20.");
  const [blockX = null, blockY = null, blockZ = null] = block;
  /** A group of settings, with the options that have the same names. */
  const overridden = <Group>(group: Group, ...names: (keyof Group & keyof FunctionOptions)[]): Group => ({
    ...group,
    ...Object.fromEntries(names.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]]))),
  });
  const { data, fit, kriging, validation, map } = newAnalysisSettings;
  const search = ["nearest", "radius", "min", "search", "sectors"] as const;
  return {
    ...newAnalysisSettings,
    source,
    data: {
      ...overridden(data, "nondetect", "detection", "geometry", "missing", "threshold"),
      ...transformOf(options, hasModel),
    },
    fit: { ...overridden(fit, "anisotropy", "type"), method: options.fit ?? fit.method },
    kriging: {
      ...overridden(kriging, "method", "mean", "drift", ...search, "points", "error", "confidence"),
      blockX,
      blockY,
      blockZ,
    },
    validation: overridden(validation, "folds"),
    map: {
      ...overridden(map, "cells", "step", "xmin", "xmax", "ymin", "ymax", "z"),
      layer: output[0],
      ...(mask && { hull: mask === "hull", near: mask === "near" }),
    },
  };
}

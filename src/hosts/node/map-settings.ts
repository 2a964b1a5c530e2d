import { withOptions } from "../../analysis/option-settings";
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

/** The settings of a new analysis in the pane, changed by a formula's options. */
export function settingsFor(source: Source, options: FunctionOptions, hasModel: boolean): Settings {
  rejectIdleOptions(options, hasModel);
  const { error, block = [] } = options;
  if (error === "column")
    throw new Refusal("options: the command reads no column of errors. Give one variance, such as error=0.5.");
  if (block.length > 3) throw new Refusal("options: block has more than three sides. Give a size such as 40 or 40x20.");
  const { data } = newAnalysisSettings;
  const transform = hasModel ? "none" : data.transform;
  return withOptions({ ...newAnalysisSettings, source, data: { ...data, transform } }, options);
}

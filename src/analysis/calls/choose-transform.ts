import { UNTRANSFORMED, type Transform } from "../../core/data/transform";
import { Refusal } from "../../core/refusal";
import { automaticTransform } from "../../functions/pane-queries";
import { optionText } from "../../workbook/formula";
import type { Control } from "../../workers/control";
import type { SourceSamples } from "../samples";
import type { Setup } from "../setup";
import { driftOption, readingOptions } from "./options";

export interface TransformJob {
  samples: SourceSamples;
  options: string | null;
}

export const transformJob = (setup: Setup): TransformJob => ({
  samples: setup.samples,
  options: optionText({ ...readingOptions(setup), ...driftOption(setup) }),
});

/** What `transform=auto` chooses. Samples that can't be fitted get none, and the fit then says what is wrong. */
export async function chooseTransformFor({ samples, options }: TransformJob, control: Control): Promise<Transform> {
  try {
    const { lambda, shift } = await automaticTransform(samples.coords.cells, samples.values.cells, options, control);
    return { lambda, shift };
  } catch (error) {
    if (error instanceof Refusal) return UNTRANSFORMED;
    throw error;
  }
}

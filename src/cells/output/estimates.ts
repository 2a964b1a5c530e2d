import { Fault, type Estimates } from "../../core/estimates";
import type { BackTransformPlan } from "../../core/kriging/back-transform";
import { instabilityMessage } from "../../core/kriging/instability";
import type { Output, OutputOptions } from "../../core/kriging/outputs";
import type { KrigingSetup } from "../../core/kriging/setup";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import type { Search } from "../../core/search/search";
import type { Cell, CellError } from "../cell";
import { notAvailable } from "../layout";
import type { FunctionOptions } from "../options/option-values";
import { pluralise } from "../wording";

export const OUTPUT_NAMES: Record<Output, string> = {
  estimate: "Estimate",
  variance: "Variance",
  sd: "SD",
  lower: "Lower",
  upper: "Upper",
  median: "Median",
  probability: "Probability",
  count: "Count",
};

/** The outputs that the options ask for. */
export function readOutputs({ output = ["estimate"], transform = "none", threshold }: FunctionOptions): Output[] {
  if (output.includes("probability") && threshold === undefined) {
    throw new Refusal(
      "options: output=probability is the probability of exceeding a threshold. Add one, such as threshold=500.",
    );
  }
  const unavailable = output.find((name) => transform === "indicator" && ["lower", "upper", "median"].includes(name));
  if (unavailable) {
    throw new Refusal(
      `options: transform=indicator gives a probability, which has no ${unavailable} value. Use output=estimate or sd.`,
    );
  }
  return output;
}

export function tooFewSamplesError({ radius, min }: Search, found: number): CellError {
  const within = radius < Infinity ? ` within radius=${radius}` : "";
  return notAvailable(
    found === 0
      ? `There is no sample${within}. Use a larger radius.`
      : `There ${found === 1 ? "is" : "are"} only ${pluralise(found, "sample")}${within}, fewer than min=${min}. Widen the search, or lower min.`,
  );
}

function errorCell(setup: KrigingSetup, fault: Fault, found: number): CellError {
  if (fault === Fault.TooFew) return tooFewSamplesError(setup.search, found);
  if (fault === Fault.TooMany) {
    return notAvailable(
      `The radius holds more than ${pluralise(limits.samplesAtOnce, "sample")}. Add nearest=32, or use a smaller radius.`,
    );
  }
  if (fault === Fault.Drift) {
    return notAvailable(
      `The ${pluralise(found, "sample")} used here can't determine the ${setup.drift?.subject ?? "mean"}. Widen the search, or use a simpler drift.`,
    );
  }
  return notAvailable(instabilityMessage(setup));
}

/**
 * Looks up the #N/A of a target that could not be estimated. If the model fails at every target, the call is refused.
 */
export function targetErrors(
  setup: KrigingSetup,
  { fault, count }: Estimates,
): (target: number) => CellError | undefined {
  if (fault.length > 0 && fault.every((each) => each === Fault.Unstable || each === Fault.NegativeVariance)) {
    throw new Refusal(instabilityMessage(setup));
  }
  const cache = new Map<number, CellError>();
  return (target) => {
    if (fault[target] === Fault.None) return undefined;
    const key = 8 * count[target] + fault[target];
    if (!cache.has(key)) cache.set(key, errorCell(setup, fault[target], count[target]));
    return cache.get(key);
  };
}

export const outputSettings = (
  { transform, confidence = 0.95, threshold }: FunctionOptions,
  backTransform?: BackTransformPlan,
): OutputOptions => ({
  backTransform,
  isIndicator: transform === "indicator",
  confidence,
  threshold,
});

/** Looks up a target's cell for each output. The count is given even where there is no estimate. */
export function outputCells(
  setup: KrigingSetup,
  estimates: Estimates,
  outputs: Output[],
  numberAt: (target: number, output: number) => number,
) {
  const faultAt = targetErrors(setup, estimates);
  return (target: number, output: number): Cell =>
    outputs[output] === "count" ? estimates.count[target] : (faultAt(target) ?? numberAt(target, output));
}

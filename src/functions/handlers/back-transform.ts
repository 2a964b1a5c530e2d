import type { ParsedSamples } from "../../cells/input/samples";
import { formatRounded } from "../../cells/wording";
import { BackTransform, type BackTransformPlan } from "../../core/kriging/back-transform";
import type { CalibrationData } from "../../core/kriging/calibration";
import type { Output } from "../../core/kriging/outputs";
import { totalSill } from "../../core/models/evaluate";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import type { Control } from "../../workers/control";
import { run } from "../../workers/jobs";
import { sharedResult } from "../../workers/shared-results";

/** Without a transform, these don't depend on the shape of the errors. */
const NEED_NO_SHAPE: Output[] = ["estimate", "variance", "sd", "count"];

/**
 * How results return to the values' own units. Undefined if they are in them already, and have no limits. Given
 * `outputs`, it serves only those.
 */
export async function backTransformFor(
  control: Control,
  { transform, limits, nonDetects }: ParsedSamples,
  data: CalibrationData,
  outputs?: Output[],
): Promise<BackTransformPlan | undefined> {
  if (!limits) return transform && { transform };
  // A censored sample has no leave-one-out error, and the measurements' errors alone would be lopsided.
  if (nonDetects?.isCensored) return { transform, limits };
  if (!transform && outputs?.every((output) => NEED_NO_SHAPE.includes(output))) return { limits };
  const input = { data, plan: { transform, limits } };
  return sharedResult(["calibrate", input], control, (shared) => run("calibrate", input, shared));
}

/** A known mean on the scale that is kriged. Under `transform=auto` it is given in the values' units, and otherwise on that scale. */
export function transformedMean(mean: number, plan: BackTransformPlan | undefined, model: Model): number {
  if (!plan?.limits || !plan.transform) return mean;
  const back = new BackTransform(plan);
  if (mean > back.least) return back.centreFor(mean, Math.sqrt(totalSill(model)));
  throw new Refusal(
    `mean: under transform=auto it is in the values' own units, so it must be above ${formatRounded(back.least)}, and is ${mean}. Correct it, or leave it out.`,
  );
}

import { pickSamples } from "../data/samples";
import { Fault } from "../estimates";
import { clamp } from "../math/numbers";
import { sequence } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";
import { ALL_SAMPLES } from "../search/search";
import { BackTransform, type BackTransformPlan } from "./back-transform";
import { errorShape } from "./error-shape";
import { Kriger } from "./kriger";
import { Detail, type KrigingSetup } from "./setup";

export type CalibrationData = Pick<KrigingSetup, "samples" | "second" | "model" | "drift">;

/** A location's transformed value, and its kriging from the others. */
interface LeftOut {
  value: number;
  estimate: number;
  variance: number;
  lagrange: number;
}

const MAX_LOCATIONS = 1000;
const NEAREST = 32;
/** How far from 1 the factor of `meanFactor` may be. */
const MAX_ADJUSTMENT = 0.5;

/** Leave-one-out kriging at locations spread through the samples. */
function leaveOut(data: CalibrationData): LeftOut[] {
  const kriger = new Kriger({ ...data, search: { ...ALL_SAMPLES, nearest: NEAREST } }, true);
  try {
    const { first } = kriger.problem;
    const count = Math.min(first.locations.count, MAX_LOCATIONS);
    const chosen = sequence(count).map((k) => Math.floor((k * first.locations.count) / count));
    const samples = pickSamples(first, chosen);
    const results = kriger.krige(samples, { detail: Detail.Variance, usable: (sample, k) => sample !== chosen[k] });
    return Array.from(samples.values, (value, k) => ({
      value,
      estimate: results.estimate[k],
      variance: results.variance[k] + (samples.errors?.[k] ?? 0),
      lagrange: results.lagrange[k],
    })).filter(({ variance }, k) => results.fault[k] === Fault.None && variance > 0);
  } finally {
    kriger.release();
  }
}

/**
 * A mean lies above its median by an amount that rests on the transform being right. This is the factor on that amount
 * at which the left-out estimates sum to the samples' total, shrunk towards 1 where the amount is small beside the noise.
 */
function meanFactor(back: BackTransform, leftOut: LeftOut[]): number {
  const means = leftOut.map((each) => back.unbiasedMean(each.estimate, each.variance, each.lagrange));
  const errors = leftOut.map(({ value }, k) => means[k] - back.inverse(value));
  const amount = mean(leftOut.map(({ estimate }, k) => means[k] - back.inverse(estimate)));
  const excess = (mean(errors) * amount) / (amount ** 2 + variance(errors) / errors.length);
  return 1 - clamp(excess || 0, -MAX_ADJUSTMENT, MAX_ADJUSTMENT);
}

/** Fits a back-transform's intervals and means to the samples' leave-one-out errors. */
export function calibrate({ data, plan }: { data: CalibrationData; plan: BackTransformPlan }): BackTransformPlan {
  const leftOut = leaveOut(data);
  const zScores = Float64Array.from(leftOut, (each) => (each.value - each.estimate) / Math.sqrt(each.variance));
  const shaped = { ...plan, shape: errorShape(zScores) };
  return plan.transform ? { ...shaped, meanFactor: meanFactor(new BackTransform(shaped), leftOut) } : shaped;
}

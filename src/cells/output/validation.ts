import { criticalZ } from "../../core/math/normal";
import { errorScores } from "../../core/math/statistics";

/** The columns of KRIGCV. */
export const VALIDATION_HEADERS = ["Estimate", "Error", "Variance", "Z-score"];

/** The labels and figures of KRIGCVSTATS, from the samples that could be estimated. */
export function validationStatistics(errors: Float64Array, zScores: Float64Array): [label: string, value: number][] {
  const { meanError, mae, rmse } = errorScores(errors);
  const standardised = errorScores(zScores);
  const halfWidth = criticalZ(0.95);
  let within = 0;
  for (const z of zScores) if (Math.abs(z) <= halfWidth) within++;
  return [
    ["Samples", errors.length],
    ["Mean error", meanError],
    ["MAE", mae],
    ["RMSE", rmse],
    ["Mean z-score", standardised.meanError],
    ["RMS z-score", standardised.rmse],
    ["Within 95% interval", within / zScores.length],
  ];
}

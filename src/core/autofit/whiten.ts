import { panelsFor } from "../kernels/kernels";
import type { KrigingSystem } from "../kriging/system";
import type { Columns } from "../math/qr";
import { sequence } from "../math/row-matrix";
import { mean } from "../math/statistics";
import type { Model } from "../models/model";
import type { VecchiaGroup } from "./vecchia";

export const emptyColumns = (count: number, length: number): Columns => ({
  data: new Float64Array(count * length),
  starts: sequence(count).map((k) => k * length),
  step: 1,
  length,
});

/**
 * Multiplies the columns by L⁻¹, where LLᵀ is the model's covariance matrix. Each group supplies the rows of `out` for
 * the samples that it predicts. Returns log|L|, or NaN if a group's matrix can't be factored.
 */
export function whiten(
  system: KrigingSystem,
  model: Model,
  groups: VecchiaGroup[],
  columns: Float64Array[],
  out: Columns,
): number {
  const { heap, kernels, at, stride } = system;
  const { data: whitened, length } = out;
  const offsets = columns.map((_, k) => at.batch + (k >> 2) * stride + (k & 3));
  const panels = panelsFor(columns.length);
  let logDeterminant = 0;
  let row = 0;
  system.use(model);
  for (const { samples, conditioningCount } of groups) {
    if (!system.factorMatrix(samples, samples.length)) return NaN;
    for (let panel = 0; panel < panels; panel++) kernels.fill(at.batch + panel * stride, 16 * system.panels, 0);
    for (let k = 0; k < columns.length; k++) {
      for (let i = 0; i < samples.length; i++) heap[offsets[k] + 4 * i] = columns[k][samples[i]];
    }
    system.forward(at.batch, panels);
    for (let i = conditioningCount; i < samples.length; i++, row++) {
      logDeterminant += Math.log(system.lower(i, i));
      for (let k = 0; k < columns.length; k++) whitened[k * length + row] = heap[offsets[k] + 4 * i];
    }
  }
  return logDeterminant;
}

/** The kurtosis of whitened residuals over the normal distribution's, and at least 1. */
export function kurtosisRatioOf(residuals: Float64Array): number {
  const moment = (power: number): number => mean(residuals.map((residual) => residual ** power));
  return Math.max(1, moment(4) / moment(2) ** 2 / 3 || 1);
}

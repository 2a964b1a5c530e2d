import { families } from "../../models/families";
import { matern } from "../../models/matern";
import { CorrelationKernel } from "../../models/correlation-kernel";

export function isotropicLags(
  heap: Float64Array,
  rows: number,
  columns: number,
  count: number,
  scale: number,
  out: number,
): number {
  let least = Infinity;
  for (let lane = 0; lane < 4; lane++) {
    const [x, y, z] = [heap[rows + lane], heap[rows + 4 + lane], heap[rows + 8 + lane]];
    for (let k = 0, at = columns; k < count; k++, at += 3) {
      const dx = x - heap[at];
      const dy = y - heap[at + 1];
      const dz = z - heap[at + 2];
      const lag = Math.sqrt(dx * dx + dy * dy + dz * dz) * scale;
      heap[out + 4 * k + lane] = lag;
      if (lag < least) least = lag;
    }
  }
  return least;
}

export function anisotropicLags(
  heap: Float64Array,
  rows: number,
  columns: number,
  count: number,
  axes: number,
  out: number,
): number {
  let least = Infinity;
  for (let i = 0; i < 4 * count; i++) {
    const row = rows + (i & 3);
    const column = columns + 3 * (i >> 2);
    let sum = 0;
    for (let at = axes; at < axes + 9; at += 3) {
      const along =
        heap[at] * (heap[row] - heap[column]) +
        heap[at + 1] * (heap[row + 4] - heap[column + 1]) +
        heap[at + 2] * (heap[row + 8] - heap[column + 2]);
      sum += along * along;
    }
    heap[out + i] = Math.sqrt(sum);
    if (sum < least) least = sum;
  }
  return Math.sqrt(least);
}

const correlations: Record<CorrelationKernel, (x: number) => number> = {
  [CorrelationKernel.Nugget]: (x) => (x === 0 ? 1 : 0),
  [CorrelationKernel.Spherical]: (x) => 1 - families.spherical.gamma(x, 0),
  [CorrelationKernel.Exponential]: matern(0.5).correlation,
  [CorrelationKernel.Gaussian]: (x) => Math.exp(-x * x),
  [CorrelationKernel.Matern15]: matern(1.5).correlation,
  [CorrelationKernel.Matern25]: matern(2.5).correlation,
};

export function addCorrelation(
  heap: Float64Array,
  kernel: CorrelationKernel,
  lags: number,
  length: number,
  rangeFactor: number,
  sill: number,
  out: number,
): void {
  const correlation = correlations[kernel];
  for (let i = 0; i < length; i++) heap[out + i] += sill * correlation(rangeFactor * heap[lags + i]);
}

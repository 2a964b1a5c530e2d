import { BIN } from "../kernels";

/**
 * For speed, this repeats Matheron's term (variogram/estimators.ts) and `classIndex` (variogram/classes.ts).
 * test/core/variogram/estimators.test.ts holds it to them.
 */
export function binPairs(
  heap: Float64Array,
  points: number,
  stride: number,
  point: number,
  from: number,
  to: number,
  perWidth: number,
  shift: number,
  last: number,
  bins: number,
): void {
  const own = points + point;
  const [x, y, z, value] = [heap[own], heap[own + stride], heap[own + 2 * stride], heap[own + 3 * stride]];
  for (let at = points + from; at < points + to; at++) {
    const dx = heap[at] - x;
    const dy = heap[at + stride] - y;
    const dz = heap[at + 2 * stride] - z;
    const difference = heap[at + 3 * stride] - value;
    const distance = Math.sqrt(dx * dx + dy * dy + dz * dz);
    const bin = bins + BIN * (Math.max(0, Math.min(last, Math.ceil(distance * perWidth - shift))) | 0);
    heap[bin] += distance;
    heap[bin + 1] += difference * difference;
    heap[bin + 2]++;
  }
}

import { boundingBox, diagonal, type Coordinates } from "../geometry/coordinates";
import { lastDigits, ROUND_OFF } from "../geometry/round-off";
import { LAST_PLACES } from "../math/numbers";
import { mean, variance } from "../math/statistics";

/** Offsets of the grid's origin, as fractions of a cell. The weights are averaged over them. */
const OFFSETS = [0.125, 0.375, 0.625, 0.875];
const SIZES_TRIED = 24;

function weightsFor(locations: Coordinates, size: number, digits: number[]): Float64Array {
  const { min, max } = boundingBox(locations);
  const { count, data } = locations;
  const cellCounts = min.map((low, k) => Math.floor((max[k] - low) / size) + 2);
  const weights = new Float64Array(count);
  const fitsOneNumber = cellCounts[0] * cellCounts[1] * cellCounts[2] < Number.MAX_SAFE_INTEGER;
  // A sample within round-off of a cell's side is on it.
  const slacks = digits.map((each) => Math.min(1e-3, ROUND_OFF + each / size));
  for (const offset of OFFSETS) {
    const cellIndex = (i: number, k: number): number =>
      Math.floor((data[3 * i + k] - min[k]) / size + offset + slacks[k]);
    const cells = Array.from({ length: count }, (_, i) =>
      fitsOneNumber
        ? cellIndex(i, 0) + cellCounts[0] * (cellIndex(i, 1) + cellCounts[1] * cellIndex(i, 2))
        : `${cellIndex(i, 0)} ${cellIndex(i, 1)} ${cellIndex(i, 2)}`,
    );
    const samplesInCell = new Map<number | string, number>();
    for (const cell of cells) samplesInCell.set(cell, (samplesInCell.get(cell) ?? 0) + 1);
    cells.forEach(
      (cell, i) => (weights[i] += count / (samplesInCell.size * (samplesInCell.get(cell) ?? 1)) / OFFSETS.length),
    );
  }
  return weights;
}

/**
 * Cell declustering: each occupied cell gets an equal weight, which its samples share. With no size given, it takes
 * the one, up to a third of the diagonal, that moves the mean furthest.
 */
export function declusterWeights({
  locations,
  values,
  size,
}: {
  locations: Coordinates;
  values: Float64Array;
  size?: number;
}): Float64Array {
  const digits = lastDigits(locations);
  if (size !== undefined) return weightsFor(locations, size, digits);
  const largest = diagonal(boundingBox(locations)) / 3;
  const centre = mean(values);
  // Of sizes that move the mean equally far, the smallest is taken.
  const tie = values.length * (ROUND_OFF * Math.sqrt(variance(values)) + LAST_PLACES * Math.abs(centre));
  let best: { weights: Float64Array; shift: number } = { weights: new Float64Array(values.length).fill(1), shift: 0 };
  for (let k = 1; largest > 0 && k <= SIZES_TRIED; k++) {
    const weights = weightsFor(locations, (largest * k) / SIZES_TRIED, digits);
    const shift = Math.abs(weights.reduce((sum, weight, i) => sum + weight * (values[i] - centre), 0));
    if (shift > best.shift + tie) best = { weights, shift };
  }
  return best.weights;
}

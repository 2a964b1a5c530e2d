import { boundingBox, diagonal, type Coordinates } from "../geometry/coordinates";
import { mean } from "../math/statistics";

/** Where the first cell's corner is put, in cells before the first sample. The weights are averaged over them. */
const OFFSETS = [0.125, 0.375, 0.625, 0.875];
const SIZES_TRIED = 24;

function weightsFor(locations: Coordinates, size: number): Float64Array {
  const { min, max } = boundingBox(locations);
  const { count, data } = locations;
  const sides = min.map((low, k) => Math.floor((max[k] - low) / size) + 2);
  const weights = new Float64Array(count);
  const fitsOneNumber = sides[0] * sides[1] * sides[2] < Number.MAX_SAFE_INTEGER;
  for (const offset of OFFSETS) {
    const step = (i: number, k: number): number => Math.floor((data[3 * i + k] - min[k]) / size + offset);
    const cells = Array.from({ length: count }, (_, i) =>
      fitsOneNumber
        ? step(i, 0) + sides[0] * (step(i, 1) + sides[1] * step(i, 2))
        : `${step(i, 0)} ${step(i, 1)} ${step(i, 2)}`,
    );
    const occupants = new Map<number | string, number>();
    for (const cell of cells) occupants.set(cell, (occupants.get(cell) ?? 0) + 1);
    cells.forEach((cell, i) => (weights[i] += count / (occupants.size * (occupants.get(cell) ?? 1)) / OFFSETS.length));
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
  if (size !== undefined) return weightsFor(locations, size);
  const largest = diagonal(boundingBox(locations)) / 3;
  const centre = mean(values);
  let best: { weights: Float64Array; shift: number } = { weights: new Float64Array(values.length).fill(1), shift: 0 };
  for (let k = 1; largest > 0 && k <= SIZES_TRIED; k++) {
    const weights = weightsFor(locations, (largest * k) / SIZES_TRIED);
    const shift = Math.abs(weights.reduce((sum, weight, i) => sum + weight * (values[i] - centre), 0));
    if (shift > best.shift) best = { weights, shift };
  }
  return best.weights;
}

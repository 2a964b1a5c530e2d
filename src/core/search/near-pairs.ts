import { distance, type Places } from "../places";

/** A cell's bucket is the sum of its indices times these, so the buckets around any cell are the same steps away. */
const STRIDES = [1, 0x9e3779b1, 0x85ebca6b];
const NONE = -1;

/** Beyond 2⁵³ cells, only equal coordinates are near, and the low bits that pick a bucket would all be 0. */
function cellIndex(coordinate: number, side: number): number {
  const index = Math.floor(coordinate / side);
  return Math.abs(index) < 2 ** 53 ? index : index % (2 ** 31 - 1);
}

/**
 * Visits each pair of places within reach, the earlier one first. Places go one by one into a hashed grid with cells of
 * that size, so there is no index to build first, and a caller that stops early saves the rest of the work.
 */
export function eachNearPair(
  places: Places,
  reach: number,
  visit: (i: number, j: number, apart: number) => void,
): void {
  const { count, data, dimensions } = places;
  const side = 1.001 * reach;
  const mask = 2 ** Math.ceil(Math.log2(4 * count)) - 1;
  const around = STRIDES.slice(0, dimensions).reduce(
    (steps, stride) => steps.flatMap((step) => [step - stride, step, step + stride]),
    [0],
  );
  const steps = Int32Array.from(new Set(around.map((step) => step & mask)));
  // Each bucket is a list: its latest place, and for each place the one before.
  const latest = new Int32Array(mask + 1).fill(NONE);
  const before = new Int32Array(count);
  for (let j = 0; j < count; j++) {
    let bucket = 0;
    for (let k = 0; k < dimensions; k++) {
      bucket = (bucket + Math.imul(cellIndex(data[3 * j + k], side), STRIDES[k])) & mask;
    }
    for (let step = 0; step < steps.length; step++) {
      for (let i = latest[(bucket + steps[step]) & mask]; i !== NONE; i = before[i]) {
        const apart = distance(places, i, places, j);
        if (apart <= reach) visit(i, j, apart);
      }
    }
    before[j] = latest[bucket];
    latest[bucket] = j;
  }
}

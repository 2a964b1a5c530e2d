import { distance, type Coordinates } from "../../core/geometry/coordinates";
import { ROUND_OFF, spreadOf } from "../../core/geometry/round-off";
import { limits } from "../../core/limits";
import { pickColumns, type RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import { numbersIn } from "./numbers";
import { badCell, cellAt, isLabel, isMissing, recordAt, sizeOf, type CellRange } from "./range";

/** The relative difference allowed between a distance and its mirror image across the diagonal. */
const SYMMETRY_TOLERANCE = 1e-6;

const hasNoNumbers = (cells: unknown[]): boolean => cells.every((cell) => isLabel(cell) || isMissing(cell));

/** The number of label fields: 1 if the first field holds the records' names, else 0. */
export function labelFields(range: CellRange): number {
  const first = Array.from({ length: range.records }, (_, record) => cellAt(range, record, 0));
  return range.fields > 1 && first.some(isLabel) && hasNoNumbers(first) ? 1 : 0;
}

/** The largest distance from a target to one of these samples that is round-off. */
export function tableTolerance(samples: Coordinates): number {
  const distances = pickColumns(samples, 1, samples.width).data;
  return ROUND_OFF * spreadOf(distances).magnitude;
}

/** Two samples that are each at a third one's location are at each other's. */
function* joinChains(data: Float64Array, count: number): Steps<void> {
  const isJoined = new Uint8Array(count);
  for (let first = 0; first < count; first++) {
    if (first % 16 === 15) yield;
    if (isJoined[first]) continue;
    isJoined[first] = 1;
    const group = [first];
    for (const i of group) {
      for (let j = first + 1; j < count; j++) {
        if (isJoined[j] || data[i * count + j] !== 0) continue;
        isJoined[j] = 1;
        group.push(j);
      }
    }
    for (const i of group) for (const j of group) data[i * count + j] = 0;
  }
}

/** A target within round-off of a sample is put at distance 0 from it, and from all others at its location. */
export function* snapTargetDistances(targets: Coordinates, samples: Coordinates): Steps<Coordinates> {
  const tolerance = tableTolerance(samples);
  const { width } = samples;
  const data = targets.data.slice();
  for (let target = 0; target < targets.count; target++) {
    if (target % 16 === 15) yield;
    for (let i = 0; i < samples.count; i++) {
      if (distance(targets, target, samples, i) > tolerance) continue;
      for (let k = 1; k < width; k++) if (samples.data[i * width + k] === 0) data[target * width + k] = 0;
      break;
    }
  }
  return { ...targets, data };
}

/** Reads a distance matrix, which may have labels and only one triangle. `leading` counts the header rows above it. */
export function* readDistanceTable(range: CellRange): Steps<{ table: RowMatrix; leading: number }> {
  const firstField = labelFields(range);
  const count = range.fields - firstField;
  const leading = range.records - count;
  if (leading < 0 || !Array.from({ length: leading }, (_, record) => recordAt(range, record)).every(hasNoNumbers)) {
    throw new Refusal(
      `${range.name}: geometry=distances needs a square table, with a row and a column for each sample, and this is ${sizeOf(range)}.`,
    );
  }
  if (count > limits.tabledSamples) {
    const limit = limits.tabledSamples.toLocaleString("en");
    throw new Refusal(`${range.name}: a table of distances can hold ${limit} samples at most. Give coordinates.`);
  }
  const read = yield* numbersIn(range, { skips: (record) => record < leading, firstField, noun: "distance" });
  const data = read.data.subarray(leading * count);
  const bad = (i: number, j: number, problem: string) => badCell(range, leading + i, firstField + j, problem);
  const tolerance = ROUND_OFF * spreadOf(data).magnitude;
  for (let at = 0; at < data.length; at++) if (Math.abs(data[at]) <= tolerance) data[at] = 0;
  yield;
  // Older Excel sends an empty triangle as zeros.
  const isAboveDiagonal = (at: number): boolean => at % count > Math.floor(at / count);
  const noUpper = data.every((value, at) => !value || !isAboveDiagonal(at));
  yield;
  const noLower = data.every((value, at) => !value || isAboveDiagonal(at));
  for (let i = 0; i < count; i++) {
    if (data[i * count + i]) throw bad(i, i, "a sample's distance to itself must be 0. Check that the rows line up.");
    data[i * count + i] = 0;
    for (let j = 0; j < i; j++) {
      const below = noLower && !noUpper ? NaN : data[i * count + j];
      const above = noUpper && !noLower ? NaN : data[j * count + i];
      const given = Number.isNaN(below) ? above : below;
      if (Number.isNaN(given))
        throw bad(i, j, `the distance between samples ${j + 1} and ${i + 1} is missing. Enter it.`);
      if (given < 0) throw bad(i, j, `a distance can't be negative, and this is ${given}. Correct it.`);
      if (Math.abs(below - above) > SYMMETRY_TOLERANCE * given + tolerance) {
        throw bad(i, j, `${below} differs from ${above}, the same distance the other way. Make them equal.`);
      }
      data[i * count + j] = data[j * count + i] = given;
    }
    if (i % 16 === 15) yield;
  }
  yield* joinChains(data, count);
  return { table: { count, width: count, data }, leading };
}

/** Rows of the distance table as locations: each is its sample index (−1 for a target), then its distances. */
export function distanceTableRows({ width, data }: RowMatrix, rows: Int32Array, areSamples: boolean): Coordinates {
  const locations = new Float64Array(rows.length * (width + 1));
  rows.forEach((row, i) => {
    locations[i * (width + 1)] = areSamples ? row : -1;
    locations.set(data.subarray(row * width, (row + 1) * width), i * (width + 1) + 1);
  });
  return { count: rows.length, width: width + 1, dimensions: 0, data: locations };
}

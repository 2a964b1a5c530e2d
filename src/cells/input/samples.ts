import type { Samples } from "../../core/data/samples";
import type { Coordinates } from "../../core/geometry/coordinates";
import { pickColumns, pickRows, type RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import { atOnce, type Steps } from "../../workers/pacing";
import type { Argument } from "../cell";
import type { Layout } from "../layout";
import { counted } from "../wording";
import type { Geometry } from "./geometry";
import { alongside, located, sampleLocations, type Locations } from "./locations";
import { isComplete, numbersIn, report, rowsWhere, type NumberRules } from "./numbers";
import { badCell, cellAt, isLabel, plainValue, rangeOf, recordNoun, sizeOf, turned, type Range } from "./range";
import { applyTransform, type Transform } from "./transform";

export interface SampleRules extends Transform, Pick<NumberRules, "missing" | "onBad"> {
  geometry?: Geometry;
  /** The measurement error variance of every sample, or that a second column of `values` holds it. */
  error?: number | "column";
  /** "2" for coords2 and values2. */
  suffix?: string;
  /** A further range with a record for each sample. */
  beside?: { name: string; argument: Argument; mostFields: number };
}

export interface ReadSamples extends Samples, Layout {
  geometry: Geometry;
  /** As they were typed: `places` differ on the sphere. */
  coordinates: Coordinates;
  beside?: RowMatrix;
  /** The headers of the range beside, where it has them. */
  besideNames: (string | undefined)[];
}

/** A range of one field (or two), down or across. */
export function listOf(name: string, argument: Argument, fields = 1): Range {
  const range = rangeOf(name, argument);
  if (range.fields === fields) return range;
  if (range.records === fields && range.fields > fields) return turned(range);
  const needs =
    fields === 1
      ? "one column. Select one variable; for a second column of error variances, add error=column"
      : "2 columns for error=column: the value, then its error variance";
  throw new Refusal(`${name} is ${sizeOf(range)}, and needs ${needs}.`);
}

export function besideRange({ name, argument, mostFields }: NonNullable<SampleRules["beside"]>, values: Range): Range {
  const range = alongside(rangeOf(name, argument), values);
  if (range.fields <= mostFields) return range;
  throw new Refusal(
    `${name} is ${sizeOf(range)}, and can have ${counted(mostFields, "column")} at most. Select fewer.`,
  );
}

function checkZeroRows(range: Range, { width, data }: RowMatrix, coordinateRows: Locations, rules: SampleRules): void {
  const zeros = rowsWhere(range.records, (record) => data[record * width] === 0 && coordinateRows.isOrigin(record));
  if (zeros.length < 2) return;
  const noun = recordNoun(range);
  const problem =
    `${counted(zeros.length, noun)} are 0 in every coordinate and the value, which is how older Excel sends blank ` +
    `cells. Select the filled ${noun}s only.`;
  report(badCell(range, zeros[1], 0, problem), rules);
  for (const record of zeros) data[record * width] = NaN;
}

function checkErrors(range: Range, { count, data }: RowMatrix, rules: SampleRules): void {
  for (let record = 0; record < count; record++) {
    const error = data[2 * record + 1];
    if (!(error < 0)) continue;
    const problem = `an error variance can't be negative, and this is ${error}. Enter 0 for an exact sample.`;
    data[2 * record + 1] = report(badCell(range, record, 1, problem), rules);
  }
}

export const noSample = (suffix = ""): Refusal =>
  new Refusal(`coords${suffix}: there is no sample, as no row has numbers for all that one needs. Check the ranges.`);

function* placed(coordinateRows: Locations & { across: boolean }, rows: Int32Array, rules: SampleRules) {
  const { geometry = "planar", suffix } = rules;
  if (rows.length === 0 && !rules.onBad) throw noSample(suffix);
  const { records, across, header } = coordinateRows;
  return { records, across, header, rows, geometry, ...(yield* located(coordinateRows, rows, geometry)) };
}

export function* samplesIn(coords: Argument, values: Argument, rules: SampleRules): Steps<ReadSamples> {
  const { suffix = "", error, missing, onBad } = rules;
  const coordsRange = rangeOf(`coords${suffix}`, coords);
  const range = listOf(`values${suffix}`, values, error === "column" ? 2 : 1);
  const further = rules.beside && besideRange(rules.beside, range);
  const coordinateRows = yield* sampleLocations(coordsRange, range, { ...rules, noun: "sample" });
  const numberRules = { missing, onBad, noun: "sample", skips: coordinateRows.isAbsent };
  const numbers = yield* numbersIn(range, numberRules);
  const beside = further && (yield* numbersIn(further, numberRules));
  const isUsed = (record: number): boolean =>
    coordinateRows.isKnown(record) && isComplete(numbers, record) && (!beside || isComplete(beside, record));
  yield;
  checkZeroRows(range, numbers, coordinateRows, rules);
  if (error === "column") checkErrors(range, numbers, rules);
  applyTransform(range, numbers, isUsed, rules);
  yield;
  const rows = rowsWhere(range.records, isUsed);
  const sites = yield* placed(coordinateRows, rows, rules);
  const kept = rows.length === numbers.count ? numbers : pickRows(numbers, rows);
  const headerOf = (field: number): string | undefined => {
    const cell = further && coordinateRows.header >= 0 ? cellAt(further, coordinateRows.header, field) : null;
    return isLabel(cell) ? String(plainValue(cell)) : undefined;
  };
  return {
    ...sites,
    values: error === "column" ? pickColumns(kept, 0, 1).data : kept.data,
    errors:
      error === "column" ? pickColumns(kept, 1, 2).data : error ? new Float64Array(rows.length).fill(error) : undefined,
    beside: beside && pickRows(beside, rows),
    besideNames: Array.from({ length: further?.fields ?? 0 }, (_, field) => headerOf(field)),
  };
}

/** Samples with no values, which are all 0. */
export function* placesIn(coords: Argument, rules: SampleRules): Steps<ReadSamples> {
  const coordinateRows = yield* sampleLocations(rangeOf("coords", coords), undefined, { ...rules, noun: "sample" });
  const rows = rowsWhere(coordinateRows.records, coordinateRows.isKnown);
  const errors = typeof rules.error === "number" ? new Float64Array(rows.length).fill(rules.error) : undefined;
  return {
    ...(yield* placed(coordinateRows, rows, rules)),
    values: new Float64Array(rows.length),
    errors,
    besideNames: [],
  };
}

/** Reads without pausing. */
export const readSamples = (coords: Argument, values: Argument, rules: SampleRules = {}): ReadSamples =>
  atOnce(samplesIn(coords, values, rules));

import type { Samples } from "../../core/data/samples";
import type { Transform, ValueLimits } from "../../core/data/transform";
import type { Coordinates } from "../../core/geometry/coordinates";
import { pickColumns, pickRows, type RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import { atOnce, type Steps } from "../../workers/pacing";
import type { Argument } from "../cell";
import type { RangeLayout } from "../layout";
import { pluralise } from "../wording";
import type { Geometry } from "./geometry";
import { alignWith, coordinatesOfRecords, sampleLocations, type Locations } from "./locations";
import { checkCodes } from "./missing-codes";
import { isComplete, numbersIn, reportBadCell, rowsWhere, type NumberRules } from "./numbers";
import { resultsIn, type NonDetectRules, type NonDetects } from "./qualified-results";
import { badCell, cellAt, isLabel, plainValue, rangeOf, recordNoun, sizeOf, transposed, type CellRange } from "./range";
import { snapSamples } from "./snapping";
import { findSummaryRow, type SummaryRow } from "./summary-row";
import { applyTransform, statedTransform, type TransformRules } from "./transform";

export interface SampleRules extends TransformRules, NonDetectRules, Pick<NumberRules, "missing" | "onBadCell"> {
  geometry?: Geometry;
  /** The measurement error variance of every sample, or "column" if a second column of `values` holds it. */
  error?: number | "column";
  /** "2" for coords2 and values2. */
  suffix?: string;
  /** Another range with a record for each sample: covariates, or a second variable, which may have non-detects. */
  extraColumns?: { name: string; argument: Argument; maxFields: number; isVariable?: boolean };
}

export interface ParsedSamples extends Samples, RangeLayout {
  geometry: Geometry;
  /** The transform that `values` have been through, unless that is none or an indicator. */
  transform?: Transform;
  /** Present exactly under `transform=auto`, even if that left the values as they were. */
  limits?: ValueLimits;
  /**
   * The coordinates as the user gave them. For longitude and latitude, `locations` holds points on the sphere instead.
   */
  coordinates: Coordinates;
  /** Absent if every value is a plain number. */
  nonDetects?: NonDetects;
  /** Looked for only if the rules have `onBadCell`. */
  summaryRow?: SummaryRow;
  extraColumns?: RowMatrix;
  /** Those of a second variable in the extra columns. */
  extraNonDetects?: NonDetects;
  /** The headers of the extra columns, where they have them. */
  extraNames: (string | undefined)[];
}

/** Reads a range that must have this many fields, whether it runs down or across. */
export function listRange(name: string, argument: Argument, fields = 1): CellRange {
  const range = rangeOf(name, argument);
  if (range.fields === fields) return range;
  if (range.records === fields && range.fields > fields) return transposed(range);
  const needs =
    fields === 1
      ? "one column. Select one variable; for a second column of error variances, add error=column"
      : "2 columns for error=column: the value, then its error variance";
  throw new Refusal(`${name} is ${sizeOf(range)}, and needs ${needs}.`);
}

export function extraRange(
  { name, argument, maxFields }: NonNullable<SampleRules["extraColumns"]>,
  values: CellRange,
): CellRange {
  const range = alignWith(rangeOf(name, argument), values);
  if (range.fields <= maxFields) return range;
  throw new Refusal(
    `${name} is ${sizeOf(range)}, and can have ${pluralise(maxFields, "column")} at most. Select fewer.`,
  );
}

function checkZeroRows(
  range: CellRange,
  { width, data }: RowMatrix,
  coordinateRows: Locations,
  rules: SampleRules,
): void {
  const zeros = rowsWhere(range.records, (record) => data[record * width] === 0 && coordinateRows.isOrigin(record));
  if (zeros.length < 2) return;
  const noun = recordNoun(range);
  const problem =
    `${pluralise(zeros.length, noun)} are 0 in every coordinate and the value, which is how older Excel sends blank ` +
    `cells. Select the filled ${noun}s only.`;
  reportBadCell(badCell(range, zeros[1], 0, problem), rules);
  for (const record of zeros) data[record * width] = NaN;
}

function checkErrors(range: CellRange, { count, data }: RowMatrix, rules: SampleRules): void {
  for (let record = 0; record < count; record++) {
    const error = data[2 * record + 1];
    if (!(error < 0)) continue;
    const problem = `an error variance can't be negative, and this is ${error}. Enter 0 for an exact sample.`;
    data[2 * record + 1] = reportBadCell(badCell(range, record, 1, problem), rules);
  }
}

export const noSamplesError = (suffix = ""): Refusal =>
  new Refusal(`coords${suffix}: there is no sample, as no row has all of its numbers. Check the ranges.`);

function* locateSamples(coordinateRows: Locations & { across: boolean }, rows: Int32Array, rules: SampleRules) {
  const { geometry = "planar", suffix } = rules;
  if (rows.length === 0 && !rules.onBadCell) throw noSamplesError(suffix);
  const { records, across, header } = coordinateRows;
  const { coordinates, locations } = yield* coordinatesOfRecords(coordinateRows, rows, geometry);
  return { records, across, header, rows, geometry, coordinates, locations: yield* snapSamples(locations, geometry) };
}

export function* samplesIn(coords: Argument, values: Argument, rules: SampleRules): Steps<ParsedSamples> {
  const { suffix = "", error, missing, onBadCell } = rules;
  const coordsRange = rangeOf(`coords${suffix}`, coords);
  const range = listRange(`values${suffix}`, values, error === "column" ? 2 : 1);
  const extra = rules.extraColumns && extraRange(rules.extraColumns, range);
  const coordinateRows = yield* sampleLocations(coordsRange, range, { ...rules, noun: "sample" });
  const numberRules = { missing, onBadCell, noun: "sample", skips: coordinateRows.isAbsent };
  const resultRules = { ...rules, ...numberRules };
  const { numbers, nonDetectsAt } = yield* resultsIn(range, resultRules, coordinateRows.isKnown);
  const second =
    extra && rules.extraColumns?.isVariable
      ? yield* resultsIn(extra, { ...resultRules, transform: undefined }, coordinateRows.isKnown)
      : undefined;
  const extraColumns = second?.numbers ?? (extra && (yield* numbersIn(extra, numberRules)));
  const isUsed = (record: number): boolean =>
    coordinateRows.isKnown(record) &&
    isComplete(numbers, record) &&
    (!extraColumns || isComplete(extraColumns, record));
  yield;
  const { read } = coordinateRows;
  if (read) yield* checkCodes(read.range, read.numbers, isUsed, rules, true);
  yield* checkCodes(range, numbers, isUsed, rules);
  if (extra && extraColumns) yield* checkCodes(extra, extraColumns, isUsed, rules);
  const summaryRow = onBadCell && read && findSummaryRow(read.numbers, numbers, rowsWhere(range.records, isUsed));
  checkZeroRows(range, numbers, coordinateRows, rules);
  if (error === "column") checkErrors(range, numbers, rules);
  applyTransform(range, numbers, isUsed, rules);
  yield;
  const rows = rowsWhere(range.records, isUsed);
  const located = yield* locateSamples(coordinateRows, rows, rules);
  const kept = rows.length === numbers.count ? numbers : pickRows(numbers, rows);
  const headerOf = (field: number): string | undefined => {
    const cell = extra && coordinateRows.header >= 0 ? cellAt(extra, coordinateRows.header, field) : null;
    return isLabel(cell) ? String(plainValue(cell)) : undefined;
  };
  return {
    ...located,
    transform: statedTransform(rules),
    values: error === "column" ? pickColumns(kept, 0, 1).data : kept.data,
    errors:
      error === "column" ? pickColumns(kept, 1, 2).data : error ? new Float64Array(rows.length).fill(error) : undefined,
    nonDetects: nonDetectsAt(rows),
    summaryRow,
    extraNonDetects: second?.nonDetectsAt(rows),
    extraColumns: extraColumns && pickRows(extraColumns, rows),
    extraNames: Array.from({ length: extra?.fields ?? 0 }, (_, field) => headerOf(field)),
  };
}

/** Reads the locations alone, for functions that take no values. The values are set to 0. */
export function* locationsIn(coords: Argument, rules: SampleRules): Steps<ParsedSamples> {
  const coordinateRows = yield* sampleLocations(rangeOf("coords", coords), undefined, { ...rules, noun: "sample" });
  const { read, isKnown } = coordinateRows;
  if (read) yield* checkCodes(read.range, read.numbers, isKnown, rules, true);
  const rows = rowsWhere(coordinateRows.records, coordinateRows.isKnown);
  const errors = typeof rules.error === "number" ? new Float64Array(rows.length).fill(rules.error) : undefined;
  return {
    ...(yield* locateSamples(coordinateRows, rows, rules)),
    values: new Float64Array(rows.length),
    errors,
    extraNames: [],
  };
}

/** `samplesIn`, run synchronously. */
export const readSamples = (coords: Argument, values: Argument, rules: SampleRules = {}): ParsedSamples =>
  atOnce(samplesIn(coords, values, rules));

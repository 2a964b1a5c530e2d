import type { Coordinates } from "../../core/geometry/coordinates";
import { limits } from "../../core/limits";
import type { RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import { pluralise } from "../wording";
import { buildInChunks } from "./chunks";
import { isAngle, parseAngle } from "./degrees";
import { distanceTableRows, readDistanceTable } from "./distance-table";
import { angleReader, checkAxisOrder, checkDegrees, coordinatesAt, locationsFor, type Geometry } from "./geometry";
import { isAllBlank, isComplete, leadingRecords, numbersIn, type NumberRules } from "./numbers";
import { isLabel, plainValue, recordNoun, sizeOf, transposed, type CellRange } from "./range";

/** A parsed range of coordinates or distances: which records have a location, and what it is. */
export interface Locations {
  records: number;
  header: number;
  /** The coordinates' cells and their numbers. A table of distances has none. */
  read?: { range: CellRange; numbers: RowMatrix };
  /** Whether a record's location is entirely blank. Its value and covariates are then not read. */
  isAbsent(record: number): boolean;
  isKnown(record: number): boolean;
  isOrigin(record: number): boolean;
  coordinatesOf(records: Int32Array): Coordinates;
}

/** The coordinates of some records, as the user gave them and as distances are measured between them. */
export function* coordinatesOfRecords({ coordinatesOf }: Locations, rows: Int32Array, geometry: Geometry) {
  const coordinates = yield* buildInChunks(rows.length, (from, to) => coordinatesOf(rows.subarray(from, to)));
  return { coordinates, locations: yield* locationsFor(coordinates, geometry) };
}

export interface LocationRules extends NumberRules {
  geometry?: Geometry;
}

/**
 * No place has two latitudes, so `s1` and `s2` are headings, as is the USGS's row of column widths, `16s`. So are
 * letters that share one digit, such as `E1` and `N1`.
 */
function areNames(record: unknown[]): boolean {
  if (/^[a-z](\d),[a-z]\1$/i.test(record.slice(0, 2).map(plainValue).join())) return true;
  const [first, second] = record.map((cell) => parseAngle(plainValue(cell))?.axis);
  return first !== undefined && first === second;
}

export function* coordinateLocations(range: CellRange, rules: LocationRules): Steps<Locations> {
  const inDegrees = rules.geometry === "lonlat";
  const isHeading = (cell: unknown, _: number, record: unknown[]) =>
    isLabel(cell) && !(inDegrees && !areNames(record) ? parseAngle : isAngle)(plainValue(cell));
  const { leading, header } = yield* leadingRecords(range, isHeading);
  if (inDegrees) checkAxisOrder(range, header, rules);
  const readText = angleReader(range, rules);
  const numbers = yield* numbersIn(range, { ...rules, readText, skips: (record) => record < leading });
  if (inDegrees) checkDegrees(range, numbers, rules);
  const { width, data }: RowMatrix = numbers;
  return {
    records: range.records,
    header,
    read: { range, numbers },
    isAbsent: (record) => isAllBlank(numbers, record),
    isKnown: (record) => isComplete(numbers, record),
    isOrigin: (record) =>
      data[record * width] === 0 && data.subarray(record * width, (record + 1) * width).every((value) => value === 0),
    coordinatesOf: (records) => coordinatesAt(numbers, records),
  };
}

function* distanceTableLocations(range: CellRange, values?: CellRange): Steps<Locations> {
  const { table, leading } = yield* readDistanceTable(range);
  const above = values ? values.records - table.count : leading;
  const lead = values ? yield* leadingRecords(values) : { leading, header: leading - 1 };
  if (above < 0 || lead.leading < above) {
    const given = pluralise(values?.records ?? 0, values ? recordNoun(values) : "row");
    throw new Refusal(
      `${range.name} holds the distances of ${pluralise(table.count, "sample")}, but values has ${given}. Give one value for each sample.`,
    );
  }
  return {
    records: above + table.count,
    header: Math.min(lead.header, above - 1),
    isAbsent: (record) => record < above,
    isKnown: (record) => record >= above,
    isOrigin: () => false,
    coordinatesOf: (records) =>
      distanceTableRows(
        table,
        records.map((record) => record - above),
        true,
      ),
  };
}

/** Transposes a range if it must, to have as many records as `other`. If both ways fit, it follows `other`. */
export function alignWith(range: CellRange, other: CellRange): CellRange {
  const sameWay = other.across ? transposed(range) : range;
  if (sameWay.records === other.records) return sameWay;
  // With three records or fewer, a range that lies the other way is more likely a mistake.
  if (sameWay.fields === other.records && other.records > 3) return transposed(sameWay);
  const noun = recordNoun(other);
  throw new Refusal(
    `${range.name} has ${pluralise(sameWay.records, noun)}, but ${other.name} has ${other.records.toLocaleString("en")}. Select the same ${noun}s for both.`,
  );
}

/**
 * Reads the samples' locations, in the direction of `values`. Without it, they are read down unless only across fits.
 */
export function* sampleLocations(coords: CellRange, values: CellRange | undefined, rules: LocationRules) {
  if (rules.geometry === "distances")
    return { across: values?.across ?? false, ...(yield* distanceTableLocations(coords, values)) };
  const range = values
    ? alignWith(coords, values)
    : coords.fields > 3 && coords.records <= 3
      ? transposed(coords)
      : coords;
  if (range.fields > 3) {
    throw new Refusal(
      `${range.name} is ${sizeOf(range)}, and needs 1, 2 or 3 ${range.across ? "rows" : "columns"}: x, y and z. ` +
        "Select the coordinates only; for a table of distances, add geometry=distances.",
    );
  }
  if (range.records > limits.samples) {
    throw new Refusal(
      `${range.name} has ${pluralise(range.records, recordNoun(range))}, and the limit is ${pluralise(limits.samples, "sample")}. Split the area, or thin the samples.`,
    );
  }
  return { across: (values ?? range).across, ...(yield* coordinateLocations(range, rules)) };
}

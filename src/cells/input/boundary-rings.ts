import { diagonal, gapBetween } from "../../core/geometry/coordinates";
import { ringsBox, type ZoneRing } from "../../core/geometry/polygon";
import { ROUND_OFF } from "../../core/geometry/round-off";
import { limits } from "../../core/limits";
import type { RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import type { Steps } from "../../workers/pacing";
import type { Argument } from "../cell";
import { pluralise } from "../wording";
import { isAngle } from "./degrees";
import { namesLatitude } from "./headings";
import { coordinateLocations, type LocationRules } from "./locations";
import { checkCodes } from "./missing-codes";
import { rowsWhere } from "./numbers";
import { badCell, cellAt, describeCell, isEmpty, plainValue, rangeOf, sizeOf, type CellRange } from "./range";

/** A zone's name, as its cell has it. */
export type ZoneName = string | number;

/** The name of the zones' union. */
export const ALL_ZONES = "All";

export interface ParsedRing extends ZoneRing {
  /** Each vertex's row, from 0. */
  rows: number[];
}

export type RingRules = Pick<LocationRules, "geometry" | "missing"> & { withoutOption?: string };

/** A vertex at 0, 0 is a blank row if it is this many times the others' extent away from them. */
const FAR_ORIGIN = 20;

export const rowsOfRing = ({ rows }: Pick<ParsedRing, "rows">): string =>
  rows.length > 1 ? `rows ${rows[0] + 1} to ${rows[rows.length - 1] + 1}` : `row ${rows[0] + 1}`;

/** Whether a range's last two fields show that they hold degrees, by a heading or a text in its first records. */
export function showsDegrees(range: CellRange): boolean {
  const fields = range.fields < 2 ? [] : [range.fields - 2, range.fields - 1];
  const records = [0, 1].filter((record) => record < range.records);
  const cells = records.flatMap((record) => fields.map((field) => plainValue(cellAt(range, record, field))));
  return cells.some((cell) => typeof cell === "string" && (isAngle(cell) || namesLatitude(cell)));
}

/** The range without the empty rows below it, of which a whole column has a million. */
function filledRange(argument: Argument): CellRange {
  const range = rangeOf("boundary", argument);
  if (range.fields < 2 || range.fields > 3) {
    throw new Refusal(
      `boundary is ${sizeOf(range)}, and needs a row for each vertex: x and y, or a zone's name, x and y. Select those columns.`,
    );
  }
  let { records } = range;
  while (records > 0 && range.cells[records - 1].every(isEmpty)) records--;
  return { ...range, records, cells: range.cells.slice(0, records) };
}

function nameIn(range: CellRange, row: number): ZoneName | undefined {
  const cell = range.cells[row][0];
  if (range.fields === 2 || isEmpty(cell)) return undefined;
  const value = plainValue(cell);
  if (typeof value === "object") throw badCell(range, row, 0, `${describeCell(cell)} is not a zone's name. Enter one.`);
  return typeof value === "number" ? value : typeof value === "string" ? value.trim() : describeCell(cell);
}

/** Names are compared as Excel compares them, whatever their case. */
const keyOf = (name?: ZoneName): string => String(name ?? "").toLowerCase();

/** Rings without their repeated vertices. Rings that each end on their first vertex need no empty row between them. */
function ringsInRun(run: number[], numbers: RowMatrix): number[][] {
  const { data } = numbers;
  const { min, max } = ringsBox([verticesAt(numbers, run)]);
  const isSamePoint = (a: number, b: number): boolean =>
    min.every((low, k) => Math.abs(data[2 * a + k] - data[2 * b + k]) <= ROUND_OFF * (max[k] - low));
  const rows = run.filter((row, k) => k === 0 || !isSamePoint(row, run[k - 1]));
  const closed: number[][] = [];
  let first = 0;
  for (let k = 1; k < rows.length; k++) {
    if (k < first + 3 || !isSamePoint(rows[k], rows[first])) continue;
    closed.push(rows.slice(first, k));
    first = k + 1;
  }
  if (first === rows.length) return closed;
  return [rows.length > 1 && isSamePoint(rows[0], rows[rows.length - 1]) ? rows.slice(0, -1) : rows];
}

const verticesAt = ({ data }: RowMatrix, rows: ArrayLike<number>): Float64Array =>
  new Float64Array(2 * rows.length).map((_, at) => data[2 * rows[at >> 1] + (at & 1)]);

const zeroRowError = (row: number, sign: string): Refusal =>
  new Refusal(
    `boundary, row ${row + 1}: 0, 0 ${sign}, and is how a formula or older Excel gives an empty row. Clear it, or put ="" in its cells.`,
  );

function checkZeroRows(numbers: RowMatrix, rows: Int32Array, isOrigin: (row: number) => boolean): void {
  const zero = rows.find(isOrigin);
  const others = rows.filter((row) => !isOrigin(row));
  if (zero === undefined || others.length < 3) return;
  if (zero > others[others.length - 1] && rows.length - others.length > 1)
    throw zeroRowError(zero, "fills the last rows");
  const box = ringsBox([verticesAt(numbers, others)]);
  if (gapBetween(box, { min: [0, 0], max: [0, 0] }) > FAR_ORIGIN * diagonal(box))
    throw zeroRowError(zero, "is far from the other vertices");
}

function checkLimit(count: number, limit: number, noun: string, plural?: string): void {
  if (count <= limit) return;
  throw new Refusal(
    `boundary has ${pluralise(count, noun, plural)}, and the limit is ${limit.toLocaleString("en")}. Simplify it, or split it between formulas.`,
  );
}

/** The zones' names in the order given, or none. */
function checkedNames(range: CellRange, zones: { name?: ZoneName; row: number }[]): ZoneName[] {
  const isAll = (name?: ZoneName): boolean => name === undefined || keyOf(name) === keyOf(ALL_ZONES);
  if (zones.length === 1 && isAll(zones[0].name)) return [];
  return zones.map(({ name, row }) => {
    if (name === undefined) throw badCell(range, row, 0, "this ring has no zone's name, and others have. Enter one.");
    if (!isAll(name)) return name;
    throw badCell(range, row, 0, `${describeCell(name)} is the name of all the zones together. Rename this zone.`);
  });
}

/** A boundary's rings, and its zones' names. A vertex with no name is in the zone that was named last. */
export function* ringsIn(argument: Argument, rules: RingRules): Steps<{ rings: ParsedRing[]; names: ZoneName[] }> {
  const range = filledRange(argument);
  const firstColumn = range.fields - 2;
  const xy = { ...range, fields: 2, firstColumn, cells: range.cells.map((row) => row.slice(firstColumn)) };
  const { read, header, isKnown, isAbsent, isOrigin } = yield* coordinateLocations(xy, { ...rules, noun: "vertex" });
  const filled = rowsWhere(range.records, isKnown);
  checkLimit(filled.length, limits.boundaryVertices, "vertex", "vertices");
  if (!read || filled.length === 0) throw new Refusal("boundary has no row with both x and y. Select its vertices.");
  const { numbers } = read;
  yield* checkCodes(xy, numbers, isKnown, rules, true);
  checkZeroRows(numbers, filled, isOrigin);

  const zones = new Map<string, { name?: ZoneName; row: number; zone: number }>();
  const runs: { zone: number; rows: number[] }[] = [];
  let name: ZoneName | undefined;
  for (let row = header + 1; row < range.records; row++) {
    if (!isKnown(row) && !isAbsent(row)) {
      const field = Number.isNaN(numbers.data[2 * row]) ? 0 : 1;
      throw badCell(xy, row, field, "a vertex needs both x and y. Enter it, or clear the row to start a new ring.");
    }
    // A name on a row of its own is a heading for the rows below it.
    const isHeading = typeof plainValue(range.cells[row][0]) !== "object";
    if (isKnown(row) || isHeading) name = nameIn(range, row) ?? name;
    if (!isKnown(row)) continue;
    const entry = zones.get(keyOf(name)) ?? { name, row, zone: zones.size };
    zones.set(keyOf(name), entry);
    const run = runs.at(-1);
    if (run?.zone === entry.zone && run.rows.at(-1) === row - 1) run.rows.push(row);
    else runs.push({ zone: entry.zone, rows: [row] });
    if (row % 8192 === 0) yield;
  }

  const rings = runs.flatMap(({ zone, rows: run }) =>
    ringsInRun(run, numbers).map((rows) => {
      if (rows.length >= 3) return { zone, rows, vertices: verticesAt(numbers, rows) };
      const starts = firstColumn ? "Of three columns, the first names the zone, and a new name or an" : "An";
      throw new Refusal(
        `boundary, ${rowsOfRing({ rows: run })}: a ring needs 3 different vertices, and this has ${rows.length}. ${starts} empty row starts a new ring.`,
      );
    }),
  );
  checkLimit(zones.size, limits.zones, "zone");
  return { rings, names: checkedNames(range, [...zones.values()]) };
}

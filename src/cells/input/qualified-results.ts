import { forward } from "../../core/data/transform";
import type { RowMatrix } from "../../core/math/row-matrix";
import type { Steps } from "../../workers/pacing";
import { pluralise } from "../wording";
import { parseQualified, type QualifiedResult } from "./non-detects";
import { numbersIn, reportBadCell, type NumberRules } from "./numbers";
import { BadCell, badCell, cellAt, describeCell, plainValue, recordNoun, type CellRange } from "./range";
import { statedTransform, type TransformRules } from "./transform";

export const NON_DETECT_RULES = ["censored", "half", "limit", "zero"] as const;

export interface NonDetectRules {
  nondetect?: (typeof NON_DETECT_RULES)[number];
  /** The limit of `ND` and other words that carry none. */
  detection?: number;
  /** The function's name, if it has no `nondetect` option for a message to suggest. */
  withoutOption?: string;
}

/** The results of one variable that are not plain numbers. */
export interface NonDetects {
  /** For each sample: −1 if it lies below its limit, 1 if above, and 0 if it was measured or estimated. */
  sides: Int8Array;
  /** Each sample's limit, in the values' own units; NaN where its side is 0. */
  limits: Float64Array;
  /** Whether the calculation is to allow for the limits. The values then hold half of each, as a first guess. */
  isCensored: boolean;
  /** How many cells are of each kind. `withoutLimit` counts the words, such as ND, among those below a limit. */
  counts: Record<QualifiedResult["kind"] | "withoutLimit", number>;
  /** Counts them in words, and names the first. */
  description: string;
  /** The first of the cells. */
  place: BadCell["place"];
  /** Why they can't be used with these options. It is thrown, unless the rules have `onBadCell`. */
  refusal?: BadCell;
}

type Found = QualifiedResult & { record: number };
type Rules = NonDetectRules & NumberRules & TransformRules;

const KINDS = {
  below: "below a detection limit",
  above: "above the measuring range",
  estimate: "flagged as estimated",
};

function* qualifiedIn(range: CellRange, skips: NumberRules["skips"]): Steps<Found[]> {
  const found: Found[] = [];
  for (let record = 0, texts = 0; record < range.records; record++) {
    const cell = cellAt(range, record, 0);
    if (typeof cell === "number" || skips?.(record)) continue;
    const result = parseQualified(plainValue(cell));
    if (result) found.push({ ...result, record });
    if (++texts % 1024 === 0) yield;
  }
  return found;
}

/** The range with each such cell replaced by its number. A word's is left blank. */
function withoutQualifiers(range: CellRange, found: Found[]): CellRange {
  const cells = range.cells.slice();
  if (range.across) cells[0] = cells[0].slice();
  for (const { record, number = null } of found) {
    if (range.across) cells[0][record] = number;
    else cells[record] = [number, ...cells[record].slice(1)];
  }
  return { ...range, cells };
}

function describe(range: CellRange, found: Found[], counts: NonDetects["counts"]): string {
  const [{ record, kind }] = found;
  const first = describeCell(cellAt(range, record, 0));
  if (found.length === 1) return badCell(range, record, 0, `${first} is ${KINDS[kind]}`).message;
  const parts = (Object.keys(KINDS) as Found["kind"][])
    .filter((each) => counts[each] > 0)
    .map((each, k) => {
      const count = k === 0 ? pluralise(counts[each], "result") : counts[each].toLocaleString("en");
      return `${count} ${counts[each] === 1 ? "is" : "are"} ${KINDS[each]}`;
    });
  return `${range.name}: ${parts.join(" and ")}, first ${first} in ${recordNoun(range)} ${record + 1}`;
}

/** What the user must do before these results can be used, if anything. */
function remedyFor(range: CellRange, found: Found[], numbers: RowMatrix, rules: Rules): string | undefined {
  const { nondetect, detection, withoutOption } = rules;
  const transform = statedTransform(rules);
  const isLogarithm = transform !== undefined && !Number.isFinite(forward(transform, 0));
  const them = found.length === 1 ? "it" : "them";
  if (withoutOption) {
    return `${withoutOption} takes numbers only. Give it a column with a number for each, such as half the limit.`;
  }
  const at = ({ record }: Found) => `${describeCell(cellAt(range, record, 0))} in ${recordNoun(range)} ${record + 1}`;
  const below = found.filter(({ kind }) => kind === "below");
  const word =
    detection === undefined && nondetect !== "zero" ? below.find(({ number }) => number === undefined) : undefined;
  const askForLimit = word && `${at(word)} has no limit, so give the laboratory's, such as detection=0.5.`;
  if (!nondetect)
    return [`Say how to treat ${them}: nondetect=censored, or nondetect=half.`, askForLimit].join(" ").trim();
  if (askForLimit) return askForLimit;
  if (nondetect === "zero" && isLogarithm && below.length > 0)
    return "0 has no logarithm, so use nondetect=half, or another transform.";
  const negative = below.find(({ record }) => numbers.data[record * numbers.width] < 0);
  if (negative && (nondetect === "half" || nondetect === "zero"))
    return `${at(negative)} is negative, so nondetect=${nondetect} would put it above its limit. Use nondetect=limit.`;
  return undefined;
}

/**
 * Reads a range whose first field is a variable, in which non-detects are replaced as the rules say. If the rules say
 * nothing and have `onBadCell`, they count as half their limit, so that the other checks can go on. `isLocated` tells
 * the records that can be samples, and `nonDetectsAt` describes those finally used.
 */
export function* resultsIn(
  range: CellRange,
  rules: Rules,
  isLocated: (record: number) => boolean,
): Steps<{ numbers: RowMatrix; nonDetectsAt(rows: Int32Array): NonDetects | undefined }> {
  const all = yield* qualifiedIn(range, rules.skips);
  const numbers = yield* numbersIn(all.length > 0 ? withoutQualifiers(range, all) : range, rules);
  const found = all.filter(({ record, kind, number }) => {
    if (!isLocated(record)) return false;
    if (kind === "below" || number !== undefined) return true;
    const problem = `${describeCell(cellAt(range, record, 0))} has no limit. Write it with its number, such as ">1000".`;
    reportBadCell(badCell(range, record, 0, problem), rules);
    return false;
  });
  if (found.length === 0) return { numbers, nonDetectsAt: () => undefined };

  const counts = { below: 0, above: 0, estimate: 0, withoutLimit: 0 };
  for (const { kind, number } of found) {
    counts[kind]++;
    if (number === undefined) counts.withoutLimit++;
  }
  const description = describe(range, found, counts);
  const { place } = badCell(range, found[0].record, 0, "");
  const remedy = remedyFor(range, found, numbers, rules);
  const refusal = remedy === undefined ? undefined : new BadCell(place, `${description}. ${remedy}`);
  if (refusal && !rules.onBadCell) throw refusal;

  const share = refusal ? 0.5 : { censored: 0.5, half: 0.5, limit: 1, zero: 0 }[rules.nondetect ?? "half"];
  const sides = new Int8Array(range.records);
  const limits = new Float64Array(range.records).fill(NaN);
  for (const { record, kind, number } of found) {
    if (kind === "estimate") continue;
    const at = record * numbers.width;
    const limit = number === undefined ? (rules.detection ?? (share === 0 ? 0 : NaN)) : numbers.data[at];
    sides[record] = kind === "below" ? -1 : 1;
    limits[record] = limit;
    numbers.data[at] = kind === "below" ? Math.min(limit, share * limit) : limit;
  }
  const nonDetectsAt = (rows: Int32Array): NonDetects => ({
    sides: Int8Array.from(rows, (record) => sides[record]),
    limits: Float64Array.from(rows, (record) => limits[record]),
    isCensored: rules.nondetect === "censored" && rows.some((record) => sides[record] !== 0),
    counts,
    description,
    place,
    refusal,
  });
  return { numbers, nonDetectsAt };
}

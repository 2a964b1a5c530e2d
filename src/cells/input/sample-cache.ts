import equal from "fast-deep-equal";
import type { Steps } from "../../workers/pacing";
import type { Argument } from "../cell";
import { samplesIn, type ParsedSamples, type SampleRules } from "./samples";

/** A flat copy of a range's cells, since the caller may change its arrays later. */
interface Copy {
  width: number;
  cells: unknown[];
}

const MAX_ROWS = 20_000;

let last: { copies: Copy[]; rules: SampleRules; samples: ParsedSamples } | undefined;

/** Undefined unless the argument is a small range of plain values. */
function copyOf(argument: Argument): Copy | undefined {
  if (!Array.isArray(argument) || argument.length > MAX_ROWS || !(argument[0]?.length <= 3)) return undefined;
  const cells: unknown[] = [];
  for (const row of argument as unknown[][]) {
    for (let k = 0; k < row.length; k++) {
      if (typeof row[k] === "object" && row[k] !== null) return undefined;
      cells.push(row[k]);
    }
  }
  return { width: argument[0].length, cells };
}

function matches(argument: Argument, { width, cells }: Copy): boolean {
  if (!Array.isArray(argument) || argument.length * width !== cells.length) return false;
  for (let i = 0, at = 0; i < argument.length; i++) {
    const row: unknown = argument[i];
    if (!Array.isArray(row) || row.length !== width) return false;
    for (let k = 0; k < width; k++) if (row[k] !== cells[at++]) return false;
  }
  return true;
}

/**
 * `samplesIn` with the last result cached, so that a filled-down formula reads its samples once. Don't modify the
 * result.
 */
export function* cachedSamplesIn(coords: Argument, values: Argument, given: SampleRules): Steps<ParsedSamples> {
  const { missing, geometry, transform, lambda, shift, threshold, error, suffix, extraColumns, onBadCell } = given;
  if (extraColumns || onBadCell) return yield* samplesIn(coords, values, given);
  const { nondetect, detection, withoutOption } = given;
  const rules = { missing, geometry, transform, lambda, shift, threshold, error, suffix, nondetect, detection };
  if (last && equal(rules, last.rules) && matches(values, last.copies[1]) && matches(coords, last.copies[0])) {
    return last.samples;
  }
  const samples = yield* samplesIn(coords, values, { ...rules, withoutOption });
  const copies = [coords, values].map(copyOf).filter((copy) => copy !== undefined);
  last = copies.length === 2 ? { copies, rules, samples } : undefined;
  return samples;
}

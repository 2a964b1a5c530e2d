import { Refusal } from "../../core/refusal";
import type { Argument } from "../cell";
import { commonMark } from "../input/number-text";
import { describeCell, isEmpty, isOmitted, plainValue, rangeOf, sizeOf } from "../input/range";
import { requireTextLength } from "../input/scalars";
import { listWithOr, nearestWord, normaliseWord, quoted } from "../wording";
import { optionReaders, type FunctionOptions, type OptionName } from "./option-values";

type Entry = [name: string, value: unknown];

/** The options that a function accepts. */
export interface AcceptedOptions {
  /** The function's name, for messages. */
  name: string;
  options: readonly OptionName[];
  /** Why it doesn't take an option that a user might expect it to. */
  whyNot?: Partial<Record<OptionName, string>>;
  /** The values that `transform` may have, if not all but nscore. */
  transforms?: readonly NonNullable<FunctionOptions["transform"]>[];
  /** Whether `threshold` may be given while nothing uses it, so that one cell can switch between outputs. */
  allowsUnusedThreshold?: boolean;
  /** Whether it has thresholds as an argument, which an indicator then takes. */
  hasThresholds?: boolean;
}

const SPELLINGS = new Map([["realizations", "realisations"]]);
const EXAMPLE = 'Write options as "nearest=24; radius=500", or give two columns of names and values.';

function entriesInText(cell: unknown): Entry[] {
  const text = plainValue(cell);
  if (typeof text !== "string") throw new Refusal(`options: ${describeCell(cell)} is not an option. ${EXAMPLE}`);
  return requireTextLength("options", text)
    .split(";")
    .filter((part) => part.trim() !== "")
    .map((part) => {
      const [name, value, ...more] = part.split("=").map((each) => each.trim());
      if (more.length > 0)
        throw new Refusal(`options: ${quoted(part.trim())} has more than one "=". Put ";" between options.`);
      if (!value) throw new Refusal(`options: ${quoted(name)} has no value. ${EXAMPLE}`);
      return [name, value];
    });
}

function entriesInRow([name, value]: unknown[], row: number): Entry[] {
  // Older Excel sends blank cells as 0.
  if ((isEmpty(name) && isEmpty(value)) || (name === 0 && value === 0)) return [];
  const text = plainValue(name);
  if (typeof text !== "string" || text.trim() === "") {
    throw new Refusal(`options, row ${row + 1}: ${describeCell(name)} is not the name of an option. ${EXAMPLE}`);
  }
  if (row === 0 && /^(options?|names?|settings?)$/.test(normaliseWord(text))) return [];
  if (isEmpty(value)) return text.includes("=") ? entriesInText(text) : [];
  return [[text.replace(/[=:]\s*$/, ""), value]];
}

function entriesIn(argument: Argument): Entry[] {
  if (isOmitted(argument)) return [];
  const range = rangeOf("options", argument);
  if (range.fields === 2) return range.cells.flatMap(entriesInRow);
  if (range.fields === 1 || range.records === 1) {
    return range.cells.flat().flatMap((cell) => (isEmpty(cell) || cell === 0 ? [] : entriesInText(cell)));
  }
  throw new Refusal(`options is a range of ${sizeOf(range)} cells. Check the order of the arguments. ${EXAMPLE}`);
}

function optionName(typed: string, { name: functionName, options: allowed, whyNot = {} }: AcceptedOptions): OptionName {
  const word = normaliseWord(typed);
  const name = (SPELLINGS.get(word) ?? word) as OptionName;
  if (allowed.includes(name)) return name;
  const cause = Object.hasOwn(optionReaders, name)
    ? `does nothing in ${functionName}${whyNot[name] ? `: ${whyNot[name]}` : ""}`
    : "is not an option";
  const others = allowed.length > 12 ? "" : ` ${functionName} takes ${listWithOr(allowed)}.`;
  throw new Refusal(
    `options: ${quoted(typed)} ${cause}. The nearest valid name is ${nearestWord(typed, allowed)}.${others}`,
  );
}

function checkTransform(options: FunctionOptions, accepted: AcceptedOptions): void {
  const { name, transforms = ["auto", "log", "boxcox", "indicator", "none"], allowsUnusedThreshold } = accepted;
  const { transform = "none", threshold, error } = options;
  if (!transforms.includes(transform)) {
    throw new Refusal(
      `options: ${name} takes transform=${listWithOr(transforms)}, not ${transform}. Use one of those.`,
    );
  }
  if (transform !== "boxcox") rejectUnusedOptions(options, ["lambda", "shift"], "without transform=boxcox");
  else if (options.lambda === undefined)
    throw new Refusal("options: transform=boxcox needs a power from 0 to 1. Add one, such as lambda=0.5.");
  if (transform !== "indicator") {
    if (!allowsUnusedThreshold) rejectUnusedOptions(options, ["threshold"], "without transform=indicator");
    return;
  }
  if (threshold === undefined && !accepted.hasThresholds)
    throw new Refusal("options: transform=indicator needs a threshold. Add one, such as threshold=500.");
  if (error)
    throw new Refusal("options: an indicator is 0 or 1, and has no error variance. Remove error, and use a nugget.");
}

/** Reads a function's `options` argument: a text, or a range of names and values. */
export function readOptions(argument: Argument, accepted: AcceptedOptions): FunctionOptions {
  const entries = entriesIn(argument);
  const mark = commonMark(entries.flatMap(([, value]) => (typeof value === "string" ? [value] : [])));
  const options: Record<string, unknown> = {};
  for (const [typed, value] of entries) {
    const name = optionName(typed, accepted);
    if (name in options && name !== "missing") throw new Refusal(`options: ${name} is given twice. Remove one.`);
    const read = optionReaders[name](value, `options: ${name}`, mark);
    options[name] = name in options ? [options[name], read].flat() : read;
  }
  checkTransform(options, accepted);
  if (!options.nondetect) rejectUnusedOptions(options, ["detection"], "without a choice such as nondetect=half");
  return options;
}

/** Refuses any of `names` that is given, as it would do nothing in this `circumstance`: "without block", say. */
export function rejectUnusedOptions(options: FunctionOptions, names: OptionName[], circumstance: string): void {
  const given = names.find((name) => options[name] !== undefined);
  if (given)
    throw new Refusal(`options: ${given} does nothing ${circumstance}. Remove it, or change the other options.`);
}

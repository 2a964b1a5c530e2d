import { limits } from "../../core/limits";
import { INFINITE_RANGE } from "../../core/models/anisotropy";
import { Refusal } from "../../core/refusal";
import type { Argument } from "../cell";
import { pluralise } from "../wording";
import { ambiguityMessage, isAmbiguous, readBothWays, resolveNumber, type DecimalMark } from "./number-text";
import { describeCell, isOmitted, plainValue, rangeOf, sizeOf } from "./range";

/** Which numbers are allowed, with a description for messages. */
export interface Bounds {
  description: string;
  accepts(number: number): boolean;
}

/** Below this, a length's square underflows. */
const MIN_POSITIVE = 1 / limits.magnitude;

export const anyNumber: Bounds = { description: "a number", accepts: () => true };
export const positive: Bounds = { description: "a number above 0", accepts: (number) => number >= MIN_POSITIVE };
export const notNegative: Bounds = { description: "a number, 0 or more", accepts: (number) => number >= 0 };

export const between = (low: number, high: number): Bounds => ({
  description: `a number from ${low} to ${high}`,
  accepts: (number) => number >= low && number <= high,
});

export const wholeNumber = (low: number, high: number): Bounds => ({
  description: `a whole number from ${low.toLocaleString("en")} to ${high.toLocaleString("en")}`,
  accepts: (number) => Number.isInteger(number) && number >= low && number <= high,
});

/** One cell or word as a number. `place` begins the message; `mark` is the decimal mark of the text around it. */
export function numberFrom(cell: unknown, place: string, bounds: Bounds, mark?: DecimalMark): number {
  let value = plainValue(cell);
  if (typeof value === "string") {
    const readings = readBothWays(value);
    // A point in an option is a decimal point, even if other options use decimal commas.
    const number = resolveNumber(value, readings, value.includes(".") ? "." : mark);
    if (Number.isNaN(number) && isAmbiguous(readings))
      throw new Refusal(`${place}: ${ambiguityMessage(value, readings)}`);
    value = number;
  }
  if (typeof value === "number" && Math.abs(value) > limits.magnitude) {
    throw new Refusal(`${place}: ${describeCell(cell)} is too large to calculate with. Use larger units.`);
  }
  if (typeof value === "number" && !Number.isNaN(value) && bounds.accepts(value)) return value + 0;
  throw new Refusal(`${place} must be ${bounds.description}, and is ${describeCell(cell)}.`);
}

/** A model's range, which may be `inf`. */
export function rangeFrom(cell: unknown, place: string, mark?: DecimalMark): number {
  const value = plainValue(cell);
  if (value === INFINITE_RANGE || value === Infinity || (typeof value === "string" && meansInfinite(value)))
    return INFINITE_RANGE;
  return numberFrom(cell, place, { ...positive, description: `${positive.description}, or inf` }, mark);
}

export const meansInfinite = (text: string): boolean => /^\s*\+?(?:inf|infinit[ey]|∞)\s*$/i.test(text);

export function singleCell(name: string, argument: Argument): unknown {
  const range = rangeOf(name, argument);
  if (range.records * range.fields > 1) {
    throw new Refusal(
      `${name} must be one value, and is a range of ${sizeOf(range)} cells. Check the order of the arguments.`,
    );
  }
  return range.cells[0][0];
}

export const readNumber = (name: string, argument: Argument, bounds: Bounds): number =>
  numberFrom(singleCell(name, argument), name, bounds);

export const optionalNumber = (name: string, argument: Argument, bounds: Bounds): number | undefined =>
  isOmitted(argument) ? undefined : readNumber(name, argument, bounds);

export function requireTextLength(name: string, text: string): string {
  if (text.length <= limits.textLength) return text;
  const sizes = `${pluralise(text.length, "character")}, and the limit is ${limits.textLength.toLocaleString("en")}`;
  throw new Refusal(`${name}: the text has ${sizes}. Shorten it, or give a table of cells.`);
}

export function optionalText(name: string, argument: Argument, example: string): string | undefined {
  if (isOmitted(argument)) return undefined;
  const value = plainValue(singleCell(name, argument));
  if (typeof value === "string") return requireTextLength(name, value);
  throw new Refusal(`${name} must be a text such as "${example}", and is ${describeCell(singleCell(name, argument))}.`);
}

import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import type { Argument } from "../cell";
import { counted } from "../wording";
import { ambiguity, isAmbiguous, meaningsOf, settled, type DecimalMark } from "./number-text";
import { isOmitted, plainValue, rangeOf, shown, sizeOf } from "./range";

/** Which numbers are allowed, and how a message says so. */
export interface Bounds {
  says: string;
  holds(number: number): boolean;
}

/** Below this, a length's square underflows. */
const LEAST = 1 / limits.magnitude;

export const anyNumber: Bounds = { says: "a number", holds: () => true };
export const positive: Bounds = { says: "a number above 0", holds: (number) => number >= LEAST };
export const notNegative: Bounds = { says: "a number, 0 or more", holds: (number) => number >= 0 };

export const between = (low: number, high: number): Bounds => ({
  says: `a number from ${low} to ${high}`,
  holds: (number) => number >= low && number <= high,
});

export const whole = (low: number, high: number): Bounds => ({
  says: `a whole number from ${low.toLocaleString("en")} to ${high.toLocaleString("en")}`,
  holds: (number) => Number.isInteger(number) && number >= low && number <= high,
});

/** One cell or word as a number. `place` begins the message; `mark` is the decimal mark of the text around it. */
export function numberFrom(cell: unknown, place: string, bounds: Bounds, mark?: DecimalMark): number {
  let value = plainValue(cell);
  if (typeof value === "string") {
    const meanings = meaningsOf(value);
    // Beside decimal commas, a point in a setting is still a decimal point.
    const number = settled(value, meanings, value.includes(".") ? "." : mark);
    if (Number.isNaN(number) && isAmbiguous(meanings)) throw new Refusal(`${place}: ${ambiguity(value, meanings)}`);
    value = number;
  }
  if (typeof value === "number" && Math.abs(value) > limits.magnitude) {
    throw new Refusal(`${place}: ${shown(cell)} is too large to calculate with. Use larger units.`);
  }
  if (typeof value === "number" && !Number.isNaN(value) && bounds.holds(value)) return value + 0;
  throw new Refusal(`${place} must be ${bounds.says}, and is ${shown(cell)}.`);
}

function singleCell(name: string, argument: Argument): unknown {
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

export function withinLength(name: string, text: string): string {
  if (text.length <= limits.textLength) return text;
  const sizes = `${counted(text.length, "character")}, and the limit is ${limits.textLength.toLocaleString("en")}`;
  throw new Refusal(`${name}: the text has ${sizes}. Shorten it, or give a table of cells.`);
}

export function optionalText(name: string, argument: Argument, example: string): string | undefined {
  if (isOmitted(argument)) return undefined;
  const value = plainValue(singleCell(name, argument));
  if (typeof value === "string") return withinLength(name, value);
  throw new Refusal(`${name} must be a text such as "${example}", and is ${shown(singleCell(name, argument))}.`);
}

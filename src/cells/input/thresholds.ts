import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import type { Argument } from "../cell";
import { pluralise } from "../wording";
import { isEmpty, isLabel, isOmitted, rangeOf, sizeOf } from "./range";
import { anyNumber, numberFrom } from "./scalars";

/** One number, or a row or a column of them, which may have a heading and empty cells. */
export function readThresholds(argument: Argument): number[] {
  const none = new Refusal("thresholds has no number. Give the limit that matters, in the values' own units.");
  if (isOmitted(argument)) throw none;
  const range = rangeOf("thresholds", argument);
  if (range.records > 1 && range.fields > 1) {
    throw new Refusal(
      `thresholds is ${sizeOf(range)}, and needs one row or one column. Check the order of the arguments.`,
    );
  }
  const cells = range.cells.flat();
  const noun = range.cells.length > 1 ? "row" : "column";
  const thresholds = cells.flatMap((cell, k) => {
    const isHeading = k === 0 && cells.length > 1 && isLabel(cell) && !/^\W*\d/.test(String(cell));
    if (isEmpty(cell) || isHeading) return [];
    return [numberFrom(cell, cells.length > 1 ? `thresholds, ${noun} ${k + 1}: a threshold` : "thresholds", anyNumber)];
  });
  if (thresholds.length === 0) throw none;
  if (thresholds.length <= limits.thresholds) return thresholds;
  throw new Refusal(
    `thresholds has ${pluralise(thresholds.length, "number")}, and the limit is ${limits.thresholds.toLocaleString("en")}. Check the order of the arguments, or give fewer.`,
  );
}

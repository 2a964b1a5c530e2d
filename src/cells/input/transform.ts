import { forward, keepsPrecision, LOGARITHM, type Transform } from "../../core/data/transform";
import { isAbove } from "../../core/math/numbers";
import type { RowMatrix } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import { reportBadCell, type NumberRules } from "./numbers";
import { badCell, type CellRange } from "./range";

export interface TransformRules {
  transform?: string;
  lambda?: number;
  shift?: number;
  threshold?: number;
}

/** The transform that `transform=log` or `transform=boxcox` stands for. */
export function statedTransform({ transform, lambda = 0, shift = 0 }: TransformRules): Transform | undefined {
  if (transform === "log") return LOGARITHM;
  return transform === "boxcox" ? { lambda, shift } : undefined;
}

function whyNoTransform(value: number, { transform, lambda, shift = 0 }: TransformRules): string {
  if (transform === "log")
    return `${value} has no logarithm. For transform=log, enter a value above 0, or clear the cell to skip this sample.`;
  const needs = lambda === 0 ? `above ${-shift}` : `of ${-shift} or more`;
  return `${value} has no Box–Cox transform, which needs values ${needs}. Add a shift that is over ${-value}, or use transform=auto.`;
}

/** Transforms a range's first field in place, in the records for which `isUsed` is true. */
export function applyTransform(
  range: CellRange,
  { count, width, data }: RowMatrix,
  isUsed: (record: number) => boolean,
  rules: TransformRules & Pick<NumberRules, "onBadCell">,
): void {
  const { threshold = 0 } = rules;
  const transform = statedTransform(rules);
  if (!transform && rules.transform !== "indicator") return;
  let largest = -Infinity;
  for (let record = 0; record < count; record++) {
    if (!isUsed(record)) continue;
    const value = data[record * width];
    const transformed = transform ? forward(transform, value) : Number(isAbove(value, threshold));
    largest = Math.max(largest, value);
    data[record * width] = Number.isFinite(transformed)
      ? transformed
      : reportBadCell(badCell(range, record, 0, whyNoTransform(value, rules)), rules);
  }
  if (transform && largest + transform.shift > 0 && !keepsPrecision(transform, largest)) {
    throw new Refusal(
      `values: the largest is ${largest}, so small that round-off would swamp the transformed values. Give them in a smaller unit.`,
    );
  }
}

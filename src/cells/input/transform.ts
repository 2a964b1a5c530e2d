import { isAbove } from "../../core/math/numbers";
import type { RowMatrix } from "../../core/math/row-matrix";
import { reportBadCell, type NumberRules } from "./numbers";
import { badCell, type CellRange } from "./range";

export interface Transform {
  transform?: string;
  threshold?: number;
}

/** Transforms a range's first field in place, in the records for which `isUsed` is true. */
export function applyTransform(
  range: CellRange,
  { count, width, data }: RowMatrix,
  isUsed: (record: number) => boolean,
  rules: Transform & Pick<NumberRules, "onBadCell">,
): void {
  const { transform, threshold = 0 } = rules;
  if (transform !== "log" && transform !== "indicator") return;
  for (let record = 0; record < count; record++) {
    if (!isUsed(record)) continue;
    const value = data[record * width];
    if (transform === "indicator") data[record * width] = isAbove(value, threshold) ? 1 : 0;
    else if (value > 0) data[record * width] = Math.log(value);
    else {
      const problem = `${value} has no logarithm. For transform=log, enter a value above 0, or clear the cell to skip this sample.`;
      data[record * width] = reportBadCell(badCell(range, record, 0, problem), rules);
    }
  }
}

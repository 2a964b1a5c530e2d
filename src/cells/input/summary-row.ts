import type { RowMatrix } from "../../core/math/row-matrix";

/** A record among the samples that seems to be the sum or the mean of those before it. */
export interface SummaryRow {
  record: number;
  statistic: "sum" | "mean";
}

/** Other statistics may follow the sum or the mean. */
const LAST_RECORDS = 6;

const decimalsOf = (number: number): number => /\.(\d+)$/.exec(String(number))?.[1].length ?? 0;

/** What a cell is of the numbers above it, to the decimals that it shows; and whether that could hardly be chance. */
export function statisticAt({ width, data }: RowMatrix, record: number, field: number) {
  let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
  for (let at = field; at < record * width; at += width) {
    if (Number.isNaN(data[at])) continue;
    min = Math.min(min, data[at]);
    max = Math.max(max, data[at]);
    sum += data[at];
    count++;
  }
  const number = data[record * width + field];
  const rounding = Math.min(0.5 * 10 ** -decimalsOf(number), (max - min) / 10);
  const is = (statistic: number) =>
    count >= 2 && Math.abs(number - statistic) <= rounding + 1e-12 * Math.abs(statistic);
  const statistic = is(sum / count) ? "mean" : is(sum) ? "sum" : undefined;
  const isStriking = count >= 5 && (statistic === "sum" ? number > 2 * max && max > 0 : rounding < 1e-6 * (max - min));
  return { statistic, isStriking, varies: max > min } as const;
}

/** Looks among the last of the used `records`. Its coordinates must be statistics too, unless its value leaves no doubt. */
export function findSummaryRow(coordinates: RowMatrix, values: RowMatrix, records: Int32Array): SummaryRow | undefined {
  for (const record of records.subarray(-LAST_RECORDS)) {
    const { statistic, isStriking, varies } = statisticAt(values, record, 0);
    if (!statistic || !varies) continue;
    const axes = Array.from({ length: coordinates.width }, (_, field) => statisticAt(coordinates, record, field));
    // Along an even transect, the third position is the sum of the first two.
    const isLast = record === records.at(-1);
    const followsFew = records.indexOf(record) < 3;
    if (axes.every((axis) => axis.statistic) ? isLast || !followsFew : isLast && isStriking)
      return { record, statistic };
  }
  return undefined;
}

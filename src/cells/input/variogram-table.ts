import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { classEdge, type Classes } from "../../core/variogram/classes";
import type { Lag } from "../../core/variogram/estimators";
import { atOnce } from "../../workers/pacing";
import type { Argument, Rows } from "../cell";
import { tableWithHeader } from "../layout";
import { normaliseWord, pluralise } from "../wording";
import { leadingRecords, numbersIn } from "./numbers";
import { badCell, isLabel, plainValue, rangeOf, recordAt, sizeOf } from "./range";

/** The column names that SEMIVARIOGRAM, gstat and other common tables use. */
const HEADERS = [
  ["distance", "dist", "lag", "h"],
  ["semivariance", "gamma", "γ", "γ(h)"],
  ["pairs", "np", "n", "count", "n(h)"],
];

export const variogramTable = (lags: (Lag & { number: number })[], classes: Classes): Rows =>
  tableWithHeader(
    ["Distance", "Semivariance", "Pairs", "From", "To"],
    lags.map(({ distance, gamma, pairs, number }) => [
      distance,
      gamma,
      pairs,
      classEdge(classes, number - 1),
      classEdge(classes, number),
    ]),
  );

/** Which fields hold the distance, the semivariance and the pairs: by their headers, or else the first three. */
function fieldsOf(header: unknown[], fields: number): number[] {
  const names = header.map((cell) => (isLabel(cell) ? normaliseWord(String(plainValue(cell))) : ""));
  const found = HEADERS.map((words) => words.map((word) => names.indexOf(word)).find((field) => field >= 0) ?? -1);
  return found[0] >= 0 && found[1] >= 0 ? found : [0, 1, fields > 2 ? 2 : -1];
}

/** The classes of an experimental variogram. Without a column of pairs, each counts as one pair. */
export function readVariogram(argument: Argument): Lag[] {
  const range = rangeOf("variogram", argument);
  if (range.fields < 2 || range.records > 10 * limits.classes) {
    throw new Refusal(
      `variogram is ${sizeOf(range)}, and must be a table of up to ${pluralise(limits.classes, "class", "classes")}: Distance, Semivariance and Pairs. Give the whole result of SEMIVARIOGRAM.`,
    );
  }
  const { leading, header } = atOnce(leadingRecords(range));
  const fields = fieldsOf(header < 0 ? [] : recordAt(range, header), range.fields);
  const wanted = {
    ...range,
    cells: range.cells.map((row) => row.map((cell, k) => (fields.includes(k) ? cell : null))),
  };
  const { width, data } = atOnce(numbersIn(wanted, { noun: "class", skips: (record) => record < leading }));
  const lags: Lag[] = [];
  for (let record = leading; record < range.records; record++) {
    const numbers = fields.map((field) => (field < 0 ? 1 : data[record * width + field]));
    const negative = numbers.findIndex((number) => number < 0);
    if (negative >= 0) {
      const remedy = negative === 1 ? "For a cross-variogram, use FITCOMODEL." : "Correct it.";
      throw badCell(range, record, fields[negative], `${numbers[negative]} can't be negative here. ${remedy}`);
    }
    const [distance, gamma, pairs] = numbers;
    if (distance > 1 / limits.magnitude && gamma >= 0 && pairs > 0) lags.push({ distance, gamma, pairs });
  }
  if (lags.length <= limits.classes) return lags;
  throw new Refusal(`variogram: a fit takes up to ${pluralise(limits.classes, "class", "classes")}. Use wider ones.`);
}

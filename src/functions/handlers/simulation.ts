import type { Argument, Rows } from "../../cells/cell";
import { checkCodes } from "../../cells/input/missing-codes";
import { parseQualified } from "../../cells/input/non-detects";
import { isComplete, leadingRecords, numbersIn, rowsWhere } from "../../cells/input/numbers";
import { resultsIn } from "../../cells/input/qualified-results";
import { badCell, cellAt, isOmitted, plainValue } from "../../cells/input/range";
import { extraRange, listRange } from "../../cells/input/samples";
import { optionalNumber, positive } from "../../cells/input/scalars";
import { alignedRows, requireAlignedResultFits } from "../../cells/layout";
import { pick } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import { run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { samplesFor } from "./arguments";
import type { Call } from "./run-handler";

export async function normalScoreRows(call: Call, values: Argument, weights: Argument): Promise<Rows> {
  const range = listRange("values", values);
  const weightRange = isOmitted(weights)
    ? undefined
    : extraRange({ name: "weights", argument: weights, maxFields: 1 }, range);
  const { leading, header } = await paced(leadingRecords(range), call);
  // A first result such as "<5" is text, but no heading.
  const skips = (record: number): boolean =>
    record < leading && parseQualified(plainValue(cellAt(range, record, 0)))?.number === undefined;
  const { numbers } = await paced(
    resultsIn(range, { noun: "value", skips, withoutOption: call.name }, () => true),
    call,
  );
  const hasValue = (record: number): boolean => isComplete(numbers, record);
  await paced(checkCodes(range, numbers, hasValue, { withoutOption: call.name }), call);
  const given =
    weightRange && (await paced(numbersIn(weightRange, { noun: "value", skips: (record) => !hasValue(record) }), call));
  const firstNotPositive = given?.data.findIndex((weight) => weight <= 0) ?? -1;
  if (weightRange && firstNotPositive >= 0)
    throw badCell(weightRange, firstNotPositive, 0, "a weight must be above 0. Clear the cell to skip this value.");
  const rows = rowsWhere(range.records, (record) => hasValue(record) && (!given || isComplete(given, record)));
  if (rows.length === 0) throw new Refusal("values: there is no number among them. Check the range.");
  const layout = { records: range.records, across: range.across, header, rows };
  requireAlignedResultFits(layout, 1, call, "Use fewer values.");
  const scores = await run(
    "normalScores",
    { values: pick(numbers.data, rows), weights: given && pick(given.data, rows) },
    call,
  );
  return paced(
    alignedRows(layout, ["Normal score"], (i) => scores[i]),
    call,
  );
}

export async function declusterRows(
  call: Call,
  args: Record<"coords" | "values" | "cellSize", Argument>,
): Promise<Rows> {
  const size = optionalNumber("cell_size", args.cellSize, positive);
  const samples = await samplesFor(call, args, {});
  requireAlignedResultFits(samples, 1, call, "Use fewer samples.");
  const weights = await run("declusterWeights", { locations: samples.locations, values: samples.values, size }, call);
  return paced(
    alignedRows(samples, ["Weight"], (i) => weights[i]),
    call,
  );
}

import type { Argument, Cell, Rows } from "../../cells/cell";
import { isOmitted } from "../../cells/input/range";
import { locationsIn } from "../../cells/input/samples";
import { targetsIn } from "../../cells/input/targets";
import { alignedRows, indexByRecord, requireAlignedResultFits, type RangeLayout } from "../../cells/layout";
import { targetErrors } from "../../cells/output/estimates";
import { distance } from "../../core/geometry/coordinates";
import { Refusal } from "../../core/refusal";
import { computeWeights } from "../../workers/kriging";
import { paced } from "../../workers/pacing";
import { optionsFor } from "./arguments";
import { prepareKriging } from "./kriging-setup";
import type { Call } from "./run-handler";

type Arguments = Record<"coords" | "targets" | "options", Argument>;

/** The target index of each result column, or −1 for a skipped target. Header rows get no column. */
function columnsOf(targets: RangeLayout): Int32Array {
  const first = targets.header < 0 ? 0 : (targets.rows[0] ?? targets.records - 1);
  return indexByRecord(targets).subarray(first);
}

function appended(rows: Int32Array, last: number): Int32Array {
  const longer = new Int32Array(rows.length + 1).fill(last);
  longer.set(rows);
  return longer;
}

/** A row for each sample, and a column for each target. */
function matrix(
  call: Call,
  samples: RangeLayout,
  columns: Int32Array,
  noun: string,
  cell: (sample: number, target: number) => Cell,
) {
  const names = Array.from(columns, (target) =>
    target < 0 ? "" : columns.length > 1 ? `${noun} ${target + 1}` : noun,
  );
  return paced(
    alignedRows(samples, names, (sample, column) => (columns[column] < 0 ? "" : cell(sample, columns[column]))),
    call,
  );
}

export async function distanceMatrix(call: Call, args: Arguments): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const samples = await paced(locationsIn(args.coords, options), call);
  const targets = isOmitted(args.targets) ? samples : await paced(targetsIn(args.targets, samples, options), call);
  const columns = columnsOf(targets);
  requireAlignedResultFits(samples, columns.length, call, "Use fewer points.");
  return matrix(call, samples, columns, "Distance", (sample, target) =>
    distance(targets.locations, target, samples.locations, sample),
  );
}

export async function weightMatrix(call: Call, args: Arguments & { model: Argument }): Promise<Rows> {
  const options = optionsFor(call, args.options);
  if (isOmitted(args.model))
    throw new Refusal(`model is missing, and ${call.name} has no values to fit one to. Give a model.`);
  if (options.error === "column")
    throw new Refusal(`options: ${call.name} has no values, so no error=column. Give one number.`);
  const samples = await paced(locationsIn(args.coords, options), call);
  const targets = await paced(targetsIn(args.targets, samples, options), call);
  const { records, rows } = samples;
  const layout =
    options.lagrange === "yes" ? { ...samples, records: records + 1, rows: appended(rows, records) } : samples;
  const columns = columnsOf(targets);
  requireAlignedResultFits(layout, columns.length, call, "Use fewer targets.");
  const { setup, pointsAt } = await prepareKriging(call, samples, args.model, options);
  const result = await computeWeights(setup, await pointsAt(targets), call);
  const errorAt = targetErrors(setup, result);
  return matrix(
    call,
    layout,
    columns,
    "Weight",
    (sample, target) =>
      errorAt(target) ??
      (sample < rows.length ? result.weights[target * rows.length + sample] : result.lagrange[target]),
  );
}

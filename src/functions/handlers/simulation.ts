import type { Argument, Rows } from "../../cells/cell";
import { parseQualified } from "../../cells/input/non-detects";
import { isComplete, leadingRecords, numbersIn, rowsWhere } from "../../cells/input/numbers";
import { resultsIn } from "../../cells/input/qualified-results";
import { badCell, cellAt, isOmitted, plainValue } from "../../cells/input/range";
import { extraRange, listRange, type ParsedSamples } from "../../cells/input/samples";
import { optionalNumber, positive } from "../../cells/input/scalars";
import { snapTargetsTogether } from "../../cells/input/snapping";
import { targetsIn } from "../../cells/input/targets";
import { alignedRows, requireAlignedResultFits } from "../../cells/layout";
import { requireSill, usableModel } from "../../cells/models/model-checks";
import { readModel } from "../../cells/models/model-reader";
import { rejectUnusedOptions } from "../../cells/options/options";
import { requireSolvable, searchFor } from "../../cells/options/search";
import { pick } from "../../core/math/row-matrix";
import { Refusal } from "../../core/refusal";
import { run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { automaticModel, coreSamples, withDefaultSearch } from "./autofit";
import { censoredSamples } from "./censoring";
import type { Call } from "./run-handler";

/** The samples with normal scores in place of their values, and of their limits if they are censored. */
async function asNormalScores(call: Call, samples: ParsedSamples): Promise<ParsedSamples> {
  const censored = censoredSamples(samples);
  if (!censored) return { ...samples, values: await run("normalScores", { values: samples.values }, call) };
  const values = await run("censoredScores", { values: censored.values, sides: censored.sides }, call);
  return { ...samples, values, nonDetects: samples.nonDetects && { ...samples.nonDetects, limits: values } };
}

export async function simulationRows(
  call: Call,
  args: SampleArguments & Record<"targets" | "model", Argument>,
): Promise<Rows> {
  const options = optionsFor(call, args.options);
  const { realisations = 1, seed = 1, mean } = options;
  const scores = options.transform !== "none";
  if (scores) rejectUnusedOptions(options, ["mean"], "without transform=none");
  if (options.geometry === "distances") {
    throw new Refusal(
      "options: simulation needs the distances between the targets too. Give coordinates, not geometry=distances.",
    );
  }
  const samples = await samplesFor(call, args, options);
  const targets = await paced(targetsIn(args.targets, samples, options), call);
  requireAlignedResultFits(targets, realisations, call, "Use fewer targets or realisations.");
  const count = samples.locations.count + targets.locations.count;
  requireAlignedResultFits(
    { ...targets, records: count, across: false },
    realisations,
    {},
    "Samples count as rows too. Use fewer realisations.",
  );
  requireSolvable(searchFor(options, samples, count), [count]);
  const fitted = async () => {
    const modelled = scores ? await asNormalScores(call, samples) : samples;
    return automaticModel(call, modelled, undefined, options);
  };
  const { model, hasMixedUnits } = isOmitted(args.model)
    ? await fitted()
    : { model: usableModel(readModel(args.model), samples), hasMixedUnits: false };
  requireSill(model, "simulation", "OKRIGE");
  const search = searchFor(withDefaultSearch(options, hasMixedUnits), samples, count, model);
  const plan = {
    samples: censoredSamples(samples) ?? coreSamples(samples),
    targets: await paced(snapTargetsTogether(targets.locations, samples.locations), call),
    model,
    search,
    scores,
    mean,
    realisations,
    seed,
  };
  const fields = await run("simulate", plan, call);
  const names = Array.from({ length: realisations }, (_, r) => `Realisation ${r + 1}`);
  return paced(
    alignedRows(targets, names, (target, r) => fields[target * realisations + r]),
    call,
  );
}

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

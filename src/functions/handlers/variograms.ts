import type { Argument, Rows } from "../../cells/cell";
import { requirePlanar } from "../../cells/input/geometry";
import type { ParsedSamples, SampleRules } from "../../cells/input/samples";
import { optionalNumber, positive } from "../../cells/input/scalars";
import { variogramTable } from "../../cells/input/variogram-table";
import { buildRows, requireResultFits } from "../../cells/layout";
import { readClasses, readDirection, type LagArguments } from "../../cells/options/classes";
import type { FunctionOptions } from "../../cells/options/option-values";
import { formatRounded } from "../../cells/wording";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { classEdge, type Classes } from "../../core/variogram/classes";
import { lagsOf } from "../../core/variogram/estimators";
import type { PairData } from "../../core/variogram/pairs";
import { datasetOf, run } from "../../workers/jobs";
import { paced } from "../../workers/pacing";
import { sumPairs } from "../../workers/variograms";
import { optionsFor, samplesFor, type SampleArguments } from "./arguments";
import { withExpectedValues } from "./censoring";
import { driftOf } from "./drift";
import { withExpectedValuesInOwnUnits } from "./expected-values";
import type { Call } from "./run-handler";

/** Reads the options and the samples. With a drift, the values in `data` are its residuals. */
export async function readPairData(call: Call, args: SampleArguments, extraColumns?: SampleRules["extraColumns"]) {
  const options = optionsFor(call, args.options);
  const samples = await samplesFor(call, args, { ...options, extraColumns });
  const trend = await driftOf(call, options.drift, samples);
  const variable = async (given: ParsedSamples): Promise<Float64Array> => {
    const { values } = await withExpectedValues(call, given, trend);
    return trend ? run("residuals", { form: trend.form, regressors: trend.regressors, values }, call) : values;
  };
  const data: PairData = { locations: samples.locations, values: await variable(samples) };
  if (samples.extraColumns) {
    const second = {
      values: samples.extraColumns.data,
      nonDetects: samples.extraNonDetects,
      errors: undefined,
      transform: undefined,
    };
    data.values2 = await variable(await withExpectedValuesInOwnUnits(call, { ...samples, ...second }));
  }
  return { options, samples, data };
}

async function throwNoPairs(
  call: Call,
  data: PairData,
  where: string,
  remedy: string,
  { azimuth, dip }: FunctionOptions,
): Promise<never> {
  const closest = await run("closestSpacing", null, call, datasetOf("pairs", data));
  if (closest === Infinity)
    throw new Refusal("coords: a variogram needs samples at two or more locations. Add samples.");
  const isDirected = azimuth !== undefined || dip !== undefined;
  throw new Refusal(
    `No pair of samples lies ${where}${isDirected ? " in this direction" : ""}; the closest two are ${formatRounded(closest)} apart. ` +
      `${remedy}${isDirected ? ", or a wider tolerance" : ""}.`,
  );
}

const describeSpan = (classes: Classes): string =>
  `between ${formatRounded(classes.start)} and ${formatRounded(classEdge(classes, classes.count))} apart`;
const WIDEN_CLASSES = "Use a larger lag_width or lag_count";

export async function semivariogram(
  call: Call,
  args: SampleArguments & LagArguments,
  second?: { values2: Argument },
): Promise<Rows> {
  const { options, samples, data } = await readPairData(
    call,
    args,
    second && { name: "values2", argument: second.values2, maxFields: 1, isVariable: true },
  );
  const { estimator = "matheron" } = options;
  const classes = readClasses(args, samples, options.start);
  const direction = readDirection(options, samples);
  const lags = lagsOf(await sumPairs("sums", data, { classes, estimator, direction }, call), estimator);
  return lags.length > 0
    ? variogramTable(lags, classes)
    : throwNoPairs(call, data, describeSpan(classes), WIDEN_CLASSES, options);
}

function cloudRows(pairs: Float64Array, { rows }: ParsedSamples) {
  const header = ["Distance", "Semivariance", "Row 1", "Row 2"];
  return buildRows(1 + pairs.length / 4, 4, (row, column) => {
    if (row === 0) return header[column];
    const entry = pairs[4 * (row - 1) + column];
    return column < 2 ? entry : rows[entry] + 1;
  });
}

export async function variogramCloud(call: Call, args: SampleArguments & { maxDistance: Argument }): Promise<Rows> {
  const { options, samples, data } = await readPairData(call, args);
  const maxDistance = optionalNumber("max_distance", args.maxDistance, positive) ?? Infinity;
  const query = { cutoff: maxDistance * (1 + 1e-9), direction: readDirection(options, samples) };
  const pairs = await run("cloud", { ...data, ...query }, call);
  if (pairs.length === 0) {
    return throwNoPairs(
      call,
      data,
      maxDistance < Infinity ? `within ${maxDistance}` : "at any distance",
      "Use a larger max_distance",
      options,
    );
  }
  requireResultFits(1 + pairs.length / 4, 4, call, "Give a smaller max_distance.");
  return paced(cloudRows(pairs, samples), call);
}

export async function variogramMap(call: Call, args: SampleArguments & LagArguments): Promise<Rows> {
  const { options, samples, data } = await readPairData(call, args);
  requirePlanar("A variogram map", samples.geometry, samples.coordinates.dimensions, 2);
  const { estimator = "matheron" } = options;
  const classes = readClasses(args, samples, 0, limits.mapClasses);
  const side = 2 * classes.count + 1;
  requireResultFits(side + 1, side + 1, call, "Use a smaller lag_count.");
  const cells = new Map(
    lagsOf(await sumPairs("mapSums", data, { classes, estimator }, call), estimator).map((lag) => [
      lag.number,
      lag.gamma,
    ]),
  );
  if (cells.size === 0) return throwNoPairs(call, data, describeSpan(classes), WIDEN_CLASSES, options);
  const rows = buildRows(side + 1, side + 1, (row, column) => {
    if (row === 0) return column === 0 ? "" : classEdge(classes, column - 1 - classes.count);
    return column === 0 ? classEdge(classes, classes.count + 1 - row) : (cells.get((row - 1) * side + column) ?? "");
  });
  return paced(rows, call);
}

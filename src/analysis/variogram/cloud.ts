import { max, range, sum } from "d3-array";
import { classesFor, classIndex, classRule } from "../../core/variogram/classes";
import { call } from "../../functions/call";
import { optionText } from "../../workbook/formula";
import type { Control } from "../../workers/control";
import { classOptions, locationOptions } from "../calls/options";
import { variableOf, variableValues, type Variable } from "../calls/variable";
import type { UsableSamples } from "../samples";
import type { ReadySetup } from "../setup";
import type { LagClass, Series } from "./classes";

/** Above about this many pairs, the cloud uses a subset of the samples. */
const MAX_PAIRS = 150_000;

export interface CloudJob {
  samples: UsableSamples;
  variable: Variable;
  classes: LagClass[];
  options: string | null;
}

/** The pairs within the variogram's cutoff. `first` and `second` are indices into the samples' points. */
export interface Cloud {
  samples: UsableSamples;
  classes: LagClass[];
  distance: Float64Array;
  semivariance: Float64Array;
  first: Int32Array;
  second: Int32Array;
  /** Each pair's index in `classes`; −1 if it is in none. */
  classOf: Int32Array;
  /** How many samples the pairs come from, if not from all. */
  thinnedTo: number | null;
}

export function cloudJob(setup: ReadySetup, { azimuth, classes }: Series): CloudJob {
  // The points have no missing-value codes left, whatever a few of them look like.
  const options = { ...locationOptions(setup), missing: "none", ...classOptions(setup, azimuth), start: null };
  return { samples: setup.samples, variable: variableOf(setup), classes, options: optionText(options) };
}

/** A subset of the indices. Stepping by the golden ratio spreads it evenly, even over gridded samples. */
const subsetOf = (indices: number[], share: number) => indices.filter((_, at) => (at * 0.6180339887498949) % 1 < share);

/** Sorts distances into the classes by SEMIVARIOGRAM's own rule, so that the counts agree at the edges too. */
function classifier(classes: LagClass[], coordinates: number[][]) {
  const [{ from, to }] = classes;
  const largest = max(coordinates, (place) => Math.max(...place.map(Math.abs))) ?? 0;
  const locations = { count: 1, width: 3, dimensions: 1, data: Float64Array.of(largest, 0, 0) };
  const rule = classRule(classesFor(locations, from, to - from, classes.length));
  const indexOf = new Map(classes.map((lag, index) => [classIndex(rule, (lag.from + lag.to) / 2), index]));
  return (distance: number) => indexOf.get(classIndex(rule, distance)) ?? -1;
}

export async function calculateCloud(
  { samples, variable, classes, options }: CloudJob,
  control: Control,
): Promise<Cloud> {
  const { x, y, z } = samples.points;
  const values = await variableValues(samples, variable, control);
  const known = range(values.length).filter((point) => !Number.isNaN(values[point]));
  const used = subsetOf(known, Math.sqrt(MAX_PAIRS / sum(classes, ({ pairs }) => pairs)));
  const coordinates = used.map((point) => [x[point], y[point], z[point]].slice(0, samples.dimensions));
  const { from, to } = classes[classes.length - 1];
  const cutoff = to + (to - from) / 1000;
  const table = await call("VARIOCLOUD", [coordinates, used.map((point) => [values[point]]), cutoff, options], control);
  const column = (index: number) => new Float64Array(table.length - 1).map((_, pair) => Number(table[pair + 1][index]));
  const points = (index: number) => new Int32Array(column(index)).map((row) => used[row - 1]);
  const distance = column(0);
  return {
    samples,
    classes,
    distance,
    semivariance: column(1),
    first: points(2),
    second: points(3),
    classOf: new Int32Array(distance.map(classifier(classes, coordinates))),
    thinnedTo: used.length < known.length ? used.length : null,
  };
}

/** The pairs that pass a test, in descending order of semivariance. */
export function pairsWhere({ semivariance }: Cloud, test: (pair: number) => boolean): number[] {
  return range(semivariance.length)
    .filter(test)
    .sort((one, other) => semivariance[other] - semivariance[one]);
}

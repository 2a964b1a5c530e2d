import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { ScoreInterval } from "../data/normal-scores";
import { Fault } from "../estimates";
import { instabilityMessage } from "../kriging/instability";
import { Kriger } from "../kriging/kriger";
import { Detail, type KrigingSetup } from "../kriging/setup";
import { permutation, truncatedNormalDraw } from "../math/random";
import { Refusal } from "../refusal";
import { ellipseOf } from "../search/search";

/** A tie with a smaller share of the samples has so narrow an interval that its one normal score will do. */
const MIN_SHARE = 0.02;
/** Each of these is the most, and is cut to a quarter as the samples grow from `MANY_SAMPLES` to four times as many. */
const NEIGHBOURS = 32;
const FIRST_SWEEPS = 100;
const SWEEPS_BETWEEN = 8;
const MANY_SAMPLES = 20_000;
/** Keeps a kriging variance that rounds to 0 from being divided by. */
const MIN_VARIANCE = 1e-12;

/** A sparse matrix by columns: column j has the entries from `starts[j]` up to `starts[j + 1]`. */
interface SparseColumns {
  starts: Int32Array;
  rows: Int32Array;
  entries: Float64Array;
}

/**
 * The matrix W that turns the samples' scores z into independent standard normal numbers Wz. As in the simulation
 * itself, each sample in a random order is kriged from the nearest earlier ones: its row is its error over its SD.
 */
function whiteningMatrix(setup: KrigingSetup, neighbours: number, stream: RandomGenerator): SparseColumns {
  const { locations } = setup.samples;
  const { count } = locations;
  const { nearest, radius, ellipse } = setup.search;
  const search = {
    nearest: Math.min(nearest, neighbours),
    radius,
    min: 1,
    ellipse: radius === Infinity ? ellipseOf(setup.model) : ellipse,
  };
  // First by rows of a fixed width, which start with the diagonal. A sample with no neighbours has only that, as 1.
  const width = search.nearest + 1;
  const columns = new Int32Array(count * width).fill(-1);
  const byRow = new Float64Array(count * width);
  for (let i = 0; i < count; i++) [columns[i * width], byRow[i * width]] = [i, 1];
  const rank = permutation(count, stream);
  const kriger = new Kriger({ ...setup, search }, true);
  const { fault } = kriger.krige(
    { locations },
    {
      detail: Detail.Weights,
      usable: (sample, i) => rank[sample] < rank[i],
      visit: (solver, i, _, { variance }) => {
        const perDeviation = (byRow[i * width] = 1 / Math.sqrt(Math.max(variance[i], MIN_VARIANCE)));
        for (let k = 0; k < solver.system.count; k++) {
          columns[i * width + 1 + k] = solver.system.chosen[k];
          byRow[i * width + 1 + k] = -solver.weight(0, k) * perDeviation;
        }
      },
    },
  );
  kriger.release();
  if (fault.some((each) => each !== Fault.None && each !== Fault.TooFew)) throw new Refusal(instabilityMessage(setup));

  const starts = new Int32Array(count + 1);
  for (const column of columns) if (column >= 0) starts[column + 1]++;
  for (let j = 0; j < count; j++) starts[j + 1] += starts[j];
  const next = starts.slice();
  const matrix = { starts, rows: new Int32Array(starts[count]), entries: new Float64Array(starts[count]) };
  columns.forEach((column, at) => {
    if (column < 0) return;
    matrix.rows[next[column]] = Math.floor(at / width);
    matrix.entries[next[column]++] = byRow[at];
  });
  return matrix;
}

/**
 * A tied sample says only that its score lies in an interval: a dry gauge may be at the edge of the rain, or far from
 * it. The returned function draws all the samples' scores for one realisation, by Gibbs sampling: each tied score in turn
 * is drawn within its interval, given all the others. There is no function if there are no ties to draw.
 *
 * `setup` is simple kriging of the normal scores of merged samples, with a sill of 1.
 */
export function tiedScoreSampler(
  setup: KrigingSetup,
  intervals: ScoreInterval[],
  stream: RandomGenerator,
): (() => Float64Array) | undefined {
  const scores = setup.samples.values.slice();
  const ties = intervals.filter(({ samples }) => samples.length > Math.max(1, MIN_SHARE * scores.length));
  if (ties.length === 0 || intervals.length === 1) return undefined;
  const effort = Math.min(1, Math.max(0.25, MANY_SAMPLES / scores.length));
  const { starts, rows, entries } = whiteningMatrix(setup, Math.round(effort * NEIGHBOURS), stream);
  const whitened = new Float64Array(scores.length);
  const addColumn = (sample: number, times: number): void => {
    for (let at = starts[sample]; at < starts[sample + 1]; at++) whitened[rows[at]] += times * entries[at];
  };
  scores.forEach((score, sample) => addColumn(sample, score));

  // The density is exp(−|Wz|² / 2). For W's column w, one score has the variance 1 / w·w and the mean z − w·Wz / w·w.
  const redraw = (sample: number, { low, high }: ScoreInterval): void => {
    let precision = 0;
    let slope = 0;
    for (let at = starts[sample]; at < starts[sample + 1]; at++) {
      precision += entries[at] * entries[at];
      slope += entries[at] * whitened[rows[at]];
    }
    const mean = scores[sample] - slope / precision;
    const deviation = 1 / Math.sqrt(precision);
    const score = mean + deviation * truncatedNormalDraw(stream, (low - mean) / deviation, (high - mean) / deviation);
    addColumn(sample, score - scores[sample]);
    scores[sample] = score;
  };
  const sweep = (times: number): Float64Array => {
    for (let k = 0; k < effort * times; k++) {
      for (const tie of ties) for (const sample of tie.samples) redraw(sample, tie);
    }
    return scores;
  };
  sweep(FIRST_SWEEPS);
  return () => sweep(SWEEPS_BETWEEN);
}

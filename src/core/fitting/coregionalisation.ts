import { distinctLocations, mergeSamples, type Samples } from "../data/samples";
import { minimise } from "../math/minimise";
import { concatenate, pick, pickRows, stackRows } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";
import { unitVector } from "../models/anisotropy";
import type { Model, ModelType } from "../models/model";
import { WHOLE } from "../part";
import { Refusal } from "../refusal";
import { classCutoff, classIndex, classRule, defaultClasses, type Classes } from "../variogram/classes";
import { addPair, emptySums, estimators, lagsOf, type Lag } from "../variogram/estimators";
import { Pairs, type PairData } from "../variogram/pairs";
import { PairSums } from "../variogram/sums";
import { freeParameters } from "./free-parameters";
import { initialModel } from "./initial-model";
import { unitColumns, type CurveFit, type ModelFit } from "./least-squares";
import { fitNote } from "./note";
import { bestSills, type SillFit } from "./sills";
import { subsample } from "./subsample";
import { lagWeights, weightedProduct, weightedSquaredError, type Weighting } from "./weights";

export interface CoregionalisationPlan {
  first: Samples;
  second: Samples;
  /** The sums of types to choose from. */
  candidates: ModelType[][];
  weighting: Weighting;
}

/** The largest correlation of the two variables in any structure. A perfect one would make co-kriging singular. */
export const MAX_CORRELATION = 0.99;
/** With fewer shared locations than this, the cross sills are fitted to the pseudo cross-variogram. */
const MIN_SHARED_LOCATIONS = 20;
const MAX_SAMPLES = 5000;
const NORTH = unitVector(0);

function standardised({ locations, values }: Samples): Samples {
  const [centre, deviation] = [mean(values), Math.sqrt(variance(values))];
  return { locations, values: values.map((value) => (value - centre) / deviation) };
}

function matheronLags(data: PairData, classes: Classes): Lag[] {
  const pairs = new PairSums(data);
  const sums = pairs.sums({ classes, estimator: "matheron", ...WHOLE });
  pairs.release();
  return lagsOf(sums, "matheron");
}

/** The pseudo cross-variogram: Matheron's estimator over the pairs with one sample of each variable. */
function pseudoCrossLags(first: Samples, second: Samples, classes: Classes): Lag[] {
  const pairs = new Pairs({
    locations: stackRows(first.locations, second.locations),
    values: concatenate(first.values, second.values),
  });
  const rule = classRule(classes);
  const sums = emptySums(classes.count);
  const isFirst = (i: number): boolean => pairs.ids[i] < first.locations.count;
  pairs.forEachPair({ cutoff: classCutoff(classes), ...WHOLE }, (i, j, separation) => {
    const k = classIndex(rule, separation);
    if (isFirst(i) === isFirst(j) || k < 0 || k >= classes.count) return;
    addPair(sums, k, separation, estimators.matheron.term(pairs.values[i] - pairs.values[j]));
  });
  return lagsOf(sums, "matheron");
}

function crossLags(first: Samples, second: Samples, classes: Classes): { lags: Lag[]; pseudo: boolean } {
  const { locationOf } = distinctLocations(stackRows(first.locations, second.locations));
  const secondAt = new Map(Array.from(locationOf.subarray(first.locations.count), (location, j) => [location, j]));
  const shared = Array.from(locationOf.subarray(0, first.locations.count), (location, i) => [
    i,
    secondAt.get(location) ?? -1,
  ]).filter(([, j]) => j >= 0);
  if (shared.length < Math.min(MIN_SHARED_LOCATIONS, first.locations.count, second.locations.count)) {
    return {
      lags: pseudoCrossLags(subsample(first, MAX_SAMPLES), subsample(second, MAX_SAMPLES), classes),
      pseudo: true,
    };
  }
  const kept = shared.filter((_, k) => k % Math.ceil(shared.length / MAX_SAMPLES) === 0);
  const [inFirst, inSecond] = [0, 1].map((side) => kept.map((pair) => pair[side]));
  const data = {
    locations: pickRows(first.locations, inFirst),
    values: pick(first.values, inFirst),
    values2: pick(second.values, inSecond),
  };
  return { lags: matheronLags(data, classes), pseudo: false };
}

/** Least squares with each sill within ± its bound, by coordinate descent. */
function boundedSills(columns: number[][], target: number[], weights: number[], bounds: number[]): SillFit {
  const gram = columns.map((a) => columns.map((b) => weightedProduct(a, b, weights)));
  const right = columns.map((column) => weightedProduct(column, target, weights));
  const sills = bounds.map(() => 0);
  for (let round = 0, change = Infinity; round < 2000 && change > 1e-10; round++) {
    change = 0;
    for (let k = 0; k < sills.length; k++) {
      const unclamped = sills[k] + gram[k].reduce((rest, entry, j) => rest - entry * sills[j], right[k]) / gram[k][k];
      const clamped = Math.max(-bounds[k], Math.min(bounds[k], unclamped));
      change += Math.abs(clamped - sills[k]);
      sills[k] = clamped;
    }
  }
  return { sills, error: weightedSquaredError(columns, sills, target, weights) };
}

/** Fits the two variograms and the cross-variogram, with ranges in common. */
function fitTypes(types: ModelType[], variograms: Lag[][], pseudo: boolean, weighting: Weighting): CurveFit {
  const targets = variograms.map((lags) => lags.map(({ gamma }) => gamma));
  const weights = variograms.map((lags) => {
    const raw = lagWeights(weighting, lags);
    const sum = raw.reduce((a, b) => a + b, 0);
    return raw.map((weight) => weight / sum);
  });
  const withBestSills = (curves: Model): CurveFit => {
    const columns = variograms.map((lags) => unitColumns(curves, lags, NORTH));
    const [one, two] = [0, 1].map((k) => bestSills(columns[k], targets[k], weights[k]));
    // The constant of a pseudo cross-variogram is free, and says nothing of the cross nugget.
    const isUnknown = (k: number): boolean => pseudo && k === 0;
    const bounds = curves.map((_, k) =>
      isUnknown(k) ? Infinity : MAX_CORRELATION * Math.sqrt(one.sills[k] * two.sills[k]),
    );
    const cross = boundedSills(columns[2], targets[2], weights[2], bounds);
    return {
      model: curves.map((curve, k) => ({
        ...curve,
        sill: one.sills[k],
        sill2: two.sills[k],
        crossSill: isUnknown(k) ? 0 : cross.sills[k],
      })),
      error: one.error + two.error + 2 * cross.error,
    };
  };
  const { dimensions, modelAt } = freeParameters(initialModel(types, variograms.flat()), [], variograms.flat());
  return withBestSills(modelAt(minimise((point) => withBestSills(modelAt(point)).error, dimensions).point));
}

/** A linear model of coregionalisation. No cross sill exceeds the geometric mean of its two sills, so it is valid. */
export function fitCoregionalisation({ first, second, candidates, weighting }: CoregionalisationPlan): ModelFit {
  const merged = [first, second].map(mergeSamples);
  const [one, two] = merged.map(standardised);
  const [deviation, deviation2] = merged.map(({ values }) => Math.sqrt(variance(values)));
  const classes = defaultClasses(one.locations);
  const cross = crossLags(one, two, classes);
  const variograms = [...[one, two].map((each) => matheronLags(subsample(each, MAX_SAMPLES), classes)), cross.lags];
  if (!(deviation * deviation2 > 0) || variograms.some((lags) => lags.length < 3)) {
    throw new Refusal(
      "coords, coords2: there are too few pairs of samples to fit a model for two variables: each variable, and the two " +
        "together, need pairs in 3 or more distance classes. Add samples over the same area, or type a model.",
    );
  }
  const { model, error } = candidates
    .map((types) => fitTypes(types, variograms, cross.pseudo, weighting))
    .reduce((a, b) => (b.error < a.error ? b : a));
  const pseudoNote = cross.pseudo
    ? "The variables share few locations, so the cross nugget can't be measured and is 0."
    : "";
  return {
    model: model.map(({ sill, sill2 = 0, crossSill = 0, ...curve }) => ({
      ...curve,
      sill: sill * deviation ** 2,
      sill2: sill2 * deviation2 ** 2,
      crossSill: crossSill * deviation * deviation2 || 0,
    })),
    error,
    note: `${fitNote(model, variograms[0], NORTH)} ${pseudoNote}`.trim(),
  };
}

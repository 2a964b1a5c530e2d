import { distinctLocations, mergeSamples, type Samples } from "../data/samples";
import { minimise } from "../math/minimise";
import { concatenate, pick, pickRows, stackRows } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";
import { unitVector } from "../models/anisotropy";
import type { Model, ModelType } from "../models/model";
import { WHOLE } from "../part";
import { Refusal } from "../refusal";
import { classCutoff, classRule, defaultClasses, type Classes } from "../variogram/classes";
import { lagsOf, type Lag } from "../variogram/estimators";
import { Pairs, type PairData } from "../variogram/pairs";
import { PairSums } from "../variogram/sums";
import { freeCurves } from "./free-parameters";
import { initialModel } from "./initial-model";
import { fixedWeights, unitColumns, type ModelFit, type Weighting } from "./least-squares";
import { fitNote } from "./note";
import { bestSills, misfit, weightedProduct, type Sills } from "./sills";
import { thinned } from "./subsample";

export interface CoregionalisationPlan {
  first: Samples;
  second: Samples;
  /** The sums of types to choose from. */
  candidates: ModelType[][];
  weighting: Weighting;
}

/** The two variables of a structure are kept this far from perfect correlation, which would make co-kriging singular. */
const STRONGEST = 0.99;
/** With fewer shared locations than this, the cross sills come from all the pairs of one sample of each variable. */
const ENOUGH_SHARED = 20;
const MAX_SAMPLES = 5000;
const NORTH = unitVector(0);

function standardised({ locations, values }: Samples): Samples {
  const [centre, spread] = [mean(values), Math.sqrt(variance(values))];
  return { locations, values: values.map((value) => (value - centre) / spread) };
}

function lagsFrom(data: PairData, classes: Classes): Lag[] {
  const pairs = new PairSums(data);
  const sums = pairs.sums({ classes, estimator: "matheron", ...WHOLE });
  pairs.release();
  return lagsOf(sums, "matheron");
}

/** Half the mean squared difference between a sample of one variable and a sample of the other. */
function pseudoCrossLags(first: Samples, second: Samples, classes: Classes): Lag[] {
  const pairs = new Pairs({
    locations: stackRows(first.locations, second.locations),
    values: concatenate(first.values, second.values),
  });
  const { perWidth, shift } = classRule(classes);
  const sums = new Float64Array(3 * classes.count);
  const isFirst = (i: number): boolean => pairs.ids[i] < first.locations.count;
  pairs.each({ cutoff: classCutoff(classes), ...WHOLE }, (i, j, apart) => {
    const at = 3 * (Math.ceil(apart * perWidth - shift) - 1);
    if (isFirst(i) === isFirst(j) || at < 0 || at >= sums.length) return;
    sums[at] += apart;
    sums[at + 1] += (pairs.values[i] - pairs.values[j]) ** 2;
    sums[at + 2]++;
  });
  return lagsOf(sums, "matheron");
}

function crossLags(first: Samples, second: Samples, classes: Classes): { lags: Lag[]; pseudo: boolean } {
  const { locationOf } = distinctLocations(stackRows(first.locations, second.locations));
  const secondAt = new Map(Array.from(locationOf.subarray(first.locations.count), (site, j) => [site, j]));
  const shared = Array.from(locationOf.subarray(0, first.locations.count), (site, i) => [
    i,
    secondAt.get(site) ?? -1,
  ]).filter(([, j]) => j >= 0);
  if (shared.length < Math.min(ENOUGH_SHARED, first.locations.count, second.locations.count)) {
    return {
      lags: pseudoCrossLags(thinned(first, MAX_SAMPLES), thinned(second, MAX_SAMPLES), classes),
      pseudo: true,
    };
  }
  const kept = shared.filter((_, k) => k % Math.ceil(shared.length / MAX_SAMPLES) === 0);
  const [own, other] = [0, 1].map((side) => kept.map((pair) => pair[side]));
  const data = {
    locations: pickRows(first.locations, own),
    values: pick(first.values, own),
    values2: pick(second.values, other),
  };
  return { lags: lagsFrom(data, classes), pseudo: false };
}

/** Least squares with each sill within ± its bound, one sill at a time. */
function boundedSills(columns: number[][], target: number[], weights: number[], bounds: number[]): Sills {
  const gram = columns.map((a) => columns.map((b) => weightedProduct(a, b, weights)));
  const right = columns.map((column) => weightedProduct(column, target, weights));
  const sills = bounds.map(() => 0);
  for (let round = 0, moved = Infinity; round < 2000 && moved > 1e-10; round++) {
    moved = 0;
    for (let k = 0; k < sills.length; k++) {
      const free = sills[k] + gram[k].reduce((rest, entry, j) => rest - entry * sills[j], right[k]) / gram[k][k];
      const held = Math.max(-bounds[k], Math.min(bounds[k], free));
      moved += Math.abs(held - sills[k]);
      sills[k] = held;
    }
  }
  return { sills, error: misfit(columns, sills, target, weights) };
}

/** Fits the two variograms and the cross-variogram, with ranges in common. */
function fitTypes(
  types: ModelType[],
  variograms: Lag[][],
  pseudo: boolean,
  weighting: Weighting,
): Omit<ModelFit, "note"> {
  const targets = variograms.map((lags) => lags.map(({ gamma }) => gamma));
  const weights = variograms.map((lags) => {
    const raw = lags.map(fixedWeights[weighting]);
    const sum = raw.reduce((a, b) => a + b, 0);
    return raw.map((weight) => weight / sum);
  });
  const withBestSills = (curves: Model): Omit<ModelFit, "note"> => {
    const columns = variograms.map((lags) => unitColumns(curves, lags, NORTH));
    const [one, two] = [0, 1].map((k) => bestSills(columns[k], targets[k], weights[k]));
    // The constant of a pseudo cross-variogram is free, and says nothing of the cross nugget.
    const isUnknown = (k: number): boolean => pseudo && k === 0;
    const bounds = curves.map((_, k) => (isUnknown(k) ? Infinity : STRONGEST * Math.sqrt(one.sills[k] * two.sills[k])));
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
  const { dimensions, modelAt } = freeCurves(initialModel(types, variograms.flat()), [], variograms.flat());
  return withBestSills(modelAt(minimise((point) => withBestSills(modelAt(point)).error, dimensions).point));
}

/** A linear model of coregionalisation. No cross sill exceeds the geometric mean of its two sills, so it is valid. */
export function fitCoregionalisation({ first, second, candidates, weighting }: CoregionalisationPlan): ModelFit {
  const merged = [first, second].map(mergeSamples);
  const [one, two] = merged.map(standardised);
  const [spread, spread2] = merged.map(({ values }) => Math.sqrt(variance(values)));
  const classes = defaultClasses(one.locations);
  const cross = crossLags(one, two, classes);
  const variograms = [...[one, two].map((each) => lagsFrom(thinned(each, MAX_SAMPLES), classes)), cross.lags];
  if (!(spread * spread2 > 0) || variograms.some((lags) => lags.length < 3)) {
    throw new Refusal(
      "coords, coords2: there are too few pairs of samples to fit a model for two variables: each variable, and the two " +
        "together, need pairs in 3 or more distance classes. Add samples over the same area, or type a model.",
    );
  }
  const { model, error } = candidates
    .map((types) => fitTypes(types, variograms, cross.pseudo, weighting))
    .reduce((a, b) => (b.error < a.error ? b : a));
  const apart = cross.pseudo
    ? "The variables share few locations, so the cross nugget can't be measured and is 0."
    : "";
  return {
    model: model.map(({ sill, sill2 = 0, crossSill = 0, ...curve }) => ({
      ...curve,
      sill: sill * spread ** 2,
      sill2: sill2 * spread2 ** 2,
      crossSill: crossSill * spread * spread2 || 0,
    })),
    error,
    note: `${fitNote(model, variograms[0], NORTH)} ${apart}`.trim(),
  };
}

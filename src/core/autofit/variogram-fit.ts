import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import type { Samples } from "../data/samples";
import { freeCurves, type Locks } from "../fitting/free-parameters";
import { initialModel } from "../fitting/initial-model";
import { fitLeastSquares, unitColumns, type ModelFit } from "../fitting/least-squares";
import { bestSills } from "../fitting/sills";
import { thinned } from "../fitting/subsample";
import type { Coordinates } from "../geometry/coordinates";
import { minimise } from "../math/minimise";
import { mean } from "../math/statistics";
import { dot, unitVector, rangeAxes, type Vector } from "../models/anisotropy";
import type { Model } from "../models/model";
import { WHOLE } from "../part";
import { Refusal } from "../refusal";
import { defaultClasses, type Classes } from "../variogram/classes";
import { lagsOf, type Lag } from "../variogram/estimators";
import { PairSums } from "../variogram/sums";
import { classCovariance } from "./class-covariance";
import { stretched, type Kind, type Knobs } from "./parameters";

export type Fitted = Omit<ModelFit, "note">;
type NumberedLag = Lag & { number: number };

/** The variogram is of at most so many samples, and the covariances of its classes are those of so many. */
export const VARIOGRAM_SAMPLES = 10_000;
const COVARIANCE_SAMPLES = 500;
/** A class is taken to lie at its mean distance, which is slightly wrong; this part of its variance allows for that. */
const LUMPING = 0.01;

/** The places in a space where the anisotropy is gone. */
function evened(locations: Coordinates, stretch: Knobs): Coordinates {
  if (Object.keys(stretch).length === 0) return locations;
  const axes = rangeAxes({ type: "linear", ...stretched(1, stretch) });
  const point = (i: number): Vector => [locations.data[3 * i], locations.data[3 * i + 1], locations.data[3 * i + 2]];
  return { ...locations, data: locations.data.map((_, at) => dot(axes[at % 3], point(Math.floor(at / 3)))) };
}

function requireClasses(lags: NumberedLag[]): NumberedLag[] {
  if (lags.length >= 3) return lags;
  throw new Refusal(
    `options: fit=wls and fit=gls need 3 or more distance classes with pairs, and these samples give ${lags.length}. Use fit=auto, or add samples.`,
  );
}

function lagsLessErrors(samples: Samples, classes: Classes): NumberedLag[] {
  const pairs = new PairSums(samples);
  const lags = lagsOf(pairs.sums({ classes, estimator: "matheron", ...WHOLE }), "matheron");
  pairs.release();
  const error = samples.errors ? mean(samples.errors) : 0;
  return requireClasses(lags.map((lag) => ({ ...lag, gamma: lag.gamma - error })));
}

type Fitter = (model: Model, locks: Locks[]) => Fitted;

/** Generalised least squares: ordinary least squares after multiplying by the inverse root of the covariances. */
function generalised(allLags: NumberedLag[], whole: Matrix): Fitter {
  const lags = requireClasses(allLags.filter(({ number }) => whole.get(number - 1, number - 1) > 0));
  const kept = lags.map(({ number }) => number - 1);
  const covariance = whole.selection(kept, kept);
  const variances = Matrix.diag(covariance.diag());
  const root = new CholeskyDecomposition(covariance.add(Matrix.mul(variances, LUMPING)));
  // Distances that no points in space could have may give covariances that no classes could have.
  const rows = inverse(root.isPositiveDefinite() ? root.lowerTriangularMatrix : variances.sqrt()).to2DArray();
  const whiten = (column: number[]): number[] =>
    rows.map((row) => row.reduce((sum, entry, k) => sum + entry * column[k], 0));
  const target = whiten(lags.map(({ gamma }) => gamma));
  const weights = lags.map(() => 1);
  const withSills = (curves: Model): Fitted => {
    const { sills, error } = bestSills(unitColumns(curves, lags, unitVector(0)).map(whiten), target, weights);
    return { model: curves.map((curve, k) => ({ ...curve, sill: sills[k] })), error };
  };
  return (model, locks) => {
    const { dimensions, modelAt } = freeCurves(model, locks, lags);
    return withSills(modelAt(minimise((point) => withSills(modelAt(point)).error, dimensions).point));
  };
}

/**
 * Each candidate fitted to the default classes, with the given anisotropy. With a `pilot`, an isotropic model that is
 * roughly right, the fit is by generalised least squares; without, it is weighted by pairs / distance².
 */
export function fitToVariogram(all: Samples, candidates: Kind[][], stretch: Knobs, pilot?: Model): Fitted[] {
  const some = thinned(all, VARIOGRAM_SAMPLES);
  const samples = { ...some, locations: evened(some.locations, stretch) };
  const classes = defaultClasses(samples.locations);
  const lags = lagsLessErrors(samples, classes);
  const fit: Fitter = pilot
    ? generalised(lags, classCovariance(thinned(samples, COVARIANCE_SAMPLES), classes, pilot))
    : (model, locks) => fitLeastSquares({ lags, model, locks, weighting: "pairs/distance2" });
  return candidates.map((kinds) => {
    const types = kinds.map(({ type }) => type);
    const blank = initialModel(types, lags).map((structure, k) => ({ ...structure, ...kinds[k - 1] }));
    const { model, error } = fit(
      blank,
      blank.map(({ type }) => ({ shape: type === "matern" })),
    );
    return { error, model: model.map((each, k) => (k === 0 ? each : { ...each, ...stretched(each.range, stretch) })) };
  });
}

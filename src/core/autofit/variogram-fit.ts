import { families } from "../models/families";
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import type { Samples } from "../data/samples";
import { freeParameters, type Locks } from "../fitting/free-parameters";
import { initialModel } from "../fitting/initial-model";
import { fitLeastSquares, unitColumns, type CurveFit } from "../fitting/least-squares";
import { bestSills } from "../fitting/sills";
import { subsample } from "../fitting/subsample";
import type { Coordinates } from "../geometry/coordinates";
import { minimise } from "../math/minimise";
import { mean } from "../math/statistics";
import { dot, rangeAxes, unitVector, type Vector } from "../models/anisotropy";
import type { Model } from "../models/model";
import { WHOLE } from "../part";
import { Refusal } from "../refusal";
import { defaultClasses, type Classes } from "../variogram/classes";
import { lagsOf, type Lag } from "../variogram/estimators";
import { PairSums } from "../variogram/sums";
import { classCovariance } from "./class-covariance";
import { anisotropicRanges, type ParameterValues, type StructureType } from "./parameters";

type NumberedLag = Lag & { number: number };

/** The most samples used for the variogram, and for the covariances of its classes. */
export const MAX_VARIOGRAM_SAMPLES = 10_000;
const MAX_COVARIANCE_SAMPLES = 500;
/** A class is treated as lying at its mean distance. Its variance is raised by this fraction to allow for that. */
const BINNING_VARIANCE = 0.01;

/** Transforms the coordinates so that the anisotropy becomes isotropy. */
function isotropicCoordinates(locations: Coordinates, anisotropy: ParameterValues): Coordinates {
  if (Object.keys(anisotropy).length === 0) return locations;
  const axes = rangeAxes({ type: "linear", ...anisotropicRanges(1, anisotropy) });
  const point = (i: number): Vector => [locations.data[3 * i], locations.data[3 * i + 1], locations.data[3 * i + 2]];
  return { ...locations, data: locations.data.map((_, at) => dot(axes[at % 3], point(Math.floor(at / 3)))) };
}

function requireClasses(lags: NumberedLag[]): NumberedLag[] {
  if (lags.length >= 3) return lags;
  throw new Refusal(
    `options: fit=wls and fit=gls need 3 or more distance classes with pairs, and these samples give ${lags.length}. Use fit=auto, or add samples.`,
  );
}

function lagsWithoutErrorVariance(samples: Samples, classes: Classes): NumberedLag[] {
  const pairs = new PairSums(samples);
  const lags = lagsOf(pairs.sums({ classes, estimator: "matheron", ...WHOLE }), "matheron");
  pairs.release();
  const error = samples.errors ? mean(samples.errors) : 0;
  return requireClasses(lags.map((lag) => ({ ...lag, gamma: lag.gamma - error })));
}

type Fitter = (model: Model, locks: Locks[]) => CurveFit;

/** Generalised least squares: ordinary least squares after multiplying by L⁻¹, where LLᵀ is the class covariance. */
function generalisedFitter(allLags: NumberedLag[], allCovariances: Matrix): Fitter {
  const lags = requireClasses(allLags.filter(({ number }) => allCovariances.get(number - 1, number - 1) > 0));
  const kept = lags.map(({ number }) => number - 1);
  const covariance = allCovariances.selection(kept, kept);
  const variances = Matrix.diag(covariance.diag());
  const cholesky = new CholeskyDecomposition(covariance.add(Matrix.mul(variances, BINNING_VARIANCE)));
  // Non-Euclidean distances may give a matrix that is not positive definite. Then only its diagonal is used.
  const rows = inverse(cholesky.isPositiveDefinite() ? cholesky.lowerTriangularMatrix : variances.sqrt()).to2DArray();
  const whiten = (column: number[]): number[] =>
    rows.map((row) => row.reduce((sum, entry, k) => sum + entry * column[k], 0));
  const target = whiten(lags.map(({ gamma }) => gamma));
  const weights = lags.map(() => 1);
  const withSills = (curves: Model): CurveFit => {
    const { sills, error } = bestSills(unitColumns(curves, lags, unitVector(0)).map(whiten), target, weights);
    return { model: curves.map((curve, k) => ({ ...curve, sill: sills[k] })), error };
  };
  return (model, locks) => {
    const { dimensions, modelAt } = freeParameters(model, locks, lags);
    return withSills(modelAt(minimise((point) => withSills(modelAt(point)).error, dimensions).point));
  };
}

/**
 * Fits each candidate to the default classes, with the given anisotropy. With a `pilot`, an isotropic model that is
 * roughly right, the fit is by generalised least squares; without, it is weighted by pairs / distance².
 */
export function fitToVariogram(
  all: Samples,
  candidates: StructureType[][],
  anisotropy: ParameterValues,
  pilot?: Model,
): CurveFit[] {
  const subset = subsample(all, MAX_VARIOGRAM_SAMPLES);
  const samples = { ...subset, locations: isotropicCoordinates(subset.locations, anisotropy) };
  const classes = defaultClasses(samples.locations);
  const lags = lagsWithoutErrorVariance(samples, classes);
  const fit: Fitter = pilot
    ? generalisedFitter(lags, classCovariance(subsample(samples, MAX_COVARIANCE_SAMPLES), classes, pilot))
    : (model, locks) => fitLeastSquares({ lags, model, locks, weighting: "pairs/distance2" });
  return candidates.map((structureTypes) => {
    const types = structureTypes.map(({ type }) => type);
    const initial = initialModel(types, lags).map((structure, k) => ({ ...structure, ...structureTypes[k - 1] }));
    const { model, error } = fit(
      initial,
      initial.map(({ type }) => ({ shape: families[type].shape?.autofitValues !== undefined })),
    );
    return {
      error,
      model: model.map((each, k) => (k === 0 ? each : { ...each, ...anisotropicRanges(each.range, anisotropy) })),
    };
  });
}

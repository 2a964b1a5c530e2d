import { autofitTable, coregionalTable } from "./handlers/autofit";
import type { FunctionDeclaration } from "./handlers/declaration";
import { fitVariogram } from "./handlers/fitting";
import { distanceMatrix } from "./handlers/matrices";
import { modelAt, modelFromNumbers } from "./handlers/models";
import { runHandler } from "./handlers/run-handler";
import type * as CustomFunctions from "./invocation";
import { LOCATION_OPTIONS, SAMPLE_OPTIONS } from "./option-groups";

const FIT_OPTIONS = ["weights", "nugget", "sill", "range"] as const;
const CURVE_OPTIONS = ["missing", "azimuth", "dip"] as const;

/**
 * A variogram model from its parameters, as a table that the kriging functions take.
 * @customfunction
 * @param type The shape of the curve, such as "spherical", "exponential" or "gaussian".
 * @param partial_sill How far the curve rises above the nugget.
 * @param range The distance at which the curve levels off: the practical range.
 * @param nugget The jump at the shortest distances, from noise and fine detail. None by default.
 * @param options Further settings: a text such as "minor=250; azimuth=30", or two columns of names and values.
 * @requiresAddress
 */
export function VMODEL(
  type: unknown,
  partial_sill: unknown,
  range: unknown,
  nugget?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(VMODEL.declaration, invocation, (call) =>
    modelFromNumbers(call, { type, sill: partial_sill, range, nugget, options }),
  );
}

VMODEL.declaration = {
  name: "VMODEL",
  options: ["minor", "azimuth", "vertical", "dip", "roll", "shape"],
} satisfies FunctionDeclaration;

/**
 * Fits a nugget and a spherical curve to a variogram, by weighted least squares.
 * @customfunction
 * @param variogram The table that SEMIVARIOGRAM gives, with the columns Distance, Semivariance and Pairs.
 * @param options Further settings: a text such as "nugget=0; weights=pairs", or two columns of names and values.
 * @requiresAddress
 */
export function FITSPHERICAL(
  variogram: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(FITSPHERICAL.declaration, invocation, (call) =>
    fitVariogram(call, variogram, "spherical", options),
  );
}

FITSPHERICAL.declaration = { name: "FITSPHERICAL", options: FIT_OPTIONS } satisfies FunctionDeclaration;

/**
 * Fits a model of any type to a variogram, by weighted least squares.
 * @customfunction
 * @param variogram The table that SEMIVARIOGRAM gives, with the columns Distance, Semivariance and Pairs.
 * @param type One type, a sum such as "spherical+spherical", or "auto" (the default) for the best of spherical, exponential and gaussian.
 * @param options Further settings: a text such as "nugget=0; weights=pairs", or two columns of names and values.
 * @requiresAddress
 */
export function FITVARIOGRAM(
  variogram: unknown[][],
  type?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(FITVARIOGRAM.declaration, invocation, (call) => fitVariogram(call, variogram, type, options));
}

FITVARIOGRAM.declaration = { name: "FITVARIOGRAM", options: [...FIT_OPTIONS, "shape"] } satisfies FunctionDeclaration;

/**
 * Chooses and fits a variogram model straight from the samples. Its note says what it chose.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param options Further settings: a text such as "fit=reml; anisotropy=no", or two columns of names and values.
 * @requiresAddress
 */
export function AUTOFIT(
  coords: unknown[][],
  values: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(AUTOFIT.declaration, invocation, (call) => autofitTable(call, { coords, values, options }));
}

AUTOFIT.declaration = {
  name: "AUTOFIT",
  options: [...SAMPLE_OPTIONS, "drift", "error", "fit", "type", "anisotropy"],
} satisfies FunctionDeclaration;

/**
 * Fits one model to two variables and the way that they change together, for COKRIGE.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param coords2 The second variable's locations, with the same columns as coords. They need not match the first variable's.
 * @param values2 The second variable's values: one column, with the same rows as coords2.
 * @param type One type, a sum such as "spherical+spherical", or "auto" (the default).
 * @param options Further settings: a text such as "anisotropy=no", or two columns of names and values.
 * @requiresAddress
 */
export function FITCOMODEL(
  coords: unknown[][],
  values: unknown[][],
  coords2: unknown[][],
  values2: unknown[][],
  type?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(FITCOMODEL.declaration, invocation, (call) =>
    coregionalTable(call, { coords, values, coords2, values2, type, options }),
  );
}

FITCOMODEL.declaration = {
  name: "FITCOMODEL",
  options: [...SAMPLE_OPTIONS, "error", "anisotropy", "weights"],
} satisfies FunctionDeclaration;

/**
 * A model's semivariance at each distance.
 * @customfunction
 * @param distances One distance, or a range of them.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)".
 * @param options Further settings: a text such as "azimuth=90", or two columns of names and values.
 * @requiresAddress
 */
export function MODELGAMMA(
  distances: unknown[][],
  model: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(MODELGAMMA.declaration, invocation, (call) =>
    modelAt(call, "Semivariance", { distances, model, options }),
  );
}

MODELGAMMA.declaration = { name: "MODELGAMMA", options: CURVE_OPTIONS } satisfies FunctionDeclaration;

/**
 * A model's covariance at each distance: its sill minus its semivariance.
 * @customfunction
 * @param distances One distance, or a range of them.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)".
 * @param options Further settings: a text such as "azimuth=90", or two columns of names and values.
 * @requiresAddress
 */
export function MODELCOV(
  distances: unknown[][],
  model: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(MODELCOV.declaration, invocation, (call) =>
    modelAt(call, "Covariance", { distances, model, options }),
  );
}

MODELCOV.declaration = { name: "MODELCOV", options: CURVE_OPTIONS } satisfies FunctionDeclaration;

/**
 * A model's correlation at each distance: its covariance divided by its sill.
 * @customfunction
 * @param distances One distance, or a range of them.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)".
 * @param options Further settings: a text such as "azimuth=90", or two columns of names and values.
 * @requiresAddress
 */
export function MODELCORR(
  distances: unknown[][],
  model: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(MODELCORR.declaration, invocation, (call) =>
    modelAt(call, "Correlation", { distances, model, options }),
  );
}

MODELCORR.declaration = { name: "MODELCORR", options: CURVE_OPTIONS } satisfies FunctionDeclaration;

/**
 * The distances between the samples, or from each sample to each target.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param targets Other locations, with the same columns as coords. Each gives a column of distances.
 * @param options Further settings: a text such as "geometry=lonlat", or two columns of names and values.
 * @requiresAddress
 */
export function DISTMATRIX(
  coords: unknown[][],
  targets?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(DISTMATRIX.declaration, invocation, (call) => distanceMatrix(call, { coords, targets, options }));
}

DISTMATRIX.declaration = { name: "DISTMATRIX", options: LOCATION_OPTIONS } satisfies FunctionDeclaration;

import type * as CustomFunctions from "./invocation";
import { runHandler } from "./handlers/run-handler";
import { krigeTargets } from "./handlers/kriging";
import { krigeMap } from "./handlers/grid";
import { weightMatrix } from "./handlers/matrices";
import { krigeSteps } from "./handlers/worked-solution";

/**
 * Ordinary kriging: estimates the value at each target from the samples around it.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to have one fitted.
 * @param options Further settings: a text such as "output=estimate sd; nearest=24", or two columns of names and values.
 * @requiresAddress
 */
export function OKRIGE(
  coords: unknown[][],
  values: unknown[][],
  targets: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("OKRIGE", invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options }, {}),
  );
}

/**
 * Simple kriging: estimates the value at each target when the mean is known.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to have one fitted.
 * @param mean The known mean. By default, the mean of the samples.
 * @param options Further settings: a text such as "output=estimate variance", or two columns of names and values.
 * @requiresAddress
 */
export function SKRIGE(
  coords: unknown[][],
  values: unknown[][],
  targets: unknown[][],
  model?: unknown[][],
  mean?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("SKRIGE", invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options, mean }, { method: "simple" }),
  );
}

/**
 * Universal kriging: estimates the value at each target when the mean follows a trend across the area.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to have one fitted.
 * @param options Further settings: a text such as "drift=quadratic", or two columns of names and values.
 * @requiresAddress
 */
export function UKRIGE(
  coords: unknown[][],
  values: unknown[][],
  targets: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("UKRIGE", invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options }, { method: "universal" }),
  );
}

/**
 * Kriging with external drift: estimates the value at each target when the mean follows other variables that are known everywhere.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param covariates The other variables at the samples: a column each, with the same rows as coords.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param target_covariates The same variables at the targets, with the same rows as targets.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to have one fitted.
 * @param options Further settings: a text such as "output=estimate sd", or two columns of names and values.
 * @requiresAddress
 */
export function EDKRIGE(
  coords: unknown[][],
  values: unknown[][],
  covariates: unknown[][],
  targets: unknown[][],
  target_covariates: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("EDKRIGE", invocation, (call) =>
    krigeTargets(
      call,
      { coords, values, targets, model, options, covariates: { atSamples: covariates, atTargets: target_covariates } },
      {},
    ),
  );
}

/**
 * Ordinary co-kriging: estimates the first variable at each target, with help from a second, related one.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param coords2 The second variable's locations, with the same columns as coords. They may be other places.
 * @param values2 The second variable's values: one column, with the same rows as coords2.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param model A model table for two variables, as FITCOMODEL gives. Leave it out to have one fitted.
 * @param options Further settings: a text such as "output=estimate sd", or two columns of names and values.
 * @requiresAddress
 */
export function COKRIGE(
  coords: unknown[][],
  values: unknown[][],
  coords2: unknown[][],
  values2: unknown[][],
  targets: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("COKRIGE", invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options, second: { coords: coords2, values: values2 } }, {}),
  );
}

/**
 * The kriging variance at each target: the expected squared error of its estimate.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to have one fitted.
 * @param options Further settings: a text such as "nearest=24; method=simple", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGVAR(
  coords: unknown[][],
  values: unknown[][],
  targets: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("KRIGVAR", invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options }, { output: ["variance"] }),
  );
}

/**
 * The simple kriging weights: a row for each sample, and a column for each target.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)".
 * @param options Further settings: a text such as "nearest=8", or two columns of names and values.
 * @requiresAddress
 */
export function SKWEIGHTS(
  coords: unknown[][],
  targets: unknown[][],
  model: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("SKWEIGHTS", invocation, (call) =>
    weightMatrix(call, { coords, targets, model, options }, "simple"),
  );
}

/**
 * The ordinary kriging weights, which sum to one: a row for each sample, and a column for each target.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param targets Where to estimate: a row for each place, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)".
 * @param options Further settings: a text such as "lagrange=yes", or two columns of names and values.
 * @requiresAddress
 */
export function OKWEIGHTS(
  coords: unknown[][],
  targets: unknown[][],
  model: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("OKWEIGHTS", invocation, (call) =>
    weightMatrix(call, { coords, targets, model, options }, "ordinary"),
  );
}

/**
 * The kriging of one target, step by step: distances, matrix, inverse, weights, estimate and variance.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param target The one place to estimate, with the same coordinates as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)".
 * @param options Further settings: a text such as "method=simple; mean=20", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGSTEPS(
  coords: unknown[][],
  values: unknown[][],
  target: unknown[][],
  model: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("KRIGSTEPS", invocation, (call) => krigeSteps(call, { coords, values, target, model, options }));
}

/**
 * A kriged map, with x along the first row, y down the first column, and north up.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to have one fitted.
 * @param options Further settings: a text such as "cells=40; output=sd; mask=hull", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGGRID(
  coords: unknown[][],
  values: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler("KRIGGRID", invocation, (call) => krigeMap(call, { coords, values, model, options }));
}

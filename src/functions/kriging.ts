import { GRID_OPTIONS } from "../cells/options/grid";
import type { FunctionDeclaration } from "./handlers/declaration";
import { krigeMap } from "./handlers/grid";
import { krigeTargets } from "./handlers/kriging";
import { weightMatrix } from "./handlers/matrices";
import { runHandler } from "./handlers/run-handler";
import { krigeSteps } from "./handlers/worked-solution";
import type * as CustomFunctions from "./invocation";
import { LOCATION_OPTIONS, METHOD_OPTIONS, SAMPLE_OPTIONS, SEARCH_OPTIONS, VALUE_OPTIONS } from "./option-groups";

const SUPPORT_OPTIONS = ["block", "points", "error"] as const;
const ESTIMATE_OPTIONS = [...SAMPLE_OPTIONS, ...SEARCH_OPTIONS, ...SUPPORT_OPTIONS, "output", "confidence"] as const;

const noMethodOptions = (reason: string) => ({ method: reason, mean: reason, drift: reason });
const METHOD_IS_FIXED = noMethodOptions(
  "its name fixes the method; the choices are OKRIGE, SKRIGE, UKRIGE and EDKRIGE",
);

/**
 * Ordinary kriging: estimates the value at each target from the samples around it.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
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
  return runHandler(OKRIGE.declaration, invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options }),
  );
}

OKRIGE.declaration = {
  name: "OKRIGE",
  options: ESTIMATE_OPTIONS,
  fixedOptions: { method: "ordinary" },
  whyNot: METHOD_IS_FIXED,
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

/**
 * Simple kriging: estimates the value at each target when the mean is known.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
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
  return runHandler(SKRIGE.declaration, invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options, mean }),
  );
}

SKRIGE.declaration = {
  name: "SKRIGE",
  options: [...ESTIMATE_OPTIONS, "mean"],
  fixedOptions: { method: "simple" },
  whyNot: METHOD_IS_FIXED,
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

/**
 * Universal kriging: estimates the value at each target when the mean follows a trend across the area.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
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
  return runHandler(UKRIGE.declaration, invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options }),
  );
}

UKRIGE.declaration = {
  name: "UKRIGE",
  options: [...ESTIMATE_OPTIONS, "drift"],
  fixedOptions: { method: "universal" },
  whyNot: METHOD_IS_FIXED,
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

/**
 * Kriging with external drift: estimates the value at each target when the mean follows other variables that are known everywhere.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param covariates The other variables at the samples: a column each, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param target_covariates The same variables at the targets, with the same rows as targets.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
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
  return runHandler(EDKRIGE.declaration, invocation, (call) =>
    krigeTargets(call, {
      coords,
      values,
      targets,
      model,
      options,
      covariates: { atSamples: covariates, atTargets: target_covariates },
    }),
  );
}

EDKRIGE.declaration = {
  name: "EDKRIGE",
  options: ESTIMATE_OPTIONS,
  whyNot: { ...METHOD_IS_FIXED, drift: "the covariates are the drift, so add the coordinates to them" },
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

/**
 * Ordinary co-kriging: estimates the first variable at each target, with help from a second, related one.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param coords2 The second variable's locations, with the same columns as coords. They need not match the first variable's.
 * @param values2 The second variable's values: one column, with the same rows as coords2.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param model A model table for two variables, as FITCOMODEL gives. Leave it out to fit one automatically.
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
  return runHandler(COKRIGE.declaration, invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options, second: { coords: coords2, values: values2 } }),
  );
}

COKRIGE.declaration = {
  name: "COKRIGE",
  options: ESTIMATE_OPTIONS,
  fixedOptions: { method: "ordinary" },
  whyNot: noMethodOptions("co-kriging is always ordinary"),
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

/**
 * The kriging variance at each target: the expected squared error of its estimate.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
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
  return runHandler(KRIGVAR.declaration, invocation, (call) =>
    krigeTargets(call, { coords, values, targets, model, options }),
  );
}

KRIGVAR.declaration = {
  name: "KRIGVAR",
  options: [...SAMPLE_OPTIONS, ...SEARCH_OPTIONS, ...SUPPORT_OPTIONS, ...METHOD_OPTIONS],
  fixedOptions: { output: ["variance"] },
  whyNot: {
    output: "it always gives the variance, and OKRIGE gives the other outputs",
  },
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

/**
 * The simple kriging weights: a row for each sample, and a column for each target.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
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
  return runHandler(SKWEIGHTS.declaration, invocation, (call) =>
    weightMatrix(call, { coords, targets, model, options }),
  );
}

SKWEIGHTS.declaration = {
  name: "SKWEIGHTS",
  options: [...LOCATION_OPTIONS, ...SEARCH_OPTIONS, ...SUPPORT_OPTIONS],
  fixedOptions: { method: "simple" },
} satisfies FunctionDeclaration;

/**
 * The ordinary kriging weights, which sum to one: a row for each sample, and a column for each target.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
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
  return runHandler(OKWEIGHTS.declaration, invocation, (call) =>
    weightMatrix(call, { coords, targets, model, options }),
  );
}

OKWEIGHTS.declaration = {
  name: "OKWEIGHTS",
  options: [...LOCATION_OPTIONS, ...SEARCH_OPTIONS, ...SUPPORT_OPTIONS, "lagrange"],
  fixedOptions: { method: "ordinary" },
} satisfies FunctionDeclaration;

/**
 * The kriging of one target, step by step: distances, matrix, inverse, weights, estimate and variance.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param target The one location to estimate, with the same coordinates as coords.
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
  return runHandler(KRIGSTEPS.declaration, invocation, (call) =>
    krigeSteps(call, { coords, values, target, model, options }),
  );
}

KRIGSTEPS.declaration = {
  name: "KRIGSTEPS",
  options: [...VALUE_OPTIONS, ...SEARCH_OPTIONS, ...METHOD_OPTIONS, "form"],
  whyNot: {
    block: "the worked solution is for a point, and OKWEIGHTS gives a block's weights",
    error: "the worked solution is for exact samples, and OKWEIGHTS gives the weights with an error",
    transform: "the worked solution is in the units given, so transform the values in a column first",
  },
} satisfies FunctionDeclaration;

/**
 * A kriged map, with x along the first row, y down the first column, and north up.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "cells=40; output=sd; mask=hull", or two columns of names and values.
 * @param boundary The outline to map: x and y, with a row for each vertex. Nodes outside it are left empty.
 * @requiresAddress
 */
export function KRIGGRID(
  coords: unknown[][],
  values: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  boundary?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  // A program may pass its invocation straight after the options, where the boundary is now.
  const last: unknown = boundary;
  if (invocation === undefined && typeof last === "object" && last !== null && !Array.isArray(last)) {
    return KRIGGRID(coords, values, model, options, undefined, last);
  }
  return runHandler(KRIGGRID.declaration, invocation, (call) =>
    krigeMap(call, { coords, values, model, options, boundary }),
  );
}

KRIGGRID.declaration = {
  name: "KRIGGRID",
  options: [...ESTIMATE_OPTIONS, ...METHOD_OPTIONS, ...GRID_OPTIONS],
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

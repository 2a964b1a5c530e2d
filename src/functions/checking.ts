import { GRID_OPTIONS } from "../cells/options/grid";
import type { FunctionDeclaration } from "./handlers/declaration";
import { findingRows } from "./handlers/findings";
import { runHandler } from "./handlers/run-handler";
import { validationRows, validationSummary } from "./handlers/validation";
import type * as CustomFunctions from "./invocation";
import { DIRECTION_OPTIONS, METHOD_OPTIONS, SAMPLE_OPTIONS, SEARCH_OPTIONS } from "./option-groups";

const CHECK_OPTIONS = [...SAMPLE_OPTIONS, ...SEARCH_OPTIONS, ...METHOD_OPTIONS, "error"] as const;
/** KRIGCHECK takes these only to foretell how long a map, a cross-validation or a variogram would take. */
const FORECAST_OPTIONS = [
  ...GRID_OPTIONS,
  ...DIRECTION_OPTIONS,
  "output",
  "confidence",
  "block",
  "points",
  "folds",
  "estimator",
] as const;
const NO_BLOCKS = { block: "each estimate is compared with a sample, which is a point" };

/**
 * Cross-validation: estimates each sample from the others, with its error, variance and z-score.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "folds=10", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGCV(
  coords: unknown[][],
  values: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(KRIGCV.declaration, invocation, (call) => validationRows(call, { coords, values, model, options }));
}

KRIGCV.declaration = {
  name: "KRIGCV",
  options: [...CHECK_OPTIONS, "folds"],
  whyNot: NO_BLOCKS,
} satisfies FunctionDeclaration;

/**
 * A summary of cross-validation. A good model has a small RMSE, and an RMS z-score near 1.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "folds=10", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGCVSTATS(
  coords: unknown[][],
  values: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(KRIGCVSTATS.declaration, invocation, (call) =>
    validationSummary(call, { coords, values, model, options }),
  );
}

KRIGCVSTATS.declaration = {
  name: "KRIGCVSTATS",
  options: [...CHECK_OPTIONS, "folds"],
  whyNot: NO_BLOCKS,
} satisfies FunctionDeclaration;

/**
 * Checks the samples and the model, and lists what you should know before kriging.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "missing=-999", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGCHECK(
  coords: unknown[][],
  values: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(KRIGCHECK.declaration, invocation, (call) => findingRows(call, { coords, values, model, options }));
}

KRIGCHECK.declaration = {
  name: "KRIGCHECK",
  options: [...CHECK_OPTIONS, ...FORECAST_OPTIONS],
  allowsUnusedThreshold: true,
} satisfies FunctionDeclaration;

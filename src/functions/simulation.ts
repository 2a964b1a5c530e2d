import type { FunctionDeclaration } from "./handlers/declaration";
import { simulationRows } from "./handlers/realisations";
import { runHandler } from "./handlers/run-handler";
import { declusterRows, normalScoreRows } from "./handlers/simulation";
import type * as CustomFunctions from "./invocation";
import { SAMPLE_OPTIONS } from "./option-groups";

/**
 * Sequential Gaussian simulation: possible values at the targets, as variable as the real ones, with a column for each realisation.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "realisations=10; seed=7", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGSIM(
  coords: unknown[][],
  values: unknown[][],
  targets: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(KRIGSIM.declaration, invocation, (call) =>
    simulationRows(call, { coords, values, targets, model, options }),
  );
}

KRIGSIM.declaration = {
  name: "KRIGSIM",
  options: [...SAMPLE_OPTIONS, "nearest", "radius", "sectors", "search", "mean", "decluster", "realisations", "seed"],
  transforms: ["nscore", "auto", "log", "boxcox", "indicator", "none"],
  whyNot: {
    block: "it simulates points, so average the targets within each block",
    error: "realisations pass through the samples, so put the error in the nugget",
    drift: "it simulates about one mean, so simulate the residuals and add the trend back",
  },
} satisfies FunctionDeclaration;

/**
 * Normal scores: replaces each value with the standard normal number of the same rank.
 * @customfunction
 * @param values The values: one column.
 * @param weights A weight for each value, such as DECLUSTER gives. Equal by default.
 * @requiresAddress
 */
export function NSCORE(
  values: unknown[][],
  weights?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(NSCORE.declaration, invocation, (call) => normalScoreRows(call, values, weights));
}

NSCORE.declaration = { name: "NSCORE", options: [] } satisfies FunctionDeclaration;

/**
 * Cell declustering weights, which average 1 and are smaller where samples are clustered.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param cell_size The side of a cell, in the units of coords. By default, the size that changes the mean most.
 * @requiresAddress
 */
export function DECLUSTER(
  coords: unknown[][],
  values: unknown[][],
  cell_size?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(DECLUSTER.declaration, invocation, (call) =>
    declusterRows(call, { coords, values, cellSize: cell_size }),
  );
}

DECLUSTER.declaration = { name: "DECLUSTER", options: [] } satisfies FunctionDeclaration;

import type { FunctionDeclaration } from "./handlers/declaration";
import { runHandler } from "./handlers/run-handler";
import { areaTable } from "./handlers/site-areas";
import { totalTable } from "./handlers/site-totals";
import type * as CustomFunctions from "./invocation";
import { SITE_OPTIONS } from "./option-groups";

/**
 * The mean and the total inside a boundary, with their intervals: a row for each zone, and one for them all.
 * @customfunction
 * @param coords The samples' locations: two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param boundary The outline: x and y for each vertex, after a column of zone names if there are several. Leave it out for the samples' convex hull.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "confidence=0.9; nondetect=censored", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGTOTAL(
  coords: unknown[][],
  values: unknown[][],
  boundary?: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(KRIGTOTAL.declaration, invocation, (call) =>
    totalTable(call, { coords, values, boundary, model, options }),
  );
}

KRIGTOTAL.declaration = {
  name: "KRIGTOTAL",
  options: SITE_OPTIONS,
  whyNot: { block: "each zone is its own block", side: "it takes in all the ground, and KRIGAREA splits it" },
} satisfies FunctionDeclaration;

/**
 * The area inside a boundary that lies above each threshold, with its interval, and the mean of the values there.
 * @customfunction
 * @param coords The samples' locations: two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param boundary The outline: x and y for each vertex, after a column of zone names if there are several. Leave it empty for the samples' convex hull.
 * @param thresholds The limit, in the values' own units: one number, or a row or a column of them.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "side=below; block=10", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGAREA(
  coords: unknown[][],
  values: unknown[][],
  boundary: unknown[][],
  thresholds: unknown[][],
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(KRIGAREA.declaration, invocation, (call) =>
    areaTable(call, { coords, values, boundary, thresholds, model, options }),
  );
}

KRIGAREA.declaration = {
  name: "KRIGAREA",
  options: [...SITE_OPTIONS, "side", "block", "points"],
  hasThresholds: true,
} satisfies FunctionDeclaration;

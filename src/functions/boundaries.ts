import type { FunctionDeclaration } from "./handlers/declaration";
import { insideRows } from "./handlers/inside";
import { nextSampleRows } from "./handlers/next-samples";
import { runHandler } from "./handlers/run-handler";
import type * as CustomFunctions from "./invocation";
import { SITE_OPTIONS } from "./option-groups";

/**
 * TRUE for each point that lies inside a boundary or on its edge, for use with FILTER.
 * @customfunction
 * @param points The locations to test: x and y, with a row for each.
 * @param boundary The outline: x and y, with a row for each vertex. An empty row starts a new ring, and a first column may name zones.
 * @requiresAddress
 */
export function INBOUNDARY(
  points: unknown[][],
  boundary: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(INBOUNDARY.declaration, invocation, (call) => insideRows(call, points, boundary));
}

INBOUNDARY.declaration = { name: "INBOUNDARY", options: [] } satisfies FunctionDeclaration;

/**
 * Where to sample next, best first, with the share of today's uncertainty that is left after each.
 * @customfunction
 * @param coords The samples' locations: two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param boundary The outline: x and y, with a row for each vertex. If it is empty, the samples' convex hull.
 * @param count How many new samples to place.
 * @param model The variogram model: a model table, or a text such as "0.05 nugget + 0.6 spherical(900)". Leave it out to fit one automatically.
 * @param options Further settings: a text such as "threshold=400; spacing=20", or two columns of names and values.
 * @requiresAddress
 */
export function KRIGNEXT(
  coords: unknown[][],
  values: unknown[][],
  boundary: unknown[][],
  count: unknown,
  model?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(KRIGNEXT.declaration, invocation, (call) =>
    nextSampleRows(call, { coords, values, boundary, count, model, options }),
  );
}

KRIGNEXT.declaration = {
  name: "KRIGNEXT",
  // It needs no confidence, realisations or seed, but takes them so that a site's formulas can share their options.
  options: [...SITE_OPTIONS, "spacing"],
  allowsUnusedThreshold: true,
  whyNot: { block: "it places point samples, and judges them at points" },
} satisfies FunctionDeclaration;

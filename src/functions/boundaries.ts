import type { FunctionDeclaration } from "./handlers/declaration";
import { insideRows } from "./handlers/inside";
import { runHandler } from "./handlers/run-handler";
import type * as CustomFunctions from "./invocation";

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

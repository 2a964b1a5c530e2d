import type { FunctionDeclaration } from "./handlers/declaration";
import { runHandler } from "./handlers/run-handler";
import { inverseDistanceRows, trendCoefficients, trendSurface } from "./handlers/surfaces";
import type * as CustomFunctions from "./invocation";
import { VALUE_OPTIONS, NEIGHBOUR_OPTIONS } from "./option-groups";

/**
 * The height at each target of a polynomial surface, fitted by least squares.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param degree 1 for a plane (the default), 2 for a quadratic or 3 for a cubic surface.
 * @requiresAddress
 */
export function TRENDSURFACE(
  coords: unknown[][],
  values: unknown[][],
  targets: unknown[][],
  degree?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(TRENDSURFACE.declaration, invocation, (call) =>
    trendSurface(call, { coords, values, targets, degree }),
  );
}

TRENDSURFACE.declaration = { name: "TRENDSURFACE", options: [] } satisfies FunctionDeclaration;

/**
 * The coefficients of a polynomial surface fitted by least squares, and its R².
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param degree 1 for a plane (the default), 2 for a quadratic or 3 for a cubic surface.
 * @requiresAddress
 */
export function TRENDCOEFFS(
  coords: unknown[][],
  values: unknown[][],
  degree?: unknown,
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(TRENDCOEFFS.declaration, invocation, (call) => trendCoefficients(call, { coords, values, degree }));
}

TRENDCOEFFS.declaration = { name: "TRENDCOEFFS", options: [] } satisfies FunctionDeclaration;

/**
 * Inverse distance weighting: averages the samples around each target, with more weight on the nearer ones.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param targets Where to estimate: a row for each location, with the same columns as coords.
 * @param power How fast a weight falls with distance. 2 by default.
 * @param options Further settings: a text such as "nearest=12", or two columns of names and values.
 * @requiresAddress
 */
export function INVDISTANCE(
  coords: unknown[][],
  values: unknown[][],
  targets: unknown[][],
  power?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(INVDISTANCE.declaration, invocation, (call) =>
    inverseDistanceRows(call, { coords, values, targets, power, options }),
  );
}

INVDISTANCE.declaration = {
  name: "INVDISTANCE",
  options: [...VALUE_OPTIONS, ...NEIGHBOUR_OPTIONS],
} satisfies FunctionDeclaration;

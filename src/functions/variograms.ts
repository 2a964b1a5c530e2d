import type { FunctionDeclaration } from "./handlers/declaration";
import { runHandler } from "./handlers/run-handler";
import { semivariogram, variogramCloud, variogramMap } from "./handlers/variograms";
import type * as CustomFunctions from "./invocation";
import { DIRECTION_OPTIONS, SAMPLE_OPTIONS } from "./option-groups";

const CLASS_OPTIONS = [...SAMPLE_OPTIONS, ...DIRECTION_OPTIONS, "start", "drift"] as const;

/**
 * The experimental variogram: how much the values differ, on average, in each class of distance.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param lag_width The width of each distance class, in the units of coords. By default it is chosen from the extent of the samples.
 * @param lag_count How many distance classes there are. 15 by default.
 * @param options Further settings: a text such as "azimuth=45; estimator=cressie", or two columns of names and values.
 * @requiresAddress
 */
export function SEMIVARIOGRAM(
  coords: unknown[][],
  values: unknown[][],
  lag_width?: unknown,
  lag_count?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(SEMIVARIOGRAM.declaration, invocation, (call) =>
    semivariogram(call, { coords, values, lagWidth: lag_width, lagCount: lag_count, options }),
  );
}

SEMIVARIOGRAM.declaration = {
  name: "SEMIVARIOGRAM",
  options: [...CLASS_OPTIONS, "estimator"],
} satisfies FunctionDeclaration;

/**
 * How two variables change together, in each class of distance.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param values2 The second variable: one column, with the same rows as coords.
 * @param lag_width The width of each distance class, in the units of coords. By default it is chosen from the extent of the samples.
 * @param lag_count How many distance classes there are. 15 by default.
 * @param options Further settings: a text such as "azimuth=45", or two columns of names and values.
 * @requiresAddress
 */
export function CROSSVARIOGRAM(
  coords: unknown[][],
  values: unknown[][],
  values2: unknown[][],
  lag_width?: unknown,
  lag_count?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(CROSSVARIOGRAM.declaration, invocation, (call) =>
    semivariogram(call, { coords, values, lagWidth: lag_width, lagCount: lag_count, options }, { values2 }),
  );
}

CROSSVARIOGRAM.declaration = {
  name: "CROSSVARIOGRAM",
  options: CLASS_OPTIONS,
  whyNot: {
    estimator: "the robust estimator needs squares, and these products can be negative",
  },
} satisfies FunctionDeclaration;

/**
 * Every pair of samples, with its distance and half its squared difference.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param max_distance Pairs further apart than this are left out. By default, every pair is listed.
 * @param options Further settings: a text such as "azimuth=45; tolerance=15", or two columns of names and values.
 * @requiresAddress
 */
export function VARIOCLOUD(
  coords: unknown[][],
  values: unknown[][],
  max_distance?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(VARIOCLOUD.declaration, invocation, (call) =>
    variogramCloud(call, { coords, values, maxDistance: max_distance, options }),
  );
}

VARIOCLOUD.declaration = {
  name: "VARIOCLOUD",
  options: [...SAMPLE_OPTIONS, ...DIRECTION_OPTIONS, "drift"],
} satisfies FunctionDeclaration;

/**
 * A grid of semivariance by separation east and north, which shows the direction of greatest continuity.
 * @customfunction
 * @param coords The samples' locations: one, two or three columns (x, y, z), with a row for each sample.
 * @param values The measured values: one column, with the same rows as coords.
 * @param lag_width The width of each cell of the grid, in the units of coords.
 * @param lag_count How many cells there are on each side of the centre. 15 by default.
 * @param options Further settings: a text such as "transform=log", or two columns of names and values.
 * @requiresAddress
 */
export function VARIOMAP(
  coords: unknown[][],
  values: unknown[][],
  lag_width?: unknown,
  lag_count?: unknown,
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return runHandler(VARIOMAP.declaration, invocation, (call) =>
    variogramMap(call, { coords, values, lagWidth: lag_width, lagCount: lag_count, options }),
  );
}

VARIOMAP.declaration = {
  name: "VARIOMAP",
  options: [...SAMPLE_OPTIONS, "estimator", "drift"],
} satisfies FunctionDeclaration;

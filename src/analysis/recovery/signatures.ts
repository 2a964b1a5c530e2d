import type { FunctionName } from "../../functions/call";

export const RANGE_PARAMETERS = ["coords", "values", "secondCoords", "second", "targets", "boundary", "model"] as const;
export const NUMBER_PARAMETERS = [
  "lagWidth",
  "lagCount",
  "mean",
  "power",
  "degree",
  "cellSize",
  "limit",
  "count",
] as const;

export type RangeParameter = (typeof RANGE_PARAMETERS)[number];
export type NumberParameter = (typeof NUMBER_PARAMETERS)[number];
export type Parameter = RangeParameter | NumberParameter | "options";

/** The functions that the pane writes on its sheets, with what it gives as each argument. */
const SIGNATURES = {
  SEMIVARIOGRAM: ["coords", "values", "lagWidth", "lagCount", "options"],
  CROSSVARIOGRAM: ["coords", "values", "second", "lagWidth", "lagCount", "options"],
  MODELGAMMA: ["targets", "model", "options"],
  KRIGCV: ["coords", "values", "model", "options"],
  KRIGCVSTATS: ["coords", "values", "model", "options"],
  KRIGGRID: ["coords", "values", "model", "options", "boundary"],
  OKRIGE: ["coords", "values", "targets", "model", "options"],
  SKRIGE: ["coords", "values", "targets", "model", "mean", "options"],
  UKRIGE: ["coords", "values", "targets", "model", "options"],
  COKRIGE: ["coords", "values", "secondCoords", "second", "targets", "model", "options"],
  KRIGSIM: ["coords", "values", "targets", "model", "options"],
  INVDISTANCE: ["coords", "values", "targets", "power", "options"],
  TRENDSURFACE: ["coords", "values", "targets", "degree"],
  DECLUSTER: ["coords", "values", "cellSize"],
  KRIGTOTAL: ["coords", "values", "boundary", "model", "options"],
  KRIGAREA: ["coords", "values", "boundary", "limit", "model", "options"],
  KRIGNEXT: ["coords", "values", "boundary", "count", "model", "options"],
} satisfies Partial<Record<FunctionName, Parameter[]>>;

export type KnownFunction = keyof typeof SIGNATURES;

export const parametersOf = (name: KnownFunction): Parameter[] => SIGNATURES[name];

/** The function that a name stands for, after any namespace, or a file's prefix such as `_xldudf_`. */
export function knownFunction(written: string): KnownFunction | null {
  const name = written.toUpperCase().replace(/^.*[._]/, "");
  return Object.hasOwn(SIGNATURES, name) ? (name as KnownFunction) : null;
}

import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { classesFor, DEFAULT_CLASS_COUNT, defaultCutoff, type Classes } from "../../core/variogram/classes";
import type { PairDirection } from "../../core/variogram/pairs";
import type { Argument } from "../cell";
import { requirePlanar } from "../input/geometry";
import type { ParsedSamples } from "../input/samples";
import { optionalNumber, positive, wholeNumber } from "../input/scalars";
import { formatRounded, pluralise } from "../wording";
import type { FunctionOptions } from "./option-values";
import { rejectUnusedOptions } from "./options";

export interface LagArguments {
  lagWidth: Argument;
  lagCount: Argument;
}

export function readClasses(
  lags: LagArguments,
  { locations }: ParsedSamples,
  start = 0,
  maxCount: number = limits.classes,
): Classes {
  const width = optionalNumber("lag_width", lags.lagWidth, positive);
  const count = optionalNumber("lag_count", lags.lagCount, wholeNumber(1, maxCount));
  if (width && count) return classesFor(locations, start, width, count);
  const cutoff = defaultCutoff(locations);
  if (cutoff === 0) throw new Refusal("coords: a variogram needs samples at two or more locations. Add samples.");
  if (cutoff <= start) {
    throw new Refusal(
      `options: start=${start} is beyond the classes' default cutoff of ${formatRounded(cutoff)}. Give lag_width and lag_count.`,
    );
  }
  const classCount = count ?? DEFAULT_CLASS_COUNT;
  if (!width) return classesFor(locations, start, (cutoff - start) / classCount, classCount);
  const needed = Math.max(1, Math.ceil((cutoff - start) / width - 1e-9));
  if (needed <= maxCount) return classesFor(locations, start, width, needed);
  throw new Refusal(
    `lag_width: ${width} would need ${pluralise(needed, "class", "classes")} to reach ${formatRounded(cutoff)}, and the limit is ${maxCount.toLocaleString("en")}. Give a larger width, or a lag_count.`,
  );
}

export function readDirection(
  options: FunctionOptions,
  { geometry, coordinates }: ParsedSamples,
): PairDirection | undefined {
  const { azimuth, dip, tolerance = 22.5, bandwidth = Infinity } = options;
  if (azimuth === undefined && dip === undefined) {
    rejectUnusedOptions(options, ["tolerance", "bandwidth"], "without an azimuth");
    return undefined;
  }
  requirePlanar(`options: ${dip ? "dip" : "azimuth"}`, geometry, coordinates.dimensions, dip ? 3 : 2);
  return { azimuth: azimuth ?? 0, dip: dip ?? 0, tolerance, bandwidth };
}

import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { classesFor, DEFAULT_CLASS_COUNT, defaultCutoff, type Classes } from "../../core/variogram/classes";
import type { PairDirection } from "../../core/variogram/pairs";
import type { Argument } from "../cell";
import { requirePlanar } from "../input/geometry";
import type { ReadSamples } from "../input/samples";
import { optionalNumber, positive, whole } from "../input/scalars";
import { counted, rounded } from "../wording";
import type { Options } from "./option-values";
import { refuseIdle } from "./options";

export interface LagArguments {
  lagWidth: Argument;
  lagCount: Argument;
}

export function readClasses(
  lags: LagArguments,
  { locations }: ReadSamples,
  start = 0,
  most: number = limits.classes,
): Classes {
  const width = optionalNumber("lag_width", lags.lagWidth, positive);
  const count = optionalNumber("lag_count", lags.lagCount, whole(1, most));
  if (width && count) return classesFor(locations, start, width, count);
  const reach = defaultCutoff(locations);
  if (reach === 0) throw new Refusal("coords: a variogram needs samples at two or more locations. Add samples.");
  if (reach <= start) {
    throw new Refusal(
      `options: start=${start} is beyond the classes' default reach of ${rounded(reach)}. Give lag_width and lag_count.`,
    );
  }
  const classCount = count ?? DEFAULT_CLASS_COUNT;
  if (!width) return classesFor(locations, start, (reach - start) / classCount, classCount);
  const needed = Math.max(1, Math.ceil((reach - start) / width - 1e-9));
  if (needed <= most) return classesFor(locations, start, width, needed);
  throw new Refusal(
    `lag_width: ${width} would need ${counted(needed, "class", "classes")} to reach ${rounded(reach)}, and the limit is ${most.toLocaleString("en")}. Give a larger width, or a lag_count.`,
  );
}

export function readDirection(options: Options, { geometry, coordinates }: ReadSamples): PairDirection | undefined {
  const { azimuth, dip, tolerance = 22.5, bandwidth = Infinity } = options;
  if (azimuth === undefined && dip === undefined)
    return void refuseIdle(options, ["tolerance", "bandwidth"], "without an azimuth");
  requirePlanar(`options: ${dip ? "dip" : "azimuth"}`, geometry, coordinates.dimensions, dip ? 3 : 2);
  return { azimuth: azimuth ?? 0, dip: dip ?? 0, tolerance, bandwidth };
}

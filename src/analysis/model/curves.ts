import type { Model } from "../../core/models/model";
import type { Setup } from "../setup";
import { azimuthsOf, directionName } from "../variogram/classes";
import { majorDirection, type Bearing } from "./structures";

/** The directions of the variograms shown; none if all directions are taken together. */
export function variogramDirections(setup: Setup): Bearing[] {
  const dip = setup.samples.dimensions === 3 ? (setup.settings.variogram.dip ?? 0) : 0;
  return azimuthsOf(setup).flatMap((azimuth) => (azimuth === null ? [] : [{ azimuth, dip }]));
}

export interface ModelCurve {
  label: string;
  direction: Bearing | null;
  /** What the curve follows: the whole model, one of its axes, or the variogram of the same index. */
  along: "all" | "major axis" | "minor axis" | "variogram";
}

/** The curves that show a model: one if it is isotropic, else one for each direction or axis. */
export function modelCurves(setup: Setup, model: Model): ModelCurve[] {
  const major = majorDirection(model);
  const directions = variogramDirections(setup);
  if (!major) return [{ label: "Model", direction: null, along: "all" }];
  if (directions.length > 0) {
    return directions.map((direction) => ({
      label: `Model, ${directionName(direction.azimuth)}`,
      direction,
      along: "variogram",
    }));
  }
  return [
    { label: "Major axis", direction: major, along: "major axis" },
    { label: "Minor axis", direction: { azimuth: major.azimuth + 90, dip: 0 }, along: "minor axis" },
  ];
}

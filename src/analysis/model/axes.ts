import equal from "fast-deep-equal";
import { longestCurve } from "../../core/models/anisotropy";
import type { Model, Structure } from "../../core/models/model";
import { fan, halfTurn, turnedTo } from "../variogram/directions";

// How the directional variograms follow the axes of a model's ellipse.

/** The structure whose ellipse stands for the model's: the longest that has one. */
export function leadingEllipse(model: Model | null): Structure | undefined {
  const withEllipse = (model ?? []).filter(({ minor }) => minor !== undefined);
  return withEllipse.find((structure) => structure === longestCurve(withEllipse));
}

/** The azimuth of the model's range, to a whole degree; null if it has no ellipse in plan. */
export function axisAzimuth(model: Model | null): number | null {
  const structure = leadingEllipse(model);
  return structure ? halfTurn(Math.round(structure.azimuth ?? 0)) : null;
}

/** Whether the first direction lies along the model's range. */
export const followsAxes = (directions: number[], model: Model | null): boolean =>
  directions.length > 0 && halfTurn(Math.round(directions[0])) === axisAzimuth(model);

/** Two directions or more, starting along the model's range. */
export function alongAxes(directions: number[], model: Model): number[] {
  const azimuth = axisAzimuth(model);
  return azimuth === null ? directions : fan(azimuth, Math.max(2, directions.length));
}

/** The directions after a change of model. Those that followed its axes still do, and a pair goes when its axes go. */
export function directionsAfter(directions: number[], before: Model | null, after: Model | null): number[] {
  const azimuth = axisAzimuth(after);
  if (!followsAxes(directions, before) || azimuth === axisAzimuth(before)) return directions;
  if (azimuth !== null) return turnedTo(azimuth, directions);
  return equal(directions, fan(directions[0], 2)) ? [] : directions;
}

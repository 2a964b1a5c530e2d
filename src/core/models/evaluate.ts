import { isIsotropic, majorAxis, reciprocalRange, unitVector, type Vector } from "./anisotropy";
import { families, shapeOf } from "./families";
import type { Curve, Model, Structure } from "./model";

export type DistanceFunction = (distance: number) => number;

function curveAlong(curve: Curve, direction: Vector): DistanceFunction {
  const { gamma } = families[curve.type];
  const shape = shapeOf(curve);
  if (curve.type === "nugget") return (distance) => gamma(distance, shape);
  if (isIsotropic(curve)) return (distance) => gamma(distance / curve.range, shape);
  const perDistance = reciprocalRange(curve, direction);
  return (distance) => gamma(distance * perDistance, shape);
}

/** A structure's γ for a partial sill of 1. */
export function unitSemivariogram(structure: Structure, direction: Vector): DistanceFunction {
  if (!structure.times?.length) return curveAlong(structure, direction);
  const factors = [structure, ...structure.times].map((curve) => curveAlong(curve, direction));
  return (distance) => 1 - factors.reduce((product, gamma) => product * (1 - gamma(distance)), 1);
}

export function semivariogramAlong(model: Model, direction: Vector): DistanceFunction {
  const units = model.map((structure) => unitSemivariogram(structure, direction));
  return (distance) => units.reduce((sum, unit, k) => sum + model[k].sill * unit(distance), 0);
}

/** γ in one direction: by default, along the major axis. */
export function semivariogram(model: Model, azimuth?: number, dip?: number): DistanceFunction {
  const direction = azimuth === undefined && dip === undefined ? majorAxis(model) : unitVector(azimuth ?? 0, dip);
  return semivariogramAlong(model, direction);
}

export const hasSill = (model: Model): boolean =>
  model.every(({ type, sill, sill2 }) => families[type].bounded || (sill === 0 && !sill2));

/** The sum of the partial sills. It is a sill only if `hasSill`. */
export const totalSill = (model: Model): number => model.reduce((sum, { sill }) => sum + sill, 0);

export const nuggetOf = (model: Model): number => totalSill(model.filter(({ type }) => type === "nugget"));

/** The same sum for the second of two variables. */
export const totalSill2 = (model: Model): number => model.reduce((sum, { sill2 = 0 }) => sum + sill2, 0);

/** The model of two variables once their values are multiplied by these factors. */
export const withScaledVariables = (model: Model, factor: number, factor2: number): Model =>
  model.map(({ sill, sill2 = 0, crossSill = 0, ...curve }) => ({
    ...curve,
    sill: sill * factor * factor,
    sill2: sill2 * factor2 * factor2,
    // A negative factor would turn 0 into −0.
    crossSill: crossSill * factor * factor2 || 0,
  }));

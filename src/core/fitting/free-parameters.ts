import { withRange } from "../models/anisotropy";
import { families } from "../models/families";
import type { Model } from "../models/model";
import type { Lag } from "../variogram/estimators";

/** The parameters of one structure that a fit leaves as they are. */
export interface Locks {
  sill?: boolean;
  range?: boolean;
  shape?: boolean;
}

/** How far beyond the last class a range is sought. By then every type is as straight as it gets. */
const FURTHEST = 20;

/** The ranges and shapes that a fit may move, as the axes of a unit cube, and the model at any point of it. */
export function freeCurves(
  model: Model,
  locks: Locks[],
  lags: Lag[],
): { dimensions: number; modelAt(point: number[]): Model } {
  const distances = lags.map(({ distance }) => distance);
  const axes = model.flatMap((structure, k) => {
    const { bounded, shapeLimits } = families[structure.type];
    const slenderness =
      structure.range / Math.min(structure.range, structure.minor ?? Infinity, structure.vertical ?? Infinity);
    const rangeLimits = [Math.min(...distances) / 2, FURTHEST * slenderness * Math.max(...distances)];
    // Without a sill, the range only sets the unit of the slope.
    const hasRange = bounded && structure.type !== "nugget" && !locks[k]?.range;
    return [
      ...(hasRange ? [{ k, isRange: true, limits: rangeLimits }] : []),
      ...(shapeLimits && !locks[k]?.shape ? [{ k, isRange: false, limits: shapeLimits }] : []),
    ];
  });
  return {
    dimensions: axes.length,
    modelAt: (point) => {
      const moved = [...model];
      axes.forEach(({ k, isRange, limits: [low, high] }, axis) => {
        const value = low * (high / low) ** point[axis];
        moved[k] = isRange ? withRange(moved[k], value) : { ...moved[k], shape: value };
      });
      return moved;
    },
  };
}

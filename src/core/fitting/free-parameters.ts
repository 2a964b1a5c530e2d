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

/** The longest range tried, in multiples of the last class's distance. Longer ones hardly change the curve's form. */
const MAX_RANGE_FACTOR = 20;

/** Maps the unit cube to the ranges and shapes that are not locked, one axis each, on logarithmic scales. */
export function freeParameters(
  model: Model,
  locks: Locks[],
  lags: Lag[],
): { dimensions: number; modelAt(point: number[]): Model } {
  const distances = lags.map(({ distance }) => distance);
  const axes = model.flatMap((structure, k) => {
    const { bounded, shape } = families[structure.type];
    const anisotropyRatio =
      structure.range / Math.min(structure.range, structure.minor ?? Infinity, structure.vertical ?? Infinity);
    const rangeLimits = [Math.min(...distances) / 2, MAX_RANGE_FACTOR * anisotropyRatio * Math.max(...distances)];
    // A type with no sill has no range to fit: it only scales the slope.
    const hasRange = bounded && structure.type !== "nugget" && !locks[k]?.range;
    return [
      ...(hasRange ? [{ k, isRange: true, limits: rangeLimits }] : []),
      ...(shape && !locks[k]?.shape ? [{ k, isRange: false, limits: shape.fitBounds }] : []),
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

import type { Vector } from "../models/anisotropy";
import type { DistanceFunction } from "../models/evaluate";
import type { Lag } from "../variogram/estimators";

/** A class to fit to, with its direction if it is from a directional variogram. */
export interface DirectedLag extends Lag {
  direction?: Vector;
}

/** A model's value at each class. `along` gives it in one direction, which is `byDefault` for a class with none. */
export function atLags(
  lags: DirectedLag[],
  byDefault: Vector,
  along: (direction: Vector) => DistanceFunction,
): number[] {
  let last: { direction: Vector; at: DistanceFunction } | undefined;
  return lags.map(({ distance, direction = byDefault }) => {
    if (last?.direction !== direction) last = { direction, at: along(direction) };
    return last.at(distance);
  });
}

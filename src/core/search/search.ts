import type { Coordinates } from "../geometry/coordinates";
import { curvesOf, isIsotropic, isZonal, longestCurve, rangeAxes, type Vector } from "../models/anisotropy";
import type { Model } from "../models/model";

/** Which samples take part in one estimate. */
export interface Search {
  /** The most samples to use: Infinity for all. */
  nearest: number;
  radius: number;
  /** With fewer samples than this there is no estimate. */
  min: number;
  sectors?: number;
  /** The matrix that maps the search ellipse to a circle. Its rows are the minor, major and vertical axes. */
  ellipse?: Vector[];
  /** Whether to take in further samples where the nearest can't determine the drift. */
  widens?: boolean;
}

/**
 * Writes the indices of one target's neighbours at `out[at]`, and returns where they end. Ties go to the lower
 * index. Samples for which `usable` is false are skipped.
 */
export type FindNeighbours = (
  targets: Coordinates,
  target: number,
  out: Int32Array,
  at: number,
  usable?: (sample: number) => boolean,
) => number;

export const ALL_SAMPLES: Search = { nearest: Infinity, radius: Infinity, min: 1 };

/** Whether every target uses the same samples: all `count` of them. */
export const usesAllSamples = ({ nearest, radius, sectors }: Search, count: number): boolean =>
  nearest >= count && radius === Infinity && !sectors;

/** The rows of `Search.ellipse`, scaled so that distances along the major axis stay as they are. */
export function ellipseOf(model: Model): Vector[] | undefined {
  const curve = longestCurve(curvesOf(model).filter((each) => !isZonal(each)));
  if (!curve || isIsotropic(curve)) return undefined;
  const [major, left, up] = rangeAxes(curve).map((axis) => axis.map((part) => part * curve.range) as Vector);
  return [left.map((part) => -part) as Vector, major, up];
}

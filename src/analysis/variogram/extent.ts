import { extentOf } from "../../core/math/numbers";
import type { ReadySetup } from "../setup";

const KILOMETRES_PER_DEGREE = 111.2;

/** The diagonal of the samples' bounding box. */
export function diagonalOf({ samples: { points, dimensions, axes }, settings }: ReadySetup): number {
  const [east, north = 0, up = 0] = [points.x, points.y, points.z]
    .slice(0, dimensions)
    .map((axis) => extentOf(axis).reduce((low, high) => high - low));
  return Math.hypot(east / axes.aspect, north, up) * (settings.data.geometry === "lonlat" ? KILOMETRES_PER_DEGREE : 1);
}

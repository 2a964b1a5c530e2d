import { halfTurn } from "../../../analysis/variogram/directions";
import type { Point } from "../../../core/geometry/grid";
import { roundTo } from "../../../core/math/numbers";
import { unitVector } from "../../../core/models/anisotropy";
import type { Curve } from "../../../core/models/model";

/** Dragged numbers are written to cells. Three significant figures are finer than a pixel of so small a plot. */
const tidy = (length: number, least: number) => roundTo(Math.max(length, least), 3);

export function pointAt(azimuth: number, distance: number): Point {
  const [east, north] = unitVector(azimuth);
  return { x: distance * east, y: distance * north };
}

/** The changes that put an end of the range's axis at a point. The range is no shorter than `least`. */
export function rangeMovedTo({ range, minor = range }: Curve, { x, y }: Point, least: number) {
  const azimuth = halfTurn(Math.round((Math.atan2(x, y) * 180) / Math.PI));
  return { range: tidy(Math.hypot(x, y), least), minor, azimuth };
}

/** The changes that put an end of the minor axis as near a point as it can go without turning. */
export function minorMovedTo({ azimuth = 0 }: Curve, { x, y }: Point, least: number) {
  const across = pointAt(azimuth + 90, 1);
  return { minor: tidy(Math.abs(x * across.x + y * across.y), least) };
}

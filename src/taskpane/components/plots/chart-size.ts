import { clamp } from "../../../core/math/numbers";
import type { Room } from "../controls/room";

/** Plots are given their heights for this width, and grow in a wider pane. */
const USUAL_WIDTH = 360;
const MAX_GROWTH = 2;
const LEAST_HEIGHT = 50;

interface ChartSize {
  width: number;
  /** The drawing area's height at the usual width. */
  height: number;
  hasEqualAxes: boolean;
  /** The heights of the title with the axes, and of the legends. */
  frameHeight: number;
  legendHeight: number;
}

/** The height of a plot's drawing area in its room. The legends give way before it becomes too small to read. */
export function fitToRoom({ width, height, hasEqualAxes, frameHeight, legendHeight }: ChartSize, room: Room) {
  const usual = height * clamp(width / USUAL_WIDTH, 1, MAX_GROWTH);
  const wanted = room.fills ? (hasEqualAxes ? Infinity : Math.max(usual, 0.65 * width)) : usual;
  const free = room.height - frameHeight;
  const hasLegends = free - legendHeight >= (hasEqualAxes ? Math.min(0.7 * height, 130) : 70);
  return { height: Math.floor(clamp(free - (hasLegends ? legendHeight : 0), LEAST_HEIGHT, wanted)), hasLegends };
}

import { maxIndex, range } from "d3-array";
import type { Point } from "../../../../core/geometry/grid";
import { roundTo } from "../../../../core/math/numbers";
import type { Model } from "../../../../core/models/model";

/** Samples and the target lie in a square of this side. */
export const SIDE = 100;
export const MAX_SAMPLES = 9;

/** A few samples, a target and a model, all of which the student changes. */
export interface Scene {
  samples: (Point & { value: number })[];
  target: Point;
  type: "spherical" | "exponential" | "gaussian";
  /** The total sill, and the nugget's fraction of it. */
  sill: number;
  nuggetShare: number;
  range: number;
  /** The minor range over the range. */
  ratio: number;
  azimuth: number;
  /** What simple kriging takes as known. */
  mean: number;
}

export function modelOf({ type, sill, nuggetShare, range, ratio, azimuth }: Scene): Model {
  const ellipse = ratio < 1 ? { minor: roundTo(range * ratio, 12), azimuth } : {};
  return [
    { type: "nugget", sill: roundTo(sill * nuggetShare, 12), range: 0 },
    { type, sill: roundTo(sill * (1 - nuggetShare), 12), range, ...ellipse },
  ];
}

/** All that the weights depend on: not the values, the mean or the sill. */
export function layoutOf(scene: Scene) {
  const { samples, target } = scene;
  return { places: samples.map(({ x, y }) => [x, y]), target, model: modelOf({ ...scene, sill: 1 }) };
}

/** A place for a new sample, as far from the other points as can be. */
export function emptiestPoint({ samples, target }: Scene): Point {
  const ticks = range(20, SIDE - 19, 10);
  const points = ticks.flatMap((x) => ticks.map((y) => ({ x, y })));
  const room = (point: Point) =>
    Math.min(...[target, ...samples].map(({ x, y }) => Math.hypot(x - point.x, y - point.y)));
  return points[maxIndex(points, room)];
}

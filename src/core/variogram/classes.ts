import { boundingBox, diagonal, distance, isTabled, type Places } from "../geometry/coordinates";

/** Distance classes (start + (k − 1) × width, start + k × width], for k from 1 to `count`. */
export interface Classes {
  start: number;
  width: number;
  count: number;
  /** How far beyond an edge, in widths, a distance is still on it. */
  slack: number;
}

export const DEFAULT_CLASS_COUNT = 15;
const FEW_SAMPLES = 30;

/** How far the classes reach by default: a third of the diagonal, or for few samples the largest distance. */
export function defaultCutoff(places: Places): number {
  if (places.count >= FEW_SAMPLES && !isTabled(places)) return diagonal(boundingBox(places)) / 3;
  let largest = 0;
  for (let i = 0; i < places.count; i++) {
    for (let j = 0; j < i; j++) largest = Math.max(largest, distance(places, i, places, j));
  }
  return largest;
}

export function classesFor(places: Places, start: number, width: number, count: number): Classes {
  let largest = 0;
  for (let at = 0; at < places.data.length; at++) largest = Math.max(largest, Math.abs(places.data[at]));
  // A difference of two coordinates carries the round-off of their size.
  return { start, width, count, slack: Math.min(1e-3, Math.max(1e-9, (4 * Number.EPSILON * largest) / width)) };
}

export function defaultClasses(places: Places): Classes {
  return classesFor(places, 0, defaultCutoff(places) / DEFAULT_CLASS_COUNT, DEFAULT_CLASS_COUNT);
}

export const classCutoff = ({ start, width, count, slack }: Classes): number => start + (count + slack) * width;

/** A distance is in class ⌈distance × perWidth − shift⌉. */
export const classRule = ({ start, width, slack }: Classes): { perWidth: number; shift: number } => ({
  perWidth: 1 / width,
  shift: start / width + slack,
});

/** Where class k ends, free of the round-off that would show 0.30000000000000004. */
export const classEdge = ({ start, width }: Classes, k: number): number => Number((start + k * width).toPrecision(15));

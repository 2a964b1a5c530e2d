import { useState, type KeyboardEvent, type MouseEvent } from "react";
import type { Point } from "../../../core/geometry/grid";
import { clamp } from "../../../core/math/numbers";
import { isInside, middleOf, type Frame } from "./frame";

const arrows: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function arrowOf(event: KeyboardEvent): Point | undefined {
  return arrows[event.key];
}

/** Where the pointer is, in the pixels of the plot that holds the event's target. */
export function pointerPosition(event: MouseEvent<SVGElement>): Point {
  const { left, top } = (event.currentTarget.ownerSVGElement ?? event.currentTarget).getBoundingClientRect();
  return { x: event.clientX - left, y: event.clientY - top };
}

/**
 * Tracks the position that the user points at in a plot, with the mouse or the arrow keys. Where the keys would take it
 * past the plot's edge, `pan` is asked to bring that pixel to the edge.
 */
export function useProbe(frame: Frame, pick: (point: Point) => void, pan?: (from: Point, to: Point) => void) {
  const [probe, setProbe] = useState<(Point & { byKeyboard: boolean }) | null>(null);
  const { left, right, top, bottom } = frame;
  const inside = (point: Point) => isInside(frame, point);

  const onKeyDown = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget) return;
    const arrow = arrowOf(event);
    if (event.key === "Enter" && probe) pick(probe);
    if (!arrow) return;
    event.preventDefault();
    const stride = event.shiftKey ? 20 : 4;
    const from = probe ?? middleOf(frame);
    const to = { x: from.x + arrow.x * stride, y: from.y + arrow.y * stride };
    const [x, y] = [clamp(to.x, left, right), clamp(to.y, top, bottom)];
    if (!inside(to)) pan?.(to, { x, y });
    setProbe({ x, y, byKeyboard: true });
  };

  const handlers = {
    onKeyDown,
    onPointerMove: (event: MouseEvent<SVGElement>) => {
      const point = pointerPosition(event);
      setProbe(inside(point) && event.buttons === 0 ? { ...point, byKeyboard: false } : null);
    },
    onClick: (event: MouseEvent<SVGElement>) => inside(pointerPosition(event)) && pick(pointerPosition(event)),
    onGotPointerCapture: () => setProbe(null),
    onPointerLeave: () => setProbe(null),
    onBlur: () => setProbe(null),
  };
  return { probe, handlers };
}

/** The index of the point nearest to a position in data units, if one is within `radius` pixels; else −1. */
export function nearestPoint(frame: Frame, x: ArrayLike<number>, y: ArrayLike<number>, at: Point, radius = 10): number {
  const [xPixels, yPixels] = [frame.x(at.x + 1) - frame.x(at.x), frame.y(at.y + 1) - frame.y(at.y)];
  let [nearest, least] = [-1, radius * radius];
  for (let index = 0; index < x.length; index++) {
    const squared = ((x[index] - at.x) * xPixels) ** 2 + ((y[index] - at.y) * yPixels) ** 2;
    if (squared < least) [nearest, least] = [index, squared];
  }
  return nearest;
}

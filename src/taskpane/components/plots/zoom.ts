import { useLayoutEffect, useMemo, useRef } from "react";
import type { Point } from "../../../core/geometry/grid";
import { clamp } from "../../../core/math/numbers";
import { layOut, MAX_ZOOM, middleOf, type Frame, type FrameRequest, type View } from "./frame";
import { setView, type ViewName } from "./views";

/** The factor of a button or a key. */
export const ZOOM_STEP = 2;

const viewOf = ({ x, y }: Frame, zoom: number, { xDomain }: FrameRequest): View => ({
  x: (x.domain()[0] + x.domain()[1]) / 2,
  y: (y.domain()[0] + y.domain()[1]) / 2,
  span: (xDomain[1] - xDomain[0]) / zoom,
});

/** The view in which what is at one pixel comes to another, enlarged by a factor; null if that is the whole map. */
export function movedView(request: FrameRequest, from: Point, to: Point, factor: number): View | null {
  const before = layOut(request);
  const zoom = clamp(before.zoom * factor, 1, MAX_ZOOM);
  if (zoom < 1.01) return null;
  // The drawing area changes with the zoom, so the place is found again in the new one.
  const after = layOut({ ...request, view: viewOf(before, zoom, request) });
  const view = viewOf(after, zoom, request);
  const along = (axis: "x" | "y") => view[axis] + before[axis].invert(from[axis]) - after[axis].invert(to[axis]);
  return { ...view, x: along("x"), y: along("y") };
}

export interface Zoom {
  /** Brings what is at one pixel to another, enlarged by a factor. */
  move: (from: Point, to: Point, factor?: number) => void;
  /** Zooms about a pixel, or else about the middle. */
  by: (factor: number, at?: Point | null) => void;
  /** Takes a place in data units. */
  panTo: (centre: Point) => void;
  showWhole: () => void;
}

/** The ways to change a map's view. The object stays the same between renders. */
export function useZoom(name: ViewName | undefined, request: FrameRequest): Zoom | null {
  const latest = useRef(request);
  useLayoutEffect(() => {
    latest.current = request;
  });
  return useMemo(() => {
    if (!name) return null;
    const show = (view: View | null) => {
      // Several events may come before the next render.
      latest.current = { ...latest.current, view };
      setView(name, view, { x: latest.current.xDomain, y: latest.current.yDomain });
    };
    const move: Zoom["move"] = (from, to, factor = 1) => show(movedView(latest.current, from, to, factor));
    return {
      move,
      by(factor, at) {
        if (at) return move(at, at, factor);
        const frame = layOut(latest.current);
        const view = movedView(latest.current, middleOf(frame), middleOf(frame), factor);
        show(view && { ...viewOf(frame, frame.zoom, latest.current), span: view.span });
      },
      panTo: (centre) => show(latest.current.view ? { ...latest.current.view, ...centre } : null),
      showWhole: () => show(null),
    };
  }, [name]);
}

import { useEffect, useRef, type KeyboardEvent, type MouseEvent, type PointerEvent, type RefObject } from "react";
import type { Point } from "../../../core/geometry/grid";
import { clamp } from "../../../core/math/numbers";
import { isInside, middleOf, type Frame } from "./frame";
import { arrowOf, pointerPosition } from "./probe";
import { ZOOM_STEP, type Zoom } from "./zoom";

/** A pointer that moves less than this many pixels has clicked. */
const MIN_DRAG = 5;

const distance = (one: Point, other: Point) => Math.hypot(one.x - other.x, one.y - other.y);
const midpoint = (one: Point, other: Point) => ({ x: (one.x + other.x) / 2, y: (one.y + other.y) / 2 });

/** The wheel alone scrolls the page. With Ctrl it zooms, and that is also how a touchpad's pinch arrives. */
function useWheel(svg: RefObject<SVGSVGElement | null>, zoom: Zoom | null): void {
  useEffect(() => {
    const target = svg.current;
    if (!target || !zoom) return undefined;
    const onWheel = (event: WheelEvent) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const { left, top } = target.getBoundingClientRect();
      // A pinch comes in many small steps, and a wheel in notches of about 100 pixels, or of three lines.
      const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
      zoom.by(Math.exp(-clamp(pixels, -35, 35) / 100), { x: event.clientX - left, y: event.clientY - top });
    };
    // React's own wheel listener is passive, and couldn't stop the whole page from zooming.
    target.addEventListener("wheel", onWheel, { passive: false });
    return () => target.removeEventListener("wheel", onWheel);
  }, [svg, zoom]);
}

/** Handlers for a map's SVG: the wheel, a drag, a pinch and the keys. Keys zoom about the `cross`. */
export function useZoomGestures(
  svg: RefObject<SVGSVGElement | null>,
  zoom: Zoom | null,
  frame: Frame,
  cross: Point | null,
) {
  const pointers = useRef(new Map<number, Point>());
  const hasDragged = useRef(false);
  useWheel(svg, zoom);
  if (!zoom) return {};

  const onPointerDown = (event: PointerEvent<SVGElement>) => {
    if (event.isPrimary) {
      pointers.current.clear();
      hasDragged.current = false;
    }
    const at = pointerPosition(event);
    const isOnHandle = event.target instanceof Element && event.target.closest('[role="slider"]');
    if (event.button === 0 && !isOnHandle && isInside(frame, at)) pointers.current.set(event.pointerId, at);
  };

  const onPointerMoveCapture = (event: PointerEvent<SVGElement>) => {
    const [from, to] = [pointers.current.get(event.pointerId), pointerPosition(event)];
    if (!from || event.buttons === 0) return;
    const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
    if (!other && !hasDragged.current && (frame.zoom === 1 || distance(from, to) < MIN_DRAG)) return;
    hasDragged.current = true;
    event.currentTarget.setPointerCapture(event.pointerId);
    pointers.current.set(event.pointerId, to);
    if (!other) return zoom.move(from, to);
    zoom.move(midpoint(from, other), midpoint(to, other), distance(to, other) / Math.max(1, distance(from, other)));
  };

  const release = (event: PointerEvent) => void pointers.current.delete(event.pointerId);

  const onKeyDownCapture = (event: KeyboardEvent) => {
    if (event.target !== event.currentTarget) return;
    const [arrow, { x, y }] = [arrowOf(event), middleOf(frame)];
    // With Ctrl, the other keys zoom the browser.
    if (event.ctrlKey || event.metaKey) {
      if (!arrow) return;
      const [across, down] = [(frame.right - frame.left) / 4, (frame.bottom - frame.top) / 4];
      zoom.move({ x: x + arrow.x * across, y: y + arrow.y * down }, { x, y });
    } else if (event.key === "+" || event.key === "=") zoom.by(ZOOM_STEP, cross);
    else if (event.key === "-") zoom.by(1 / ZOOM_STEP, cross);
    else if (event.key === "0") zoom.showWhole();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return {
    // A finger scrolls the page until the map is zoomed.
    style: frame.zoom > 1 ? { touchAction: "none", cursor: "grab" } : { touchAction: "pan-x pan-y" },
    onPointerDown,
    onPointerMoveCapture,
    onPointerUp: release,
    onPointerCancel: release,
    onClickCapture: (event: MouseEvent) => hasDragged.current && event.stopPropagation(),
    onKeyDownCapture,
  };
}

import { useRef, useState, type PointerEvent } from "react";
import type { Point } from "../../../../core/geometry/grid";
import { clamp } from "../../../../core/math/numbers";
import type { Frame } from "../../../components/plots/frame";
import { pointerPosition } from "../../../components/plots/probe";

/** A pointer that moves less than this many pixels has clicked. */
const MIN_DRAG = 5;

/** Lets a box be dragged over a plot, and tells its lowest and highest corners in data units. */
export function Brush({ frame, onBrush }: { frame: Frame; onBrush: (low: Point, high: Point) => void }) {
  const { left, top, right, bottom } = frame;
  const [box, setBox] = useState<[Point, Point] | null>(null);
  const hasDragged = useRef(false);
  const positionOf = (event: PointerEvent<SVGElement>) => {
    const { x, y } = pointerPosition(event);
    return { x: clamp(x, left, right), y: clamp(y, top, bottom) };
  };

  const onPointerDown = (event: PointerEvent<SVGElement>) => {
    hasDragged.current = false;
    event.currentTarget.setPointerCapture(event.pointerId);
    setBox([positionOf(event), positionOf(event)]);
  };

  const onPointerUp = (event: PointerEvent<SVGElement>) => {
    if (!box) return;
    const [from, to] = [box[0], positionOf(event)];
    hasDragged.current = Math.hypot(to.x - from.x, to.y - from.y) >= MIN_DRAG;
    if (!hasDragged.current) return;
    const corner = (across: typeof Math.min, down: typeof Math.min) => ({
      x: frame.x.invert(across(from.x, to.x)),
      y: frame.y.invert(down(from.y, to.y)),
    });
    onBrush(corner(Math.min, Math.max), corner(Math.max, Math.min));
  };

  return (
    <g data-not-in-picture>
      <rect
        x={left}
        y={top}
        width={right - left}
        height={bottom - top}
        fill="transparent"
        style={{ cursor: "crosshair", touchAction: "none" }}
        onPointerDown={onPointerDown}
        onPointerMove={(event) => box && setBox([box[0], positionOf(event)])}
        onPointerUp={onPointerUp}
        onLostPointerCapture={() => setBox(null)}
        onClick={(event) => hasDragged.current && event.stopPropagation()}
      />
      {box && (
        <path
          d={`M${box[0].x},${box[0].y}H${box[1].x}V${box[1].y}H${box[0].x}z`}
          fill="none"
          stroke="currentColor"
          strokeDasharray="3 2"
          pointerEvents="none"
        />
      )}
    </g>
  );
}

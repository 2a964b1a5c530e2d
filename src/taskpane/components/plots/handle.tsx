import { makeStyles, tokens } from "@fluentui/react-components";
import { useContext, useRef, useState, type KeyboardEvent, type PointerEvent } from "react";
import type { Point } from "../../../core/geometry/grid";
import { clamp } from "../../../core/math/numbers";
import type { Frame } from "./frame";
import { arrowOf, pointerPosition } from "./probe";
import { PanTo } from "./views";

interface HandleProps {
  frame: Frame;
  label: string;
  /** In data units. A handle outside the plot is drawn at its edge, unless the plot is a zoomed map. */
  at: Point;
  axis: "x" | "y" | "both";
  /** What a screen reader says for the handle's position. */
  valueText: string;
  onMove: (to: Point) => void;
  onRelease?: () => void;
  color?: string;
  /** A word beside the handle. While the handle moves, its value follows. */
  caption?: string;
}

const useStyles = makeStyles({
  handle: {
    touchAction: "none",
    outlineStyle: "none",
    ":hover > circle:first-child": { fillOpacity: 0.2 },
    ":focus-visible > circle:first-child": { stroke: "currentColor", strokeWidth: "2px" },
  },
  caption: { pointerEvents: "none", stroke: tokens.colorNeutralBackground1, strokeWidth: "3px", paintOrder: "stroke" },
});

const cursors = { x: "ew-resize", y: "ns-resize", both: "move" };
const glyphs = {
  x: "M-1.2,-2.6v5.2L-4.6,0zM1.2,-2.6v5.2L4.6,0z",
  y: "M-2.6,-1.2h5.2L0,-4.6zM-2.6,1.2h5.2L0,4.6z",
  both: "",
};

/** Under the handle, where the curve isn't; or beside it, at the plot's left edge. */
function captionPlace({ x, y }: Point, { left, right, bottom }: Frame) {
  if (x < left + 20) return { x: 13, y: Math.min(6, bottom - y - 3), textAnchor: "start" } as const;
  const isAtEdge = x > right - 12;
  return {
    x: isAtEdge ? -7 : 0,
    y: isAtEdge ? -8 : y > bottom - 24 ? -11 : 20,
    textAnchor: isAtEdge ? "end" : "middle",
  } as const;
}

/** A point of a plot that is dragged, or moved with the arrow keys (in longer strides with Shift). */
export function Handle(props: HandleProps) {
  const { frame, axis, onMove, onRelease, color = tokens.colorBrandForeground1 } = props;
  const styles = useStyles();
  const grabOffset = useRef<Point | null>(null);
  const [isMoving, setMoving] = useState(false);
  const held = ({ x, y }: Point) => ({ x: clamp(x, frame.left, frame.right), y: clamp(y, frame.top, frame.bottom) });
  const place = { x: frame.x(props.at.x), y: frame.y(props.at.y) };
  const shown = held(place);
  const isOutOfView = frame.zoom > 1 && Math.hypot(place.x - shown.x, place.y - shown.y) > 2;
  const panTo = useContext(PanTo);

  const moveTo = (point: Point) => {
    const { x, y } = held(point);
    setMoving(true);
    onMove({ x: axis === "y" ? props.at.x : frame.x.invert(x), y: axis === "x" ? props.at.y : frame.y.invert(y) });
  };

  const onPointerDown = (event: PointerEvent<SVGElement>) => {
    const { x, y } = pointerPosition(event);
    grabOffset.current = { x: shown.x - x, y: shown.y - y };
    event.currentTarget.setPointerCapture(event.pointerId);
  };

  const onPointerMove = (event: PointerEvent<SVGElement>) => {
    if (!grabOffset.current) return;
    event.stopPropagation();
    const { x, y } = pointerPosition(event);
    moveTo({ x: x + grabOffset.current.x, y: y + grabOffset.current.y });
  };

  const onKeyDown = (event: KeyboardEvent) => {
    const arrow = arrowOf(event);
    if (!arrow) return;
    event.preventDefault();
    if (isOutOfView) return panTo?.(props.at);
    const stride = event.shiftKey ? 15 : 3;
    // On a slider, up and right both mean more.
    const more = arrow.x - arrow.y;
    const [across, down] = axis === "both" ? [arrow.x, arrow.y] : [more, -more];
    moveTo({ x: shown.x + across * stride, y: shown.y + down * stride });
  };

  const release = () => {
    grabOffset.current = null;
    setMoving(false);
    onRelease?.();
  };

  const along = axis === "y" ? "y" : "x";
  const [min, max] = frame[along].domain();
  return (
    <g
      className={styles.handle}
      style={isOutOfView ? { opacity: 0, pointerEvents: "none" } : { cursor: cursors[axis] }}
      transform={`translate(${shown.x},${shown.y})`}
      tabIndex={0}
      role="slider"
      aria-label={props.label}
      aria-orientation={axis === "y" ? "vertical" : "horizontal"}
      aria-valuemin={min}
      aria-valuemax={max}
      aria-valuenow={clamp(props.at[along], min, max)}
      aria-valuetext={props.valueText}
      data-not-in-picture={axis === "both" ? undefined : ""}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={release}
      onClick={(event) => event.stopPropagation()}
      onFocus={() => isOutOfView && panTo?.(props.at)}
      onKeyDown={onKeyDown}
      onKeyUp={(event) => arrowOf(event) && release()}
      onBlur={() => grabOffset.current ?? release()}
    >
      <circle r={12} fill={color} fillOpacity={0} />
      <circle r={7} fill={tokens.colorNeutralBackground1} stroke={color} strokeWidth={2} />
      <path d={glyphs[axis]} fill={color} />
      {props.caption && (
        <text className={styles.caption} fill={color} {...captionPlace(shown, frame)}>
          {isMoving ? `${props.caption} ${props.valueText}` : props.caption}
        </text>
      )}
    </g>
  );
}

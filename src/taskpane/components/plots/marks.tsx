import { range } from "d3-array";
import { clamp } from "../../../core/math/numbers";
import type { Frame } from "./frame";

const symbols = [
  "M-3.5,0a3.5,3.5 0 1,0 7,0a3.5,3.5 0 1,0 -7,0",
  "M-3,-3h6v6h-6z",
  "M0,-4.2L4,3H-4z",
  "M0,-4.4L4.4,0L0,4.4L-4.4,0z",
  "M0,4.2L4,-3H-4z",
];

export const [TRIANGLE_UP, TRIANGLE_DOWN] = [2, 4];

/** The symbol of the series with this index, at a place in pixels. */
export function Dot({ x, y, series = 0, color }: { x: number; y: number; series?: number; color: string }) {
  return <path d={symbols[series % symbols.length]} transform={`translate(${x},${y})`} fill={color} />;
}

/** A white number on a disc, at a place in pixels. */
export function NumberedDot({ x, y, number, color }: { x: number; y: number; number: number; color: string }) {
  return (
    <g transform={`translate(${x},${y})`}>
      <circle r={number < 100 ? 7.5 : 11} fill={color} stroke="#fff" strokeWidth={1.2} />
      <text dy="0.35em" textAnchor="middle" fill="#fff" fontSize={10} fontWeight={600}>
        {number}
      </text>
    </g>
  );
}

export interface Stroke {
  color: string;
  /** An SVG dash pattern. */
  dash?: string;
  width?: number;
}

/** A line through points in data units. It breaks at NaN, and is cut off at the plot's edges. */
export function Line({ frame, points, color, dash, width = 2 }: Stroke & { frame: Frame; points: number[][] }) {
  const { left, top, right, bottom } = frame;
  const step = ([x, y]: number[], index: number) => {
    if (!Number.isFinite(y)) return "";
    const joined = index > 0 && Number.isFinite(points[index - 1][1]);
    return `${joined ? "L" : "M"}${(frame.x(x) - left).toFixed(1)},${clamp(frame.y(y) - top, -1e6, 1e6).toFixed(1)}`;
  };
  return (
    <svg x={left} y={top} width={right - left} height={bottom - top + 1}>
      <path d={points.map(step).join("")} fill="none" stroke={color} strokeWidth={width} strokeDasharray={dash} />
    </svg>
  );
}

/** A function of x, drawn across the plot. It starts just after the left edge, so that a nugget shows as a jump. */
export function Curve({ frame, of, ...stroke }: Stroke & { frame: Frame; of: (x: number) => number }) {
  const [from, to] = frame.x.domain();
  const points = range(121).map((step) => from + ((to - from) * (step || 1e-6)) / 120);
  return <Line frame={frame} points={points.map((x) => [x, of(x)])} {...stroke} />;
}

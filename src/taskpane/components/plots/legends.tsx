import { range } from "d3-array";
import { scaleLinear } from "d3-scale";
import { memo, useId } from "react";
import { ramp, type ColorScale } from "../../../reports/layout/palettes";
import { CHARACTER_WIDTH, ticksOf, widestText } from "./frame";
import { Dot, NumberedDot, type Stroke } from "./marks";

export const COLOR_LEGEND_HEIGHT = 42;
export const KEY_HEIGHT = 16;

/** A legend entry: for a line; with `series`, for a symbol; with `area`, for a patch of a map; or with `number`, for a numbered mark. */
export interface Key extends Stroke {
  label: string;
  series?: number;
  area?: "filled" | "hatched";
  number?: number;
}

export const ColorLegend = memo(function ColorLegend({
  scale,
  top,
  width,
}: {
  scale: ColorScale;
  top: number;
  width: number;
}) {
  const id = useId();
  const colors = ramp(scale.palette);
  const half = Math.min(width - 40, 260) / 2;
  const position = scaleLinear(scale.domain, [-half, half]);
  return (
    <g transform={`translate(${width / 2},${top})`} fill="currentColor" textAnchor="middle" aria-hidden>
      <linearGradient id={id}>
        {range(16).map((stop) => (
          <stop key={stop} offset={stop / 15} stopColor={colors[stop * 17].css} />
        ))}
      </linearGradient>
      <text y={11}>{scale.label}</text>
      <rect x={-half} y={16} width={2 * half} height={9} fill={`url(#${id})`} />
      {scale.clipped && <path d={`M${-half},16v9l-7,-4.5z`} fill={colors[0].css} />}
      {scale.clipped && <path d={`M${half},16v9l7,-4.5z`} fill={colors[colors.length - 1].css} />}
      {ticksOf(position, widestText(ticksOf(position, 50)) + 20).map(({ value, text }) => (
        <g key={value} transform={`translate(${position(value)},25)`}>
          <line y2={3} stroke="currentColor" />
          <text y={14}>{text}</text>
        </g>
      ))}
    </g>
  );
});

/** Places the legend's entries from left to right, wrapping at the plot's width. */
export function placeKeys(keys: Key[], width: number): (Key & { x: number; line: number })[] {
  let [x, line] = [0, 0];
  return keys.map((key) => {
    const length = 30 + key.label.length * CHARACTER_WIDTH * 0.9;
    if (x > 0 && x + length > width + 8) [x, line] = [0, line + 1];
    x += length;
    return { ...key, x: x - length, line };
  });
}

function KeySymbol({ color, dash, width = 2, series, area, number }: Key) {
  if (number !== undefined) return <NumberedDot x={9} y={0} number={number} color={color} />;
  if (area === "filled")
    return <rect y={-5} width={16} height={10} fill={color} stroke="currentColor" strokeWidth={0.5} />;
  if (area)
    return <path d="M0,-5h16v10h-16zM0,0l5,-5M1,5l10,-10M7,5l9,-9" fill="none" stroke={color} strokeWidth={0.7} />;
  if (series !== undefined) return <Dot x={10} y={0} series={series} color={color} />;
  return <line x2={16} stroke={color} strokeWidth={width} strokeDasharray={dash} />;
}

export function KeyLegend({ keys, top }: { keys: ReturnType<typeof placeKeys>; top: number }) {
  return keys.map(({ x, line, ...entry }) => (
    <g key={entry.label} transform={`translate(${x},${top + (line + 0.6) * KEY_HEIGHT})`} aria-hidden>
      <KeySymbol {...entry} />
      <text x={20} dy="0.32em" fill="currentColor">
        {entry.label}
      </text>
    </g>
  ));
}

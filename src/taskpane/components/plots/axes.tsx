import { tokens } from "@fluentui/react-components";
import { memo } from "react";
import { ticksOf, widestText, type Frame } from "./frame";

export const AXIS_HEIGHT = 32;

interface AxesProps {
  frame: Frame;
  xLabel: string;
  yLabel: string;
  /** Whether to rule faint lines across the plot. */
  ruled: boolean;
}

const shortened = (label: string) => (label.length > 36 ? `${label.slice(0, 35)}…` : label);

export const Axes = memo(function Axes({ frame, xLabel, yLabel, ruled }: AxesProps) {
  const { x, y, left, right, top, bottom } = frame;
  const xTicks = ticksOf(x, widestText(ticksOf(x, 60)) + 22);
  const yTicks = ticksOf(y, 36);
  return (
    <g fill="currentColor" aria-hidden>
      <path d={`M${left},${top}V${bottom}H${right}`} fill="none" stroke="currentColor" opacity={0.6} />
      {xTicks.map(({ value, text }) => (
        <g key={value} transform={`translate(${x(value)},${bottom})`}>
          <line y2={3} stroke="currentColor" />
          <text y={14} textAnchor="middle">
            {text}
          </text>
        </g>
      ))}
      {yTicks.map(({ value, text }) => (
        <g key={value} transform={`translate(${left},${y(value)})`}>
          {ruled && <line x2={right - left} stroke={tokens.colorNeutralStroke1} opacity={0.35} />}
          <line x2={-3} stroke="currentColor" />
          <text x={-5} dy="0.32em" textAnchor="end">
            {text}
          </text>
        </g>
      ))}
      <text x={(left + right) / 2} y={bottom + 28} textAnchor="middle">
        {shortened(xLabel)}
      </text>
      <text
        transform={`translate(${left - widestText(yTicks) - 12},${(top + bottom) / 2}) rotate(-90)`}
        textAnchor="middle"
      >
        {shortened(yLabel)}
      </text>
    </g>
  );
});

import { tokens } from "@fluentui/react-components";
import { memo, type ReactNode } from "react";
import { cutoffOf, directionName, type Series, type Spread } from "../../../analysis/variogram/classes";
import { formatNumber } from "../../../cells/number-format";
import { pluralise } from "../../../cells/wording";
import type { Point } from "../../../core/geometry/grid";
import { useDistanceLabel } from "../../state/setup";
import { Chart } from "../plots/chart";
import { seriesColors } from "../plots/colors";
import { CHARACTER_WIDTH, type Frame } from "../plots/frame";
import type { Key } from "../plots/legends";
import { Curve, Dot } from "../plots/marks";
import { nearestPoint } from "../plots/probe";

interface VariogramPlotProps {
  title: string;
  series: Series[];
  variance?: number | null;
  spread?: Spread | null;
  /** Whether to print the number of pairs beside each class. */
  counts?: boolean;
  /** A distance and a semivariance that the axes must reach. */
  covering?: Point;
  keys?: Key[];
  height?: number;
  children?: (frame: Frame) => ReactNode;
}

const varianceStroke = { color: tokens.colorNeutralForeground3, dash: "2 3", width: 1.25 };

function shortCount(pairs: number): string {
  return pairs < 10_000 ? String(pairs) : pairs.toLocaleString("en", { notation: "compact" });
}

/** Counts stand upright above their classes, so that they stay legible however close those are. */
function PairCounts({ frame, classes }: { frame: Frame; classes: Series["classes"] }) {
  const every = Math.ceil((classes.length * 10) / (frame.right - frame.left));
  return classes.map(({ distance, semivariance, pairs }, index) => {
    if (index % every !== 0) return null;
    const [text, y] = [shortCount(pairs), frame.y(semivariance)];
    const fitsBelow = y + 8 + text.length * CHARACTER_WIDTH < frame.bottom;
    return (
      <text
        key={index}
        transform={`translate(${frame.x(distance)},${y + (fitsBelow ? 7 : -7)}) rotate(-90)`}
        textAnchor={fitsBelow ? "end" : "start"}
        dy="0.32em"
        fontSize={9}
        fill={tokens.colorNeutralForeground2}
      >
        {text}
      </text>
    );
  });
}

function SpreadBoxes({ frame, spread }: { frame: Frame; spread: Spread }) {
  return spread.map(({ from, to, lower, median, upper }) => {
    const [left, width] = [frame.x(from) + 1, Math.max(1, frame.x(to) - frame.x(from) - 2)];
    return (
      <g key={from} fill={seriesColors[0]} data-spread>
        <rect x={left} width={width} y={frame.y(upper)} height={frame.y(lower) - frame.y(upper)} opacity={0.2} />
        <rect x={left} width={width} y={frame.y(median) - 0.75} height={1.5} />
      </g>
    );
  });
}

const Classes = memo(function Classes({ frame, series }: { frame: Frame; series: Series[] }) {
  return series.map(({ classes }, index) => (
    <g key={index} data-series>
      {classes.map(({ from, distance, semivariance }) => (
        <Dot key={from} x={frame.x(distance)} y={frame.y(semivariance)} series={index} color={seriesColors[index]} />
      ))}
    </g>
  ));
});

function describeClass(series: Series[], at: Point, frame: Frame): string | null {
  const all = series.flatMap(({ azimuth, classes }) => classes.map((lag) => ({ azimuth, ...lag })));
  const [distances, semivariances] = [all.map((lag) => lag.distance), all.map((lag) => lag.semivariance)];
  const lag = all[nearestPoint(frame, distances, semivariances, at, 14)];
  if (!lag) return null;
  const direction = lag.azimuth === null ? "" : ` along ${directionName(lag.azimuth)}`;
  const span = `${formatNumber(lag.from)} to ${formatNumber(lag.to)} apart`;
  return `Semivariance: ${formatNumber(lag.semivariance)}\n${pluralise(lag.pairs, "pair")}${direction}\n${span}`;
}

export function VariogramPlot({
  title,
  series,
  variance,
  spread,
  counts,
  covering,
  keys = [],
  height,
  children,
}: VariogramPlotProps) {
  const distanceLabel = useDistanceLabel();
  const heights = series.flatMap(({ classes }) => classes.map((lag) => lag.semivariance));
  heights.push(0, variance ?? 0, covering?.y ?? 0, ...(spread ?? []).map(({ upper }) => upper));
  const seriesKeys = series.map(({ azimuth }, index) => ({
    label: directionName(azimuth),
    color: seriesColors[index],
    series: index,
  }));
  return (
    <Chart
      title={title}
      height={height}
      x={{ label: distanceLabel, domain: [0, Math.max(cutoffOf(series), covering?.x ?? 0)] }}
      y={{ label: "Semivariance", domain: [1.15 * Math.min(...heights), 1.15 * Math.max(...heights) || 1] }}
      keys={[
        ...(series[0].azimuth !== null || counts ? seriesKeys : []),
        ...keys,
        ...(variance ? [{ label: "Sample variance", ...varianceStroke }] : []),
      ]}
      readout={(at, frame) => describeClass(series, at, frame)}
    >
      {(frame) => (
        <>
          {spread && <SpreadBoxes frame={frame} spread={spread} />}
          {variance ? <Curve frame={frame} of={() => variance} {...varianceStroke} /> : null}
          {counts && <PairCounts frame={frame} classes={series[0].classes} />}
          <Classes frame={frame} series={series} />
          {children?.(frame)}
        </>
      )}
    </Chart>
  );
}

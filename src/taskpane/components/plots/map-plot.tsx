import { useMemo } from "react";
import type { MapAxes } from "../../../analysis/samples";
import { formatNumber } from "../../../cells/number-format";
import { gridEdges, nearestNode, type Point, type ValueGrid } from "../../../core/geometry/grid";
import type { ColorScale } from "../../../reports/layout/palettes";
import { Chart, type ChartProps } from "./chart";
import { seriesColors } from "./colors";
import { nonDetectKeys, paintDots } from "./dots";
import { padded } from "./frame";
import type { Key } from "./legends";
import { Line } from "./marks";
import { contourLevels, paintContours, paintRaster } from "./raster";

interface MapPlotProps extends Pick<ChartProps, "title" | "height" | "bare" | "onPick" | "children"> {
  axes: MapAxes;
  grid: ValueGrid;
  /** Memoise it, since a new object triggers a redraw. */
  colors: ColorScale;
  contours?: boolean;
  /** Whether to draw each cell as a flat square, not blended into its neighbours. */
  crisp?: boolean;
  /** Points to mark. On a transect, `y` holds the samples' values. */
  samples?: { x: Float64Array; y: Float64Array; sides?: Int8Array } | null;
}

const MAX_SAMPLES_ON_MAP = 1000;

function useSampleLayer(samples: MapPlotProps["samples"]) {
  const { x, y, sides } = samples ?? {};
  return useMemo(
    () =>
      x && y
        ? [paintDots({ x, y, sides, fill: () => "#fff", outline: "#000", radius: 1.7, most: MAX_SAMPLES_ON_MAP })]
        : [],
    [x, y, sides],
  );
}

function describeNode(grid: ValueGrid, label: string, at: Point, isTransect: boolean): string {
  const { x, y, value } = nearestNode(grid, at);
  const place = (isTransect ? [x] : [x, y]).map((coordinate) => formatNumber(coordinate, 6)).join(", ");
  return `${Number.isNaN(value) ? "No value" : `${label}: ${formatNumber(value)}`}\nAt ${place}`;
}

/** A grid in colour on equal axes, or as a line if the survey is a transect. */
export function MapPlot(props: MapPlotProps) {
  return props.axes.names.length === 1 ? <Profile {...props} /> : <Surface {...props} />;
}

function Surface({ axes, grid, colors, contours, crisp, samples, ...chart }: MapPlotProps) {
  const levels = useMemo(() => (contours ? contourLevels(colors.domain) : []), [contours, colors]);
  const surface = useMemo(
    () => [paintRaster(grid, colors, !crisp), ...(levels.length > 0 ? [paintContours(grid, levels)] : [])],
    [grid, colors, crisp, levels],
  );
  const sampleLayer = useSampleLayer(samples);
  const edges = gridEdges(grid);
  const keys: Key[] = [];
  if (levels.length > 1) {
    keys.push({ label: `Contours every ${formatNumber(levels[1] - levels[0])}`, color: "currentColor", width: 1 });
  }
  if (samples && !chart.bare) {
    const label = samples.x.length > MAX_SAMPLES_ON_MAP ? "Some of the samples" : "Samples";
    keys.push({ label, color: "currentColor", series: 0 }, ...nonDetectKeys(samples.sides));
  }
  return (
    <Chart
      height={300}
      {...chart}
      x={{ label: axes.names[0], domain: edges.x }}
      y={{ label: axes.names[1], domain: edges.y }}
      aspect={axes.aspect}
      colors={colors}
      keys={keys}
      layers={[...surface, ...sampleLayer]}
      readout={(at) => describeNode(grid, colors.label, at, false)}
    />
  );
}

function Profile({ title, axes, grid, colors, samples }: MapPlotProps) {
  const points = grid.x.map((x, node) => [x, grid.values[node]]);
  return (
    <Chart
      title={title}
      x={{ label: axes.names[0], domain: gridEdges(grid).x }}
      y={{ label: colors.label, domain: padded(colors.domain, 0.15) }}
      layers={useSampleLayer(samples)}
      readout={(at) => describeNode(grid, colors.label, at, true)}
    >
      {(frame) => <Line frame={frame} points={points} color={seriesColors[0]} />}
    </Chart>
  );
}

import { useMemo } from "react";
import type { MapAxes } from "../../../analysis/samples";
import { formatNumber } from "../../../cells/number-format";
import { gridEdges, nearestNode, type Point, type ValueGrid } from "../../../core/geometry/grid";
import type { ColorScale } from "../../../reports/layout/palettes";
import { Chart, type ChartProps } from "./chart";
import { seriesColors } from "./colors";
import { nonDetectKeys, paintDots } from "./dots";
import { padded, type Extent } from "./frame";
import type { Key } from "./legends";
import { Line } from "./marks";
import { contourLevels, paintClasses, paintContours, paintRaster, type MapClasses } from "./raster";
import { onlyInside, paintHatchOutside, paintOutline, type Region } from "./regions";

export interface MapPlotProps extends Pick<
  ChartProps,
  "title" | "caption" | "height" | "bare" | "view" | "keys" | "readout" | "onPick" | "children"
> {
  axes: MapAxes;
  grid: ValueGrid;
  /** Memoise it, since a new object triggers a redraw. */
  colors: ColorScale;
  /** A colouring in place of the scale's. Memoise it, and the regions below. */
  classes?: MapClasses;
  /** The grid to colour, if it reaches further than the one whose values are read out. */
  drawn?: ValueGrid;
  /** All that is coloured. */
  clip?: Region | null;
  /** A boundary to draw. */
  outline?: Region | null;
  hatch?: { outside: Region; label: string } | null;
  /** The axes' ends, if not the grid's edges. */
  extent?: Extent;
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

/** The canvases under the samples, lowest first. Each is redrawn only when what it shows has changed. */
function useSurfaceLayers(props: MapPlotProps, levels: number[]) {
  const { grid, drawn = grid, colors, classes, crisp, clip, outline, hatch, bare } = props;
  const surface = useMemo(() => {
    const paints = [classes ? paintClasses(drawn, classes) : paintRaster(drawn, colors, !crisp)];
    if (levels.length > 0) paints.push(paintContours(grid, levels));
    return paints.map((paint) => onlyInside(clip, paint));
  }, [grid, drawn, colors, classes, crisp, levels, clip]);
  const hatching = useMemo(
    () => (hatch ? [onlyInside(outline, paintHatchOutside(hatch.outside))] : []),
    [hatch, outline],
  );
  const edge = useMemo(() => (outline ? [paintOutline(outline, bare ? 1 : 1.5)] : []), [outline, bare]);
  return [...surface, ...hatching, ...edge];
}

function surfaceKeys({ classes = [], outline, hatch, samples, bare }: MapPlotProps, levels: number[]): Key[] {
  const color = "currentColor";
  const keys = classes.map((each): Key => ({ label: each.label, color: each.color, area: "filled" }));
  if (levels.length > 1) keys.push({ label: `Contours every ${formatNumber(levels[1] - levels[0])}`, color, width: 1 });
  if (bare) return keys;
  if (samples) {
    const label = samples.x.length > MAX_SAMPLES_ON_MAP ? "Some of the samples" : "Samples";
    keys.push({ label, color, series: 0 }, ...nonDetectKeys(samples.sides));
  }
  if (outline) keys.push({ label: "Boundary", color });
  if (hatch) keys.push({ label: hatch.label, color, area: "hatched" });
  return keys;
}

/** With room for an outline that runs along the edge of a fine grid. */
function extentOfMap({ grid, outline }: MapPlotProps) {
  const { x, y } = gridEdges(grid);
  return outline ? { x: padded(x, 0.01), y: padded(y, 0.01) } : { x, y };
}

function Surface(props: MapPlotProps) {
  const { title, height = 300, bare, axes, grid, colors, contours, extent = extentOfMap(props) } = props;
  const levels = useMemo(() => (contours ? contourLevels(colors.domain) : []), [contours, colors]);
  return (
    <Chart
      title={title}
      caption={props.caption}
      height={height}
      bare={bare}
      x={{ label: axes.names[0], domain: extent.x }}
      y={{ label: axes.names[1], domain: extent.y }}
      aspect={axes.aspect}
      view={props.view ?? "map"}
      colors={props.classes ? undefined : colors}
      keys={[...surfaceKeys(props, levels), ...(props.keys ?? [])]}
      layers={[...useSurfaceLayers(props, levels), ...useSampleLayer(props.samples)]}
      readout={props.readout ?? ((at) => describeNode(grid, colors.label, at, false))}
      onPick={props.onPick}
    >
      {props.children}
    </Chart>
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

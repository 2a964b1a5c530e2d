import { greatest, least, mean, quantile, range, rollup } from "d3-array";
import { polygonHull } from "d3-polygon";
import { ringsByZone } from "../../analysis/boundary";
import { extendedGrid } from "../../analysis/map/extend-grid";
import { layerNames } from "../../analysis/map/layers";
import { shownIndex, type MapResult } from "../../analysis/map/maps";
import { sliceLevel } from "../../analysis/map/nodes";
import { valueCell } from "../../analysis/samples";
import type { Settings } from "../../analysis/settings";
import type { ModelledSetup } from "../../analysis/setup";
import { siteUnits } from "../../analysis/site/units";
import { meaningOf } from "../../analysis/source/column-names";
import type { ValidationScore } from "../../analysis/validation/cross-validation";
import { gridSpacing, type ValueGrid } from "../../core/geometry/grid";
import type { Ring } from "../../core/geometry/polygon-overlay";
import type { MapContent, MapStyle } from "./map-figure";
import { methodLine } from "./method-line";
import type { Mark } from "./sample-marks";
import { numberLabel } from "./text";

export const SAMPLE_LABELS = ["none", "values", "ids"] as const;
export type SampleLabels = (typeof SAMPLE_LABELS)[number];

/** What a figure shows besides its map. */
export interface MapExtras {
  score: ValidationScore | null;
  labels: SampleLabels;
  /** One for each of the samples' points. */
  ids?: string[] | null;
  /** The x and y of each proposed sample, best first. */
  proposed?: number[][];
  title?: string;
  notes?: string[];
}

export const styleOf = ({ figure: { coloring, palette, levels }, map }: Settings): MapStyle => ({
  coloring,
  palette,
  levels: levels?.layer === map.layer ? levels.values : null,
});

/** A node is on a sample if it is within this share of a cell. */
const COINCIDENT = 1e-6;
const BY_ROW = "No column names the samples, so they are labelled by their rows.";

/** With a nugget, kriging jumps to a sample's value at its very location. The jump has no area, so it isn't drawn. */
function withoutSpikes(grid: ValueGrid, xs: Float64Array, ys: Float64Array): ValueGrid {
  const [[dx, dy], columns] = [gridSpacing(grid), grid.x.length];
  const values = grid.values.slice();
  xs.forEach((x, point) => {
    const place = [(x - grid.x[0]) / dx, (grid.y[0] - ys[point]) / dy];
    const [column, row] = place.map(Math.round);
    if (Math.hypot(place[0] - column, place[1] - row) > COINCIDENT) return;
    const at = (across: number, down: number) =>
      across >= 0 && across < columns ? grid.values[down * columns + across] : NaN;
    const around = mean([at(column - 1, row), at(column + 1, row), at(column, row - 1), at(column, row + 1)]);
    if (around !== undefined && Number.isFinite(at(column, row))) values[row * columns + column] = around;
  });
  return { ...grid, values };
}

/** One mark for each place in plan: its highest result, or in 3-D the nearest to the map's level. Highest first. */
function sampleMarks({ samples, settings }: ModelledSetup, xs: Float64Array, { labels, ids }: MapExtras): Mark[] {
  const { y, z, values, rows, sides } = samples.points;
  const level = sliceLevel(samples, settings.map.z);
  const standing = (points: number[]) =>
    (level === null
      ? greatest(points, (point) => values[point])
      : least(points, (point) => Math.abs(z[point] - level))) ?? points[0];
  const valueText = (point: number) => {
    const cell = samples.values.cells[rows[point]][0];
    return typeof cell === "string" ? cell.trim() : numberLabel(values[point], 4);
  };
  const idText = (point: number) => ids?.[point] ?? String(valueCell(samples, point).row + 1);
  return [...rollup(range(values.length), standing, (point) => `${xs[point]} ${y[point]}`).values()]
    .sort((a, b) => values[b] - values[a])
    .map((point) => ({
      x: xs[point],
      y: y[point],
      kind: sides?.[point] ? (sides[point] < 0 ? "below" : "above") : "sample",
      label: labels === "values" ? valueText(point) : labels === "ids" ? idText(point) : undefined,
    }));
}

/** Among samples of 0, such as dry gauges, estimates ripple just above it. Contours there would show only that. */
function negligibleAmong(values: Float64Array): number {
  const positive = values.filter((value) => value > 0);
  const hasFloorOfZero = values.includes(0) && !values.some((value) => value < 0);
  return hasFloorOfZero ? (quantile(positive, 0.1) ?? 0) : 0;
}

function hullOf(xs: Float64Array, ys: Float64Array): Ring[] | null {
  const hull = polygonHull(Array.from(xs, (x, point) => [x, ys[point]]));
  return hull && hull.length > 2 ? [Float64Array.from(hull.flat())] : null;
}

/** A calculated map, as its figure shows it. */
export function mapContent(setup: ModelledSetup, map: MapResult, extras: MapExtras): MapContent {
  const { samples, settings } = setup;
  const { points, coords } = samples;
  const { legend, boundary, far } = map;
  const { layer } = settings.map;
  const inDegrees = settings.data.geometry === "lonlat";
  const calculated = map.grids[shownIndex(map, settings.simulation.shown)];
  const middle = (calculated.x[0] + calculated.x[calculated.x.length - 1]) / 2;
  const nearMap = (x: number) => (inDegrees ? x + 360 * Math.round((middle - x) / 360) : x);
  const xs = points.x.map(nearMap);
  const edge = map.sampled ?? (settings.map.hull ? hullOf(xs, points.y) : null);
  const clip = boundary ? ringsByZone(boundary, middle) : edge && [edge];
  const isRough = layer === "simulation" || layer === "count";
  const grid = isRough ? calculated : withoutSpikes(calculated, xs, points.y);

  const proposed = (extras.proposed ?? []).map(([x, y], index): Mark => ({
    x: nearMap(x),
    y,
    kind: "proposed",
    label: `P${index + 1}`,
  }));
  const { labels } = extras;
  const [name] = samples.values.names;
  const level = sliceLevel(samples, settings.map.z);
  const isEstimate = layer === "estimate" && legend.palette === "value";
  const quantity = legend.palette === "probability" ? layerNames.probability : layerNames[layer];
  const lengthUnit = siteUnits(setup).length;
  const unit = lengthUnit && !inDegrees ? ` ${lengthUnit}` : "";
  return {
    title: extras.title?.trim() || name,
    subtitle:
      (isEstimate ? "Kriged estimate" : quantity) + (level === null ? "" : `, where ${coords.names[2]} is ${level}`),
    notes: [methodLine(setup, extras.score), ...(extras.notes ?? []), labels === "ids" && !extras.ids ? BY_ROW : ""],
    grid: clip ? extendedGrid(grid, map.clipped) : grid,
    clip,
    isBoundary: boundary !== null,
    hatch: far && { outside: far.rest, label: `Over ${far.distance}${unit} from any sample` },
    marks: [...proposed, ...(settings.map.samples ? sampleMarks(setup, xs, extras) : [])],
    limit: legend.palette === "value" ? settings.data.threshold : null,
    isProbability: legend.palette === "probability",
    negligible: legend.palette === "value" ? negligibleAmong(points.values) : 0,
    hasContours: settings.map.contours && !isRough,
    inDegrees,
    isPlan: inDegrees || !["depth", "elevation"].includes(meaningOf(coords.names[1])),
    axisNames: coords.names,
    lengthUnit,
    legendTitle: legend.label,
  };
}

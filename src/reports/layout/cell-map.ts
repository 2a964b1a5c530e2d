import { range } from "d3-array";
import type { Palette } from "../../analysis/map/layers";
import { formatNumber } from "../../cells/number-format";
import type { ValueGrid } from "../../core/geometry/grid";
import { clamp, extentOf } from "../../core/math/numbers";
import { columnAfter, reference, within } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import type { Area, Entry } from "../../workbook/workbook";
import { ramp } from "./palettes";

// A map in small square cells, laid out as KRIGGRID's result, under a heading, a caption and a legend.

const CELL_PIXELS = { least: 3, most: 20 };
/** The heading and the caption. */
export const TITLE_ROWS = 2;
/** The legend's labels and its colours. */
const LEGEND_ROWS = 2;
/** Rows and columns to spare, in case an edit to the samples widens the grid. */
const SPARE = 2;
const LEGEND_STEPS = 25;
const LEAST_LEGEND_PIXELS = 200;
const HIDDEN = ";;;";

export interface MapBand {
  area: Area;
  /** The grid's cells, with its coordinates and the spare ones. */
  cells: Area;
  /** Of a cell, in pixels. */
  side: number;
}

export interface CellMap {
  title: string;
  axisNames: string[];
  grid: ValueGrid;
  palette: Palette;
  /** Whether the legend follows the cells. */
  isLive: boolean;
}

const hexOf = (rgb: number[]) => `#${rgb.map((part) => Math.round(part).toString(16).padStart(2, "0")).join("")}`;

/** The colour of a three-colour scale at a fraction of the way from lowest to highest. */
function scaleColor(palette: Palette, share: number): string {
  const colors = ramp(palette);
  const stop = (index: number) => colors[Math.round((index / 2) * (colors.length - 1))].rgb;
  const half = share < 0.5 ? 0 : 1;
  return hexOf(stop(half).map((part, channel) => part + (stop(half + 1)[channel] - part) * (2 * share - half)));
}

/** The room for a map whose nodes fit in `size`, in pixels, unless there are too many. */
export function mapBand(at: Area, { x, y }: ValueGrid, size: { width: number; height: number }): MapBand {
  const fitting = Math.floor(Math.min(size.width / x.length, size.height / y.length));
  const side = clamp(fitting, CELL_PIXELS.least, CELL_PIXELS.most);
  const cells = within(at, TITLE_ROWS + LEGEND_ROWS, 0, 1 + y.length + SPARE, 1 + x.length + SPARE);
  const columnCount = 1 + SPARE + Math.max(x.length, Math.ceil(LEAST_LEGEND_PIXELS / side));
  return { area: within(at, 0, 0, TITLE_ROWS + LEGEND_ROWS + cells.rowCount, columnCount), cells, side };
}

function caption({ x, y }: ValueGrid, [eastName, northName]: string[]): string {
  const span = (from: number, to: number) => `${formatNumber(from, 6)} to ${formatNumber(to, 6)}`;
  return `${eastName} ${span(x[0], x[x.length - 1])} across; ${northName} ${span(y[y.length - 1], y[0])} up.`;
}

/** A bar of the scale's colours, under its lowest and highest number. */
function layOutLegend(draft: SheetDraft, at: Area, body: Area, { grid, palette, isLive }: CellMap): void {
  const [low, high] = extentOf(grid.values);
  // A flat or empty map has no spread to round by.
  const decimals = 2 - Math.floor(Math.log10(high > low ? high - low : 0.1));
  // The map's corner is empty text, or the error of a map that has failed, which the labels then show too.
  const corner = within(body, -1, -1);
  // AGGREGATE's 5 and 4 are MIN and MAX, and its 6 passes over the #N/A of nodes without an estimate.
  const label = (name: string, aggregate: number, now: number): Entry =>
    isLive
      ? {
          formula: `="${name} "&ROUND(AGGREGATE(${aggregate},6,${reference(body, draft.sheet)}),${decimals})&${reference(corner, draft.sheet)}`,
        }
      : `${name} ${formatNumber(now)}`;
  draft.cell(at.row, at.column, label("Lowest", 5, low), { fontSize: 9 });
  draft.cell(at.row, columnAfter(at) - 1, label("Highest", 4, high), { fontSize: 9, align: "right" });
  const steps = Math.min(LEGEND_STEPS, at.columnCount);
  const edge = (step: number) => Math.round((step * at.columnCount) / steps);
  for (const step of range(steps)) {
    const fill = scaleColor(palette, step / (steps - 1));
    draft.format(within(at, 1, edge(step), 1, edge(step + 1) - edge(step)), { fill, rowHeight: 10 });
  }
}

/** All of a map but its numbers, which go in `band.cells`. */
export function layOutCellMap(draft: SheetDraft, { area, cells, side }: MapBand, map: CellMap): void {
  draft.cell(area.row, area.column + 1, map.title, cellStyles.heading);
  draft.cell(area.row + 1, area.column + 1, caption(map.grid, map.axisNames), cellStyles.note);
  const body = within(cells, 1, 1, cells.rowCount - 1, cells.columnCount - 1);
  const color = (share: number) => scaleColor(map.palette, share);
  draft.format({ ...area, rowCount: 1 }, { columnWidth: side });
  draft.format(cells, { numberFormat: HIDDEN, rowHeight: side });
  draft.colorScale(body, [color(0), color(0.5), color(1)]);
  layOutLegend(draft, within(area, TITLE_ROWS, 1, LEGEND_ROWS, area.columnCount - 1 - SPARE), body, map);
}

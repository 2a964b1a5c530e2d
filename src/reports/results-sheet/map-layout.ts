import { range } from "d3-array";
import type { Palette } from "../../analysis/map/layers";
import { shownIndex } from "../../analysis/map/maps";
import type { Nodes } from "../../analysis/map/nodes";
import type { ModelledSetup } from "../../analysis/setup";
import { formatNumber } from "../../cells/number-format";
import type { ValueGrid } from "../../core/geometry/grid";
import { clamp, extentOf } from "../../core/math/numbers";
import { columnAfter, reference, within } from "../../workbook/address";
import { cellStyles, ROW_PIXELS } from "../../workbook/draft";
import { keepingBlanks } from "../../workbook/formula";
import type { Area, Entry } from "../../workbook/workbook";
import { ramp } from "../layout/palettes";
import type { ResultWriter } from "../layout/result-writer";
import type { Report } from "./report";

type MapBlock = NonNullable<Report["map"]>;

/** The map's maximum size in pixels, at which it still fits beside the chart. */
const MAX_SIZE = { width: 500, height: 380 };
const CELL_PIXELS = { least: 3, most: 20 };
/** The heading, the caption, the legend's labels and its colours. */
const ROWS_ABOVE = 4;
/** Rows and columns to spare, in case an edit to the samples widens the grid. */
const SPARE = 2;
const LEGEND_STEPS = 25;
const HIDDEN = ";;;";

const hexOf = (rgb: number[]) => `#${rgb.map((part) => Math.round(part).toString(16).padStart(2, "0")).join("")}`;

/** The colour of a three-colour scale at a fraction of the way from lowest to highest. */
function scaleColor(palette: Palette, share: number): string {
  const colors = ramp(palette);
  const stop = (index: number) => colors[Math.round((index / 2) * (colors.length - 1))].rgb;
  const half = share < 0.5 ? 0 : 1;
  return hexOf(stop(half).map((part, channel) => part + (stop(half + 1)[channel] - part) * (2 * share - half)));
}

/** The area kept for the map, the side of its square cells in pixels, and its height in pixels. */
export function mapBand(at: Area, { grids: [{ x, y }] }: MapBlock) {
  const fitting = Math.floor(Math.min(MAX_SIZE.width / x.length, MAX_SIZE.height / y.length));
  const side = clamp(fitting, CELL_PIXELS.least, CELL_PIXELS.most);
  const columnCount = 1 + Math.max(x.length + SPARE, Math.ceil(MAX_SIZE.width / side));
  const area = within(at, 0, 0, ROWS_ABOVE + 1 + y.length + SPARE, columnCount);
  return { area, side, height: ROWS_ABOVE * ROW_PIXELS + (area.rowCount - ROWS_ABOVE) * side };
}

/** The nodes as a list, with the function's results beside them. Returns the results' area. */
export function layOutNodes(writer: ResultWriter, at: Area, setup: ModelledSetup, map: MapBlock, nodes: Nodes): Area {
  const { draft } = writer;
  const results = map.grids.length > 1 ? map.grids.map((_, index) => `Realisation ${index + 1}`) : [map.legend.label];
  draft.cell(
    at.row,
    at.column,
    writer.with({ targets: at }).titleFor(map, `${map.legend.title}, node by node`),
    cellStyles.heading,
  );
  const header = draft.put(at.row + 1, at.column, [[...setup.samples.coords.names, ...results]], {
    ...cellStyles.header,
    align: "right",
  });
  draft.widths(
    at.column,
    range(header.columnCount).map(() => 96),
  );
  const targets = draft.put(at.row + 2, at.column, nodes.targets);
  return writer.with({ targets }).place(targets.row, columnAfter(targets), map);
}

/** A grid that looks its values up in one column of the list of nodes, laid out as KRIGGRID's. */
function layOutFromList(writer: ResultWriter, at: Area, grid: ValueGrid, list: Area, column: number): Area {
  const { draft } = writer;
  const { x, y, values } = grid;
  draft.put(at.row, at.column + 1, [x]);
  draft.put(
    at.row + 1,
    at.column,
    y.map((northing) => [northing]),
  );
  const entry = (value: number): Entry => (Number.isNaN(value) ? null : value);
  const body = writer.isLive
    ? [[{ formula: `=INDEX(${keepingBlanks(list, draft.sheet)},SEQUENCE(${y.length},${x.length}),${column + 1})` }]]
    : y.map((_, row) => x.map((_, node) => entry(values[row * x.length + node])));
  draft.put(at.row + 1, at.column + 1, body);
  return within(at, 0, 0, y.length + 1, x.length + 1);
}

function whereOf({ boundary, sampled, nodes }: MapBlock): string {
  // A list of nodes is clipped when it is written; only KRIGGRID follows the boundary's cells.
  if (boundary) return nodes ? ", in the boundary as it was" : ", in the boundary";
  return sampled ? ", near the samples" : "";
}

function caption({ x, y }: ValueGrid, [eastName, northName]: string[]): string {
  const span = (from: number, to: number) => `${formatNumber(from, 6)} to ${formatNumber(to, 6)}`;
  return `${eastName} ${span(x[0], x[x.length - 1])} across; ${northName} ${span(y[y.length - 1], y[0])} up.`;
}

/** A bar of the scale's colours, under its lowest and highest number. */
function layOutLegend({ draft, isLive }: ResultWriter, at: Area, body: Area, grid: ValueGrid, palette: Palette): void {
  const [low, high] = extentOf(grid.values);
  const decimals = 2 - Math.floor(Math.log10(high - low));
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

/** The map in colour, in its band. `list` is where the function's results are, if it gives them node by node. */
export function layOutMap(
  writer: ResultWriter,
  at: Area,
  setup: ModelledSetup,
  map: MapBlock,
  list: Area | null,
): void {
  const { draft } = writer;
  const { area: band, side } = mapBand(at, map);
  const shown = shownIndex(map, setup.settings.simulation.shown);
  const grid = map.grids[shown];
  const { palette } = map.legend;
  const which = map.grids.length > 1 ? `, realisation ${shown + 1}` : "";
  draft.cell(band.row, band.column + 1, `${map.legend.title}${which}${whereOf(map)}`, cellStyles.heading);
  draft.cell(band.row + 1, band.column + 1, caption(grid, setup.samples.coords.names), cellStyles.note);

  const cells = within(band, ROWS_ABOVE, 0, band.rowCount - ROWS_ABOVE, grid.x.length + 1 + SPARE);
  const filled = list ? layOutFromList(writer, cells, grid, list, shown) : writer.place(cells.row, cells.column, map);
  const body = within(cells, 1, 1, cells.rowCount - 1, cells.columnCount - 1);
  draft.format({ ...band, rowCount: 1 }, { columnWidth: side });
  draft.format(cells, { numberFormat: HIDDEN, rowHeight: side });
  draft.colorScale(body, [scaleColor(palette, 0), scaleColor(palette, 0.5), scaleColor(palette, 1)]);
  const legendColumns = Math.min(band.columnCount - 1, Math.max(filled.columnCount - 1, Math.ceil(200 / side)));
  layOutLegend(writer, within(band, 2, 1, 2, legendColumns), body, grid, palette);
}

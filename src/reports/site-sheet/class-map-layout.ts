import type { ModelledSetup } from "../../analysis/setup";
import { siteLevel } from "../../analysis/site/site-jobs";
import { formatNumber } from "../../cells/number-format";
import { clamp } from "../../core/math/numbers";
import { columnAfter, reference, within } from "../../workbook/address";
import { cellStyles, ROW_PIXELS } from "../../workbook/draft";
import type { Area, Entry } from "../../workbook/workbook";
import { CLASS_COLORS, CLASS_NAMES, classOf } from "../layout/limit-classes";
import type { ResultWriter } from "../layout/result-writer";
import { placeAtLimit, type Inputs } from "./inputs-layout";
import type { SiteReport } from "./site-report";

/** The longer side of a map. */
const MAP_PIXELS = 300;
const LEAST_CELL_PIXELS = 3;
/** The heading, the caption and the legend. */
const ROWS_ABOVE = 3;
/** Rows and columns to spare, in case an edit to the boundary changes the grid's shape. */
const SPARE = 2;

/** The room for each of the two maps, which is square so that any boundary fits, and the side of their cells in pixels. */
export function classMapBand(at: Area, { grids: [{ x, y }] }: SiteReport["map"]) {
  const nodes = Math.max(x.length, y.length);
  const side = clamp(Math.floor(MAP_PIXELS / nodes), LEAST_CELL_PIXELS, ROW_PIXELS);
  const cells = 1 + nodes + SPARE;
  const [classes, chances] = [0, cells].map((column) => within(at, ROWS_ABOVE, column, cells, cells));
  return { area: within(at, 0, 0, ROWS_ABOVE + cells, columnAfter(chances) - at.column), classes, chances, side };
}

function classEntries({ grids: [{ x, y, values }] }: SiteReport["map"], likely: number): Entry[][] {
  const entry = (chance: number) => (Number.isNaN(chance) ? null : 1 + classOf(chance, likely));
  return y.map((_, row) => x.map((_, column) => entry(values[row * x.length + column])));
}

/** The map in three classes, numbered 1 to 3, and beside it the KRIGGRID of chances that it classes. */
export function layOutClassMap(
  writer: ResultWriter,
  at: Area,
  setup: ModelledSetup,
  map: SiteReport["map"],
  inputs: Inputs,
): void {
  const { draft, isLive } = writer;
  const { area, classes, chances, side } = classMapBand(at, map);
  const bodyOf = (cells: Area) => within(cells, 1, 1, cells.rowCount - 1, cells.columnCount - 1);
  const level = siteLevel(setup);
  const where = level === null ? "" : `, at ${setup.samples.coords.names[2]} ${formatNumber(level, 6)}`;
  const titles = (cells: Area, heading: string, caption: string) => {
    draft.cell(at.row, cells.column + 1, heading, cellStyles.heading);
    draft.cell(at.row + 1, cells.column + 1, caption, cellStyles.note);
  };
  const [east, north] = setup.samples.coords.names;
  titles(classes, `Against the limit${where}`, `${east} across; ${north} up.`);
  titles(chances, "Chance of being above it", "From 0 (blue) to 1 (red). The edges hold x and y.");

  placeAtLimit(writer, chances, map, inputs);
  const [chance, likely] = [reference(bodyOf(chances), draft.sheet), inputs.at("likely")];
  const formula = `=IF(ISNUMBER(${chance}),IF(${chance}<1-${likely},1,IF(${chance}<${likely},2,3)),"")`;
  draft.put(
    classes.row + 1,
    classes.column + 1,
    isLive ? [[{ formula }]] : classEntries(map, setup.settings.site.likely),
  );

  const width = Math.floor((classes.columnCount - 1 - SPARE) / CLASS_NAMES.length);
  CLASS_NAMES.forEach((name, index) => {
    const key = within(classes, -1, 1 + index * width, 1, width);
    draft.cell(key.row, key.column, name);
    draft.format(key, { fill: CLASS_COLORS[index], color: index === 2 ? "#ffffff" : "#242424", fontSize: 9 });
  });
  draft.format({ ...area, rowCount: 1 }, { columnWidth: side });
  draft.format({ ...classes, columnCount: area.columnCount }, { numberFormat: ";;;", rowHeight: side });
  draft.colorScale(bodyOf(classes), CLASS_COLORS, [1, 2, 3]);
  draft.colorScale(bodyOf(chances), CLASS_COLORS, [0, 0.5, 1]);
}

import { gridFromRows } from "../analysis/map/grid-from-rows";
import type { Palette } from "../analysis/map/layers";
import { Refusal } from "../core/refusal";
import { addressLabel, reference, within } from "../workbook/address";
import { asEntries, writeNewSheet } from "../workbook/draft";
import { formulaTokens } from "../workbook/formula-tokens";
import type { Area, FormulaCell, Workbook } from "../workbook/workbook";
import type { Control } from "../workers/control";
import { layOutCellMap, mapBand } from "./layout/cell-map";
import { LIGHT_SCALE } from "./layout/palettes";

// Finding the results of KRIGGRID formulas in a workbook, and showing them in colour.

const MAP_PIXELS = { width: 860, height: 460 };

export interface GridResult extends FormulaCell {
  /** All that the formula fills: x along the first row, and y down the first column. */
  area: Area;
  isColored: boolean;
}

/** In any namespace, and perhaps inside another function. */
const callsKrigGrid = ({ formula }: FormulaCell): boolean =>
  /KRIGGRID/i.test(formula) &&
  formulaTokens(formula).some(({ kind, text }) => kind === "function" && /(^|[._])KRIGGRID$/i.test(text));

/** The formula's result, if it is still laid out as a grid: it hasn't failed, and nothing around it has reshaped it. */
async function gridResult(workbook: Workbook, source: FormulaCell): Promise<GridResult | null> {
  const area = await workbook.spillOf(source.cell);
  if (!area || area.rowCount < 2 || area.columnCount < 2) return null;
  const [[corner, x], [y]] = await workbook.read(within(area, 0, 0, 2, 2));
  if (corner !== null || typeof x !== "number" || typeof y !== "number") return null;
  // By the last node, so that a grid that has outgrown its colours counts as having none.
  const isColored = await workbook.hasColorScale(within(area, area.rowCount - 1, area.columnCount - 1));
  return { ...source, area, isColored };
}

/** The KRIGGRID results whose formulas are in a sheet's first so many rows. */
export async function gridResults(workbook: Workbook, sheet: string, rows = Infinity): Promise<GridResult[]> {
  const used = await workbook.usedArea(sheet);
  if (!used || used.row >= rows) return [];
  const formulas = await workbook.formulas({ ...used, rowCount: Math.min(used.rowCount, rows - used.row) });
  const results = await Promise.all(formulas.filter(callsKrigGrid).map((source) => gridResult(workbook, source)));
  return results.filter((result) => result !== null);
}

/** The result as it is now, since its cells may have changed since it was found. */
async function currentResult(workbook: Workbook, cell: Area): Promise<GridResult> {
  const [source] = (await workbook.formulas(cell)).filter(callsKrigGrid);
  const result = source && (await gridResult(workbook, source));
  if (result) return result;
  throw new Refusal(`${addressLabel(cell)} shows no KRIGGRID result now. Check its formula, and try again.`);
}

/** Gives the nodes of the result at `cell` a colour scale, and shows them. No other format changes. */
export async function colorGrid(workbook: Workbook, cell: Area): Promise<void> {
  const { area, isColored } = await currentResult(workbook, cell);
  if (!isColored) await workbook.colorScale(within(area, 1, 1, area.rowCount - 1, area.columnCount - 1), LIGHT_SCALE);
  // Coming from its far side leaves the result in view, and not just its first cell.
  await workbook.select(within(area, area.rowCount - 1, area.columnCount - 1));
  await workbook.select(cell);
}

function paletteFor(formula: string): Palette {
  if (/output\s*=\s*prob/i.test(formula)) return "probability";
  return /output\s*=\s*(sd|var|count)/i.test(formula) ? "spread" : "value";
}

/** Shows the result at `cell` in small square cells on a new sheet, which follows it. Returns the sheet's name. */
export async function writeGridMap(workbook: Workbook, cell: Area, control: Control): Promise<string> {
  const { area, formula } = await currentResult(workbook, cell);
  const rows = await workbook.read(area);
  const grid = gridFromRows(rows.map((row) => row.map((value) => (typeof value === "number" ? value : ""))));
  const isLive = workbook.canReferTo(cell.sheet);
  const title = `Map of ${addressLabel(cell)}${isLive ? "" : " (values, not live)"}`;
  const { sheet } = await writeNewSheet(
    workbook,
    "Map",
    (draft) => {
      const band = mapBand(draft.area(0, 0), grid, MAP_PIXELS);
      const entries = isLive ? [[{ formula: `=${reference(cell, draft.sheet)}#` }]] : asEntries(rows);
      draft.put(band.cells.row, band.cells.column, entries);
      layOutCellMap(draft, band, { title, axisNames: ["x", "y"], grid, palette: paletteFor(formula), isLive });
      draft.hideGridlines();
    },
    control,
  );
  return sheet;
}

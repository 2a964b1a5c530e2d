import { shownIndex } from "../../analysis/map/maps";
import type { Nodes } from "../../analysis/map/nodes";
import type { ModelledSetup } from "../../analysis/setup";
import type { ValueGrid } from "../../core/geometry/grid";
import { columnAfter } from "../../workbook/address";
import { cellStyles } from "../../workbook/draft";
import { keepingBlanks } from "../../workbook/formula";
import type { Area, Entry } from "../../workbook/workbook";
import { layOutCellMap, type MapBand } from "../layout/cell-map";
import { widthUnder } from "../layout/column-widths";
import type { ResultWriter } from "../layout/result-writer";
import type { Report } from "./report";

type MapBlock = NonNullable<Report["map"]>;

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
  const headers = [...setup.samples.coords.names, ...results];
  draft.put(at.row + 1, at.column, [headers], { ...cellStyles.header, align: "right" });
  draft.widths(
    at.column,
    headers.map((header) => widthUnder([header], 96)),
  );
  const targets = draft.put(at.row + 2, at.column, nodes.targets);
  return writer.with({ targets }).place(targets.row, columnAfter(targets), map);
}

/** A grid that looks its values up in one column of the list of nodes, laid out as KRIGGRID's. */
function layOutFromList(writer: ResultWriter, at: Area, grid: ValueGrid, list: Area, column: number): void {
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
}

function whereOf({ boundary, sampled, nodes }: MapBlock): string {
  // A list of nodes is clipped when it is written; only KRIGGRID follows the boundary's cells.
  if (boundary) return nodes ? ", in the boundary as it was" : ", in the boundary";
  return sampled ? ", near the samples" : "";
}

/** The map in colour, in its band. `list` is where the function's results are, if it gives them node by node. */
export function layOutMap(
  writer: ResultWriter,
  band: MapBand,
  setup: ModelledSetup,
  map: MapBlock,
  list: Area | null,
): void {
  const shown = shownIndex(map, setup.settings.simulation.shown);
  const grid = map.grids[shown];
  const which = map.grids.length > 1 ? `, realisation ${shown + 1}` : "";
  if (list) layOutFromList(writer, band.cells, grid, list, shown);
  else writer.place(band.cells.row, band.cells.column, map);
  layOutCellMap(writer.draft, band, {
    title: `${map.legend.title}${which}${whereOf(map)}`,
    axisNames: setup.samples.coords.names,
    grid,
    palette: map.legend.palette,
    isLive: writer.isLive,
  });
}

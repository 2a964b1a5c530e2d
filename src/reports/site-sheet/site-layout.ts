import { range } from "d3-array";
import { inputReferences } from "../../analysis/calls/call-template";
import { methodNames } from "../../analysis/methods";
import type { ModelledSetup } from "../../analysis/setup";
import { aimsAtLimit } from "../../analysis/site/site-jobs";
import { labelled, siteUnits, sizeName } from "../../analysis/site/units";
import { ALL_ZONES } from "../../cells/input/boundary-rings";
import { modelTable } from "../../cells/models/model-writer";
import { limits } from "../../core/limits";
import { addressLabel, belowHeader, columnAfter, columnOf, reference, rowAfter, within } from "../../workbook/address";
import { cellStyles, type SheetDraft } from "../../workbook/draft";
import type { Area, Entry } from "../../workbook/workbook";
import { numberFormatFor, ResultWriter, type ResultBlock } from "../layout/result-writer";
import { modelCells, modelHeaders, modelRowCount } from "../results-sheet/model-cells";
import { amountFormat, AREA_COLUMNS, layOutAnswer } from "./answer-layout";
import { classMapBand, layOutClassMap } from "./class-map-layout";
import { layOutInputs, placeAtLimit, type Inputs } from "./inputs-layout";
import type { SiteReport } from "./site-report";

// From the top: the answer and its inputs; the chart beside the maps, whose rows are too low for any table; the zones,
// the model, and last the next samples, which may grow. The curve's tables stand to the right of the maps.

const SENTENCE_ROW = 3;
const INPUTS_ROW = 6;
const ANSWER_COLUMN = 3;
/** KRIGTOTAL's table is the widest, unless the model's is. */
const LEAST_COLUMNS = 9;
/** Room under a table for zones that are added to the boundary later. */
const SPARE_ZONES = 3;

const tableHeader = { ...cellStyles.header, align: "right" } as const;

function layOutTitle({ draft, isLive }: ResultWriter, { settings, samples, boundary }: ModelledSetup): void {
  const source = addressLabel(settings.source?.areas[0] ?? samples.values.areas[0]);
  const ground = boundary ? `the boundary in ${addressLabel(boundary.area)}` : "their convex hull";
  const nature = isLive ? "Live: edit those or the yellow cells." : "Values only: this sheet needs no add-in.";
  draft.cell(0, 0, `${samples.values.names[0]} on the site`, cellStyles.title);
  draft.cell(
    1,
    0,
    `${methodNames[settings.kriging.method]} of ${source}, inside ${ground}. ${nature}`,
    cellStyles.note,
  );
}

function headerRow(draft: SheetDraft, table: Area): void {
  draft.format({ ...table, rowCount: 1 }, tableHeader);
  draft.format(within(table, 0, 0), { align: "left" });
}

/** The model's table, with the Note or the Lambda that has the functions allow for its error. */
function modelEntries({ model, samples }: ModelledSetup, { areas }: SiteReport, isLive: boolean): Entry[][] {
  const { transform, note } = areas.template ?? {};
  const [own, ...lines] = modelTable(model, "", transform);
  const headers = isLive ? modelHeaders(model, samples.dimensions, transform) : own.map(String);
  const cells = modelCells(model, headers, isLive ? modelRowCount(model) : lines.length, transform) ?? [];
  if (!note) return [headers, ...cells];
  return [[...headers, "Note"], ...cells.map((line, row) => [...line, row === lines.length - 1 ? note : null])];
}

/** The room for a table with rows for each zone, under its heading. */
function zoneRoom({ draft, isLive }: ResultWriter, at: Area, { rows }: ResultBlock, rowsPerZone = 1): Area {
  return draft.area(at.row + 1, at.column, rows.length + (isLive ? SPARE_ZONES * rowsPerZone : 0), rows[0].length);
}

function layOutZones(writer: ResultWriter, room: Area, title: string, block: ResultBlock): void {
  const { draft } = writer;
  draft.cell(room.row - 1, room.column, title, cellStyles.heading);
  writer.place(room.row, room.column, block);
  headerRow(draft, room);
  block.rows[0].forEach((name, column) => {
    if (column === 0 || name === "Threshold") return;
    const largest = block.rows.reduce((most, row) => Math.max(most, Math.abs(Number(row[column])) || 0), 0);
    const numberFormat = name === "Share" ? "0.0%" : amountFormat(largest);
    draft.format(columnOf(belowHeader(room), column), { numberFormat });
  });
}

function layOutNext(writer: ResultWriter, row: number, setup: ModelledSetup, { next }: SiteReport, inputs: Inputs) {
  const { draft, isLive } = writer;
  const { dimensions } = setup.samples;
  const goal = aimsAtLimit(setup) ? "to settle the limit" : "to improve the whole map";
  draft.cell(row, 0, `Where to sample next, ${goal}`, cellStyles.heading);
  const count = inputs.at("count");
  placeAtLimit(writer.with({ count: { expression: count } }), draft.area(row + 1, 1), next, inputs);
  if (!isLive && next.picks.length === 0) return;

  const table = draft.area(row + 1, 0, 1 + (isLive ? limits.picks : next.picks.length), dimensions + 3);
  const [left, removed] = [1, 2].map((column) => columnOf(table, dimensions + column));
  // The column starts at its header, so row n of it is what was left before sample n.
  const [order, leftAt] = [`SEQUENCE(${count})`, reference(left, draft.sheet)];
  const removedFormula = `=IF(${order}=1,1,INDEX(${leftAt},${order},1))-INDEX(${leftAt},${order}+1,1)`;
  const column = (header: string, formula: string, values: number[]): Entry[][] => [
    [header],
    ...(isLive ? [[{ formula }]] : values.map((value) => [value])),
  ];
  const numbers = next.picks.map((_, index) => index + 1);
  const shares = next.picks.map((pick) => pick.removed);
  draft.put(table.row, 0, column("Sample", `=${order}`, numbers));
  draft.put(table.row, removed.column, column("Removes", removedFormula, shares));
  headerRow(draft, table);
  draft.format(columnOf(belowHeader(table), 0), { align: "left" });
  draft.format(belowHeader({ ...left, columnCount: 2 }), { numberFormat: "0.0%" });
}

/** The whole site's curve, taken from KRIGAREA's table of every zone below it. Returns the curve's rows. */
function layOutCurve(writer: ResultWriter, at: Area, name: string, curve: NonNullable<SiteReport["curve"]>): Area {
  const { draft, isLive } = writer;
  const { whole } = curve;
  const body = within(at, 2, 0, whole.length, 4);
  const room = zoneRoom(writer, draft.area(rowAfter(body) + 1, at.column), curve, whole.length);
  const [table, zones] = [room, columnOf(room, 0)].map((area) => reference(area, draft.sheet));
  const lines = whole.map(({ threshold, estimate, lower, upper }, index): Entry[] => {
    const row = `MATCH("${ALL_ZONES}",${zones},0)+${index}`;
    const formulas = AREA_COLUMNS.amounts.map((column) => ({ formula: `=INDEX(${table},${row},${column})` }));
    return [threshold, ...(isLive ? formulas : [estimate, lower, upper])];
  });
  draft.cell(at.row, at.column, "The chart’s curve", cellStyles.heading);
  draft.put(at.row + 1, at.column, [["Threshold", name, "Lower", "Upper"]], tableHeader);
  draft.put(body.row, body.column, lines);
  const thresholds = columnOf(body, 0);
  if (isLive) draft.format(thresholds, cellStyles.input);
  draft.format(within(body, 0, 1, body.rowCount, 3), { numberFormat: numberFormatFor(curve.rows, 2) });
  layOutZones(writer.with({ thresholds }), room, "The curve, zone by zone", curve);
  return body;
}

export function layOutSiteReport(draft: SheetDraft, setup: ModelledSetup, report: SiteReport, isLive: boolean): void {
  const { areas, totals, curve, map } = report;
  const units = siteUnits(setup);
  const bare = new ResultWriter(draft, isLive ? inputReferences(setup) : null);
  layOutTitle(bare, setup);
  const inputs = layOutInputs(bare, INPUTS_ROW, setup, report.limit);

  const model = modelEntries(setup, report, isLive);
  const columns = Math.max(LEAST_COLUMNS, model[0].length);
  const corner = draft.area(rowAfter(inputs.area) + 1, columns);
  const band = classMapBand(corner, map).area;
  const below = (area: Area) => draft.area(rowAfter(area) + 1, 0);
  const areaRoom = zoneRoom(bare, below(band), areas);
  const totalRoom = totals && zoneRoom(bare, below(areaRoom), totals);
  const modelRow = below(totalRoom ?? areaRoom).row;

  draft.cell(modelRow, 0, "Model", cellStyles.heading);
  const modelArea = draft.put(modelRow + 1, 0, model);
  headerRow(draft, modelArea);
  if (isLive) draft.format(belowHeader(modelArea), cellStyles.input);
  const writer = bare.with({ model: modelArea });

  const [name, size] = [sizeName(units), labelled(sizeName(units), units.size)];
  const places = { sentence: draft.area(SENTENCE_ROW, 0), table: draft.area(INPUTS_ROW, ANSWER_COLUMN) };
  layOutAnswer(writer, { ...places, inputs, areas: areaRoom }, setup, report);
  layOutZones(writer.with({ thresholds: inputs.cell("limit") }), areaRoom, `${name} ${areas.side} the limit`, areas);
  if (totals && totalRoom) layOutZones(writer, totalRoom, "Means and totals", totals);
  layOutNext(writer, below(modelArea).row, setup, report, inputs);
  layOutClassMap(writer, corner, setup, map, inputs);
  // The fourth column holds the longest headers.
  draft.widths(0, [112, ...range(1, columns).map((column) => (column === 3 ? 124 : column < 7 ? 78 : 90))]);
  if (curve) {
    const at = draft.area(below(band).row, columnAfter(band));
    const points = layOutCurve(writer, at, name, curve);
    const [x, mark] = [columnOf(points, 0), "line" as const];
    draft.chart({
      title: `${name} ${areas.side} each threshold`,
      xTitle: labelled("Threshold", units.value),
      yTitle: size,
      series: [name, "Lower", "Upper"].map((series, k) => ({ name: series, x, y: columnOf(points, k + 1), mark })),
      over: draft.area(band.row, 0, band.rowCount, LEAST_COLUMNS),
    });
  }
  draft.hideGridlines();
}

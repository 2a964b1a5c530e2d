import { cumsum, range } from "d3-array";
import { inputReferences } from "../../analysis/calls/call-template";
import { transformedName } from "../../analysis/calls/variable";
import { methodNames } from "../../analysis/methods";
import type { SourceColumns } from "../../analysis/samples";
import type { Settings } from "../../analysis/settings";
import type { ModelledSetup } from "../../analysis/setup";
import { distanceLabel } from "../../analysis/site/units";
import { recordedTransform } from "../../analysis/transform";
import { modelTable } from "../../cells/models/model-writer";
import { VALIDATION_HEADERS } from "../../cells/output/validation";
import { clamp } from "../../core/math/numbers";
import { addressLabel, belowHeader, columnAfter, columnOf, reference, within } from "../../workbook/address";
import { asEntries, cellStyles, ROW_PIXELS, type SheetDraft } from "../../workbook/draft";
import { keepingBlanks } from "../../workbook/formula";
import type { Area, ChartSeries } from "../../workbook/workbook";
import { mapBand, TITLE_ROWS, type MapBand } from "../layout/cell-map";
import { widthUnder } from "../layout/column-widths";
import { numberFormatFor, ResultWriter, type ResultBlock } from "../layout/result-writer";
import { layOutMap, layOutNodes } from "./map-layout";
import { modelCells, modelHeaders, modelRowCount } from "./model-cells";
import type { Report, TitledBlock } from "./report";

// The sheet is three bands, side by side so that no result can grow into another: the map; the chart, over the model and
// its tables; and the samples with their cross-validation. The map's rows are low, so no table shares them. It comes
// first because a model table can be as wide as the screen.

const FIRST_ROW = 3;
/** The width of the cells in sight beside the pane, on a screen of 1366 × 768. */
const VISIBLE_PIXELS = 918;
const MAP_PIXELS = { width: 360, height: 360 };
const CHART_PIXELS = { leastHeight: 300, leastWidth: 400, mostWidth: 640 };
/** One for each direction, shared by its points and its curve. They show on white and on black. */
const DIRECTION_COLORS = ["#2a7ab9", "#d9730d", "#2e9e6b", "#b0559c"];
/** For a curve that is the same in every direction. */
const NEUTRAL_COLOR = "#808080";
const GAP_PIXELS = 14;
/** Room under a variogram for classes that are empty now, and may fill when the samples change. */
const SPARE_CLASSES = 2;

const tableHeader = { ...cellStyles.header, align: "right" } as const;

function layOutTitle({ draft, isLive }: ResultWriter, setup: ModelledSetup): void {
  const source = addressLabel(setup.settings.source?.areas[0] ?? setup.samples.values.areas[0]);
  const variable = setup.settings.data.transform === "auto" ? setup.samples.values.names[0] : transformedName(setup);
  const nature = isLive
    ? "Live formulas: edit the samples or the yellow cells, and the rest follows."
    : "Values only: this sheet needs no add-in.";
  draft.cell(0, 0, `${methodNames[setup.settings.kriging.method]} of ${variable}`, cellStyles.title);
  draft.cell(1, 0, `Samples from ${source}. ${nature}`, cellStyles.note);
}

function layOutModel(
  { draft, isLive }: ResultWriter,
  { row, column }: Area,
  { model, settings }: ModelledSetup,
  headers: string[],
): NonNullable<Settings["link"]> {
  const cells =
    modelCells(
      model,
      headers,
      isLive ? modelRowCount(model) : modelTable(model).length - 1,
      recordedTransform(settings),
    ) ?? [];
  draft.cell(row, column, "Model", cellStyles.heading);
  const area = draft.put(row + 1, column, [headers, ...cells]);
  draft.format({ ...area, rowCount: 1 }, tableHeader);
  draft.format(within(area, 0, 0), { align: "left" });
  if (isLive) draft.format(belowHeader(area), cellStyles.input);
  return { area, headers };
}

function formatNumbers(draft: SheetDraft, area: Area, { rows }: ResultBlock, except: number[] = []): void {
  for (const column of range(area.columnCount).filter((each) => !except.includes(each))) {
    draft.format(columnOf(area, column), { numberFormat: numberFormatFor(rows, column), align: "right" });
  }
}

function layOutScore(writer: ResultWriter, { row, column }: Area, score: ResultBlock): Area {
  writer.draft.cell(row, column, writer.titleFor(score, "Cross-validation"), cellStyles.heading);
  const area = writer.place(row + 1, column, score);
  score.rows.forEach((line, index) => {
    const numberFormat = index === 0 ? "0" : String(line[0]).startsWith("Within") ? "0.0%" : numberFormatFor([line], 1);
    writer.draft.format(within(area, index, 1), { numberFormat });
  });
  return area;
}

/** A titled table with a header row. Returns the room kept for it. */
function layOutTable(writer: ResultWriter, { row, column }: Area, table: TitledBlock, setup: ModelledSetup): Area {
  writer.draft.cell(row, column, writer.titleFor(table, table.title), cellStyles.heading);
  const filled = writer.place(row + 1, column, table);
  const pairs = table.rows[0].indexOf("Pairs");
  const classes = Math.max(setup.settings.variogram.lagCount ?? 0, filled.rowCount - 1 + SPARE_CLASSES);
  const room = pairs >= 0 && writer.isFormula(table) ? { ...filled, rowCount: 1 + classes } : filled;
  writer.draft.format({ ...room, rowCount: 1 }, tableHeader);
  if (pairs >= 0) formatNumbers(writer.draft, belowHeader(room), table, [pairs]);
  return room;
}

/** Where the next table goes: under this one, after an empty row. */
const below = (area: Area): Area => within(area, area.rowCount + 1, 0);

const curveHeaders = ({ curves }: Report) => ["Distance", ...curves.map(({ title }) => title)];

function curveColor({ curves, variograms }: Report, index: number): string {
  if (curves[index].along === "variogram") return DIRECTION_COLORS[index];
  return variograms.length > 1 ? NEUTRAL_COLOR : DIRECTION_COLORS[1 + index];
}

/** The variograms and the model's curve, one below the other. Returns the chart's series. */
function layOutTables(writer: ResultWriter, top: Area, setup: ModelledSetup, report: Report): ChartSeries[] {
  const { draft } = writer;
  let at = top;
  const next = (table: TitledBlock) => {
    const area = layOutTable(writer, at, table, setup);
    at = below(area);
    return belowHeader(area);
  };
  const points = report.variograms.map((table, index): ChartSeries => {
    const area = next(table);
    const color = DIRECTION_COLORS[index];
    return { name: table.series, x: columnOf(area, 0), y: columnOf(area, 1), mark: "points", color };
  });
  report.tables.forEach(next);

  const { row, column } = at;
  draft.cell(row, column, "The model’s curve", cellStyles.heading);
  draft.put(row + 1, column, [curveHeaders(report)], tableHeader);
  const distances = draft.put(row + 2, column, report.distances);
  const lines = report.curves.map((curve, index): ChartSeries => {
    const area = writer.with({ targets: distances }).place(distances.row, column + 1 + index, curve);
    formatNumbers(draft, area, curve);
    return { name: curve.title, x: distances, y: area, mark: "line", color: curveColor(report, index) };
  });
  return [...points, ...lines];
}

function layOutCopy(
  { draft, isLive }: ResultWriter,
  row: number,
  column: number,
  { areas, cells }: SourceColumns,
): void {
  if (!isLive) draft.put(row, column, asEntries(cells));
  else draft.put(row, column, [areas.map((area) => ({ formula: `=${keepingBlanks(area, draft.sheet)}` }))]);
}

/** As text, which also tells their formula from the copies of the coordinates when an analysis is read back. */
function layOutIds({ draft, isLive }: ResultWriter, row: number, column: number, ids: SourceColumns): void {
  draft.put(
    row,
    column,
    isLive ? [[{ formula: `=${reference(ids.areas[0], draft.sheet)}&""` }]] : asEntries(ids.cells),
  );
}

/** Each sample with its cross-validation. Returns the band's columns. */
function layOutSamples(
  writer: ResultWriter,
  { row, column }: Area,
  { samples }: ModelledSetup,
  { errors, ids, declustering }: Report,
): Area {
  const { draft } = writer;
  const idNames = ids?.names ?? [];
  const names = [...idNames, ...samples.coords.names, ...samples.values.names];
  const headers = [...names, ...VALIDATION_HEADERS, ...(declustering ? ["Weight", "Normal score"] : [])];
  // The results have a header row only if the samples do; otherwise one is added here.
  const ownHeader = errors.rows.findIndex(([cell]) => cell === VALIDATION_HEADERS[0]);
  const top = row + (ownHeader < 0 ? 2 : 1);
  draft.cell(row, column, writer.titleFor(errors, "Cross-validation, sample by sample"), cellStyles.heading);
  if (ownHeader < 0) draft.put(top - 1, column, [headers]);
  if (ids) layOutIds(writer, top, column, ids);
  layOutCopy(writer, top, column + idNames.length, samples.coords);
  layOutCopy(writer, top, column + idNames.length + samples.dimensions, samples.values);
  const area = writer.place(top, column + names.length, errors);
  formatNumbers(draft, area, errors);
  if (declustering) {
    const weights = writer.place(top, columnAfter(area), declustering.weights);
    writer.with({ weights }).place(top, columnAfter(weights), declustering.scores);
    draft.format({ ...weights, columnCount: 2 }, { numberFormat: "0.000" });
  }
  draft.widths(column - 1, [GAP_PIXELS, ...headers.map((header) => widthUnder([header], 96)), GAP_PIXELS]);
  const header = draft.format(draft.area(top + ownHeader, column, 1, headers.length), tableHeader);
  if (ids) draft.format(within(header, 0, 0), { align: "left" });
  return header;
}

/** The widths of the columns that the tables share. The first holds the cross-validation's names. */
function tableWidths(modelHeaderRow: string[], report: Report): number[] {
  const tables = [...report.variograms, ...report.tables].map(({ rows }) => rows[0].map(String));
  const headerRows = [modelHeaderRow, curveHeaders(report), ...tables];
  return range(Math.max(...headerRows.map((row) => row.length))).map((column) =>
    widthUnder(
      headerRows.flatMap((row) => row[column] ?? []),
      column === 0 ? 140 : 80,
    ),
  );
}

/** The chart's cells: above the tables, level with the map, and in sight beside it if they can be. */
function chartArea(draft: SheetDraft, band: MapBand | null, widths: number[]): Area {
  const room = VISIBLE_PIXELS - (band ? band.area.columnCount * band.side + GAP_PIXELS : 0);
  const width = clamp(room, CHART_PIXELS.leastWidth, CHART_PIXELS.mostWidth);
  const columnCount = cumsum(widths).filter((edge) => edge <= width).length;
  if (!band) return draft.area(FIRST_ROW, 0, CHART_PIXELS.leastHeight / ROW_PIXELS, columnCount);
  const shortfall = Math.max(0, CHART_PIXELS.leastHeight - band.cells.rowCount * band.side);
  const rowCount = band.area.rowCount - TITLE_ROWS + Math.ceil(shortfall / ROW_PIXELS);
  return draft.area(FIRST_ROW + TITLE_ROWS, columnAfter(band.area) + 1, rowCount, columnCount);
}

/** Lays out the results sheet, and returns where its model table is. */
export function layOutReport(draft: SheetDraft, setup: ModelledSetup, report: Report, live: boolean) {
  const { model, samples } = setup;
  const transform = recordedTransform(setup.settings);
  const headers = live
    ? modelHeaders(model, samples.dimensions, transform)
    : modelTable(model, "", transform)[0].map(String);
  const { map } = report;
  const band = map && samples.dimensions > 1 ? mapBand(draft.area(FIRST_ROW, 0), map.grids[0], MAP_PIXELS) : null;
  const widths = tableWidths(headers, report);
  const over = chartArea(draft, band, widths);
  const top = below(over);

  const bare = new ResultWriter(draft, live ? inputReferences(setup) : null);
  layOutTitle(bare, setup);
  const link = layOutModel(bare, top, setup, headers);
  const writer = bare.with({ model: link.area });
  const score = layOutScore(writer, below(link.area), report.score);
  const series = layOutTables(writer, below(score), setup, report);
  draft.widths(top.column, widths);
  if (band) draft.widths(top.column - 1, [GAP_PIXELS]);

  const sampleBand = layOutSamples(writer, within(top, 0, widths.length + 1), setup, report);
  const list =
    map?.nodes && layOutNodes(writer, draft.area(top.row, columnAfter(sampleBand) + 1), setup, map, map.nodes);
  if (map && band) layOutMap(writer, band, setup, map, list ?? null);
  draft.chart({ title: "Variogram and model", xTitle: distanceLabel(setup), yTitle: "Semivariance", series, over });
  draft.hideGridlines();
  return link;
}

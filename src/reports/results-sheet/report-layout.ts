import { range } from "d3-array";
import { inputReferences } from "../../analysis/calls/call-template";
import { transformedName } from "../../analysis/calls/variable";
import { methodNames } from "../../analysis/methods";
import type { SourceColumns } from "../../analysis/samples";
import type { Settings } from "../../analysis/settings";
import type { ModelledSetup } from "../../analysis/setup";
import { recordedTransform } from "../../analysis/transform";
import { modelTable } from "../../cells/models/model-writer";
import { VALIDATION_HEADERS } from "../../cells/output/validation";
import { addressLabel, belowHeader, columnAfter, columnOf, rowAfter, within } from "../../workbook/address";
import { asEntries, cellStyles, ROW_PIXELS, type SheetDraft } from "../../workbook/draft";
import { keepingBlanks } from "../../workbook/formula";
import type { Area, ChartSeries } from "../../workbook/workbook";
import { numberFormatFor, ResultWriter, type ResultBlock } from "../layout/result-writer";
import { layOutMap, layOutNodes, mapBand } from "./map-layout";
import { modelCells, modelHeaders, modelRowCount } from "./model-cells";
import type { Report, TitledBlock } from "./report";

// The sheet is three bands, side by side so that no result can grow into another: the chart, over the model and its
// tables; the map; and the samples with their cross-validation. The map's rows are low, so no table shares them.

const FIRST_ROW = 3;
const CHART_PIXELS = 300;
const CHART_COLUMNS = 6;
const SHORT_COLUMNS = ["Shape", "Lambda", "Shift", "Version"];
const GAP_PIXELS = 24;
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
  row: number,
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
  draft.cell(row, 0, "Model", cellStyles.heading);
  const area = draft.put(row + 1, 0, [headers, ...cells]);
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

function layOutScore(writer: ResultWriter, row: number, score: ResultBlock): Area {
  writer.draft.cell(row, 0, writer.titleFor(score, "Cross-validation"), cellStyles.heading);
  const area = writer.place(row + 1, 0, score);
  score.rows.forEach((line, index) => {
    const numberFormat = index === 0 ? "0" : String(line[0]).startsWith("Within") ? "0.0%" : numberFormatFor([line], 1);
    writer.draft.format(within(area, index, 1), { numberFormat });
  });
  return area;
}

/** A titled table with a header row. Returns the room kept for it. */
function layOutTable(writer: ResultWriter, row: number, table: TitledBlock, setup: ModelledSetup): Area {
  writer.draft.cell(row, 0, writer.titleFor(table, table.title), cellStyles.heading);
  const filled = writer.place(row + 1, 0, table);
  const pairs = table.rows[0].indexOf("Pairs");
  const classes = Math.max(setup.settings.variogram.lagCount ?? 0, filled.rowCount - 1 + SPARE_CLASSES);
  const room = pairs >= 0 && writer.isFormula(table) ? { ...filled, rowCount: 1 + classes } : filled;
  writer.draft.format({ ...room, rowCount: 1 }, tableHeader);
  if (pairs >= 0) formatNumbers(writer.draft, belowHeader(room), table, [pairs]);
  return room;
}

/** The variograms and the model's curve, one below the other. Returns the chart's series. */
function layOutTables(writer: ResultWriter, top: number, setup: ModelledSetup, report: Report): ChartSeries[] {
  const { draft } = writer;
  let row = top;
  const next = (table: TitledBlock) => {
    const area = layOutTable(writer, row, table, setup);
    row = rowAfter(area) + 1;
    return belowHeader(area);
  };
  const points = report.variograms.map((table): ChartSeries => {
    const area = next(table);
    return { name: table.series, x: columnOf(area, 0), y: columnOf(area, 1), mark: "points" };
  });
  report.tables.forEach(next);

  draft.cell(row, 0, "The model’s curve", cellStyles.heading);
  draft.put(row + 1, 0, [["Distance", ...report.curves.map(({ title }) => title)]], tableHeader);
  const distances = draft.put(row + 2, 0, report.distances);
  const lines = report.curves.map((curve, index): ChartSeries => {
    const area = writer.with({ targets: distances }).place(distances.row, 1 + index, curve);
    formatNumbers(draft, area, curve);
    return { name: curve.title, x: distances, y: area, mark: "line" };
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

/** Each sample with its cross-validation. Returns the band's columns. */
function layOutSamples(
  writer: ResultWriter,
  { row, column }: Area,
  { samples }: ModelledSetup,
  { errors, declustering }: Report,
): Area {
  const { draft } = writer;
  const names = [...samples.coords.names, ...samples.values.names];
  const headers = [...names, ...VALIDATION_HEADERS, ...(declustering ? ["Weight", "Normal score"] : [])];
  // The results have a header row only if the samples do; otherwise one is added here.
  const ownHeader = errors.rows.findIndex(([cell]) => cell === VALIDATION_HEADERS[0]);
  const top = row + (ownHeader < 0 ? 2 : 1);
  draft.cell(row, column, writer.titleFor(errors, "Cross-validation, sample by sample"), cellStyles.heading);
  if (ownHeader < 0) draft.put(top - 1, column, [headers]);
  layOutCopy(writer, top, column, samples.coords);
  layOutCopy(writer, top, column + samples.dimensions, samples.values);
  const area = writer.place(top, column + names.length, errors);
  formatNumbers(draft, area, errors);
  if (declustering) {
    const weights = writer.place(top, columnAfter(area), declustering.weights);
    writer.with({ weights }).place(top, columnAfter(weights), declustering.scores);
    draft.format({ ...weights, columnCount: 2 }, { numberFormat: "0.000" });
  }
  draft.widths(column - 1, [GAP_PIXELS, ...headers.map(() => 96), GAP_PIXELS]);
  return draft.format(draft.area(top + ownHeader, column, 1, headers.length), tableHeader);
}

/** Columns that hold only one of the model's short numbers are narrow, to keep the map in sight. */
const tableColumnWidth = (headers: string[], variogramColumns: number) => (column: number) =>
  column >= variogramColumns && SHORT_COLUMNS.includes(headers[column]) ? 60 : ([140, 104, 84, 100][column] ?? 84);

/** Lays out the results sheet, and returns where its model table is. */
export function layOutReport(draft: SheetDraft, setup: ModelledSetup, report: Report, live: boolean) {
  const { model, samples } = setup;
  const transform = recordedTransform(setup.settings);
  const headers = live
    ? modelHeaders(model, samples.dimensions, transform)
    : modelTable(model, "", transform)[0].map(String);
  const tableColumns = Math.max(headers.length, report.variograms[0].rows[0].length);
  const { map } = report;
  const corner = draft.area(FIRST_ROW, tableColumns);
  const band = map && samples.dimensions > 1 ? mapBand(corner, map) : null;
  const chartRows =
    (band?.area.rowCount ?? 0) + Math.ceil(Math.max(0, CHART_PIXELS - (band?.height ?? 0)) / ROW_PIXELS);
  const top = FIRST_ROW + chartRows + 1;

  const bare = new ResultWriter(draft, live ? inputReferences(setup) : null);
  layOutTitle(bare, setup);
  const link = layOutModel(bare, top, setup, headers);
  const writer = bare.with({ model: link.area });
  const score = layOutScore(writer, rowAfter(link.area) + 1, report.score);
  const series = layOutTables(writer, rowAfter(score) + 1, setup, report);
  draft.widths(0, range(tableColumns).map(tableColumnWidth(headers, report.variograms[0].rows[0].length)));

  const right = (band ? columnAfter(band.area) : tableColumns) + 1;
  const sampleBand = layOutSamples(writer, draft.area(top, right), setup, report);
  const list = map?.nodes && layOutNodes(writer, draft.area(top, columnAfter(sampleBand) + 1), setup, map, map.nodes);
  if (map && band) layOutMap(writer, corner, setup, map, list ?? null);
  draft.chart({
    title: "Variogram and model",
    xTitle: setup.settings.data.geometry === "lonlat" ? "Distance (km)" : "Distance",
    yTitle: "Semivariance",
    series,
    over: draft.area(FIRST_ROW, 0, chartRows, Math.min(tableColumns, CHART_COLUMNS)),
  });
  draft.hideGridlines();
  return link;
}

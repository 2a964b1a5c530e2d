import { isEmpty } from "../../cells/input/range";
import { samplesIn } from "../../cells/input/samples";
import { extentOf } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { columnAfter, rowAfter, within } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { paced, yieldToEventLoop } from "../../workers/pacing";
import type { Points, SourceColumns, SourceSamples } from "../samples";
import type { Settings, Source } from "../settings";
import { summarise } from "../summary";
import { columnsOf, readPreview } from "./headers";
import { coordinateColumns, followHeaders, usedColumns } from "./roles";

const ROWS_PER_READ = 10_000;

export type ReadOptions = Pick<Settings["data"], "missing" | "geometry">;

/** Reads a column in chunks, so that the pane stays responsive. */
async function readColumn(workbook: Workbook, column: Area, control: Control): Promise<CellValue[]> {
  const cells: CellValue[] = [];
  for (let row = 0; row < column.rowCount; row += ROWS_PER_READ) {
    if (row > 0) await yieldToEventLoop();
    throwIfCancelled(control);
    const piece = await workbook.read(within(column, row, 0, Math.min(ROWS_PER_READ, column.rowCount - row)));
    for (const [cell] of piece) cells.push(cell);
  }
  return cells;
}

/** Extends the source over adjacent columns, since inserting a column pushes the last one out of its area. */
async function withAdjacentColumns(workbook: Workbook, { areas, grows }: Source, used: Area): Promise<Area[]> {
  const [area] = areas;
  const spare = columnAfter(used) - columnAfter(area);
  if (!grows || areas.length > 1 || spare <= 0) return areas;
  const [beside] = await workbook.read(within(area, 0, area.columnCount, 1, spare));
  const added = beside.some(isEmpty) ? beside.findIndex(isEmpty) : spare;
  return [{ ...area, columnCount: area.columnCount + added }];
}

/** Brings the source up to date with columns that have been moved, inserted or renamed. */
async function withMovedColumns(workbook: Workbook, source: Source, used: Area): Promise<Source> {
  const headersIn = async (areas: Area[]) => (await readPreview(workbook, areas)).map((column) => column.header);
  const current = await headersIn(source.areas);
  const isLost = usedColumns(source.roles).some((index) => !current.includes(source.headers[index]));
  const areas = isLost ? await withAdjacentColumns(workbook, source, used) : source.areas;
  const headers = isLost ? await headersIn(areas) : current;
  return { ...source, areas, headers, roles: followHeaders(source.roles, source.headers, headers) };
}

/** The number of rows to keep: trailing blank rows are dropped, and filled rows directly below are added. */
function filledHeight(columns: CellValue[][], known: number): number {
  const isFilled = (row: number) => columns.some((cells) => !isEmpty(cells[row] ?? null));
  let height = known;
  while (isFilled(height)) height++;
  while (height > 1 && !isFilled(height - 1)) height--;
  return height;
}

export async function readSource(workbook: Workbook, stored: Source, reading: ReadOptions, control: Control) {
  const { sheet, row, rowCount } = stored.areas[0];
  if (!(await workbook.sheetNames()).includes(sheet)) {
    throw new Refusal(`The sheet "${sheet}", which held the samples, is gone. Select the samples again.`);
  }
  const used = (await workbook.usedArea(sheet)) ?? stored.areas[0];
  const source = await withMovedColumns(workbook, stored, used);
  const areas = columnsOf(source.areas);
  const wanted = usedColumns(source.roles);
  if (wanted.some((index) => index >= areas.length))
    throw new Refusal("The samples' columns have changed. Select the samples again.");

  const rowsToRead = source.grows ? Math.max(rowCount, rowAfter(used) - row) : rowCount;
  const cells = new Map<number, CellValue[]>();
  for (const index of wanted) {
    cells.set(index, await readColumn(workbook, { ...areas[index], rowCount: rowsToRead }, control));
    control.onProgress?.(cells.size / wanted.length);
  }
  const height = filledHeight([...cells.values()], rowCount);
  const gather = (indices: number[]): SourceColumns => {
    const columns = indices.map((index) => cells.get(index) ?? []);
    return {
      names: indices.map((index) => source.headers[index]),
      areas: indices.map((index) => ({ ...areas[index], rowCount: height })),
      cells: Array.from({ length: height }, (_, line) => columns.map((column) => column[line])),
    };
  };
  const grown = source.areas.map((area) => ({ ...area, rowCount: source.grows ? height : rowCount }));
  return { source: { ...source, areas: grown }, samples: await assemble(source, gather, reading, control) };
}

async function assemble(
  { roles }: Source,
  gather: (indices: number[]) => SourceColumns,
  reading: ReadOptions,
  control: Control,
): Promise<SourceSamples> {
  const [coords, values] = [gather(coordinateColumns(roles)), gather([roles.value])];
  await yieldToEventLoop();
  const points = await pointsOf(coords, values, reading, control);
  await yieldToEventLoop();
  const latitudes = reading.geometry === "lonlat" && points ? extentOf(points.y) : [0, 0];
  // A degree of longitude shrinks towards the poles.
  const aspect = 1 / Math.max(0.1, Math.cos((((latitudes[0] + latitudes[1]) / 2) * Math.PI) / 180));
  return {
    coords,
    values,
    second: roles.second === null ? null : gather([roles.second]),
    valuesAndErrors: roles.error === null ? null : gather([roles.value, roles.error]),
    covariates: roles.covariates.length === 0 ? null : gather(roles.covariates),
    cleaned: reading.missing === null || !points ? null : cleaned(values, points),
    dimensions: coords.names.length,
    axes: { names: coords.names.slice(0, 2), aspect },
    points,
  };
}

function cleaned({ cells }: SourceColumns, { rows }: Points): CellValue[][] {
  const used = new Set(rows);
  return cells.map((row, index) => (used.has(index) ? row : [null]));
}

/** Longitudes in whichever convention, −180 to 180 or 0 to 360, keeps them closer together. */
function unwrapLongitudes(longitudes: Float64Array): Float64Array {
  const span = (values: Float64Array) => extentOf(values).reduce((low, high) => high - low);
  const eastward = longitudes.map((longitude) => (longitude < 0 ? longitude + 360 : longitude));
  const centred = longitudes.map((longitude) => (longitude > 180 ? longitude - 360 : longitude));
  return [eastward, centred].reduce((best, other) => (span(other) < span(best) - 1e-6 ? other : best), longitudes);
}

async function pointsOf(
  coords: SourceColumns,
  values: SourceColumns,
  { missing, geometry }: ReadOptions,
  control: Control,
): Promise<Points | null> {
  try {
    const read = await paced(samplesIn(coords.cells, values.cells, { missing: missing ?? undefined }), control);
    const axis = (offset: number) => read.values.map((_, index) => read.locations.data[3 * index + offset]);
    const x = geometry === "lonlat" ? unwrapLongitudes(axis(0)) : axis(0);
    return { x, y: axis(1), z: axis(2), values: read.values, rows: read.rows, summary: summarise(read.values) };
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

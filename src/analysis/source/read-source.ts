import { isQualified } from "../../cells/input/non-detects";
import { samplesIn } from "../../cells/input/samples";
import { unwrapLongitudes } from "../../core/geometry/sphere";
import { extentOf } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import type { CellValue, Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { paced, yieldToEventLoop } from "../../workers/pacing";
import { missingList } from "../missing";
import type { Points, SourceColumns, SourceSamples } from "../samples";
import type { Settings, Source } from "../settings";
import { summarise } from "../summary";
import { columnsOf } from "./headers";
import { locateSource } from "./locate";
import { coordinateColumns } from "./roles";

export type ReadOptions = Pick<Settings["data"], "missing" | "geometry"> &
  Partial<Pick<Settings["data"], "nondetect" | "detection">>;

/** Finds the source on its sheet, and reads its samples. */
export async function readSource(workbook: Workbook, stored: Source, reading: ReadOptions, control: Control) {
  const { source, sheet } = await locateSource(workbook, stored, control);
  const areas = columnsOf(source.areas);
  const { row, rowCount } = areas[0];
  const gather = (indices: number[]): SourceColumns => {
    const columns = indices.map((index) => sheet.cells[sheet.columns.indexOf(areas[index].column)]);
    return {
      names: indices.map((index) => source.headers[index]),
      areas: indices.map((index) => areas[index]),
      cells: Array.from({ length: rowCount }, (_, line) =>
        columns.map((column) => column[row - sheet.top + line] ?? null),
      ),
    };
  };
  return { source, samples: await assembleSamples(source, gather, reading, control) };
}

/** The samples in the columns that `gather` supplies. */
export async function assembleSamples(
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
  const second = roles.second === null ? null : gather([roles.second]);
  const hasNonDetects = [values, second].some((columns) => columns && holdsNonDetects(columns));
  return {
    coords,
    values,
    second,
    hasNonDetects,
    valuesAndErrors: roles.error === null ? null : gather([roles.value, roles.error]),
    covariates: roles.covariates.length === 0 ? null : gather(roles.covariates),
    cleaned: points && (reading.missing !== null || hasNonDetects) ? cleaned(values, points) : null,
    dimensions: coords.names.length,
    axes: { names: coords.names.slice(0, 2), aspect },
    points,
  };
}

const holdsNonDetects = ({ names, cells }: SourceColumns): boolean =>
  cells.some(([cell]) => typeof cell === "string" && cell.trim() !== names[0] && isQualified(cell));

function cleaned({ cells }: SourceColumns, { rows, values }: Points): CellValue[][] {
  const column = cells.map((): CellValue[] => [null]);
  rows.forEach((row, point) => (column[row][0] = values[point]));
  return column;
}

async function pointsOf(
  coords: SourceColumns,
  values: SourceColumns,
  { missing, geometry, nondetect, detection }: ReadOptions,
  control: Control,
): Promise<Points | null> {
  const nonDetects = { nondetect: nondetect ?? undefined, detection: detection ?? undefined };
  try {
    const read = await paced(
      samplesIn(coords.cells, values.cells, { missing: missingList(missing), geometry, ...nonDetects }),
      control,
    );
    const { data } = geometry === "lonlat" ? unwrapLongitudes(read.coordinates) : read.locations;
    const axis = (offset: number) => read.values.map((_, index) => data[3 * index + offset]);
    return {
      x: axis(0),
      y: axis(1),
      z: axis(2),
      values: read.values,
      rows: read.rows,
      sides: read.nonDetects?.sides,
      summary: summarise(read.values),
    };
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

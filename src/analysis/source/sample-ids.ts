import type { CellValue, Workbook } from "../../workbook/workbook";
import type { SourceColumns, UsableSamples } from "../samples";
import type { Source } from "../settings";
import { meaningOf } from "./column-names";
import { columnsOf } from "./headers";
import { usedColumns } from "./roles";

/** Names stand near the left of a table. */
const MAX_CANDIDATES = 12;
/** A long column with no name for any of so many samples is read no further. */
const FIRST_SAMPLES = 500;
const DATE_OR_TIME = /date|datum|time|zeit|year|fecha/i;

const textOf = (cell: CellValue = null): string => (typeof cell === "object" ? "" : String(cell).trim());

const isWord = (id: string) => /^\p{L}|\d\p{L}/u.test(id);

/**
 * The column of the samples' names: the first unused one that tells most of the places apart, and that is headed as a
 * label, or else holds words. Null if there is none.
 */
export async function readIdColumn(
  workbook: Pick<Workbook, "read">,
  { areas, headers, roles }: Source,
  { points, values }: UsableSamples,
): Promise<SourceColumns | null> {
  const used = usedColumns(roles);
  const places = new Set(Array.from(points.x, (x, point) => `${x} ${points.y[point]}`)).size;
  const candidates = columnsOf(areas)
    .map((area, index) => ({ area, header: headers[index] ?? "" }))
    .filter(({ header }, index) => !used.includes(index) && !DATE_OR_TIME.test(header))
    .map(({ area, header }) => ({ area, header, isLabel: meaningOf(header) === "label" }))
    .sort((a, b) => Number(b.isLabel) - Number(a.isLabel));
  for (const { area, header, isLabel } of candidates.slice(0, MAX_CANDIDATES)) {
    const namesAmong = async (rows: Int32Array, rowCount: number) => {
      const cells = await workbook.read({ ...area, rowCount });
      const ids = Array.from(rows, (row) => textOf(cells[row]?.[0]));
      return { cells, count: new Set(ids.filter((id) => (isLabel ? id : isWord(id)))).size };
    };
    const first = points.rows.subarray(0, FIRST_SAMPLES);
    if (first.length < points.rows.length && (await namesAmong(first, Math.max(...first) + 1)).count === 0) continue;
    const { cells, count } = await namesAmong(points.rows, values.cells.length);
    if (count > places / 2) return { names: [header], areas: [{ ...area, rowCount: values.areas[0].rowCount }], cells };
  }
  return null;
}

/** Each point's name; null if the samples have none. */
export async function readSampleIds(
  workbook: Pick<Workbook, "read">,
  source: Source,
  samples: UsableSamples,
): Promise<string[] | null> {
  const column = await readIdColumn(workbook, source, samples);
  return column && Array.from(samples.points.rows, (row) => textOf(column.cells[row]?.[0]));
}

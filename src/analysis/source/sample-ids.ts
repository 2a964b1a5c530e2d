import type { CellValue, Workbook } from "../../workbook/workbook";
import type { UsableSamples } from "../samples";
import type { Source } from "../settings";
import { meaningOf } from "./column-names";
import { columnsOf } from "./headers";
import { usedColumns } from "./roles";

/** Names stand near the left of a table. */
const MAX_CANDIDATES = 12;
const DATE_OR_TIME = /date|datum|time|zeit|year|fecha/i;

const textOf = (cell: CellValue = null): string => (typeof cell === "object" ? "" : String(cell).trim());

/**
 * Each point's name, from the first unused column that tells most of the places apart: one that is headed as a label,
 * or else one of words. Null if there is none.
 */
export async function readSampleIds(
  workbook: Pick<Workbook, "read">,
  { areas, headers, roles }: Source,
  { points }: UsableSamples,
): Promise<string[] | null> {
  const used = usedColumns(roles);
  const places = new Set(Array.from(points.x, (x, point) => `${x} ${points.y[point]}`)).size;
  const candidates = columnsOf(areas)
    .map((area, index) => ({ area, header: headers[index] ?? "" }))
    .filter(({ header }, index) => !used.includes(index) && !DATE_OR_TIME.test(header))
    .map(({ area, header }) => ({ area, isLabel: meaningOf(header) === "label" }))
    .sort((a, b) => Number(b.isLabel) - Number(a.isLabel));
  for (const { area, isLabel } of candidates.slice(0, MAX_CANDIDATES)) {
    const cells = await workbook.read(area);
    const ids = Array.from(points.rows, (row) => textOf(cells[row]?.[0]));
    const names = new Set(ids.filter((id) => (isLabel ? id : /^\p{L}|\d\p{L}/u.test(id))));
    if (names.size > places / 2) return ids;
  }
  return null;
}

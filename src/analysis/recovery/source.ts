import { sort } from "d3-array";
import { Refusal } from "../../core/refusal";
import { columnAfter } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Source } from "../settings";
import { MAX_COLUMNS, readPreview } from "../source/headers";
import { spansOf } from "../source/locate";
import { endsWithItsData } from "../source/selection";
import type { SheetCall } from "./sheet-calls";

/** Enough rows to get past a title, and tell a table's column from an empty one. */
const TOP_ROWS = 10;

/** These columns, and the filled ones that adjoin them, so that the pane offers the table's other variables too. */
async function tableColumns(workbook: Workbook, used: Area[]): Promise<number[]> {
  const own = new Set(used.map(({ column }) => column));
  const filled = await workbook.usedArea(used[0].sheet);
  if (!filled) throw new Refusal(`The sheet “${used[0].sheet}”, which held its samples, is empty.`);
  const rowCount = Math.min(used[0].rowCount, TOP_ROWS);
  const top = await workbook.read({ ...filled, row: used[0].row, rowCount });
  const isFilled = (column: number) =>
    column >= filled.column && column < columnAfter(filled) && top.some((row) => row[column - filled.column] !== null);
  const table = new Set(own);
  for (const column of table) {
    for (const next of [column - 1, column + 1]) if (isFilled(next) && table.size < MAX_COLUMNS) table.add(next);
  }
  return sort(table);
}

/** The source that has a call's columns in their roles. */
export async function sourceOf(
  workbook: Workbook,
  { coords, values, second = [] }: SheetCall["columns"],
): Promise<Source> {
  const used = [...coords, ...values, ...second];
  const [{ sheet, row, rowCount }] = used;
  if (coords.length > 3 || values.length > 2 || second.length > 1)
    throw new Refusal("Its samples have more columns than the pane takes: up to three coordinates, and one of values.");
  if (used.some((area) => area.sheet !== sheet || area.row !== row || area.rowCount !== rowCount))
    throw new Refusal("Its coordinates and values are not on the same rows of one sheet, as the pane needs them.");
  const columns = await tableColumns(workbook, used);
  const areas = spansOf(columns, false).map((span) => ({ sheet, row, rowCount, ...span }));
  const indexOf = ({ column }: Area) => columns.indexOf(column);
  const [[x, y = null, z = null], [value, error = null]] = [coords, values].map((each) => each.map(indexOf));
  return {
    areas,
    grows: await endsWithItsData(workbook, used),
    headers: (await readPreview(workbook, areas)).map(({ header }) => header),
    roles: { x, y, z, value, error, second: second.map(indexOf).at(0) ?? null, covariates: [] },
    landmarks: null,
  };
}

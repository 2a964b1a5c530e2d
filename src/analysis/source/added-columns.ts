import { coordinateLocations } from "../../cells/input/locations";
import { rangeOf } from "../../cells/input/range";
import { Refusal } from "../../core/refusal";
import { columnAfter, columnName } from "../../workbook/address";
import { cellStyles, SheetDraft } from "../../workbook/draft";
import type { Area, Entry, Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import { paced } from "../../workers/pacing";
import { missingList } from "../missing";
import type { Source } from "../settings";
import type { ReadySetup } from "../setup";
import { columnsOf } from "./headers";

/** Cells to go beside the source, a row for each of its rows. */
export interface NewColumns {
  headings: string[];
  /** The row of the headings, or −1 if the source has none. */
  header: number;
  rows: (number | null)[][];
}

/** Columns that are calculated from x and y, in every row that has them, whether or not it has a value. NaN is left blank. */
export async function columnsFromPlaces(
  { samples, settings: { data } }: ReadySetup,
  headings: string[],
  valuesAt: (x: number, y: number) => number[],
  control: Control,
): Promise<NewColumns> {
  const range = rangeOf(
    "coords",
    samples.coords.cells.map((row) => row.slice(0, 2)),
  );
  const rules = { geometry: data.geometry, missing: missingList(data.missing), noun: "sample" };
  const { read, header, isKnown } = await paced(coordinateLocations(range, rules), control);
  const places = read?.numbers.data ?? [];
  function* calculate() {
    const rows: NewColumns["rows"] = [];
    for (let row = 0; row < range.records; row++) {
      const values = isKnown(row) ? valuesAt(places[2 * row], places[2 * row + 1]) : headings.map(() => NaN);
      rows.push(values.map((value) => (Number.isNaN(value) ? null : value)));
      if (row % 1024 === 0) yield;
    }
    return rows;
  }
  return { headings, header, rows: await paced(calculate(), control) };
}

/**
 * Writes columns to the right of all that is on the source's sheet. Returns their area, the source with them, and the index
 * there of the first.
 */
export async function addColumns(
  workbook: Workbook,
  source: Source,
  { headings, header, rows }: NewColumns,
  control: Control,
): Promise<{ area: Area; source: Source; first: number }> {
  const [{ sheet, row, rowCount }] = source.areas;
  if (rows.length !== rowCount) throw new Refusal("The samples' cells have just changed. Try again.");
  const used = await workbook.usedArea(sheet);
  const last = Math.max(...[...source.areas, used ?? source.areas[0]].map(columnAfter));
  const draft = new SheetDraft(workbook, sheet);
  const entries: Entry[][] = rows.map((cells, index) => (index === header ? headings : cells));
  // With no empty column between, they are sorted with the samples.
  const area = draft.put(row, last, entries);
  if (!(await workbook.isEmpty(area)))
    throw new Refusal("The cells to the right of the samples are in use. Clear them.");
  if (header >= 0) draft.format({ ...area, row: row + header, rowCount: 1 }, cellStyles.header);
  draft.widths(
    area.column,
    headings.map(() => 150),
  );
  await draft.write(control, { isAllOrNothing: true });
  const names = header >= 0 ? headings : headings.map((_, k) => `Column ${columnName(area.column + k)}`);
  return {
    area,
    first: columnsOf(source.areas).length,
    source: { ...source, areas: [...source.areas, area], headers: [...source.headers, ...names], landmarks: null },
  };
}

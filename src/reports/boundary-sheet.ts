import { range } from "d3-array";
import equal from "fast-deep-equal";
import { Refusal } from "../core/refusal";
import type { Table } from "../io/tables/table";
import { addressLabel, within } from "../workbook/address";
import { asEntries, cellStyles, SheetDraft, writeNewSheet } from "../workbook/draft";
import type { Area, CellValue, Workbook } from "../workbook/workbook";
import type { Control } from "../workers/control";

const NOTES = [
  ["The pane and its formulas follow these cells: a row for each vertex."],
  ["An empty row starts a new ring, and a ring inside another is a hole."],
  ["For several zones, name each in the first column."],
];

/** Puts a drawn boundary on a new sheet. Its cells are a header, and rows of a zone's name, x and y. */
export async function writeBoundarySheet(workbook: Workbook, cells: CellValue[][], control: Control): Promise<Area> {
  const layOut = (draft: SheetDraft) => {
    const area = draft.put(0, 0, asEntries(cells));
    draft.format({ ...area, rowCount: 1 }, cellStyles.header);
    draft.format(within(area, 0, 1, 1, 2), { align: "right" });
    draft.widths(0, [96, 112, 112, 24]);
    draft.put(0, 4, NOTES, cellStyles.note);
    return area;
  };
  return (await writeNewSheet(workbook, "Boundary", layOut, control)).result;
}

/** A file's table with an empty row wherever the file had a gap, since that starts a new ring. */
export function withGaps(table: Table): Table {
  const { rows, hasHeader, gaps = [] } = table;
  const first = Number(hasHeader);
  const starts = new Set(gaps.filter((row) => row > first));
  // Some programs put an empty line after every line.
  if (starts.size === rows.length - first - 1) return table;
  return { ...table, rows: rows.flatMap((row, index) => (starts.has(index) ? [row.map(() => null), row] : [row])) };
}

/**
 * Changes a boundary's cells from what they were to what they are to be. Only cells that differ are written, so that a
 * formula in any other stays. It writes nothing if they have been edited meanwhile, or if new rows would cover others.
 */
export async function writeBoundaryEdit(
  workbook: Workbook,
  area: Area,
  [before, after]: CellValue[][][],
  control: Control,
): Promise<Area> {
  const { columnCount } = area;
  if (!equal(await workbook.read(area), before))
    throw new Refusal(`${addressLabel(area)} has just changed. Try again.`);
  const added = within(area, before.length, 0, after.length - before.length, columnCount);
  if (added.rowCount > 0 && !(await workbook.isEmpty(added)))
    throw new Refusal(`The boundary needs ${addressLabel(added)}, which is not empty. Insert rows there first.`);

  const wanted = range(Math.max(before.length, after.length)).map((row) => after[row] ?? after[0].map(() => null));
  const changed = range(wanted.length).filter((row) => !equal(wanted[row], before[row]));
  const draft = new SheetDraft(workbook, area.sheet);
  if (after.length !== before.length) {
    // Rows that shift are written at once, so that no formula sees half of the change.
    draft.put(area.row + changed[0], area.column, asEntries(wanted.slice(changed[0])));
  } else {
    for (const row of changed) {
      const columns = range(columnCount).filter((column) => wanted[row][column] !== before[row][column]);
      const cells = wanted[row].slice(columns[0], columns[columns.length - 1] + 1);
      draft.put(area.row + row, area.column + columns[0], asEntries([cells]));
    }
  }
  await draft.write(control, { isAllOrNothing: true });
  return { ...area, rowCount: after.length };
}

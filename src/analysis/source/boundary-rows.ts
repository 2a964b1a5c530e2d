import { range } from "d3-array";
import { isEmpty } from "../../cells/input/range";
import { SHEET_ROWS, within } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import type { BoundaryPlace } from "../settings";
import { landmarkCell, type LandmarkCell } from "./landmarks";

/** Formulas refer to this many rows below a boundary too, if they are empty, so that they see vertices added there. */
export const SPARE_ROWS = 100;
const LANDMARKS = 12;

export const isBlankRow = (row: CellValue[]): boolean => row.every(isEmpty);

/** A number, or a text such as 51°30′N. */
const isCoordinate = (cell: CellValue | LandmarkCell) =>
  typeof cell === "number" || (typeof cell === "string" && /^\s*[NSEW+−-]?\s*\d[\d\s.,°º′″'":]*[NSEW]?\s*$/.test(cell));

/** Whether a row has an x or a y. */
export const isVertexRow = (row: (CellValue | LandmarkCell)[]): boolean => row.slice(-2).some(isCoordinate);

/** Whether a row is blank, or holds only a zone's name. */
export const isBetweenRings = (row: (CellValue | LandmarkCell)[]): boolean => row.slice(-2).every(isEmpty);

/** The rows directly below an area, as many as a formula may refer to. */
export async function rowsBelow(workbook: Workbook, area: Area, count = SPARE_ROWS): Promise<CellValue[][]> {
  const rowCount = Math.min(count, SHEET_ROWS - area.row - area.rowCount);
  return rowCount > 0 ? workbook.read(within(area, area.rowCount, 0, rowCount, area.columnCount)) : [];
}

/** The area, with the vertices and further rings that are below it, up to any other text. */
export async function withRowsBelow(workbook: Workbook, area: Area, count = SPARE_ROWS): Promise<Area> {
  const below = await rowsBelow(workbook, area, count);
  let [added, row] = [0, 0];
  for (; row < below.length && row < added + SPARE_ROWS; row++) {
    if (isVertexRow(below[row])) added = row + 1;
    else if (!isBetweenRings(below[row])) break;
  }
  const grown = { ...area, rowCount: area.rowCount + added };
  return added > 0 && row === below.length ? withRowsBelow(workbook, grown, Math.min(10 * count, 10_000)) : grown;
}

/** The header, and some vertices from first to last. Those that are in several rows would be found in the wrong one. */
export function landmarksOf(cells: CellValue[][]): Pick<BoundaryPlace, "header" | "vertices"> {
  const keys = cells.map((row) => String(row.slice(-2)));
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  const all = range(cells.length).filter((row) => isVertexRow(cells[row]));
  const unique = all.filter((row) => counts.get(keys[row]) === 1);
  const rows = unique.length > 0 ? unique : all.slice(0, 1);
  const picks = range(LANDMARKS).map((pick) => rows[Math.round((pick * (rows.length - 1)) / (LANDMARKS - 1))]);
  return {
    header: isVertexRow(cells[0]) || isBetweenRings(cells[0]) ? null : cells[0].slice(-2).map(landmarkCell),
    vertices:
      rows.length > 0 ? [...new Set(picks)].map((row) => ({ row, cells: cells[row].slice(-2).map(landmarkCell) })) : [],
  };
}

import { greatest, least, range, rollup, sort } from "d3-array";
import { Refusal } from "../../core/refusal";
import { addressLabel, columnAfter, rowAfter } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import type { Control } from "../../workers/control";
import type { BoundaryPlace } from "../settings";
import { isBetweenRings, isBlankRow, isVertexRow, landmarksOf, rowsBelow, withRowsBelow } from "./boundary-rows";
import { SheetColumns } from "./landmarks";
import { SheetReader } from "./sheet-reader";

/** How many columns to each side a boundary is looked for. */
const SEARCHED_COLUMNS = 30;

export interface BoundaryCells {
  place: BoundaryPlace;
  cells: CellValue[][];
  /** How many of the rows directly below are empty, and may take more vertices. */
  spareRows: number;
}

/** A landmark's row in the boundary as it was, and its row on the sheet now. */
interface Match {
  was: number;
  now: number;
}

const lost = ({ area }: BoundaryPlace, cause: string) =>
  new Refusal(`The boundary that was in ${addressLabel(area)} is lost: ${cause}. Undo the change, or select it again.`);

const isMost = (matches: Match[], { vertices }: BoundaryPlace) => 2 * matches.length >= Math.max(1, vertices.length);

/** The landmarks that are in two columns of x and y, in the block of rows that has most of them. */
function matchesIn(sheet: SheetColumns, place: BoundaryPlace): Match[] {
  const all = place.vertices.flatMap(({ row: was, cells }) =>
    range(sheet.top, sheet.end).flatMap((now) => (sheet.holds(now, cells) ? [{ was, now }] : [])),
  );
  const topOf = ({ was, now }: Match) => now - was;
  const byTop = rollup(all, (matches) => matches, topOf);
  const inPlace = byTop.get(place.area.row) ?? [];
  const nearestFirst = sort(byTop.values(), ([match]) => Math.abs(topOf(match) - place.area.row));
  const block = isMost(inPlace, place) ? inPlace : greatest(nearestFirst, (matches) => matches.length);
  if (!block) return [];
  // Rows that were inserted among the vertices split them into several blocks. A block that repeats a vertex is a copy.
  const isCopy = (match: Match) => byTop.get(topOf(match))?.some(({ was }) => block.some((own) => own.was === was));
  const others = all.filter((match) => !isCopy(match));
  const distance = (match: Match) => Math.abs(topOf(match) - topOf(block[0]));
  const parts = rollup(
    others,
    (matches) => least(matches, distance) ?? matches[0],
    ({ was }) => was,
  );
  return sort([...block, ...parts.values()], ({ now }) => now);
}

/** The rows from the header, or else from the first vertex, to the last vertex. */
function rowsOf(sheet: SheetColumns, matches: Match[], { header, area }: BoundaryPlace) {
  const [first, last] = [matches[0], matches[matches.length - 1]];
  let above = first.now - 1;
  while (above >= sheet.top && (isVertexRow(sheet.at(above)) || !sheet.isFilled(above))) above--;
  let row = header && sheet.holds(above, header) ? above : Math.max(0, first.now - first.was);
  while (!sheet.isFilled(row)) row++;
  // The rows after the last landmark have been edited or deleted. If deleted, whatever was below has moved up.
  let end = last.now + 1;
  for (let next = end; next < last.now + area.rowCount - last.was; next++) {
    if (isVertexRow(sheet.at(next)) || (next === end && sheet.isFilled(next))) end = next + 1;
    else if (!isBetweenRings(sheet.at(next))) break;
  }
  return { row, rowCount: end - row };
}

/** Finds a boundary again by its landmarks, after rows or columns have been inserted or deleted, or it was moved. */
async function search(workbook: Workbook, place: BoundaryPlace, control: Control): Promise<Area> {
  const { area, header } = place;
  const used = await workbook.usedArea(area.sheet);
  if (!used) throw lost(place, "its sheet is empty");
  const reader = new SheetReader(workbook, used, control);
  const x = columnAfter(area) - 2;
  const own = await reader.columns([x, x + 1]);
  const hasHeaderInPlace = header !== null && own.holds(area.row, header);
  const shifts = sort(range(-SEARCHED_COLUMNS, SEARCHED_COLUMNS + 1), Math.abs).filter(
    (shift) => area.column + shift >= 0 && x + shift >= used.column && x + shift + 1 < columnAfter(used),
  );
  for (const shift of shifts) {
    const sheet = await reader.columns([x + shift, x + shift + 1]);
    const matches = matchesIn(sheet, place);
    if (!isMost(matches, place)) continue;
    const found = { ...area, column: area.column + shift, ...rowsOf(sheet, matches, place) };
    if (hasHeaderInPlace && (shift !== 0 || found.row !== area.row))
      throw lost(place, "other numbers are under its header, and its own are elsewhere on the sheet");
    return found;
  }
  // Most of the vertices are nowhere as they were, so they have been edited.
  const kept = place.vertices.some(({ row, cells }) => own.holds(area.row + row, cells));
  if (hasHeaderInPlace || kept) return area;
  throw lost(place, "its vertices are no longer in two columns side by side on that sheet");
}

/** The cells, if their header and all their landmarks are where they were. */
async function cellsInPlace(
  workbook: Workbook,
  { area, header, vertices }: BoundaryPlace,
): Promise<CellValue[][] | null> {
  const cells = await workbook.read(area);
  const xy = [area.columnCount - 2, area.columnCount - 1];
  const sheet = new SheetColumns(
    xy,
    0,
    xy.map((column) => cells.map((row) => row[column])),
  );
  const isUnmoved = (!header || sheet.holds(0, header)) && vertices.every(({ row, cells }) => sheet.holds(row, cells));
  return isUnmoved ? cells : null;
}

/** The boundary brought up to date with its sheet, and its cells. */
export async function locateBoundary(
  workbook: Workbook,
  stored: BoundaryPlace,
  control: Control,
): Promise<BoundaryCells> {
  if (!(await workbook.sheetNames()).includes(stored.area.sheet)) throw lost(stored, "its sheet is gone");
  const unmoved = await cellsInPlace(workbook, stored);
  const found = unmoved ? stored.area : await search(workbook, stored, control);
  const grown = stored.grows ? await withRowsBelow(workbook, found) : found;
  const cells = unmoved && rowAfter(grown) === rowAfter(found) ? unmoved : await workbook.read(grown);
  while (cells.length > 1 && isBlankRow(cells[cells.length - 1])) cells.pop();
  const area = { ...grown, rowCount: cells.length };
  const below = stored.grows ? await rowsBelow(workbook, area) : [];
  const filled = below.findIndex((row) => !isBlankRow(row));
  const landmarks = landmarksOf(cells);
  // With its vertices cleared, it keeps its landmarks, by which it is found if that is undone.
  const place = landmarks.vertices.length > 0 ? { ...stored, area, ...landmarks } : stored;
  return { place, cells, spareRows: filled < 0 ? below.length : filled };
}

import { least, range } from "d3-array";
import { rowAfter, within } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { throwIfCancelled, type Control } from "../../workers/control";
import { yieldToEventLoop } from "../../workers/pacing";
import type { Landmarks } from "../settings";
import { landmarkCell, type LandmarkCell } from "./landmarks";

const CELLS_PER_READ = 50_000;
/** Each placement costs a read of its columns, so only so many are tried. */
const MAX_PLACEMENTS = 12;

/** Where the source might be: the sheet's column for each of the landmarks', and the row of their header. */
export interface Placement {
  columns: number[];
  headerRow: number | null;
}

/** Reads whole rows of the used part of a sheet, each indexed by the sheet's own columns. */
export async function readRows(workbook: Workbook, used: Area, row: number, count: number): Promise<LandmarkCell[][]> {
  const rows = await workbook.read({ ...within(used, 0, 0, count, used.columnCount), row });
  const margin = new Array<LandmarkCell>(used.column).fill(null);
  return rows.map((cells) => margin.concat(cells.map(landmarkCell)));
}

/**
 * The ways in which a row of the sheet holds these cells, which were in the columns `before`. A cell that is missing
 * is taken to have been edited, and its column to have moved with its nearest neighbour.
 */
function waysToMatch(row: LandmarkCell[], cells: LandmarkCell[], before: number[], maxMissing: number): number[][] {
  const isPresent = cells.map((cell) => cell !== null && row.includes(cell));
  const present = range(cells.length).filter((index) => isPresent[index]);
  if (present.length === 0 || cells.filter((cell) => cell !== null).length - present.length > maxMissing) return [];
  const holding = (index: number) => range(row.length).filter((column) => row[column] === cells[index]);
  const ways = holding(present[0]).map((start) => {
    const shift = start - before[present[0]];
    const columns: number[] = [];
    for (const index of present) {
      const free = holding(index).filter((column) => !columns.includes(column));
      columns[index] = least(free, (column) => Math.abs(column - before[index] - shift)) ?? -1;
    }
    return before.map((column, index) => {
      const nearest = least(present, (other) => Math.abs(before[other] - column)) ?? index;
      return isPresent[index] ? columns[index] : column + columns[nearest] - before[nearest];
    });
  });
  return ways.filter((columns) => new Set(columns).size === columns.length && Math.min(...columns) >= 0);
}

/** Whether a column whose numbers have changed has been deleted, or has another of the table's in its place. */
export function isGone(
  index: number,
  row: LandmarkCell[],
  cells: LandmarkCell[],
  beside: LandmarkCell[],
  columns: number[],
  otherHeaders: string[],
): boolean {
  const column = columns[index];
  const [now, next] = [row[column] ?? null, row[column + 1] ?? null];
  const hasNeighbourMoved = beside[index] !== null && next !== beside[index];
  // Of two columns with the same header, the second may have taken the place of the first.
  if (now === cells[index]) return now === beside[index] && hasNeighbourMoved;
  return (
    now === null ||
    otherHeaders.includes(String(now)) ||
    now === beside[index] ||
    (hasNeighbourMoved && !columns.includes(column + 1))
  );
}

/** Whether a column of the sheet has most of the cells that the landmarks remember at `index`, in these rows. */
export function holdsColumn(rows: LandmarkCell[][], column: number, { samples }: Landmarks, index: number): boolean {
  const same = samples.filter(({ cells }, line) => cells[index] === (rows[line][column] ?? null));
  return same.length > samples.length / 2;
}

/** The placements that one row of the sheet suggests. */
export function placementsIn(
  row: LandmarkCell[],
  rowIndex: number,
  { header, samples }: Landmarks,
  before: number[],
): Placement[] {
  if (header) {
    const maxMissing = Math.floor(header.cells.length / 2);
    return waysToMatch(row, header.cells, before, maxMissing).map((columns) => ({ columns, headerRow: rowIndex }));
  }
  const ways = samples.flatMap(({ cells }) => waysToMatch(row, cells, before, 0));
  return ways.map((columns) => ({ columns, headerRow: null }));
}

/** Searches the whole sheet for the source's header, or if it has none, for its samples. */
export async function searchSheet(
  workbook: Workbook,
  used: Area,
  landmarks: Landmarks,
  before: number[],
  control: Control,
): Promise<Placement[]> {
  const placements = new Map<string, Placement>();
  const height = Math.ceil(CELLS_PER_READ / used.columnCount);
  for (let top = used.row; top < rowAfter(used) && placements.size < MAX_PLACEMENTS; top += height) {
    await yieldToEventLoop();
    throwIfCancelled(control);
    const rows = await readRows(workbook, used, top, Math.min(height, rowAfter(used) - top));
    for (const placement of rows.flatMap((row, index) => placementsIn(row, top + index, landmarks, before))) {
      placements.set(JSON.stringify(placement), placement);
    }
  }
  return [...placements.values()].slice(0, MAX_PLACEMENTS);
}

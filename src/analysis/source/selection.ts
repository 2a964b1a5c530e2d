import { isEmpty, isLabel } from "../../cells/input/range";
import { Refusal } from "../../core/refusal";
import { closingRowCount, closingRowsWarning } from "../../io/tables/closing-rows";
import { rowAfter, SHEET_ROWS, within } from "../../workbook/address";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import type { Source } from "../settings";
import { guessRoles, type ChosenRoles, type Guess } from "./guess";
import { MAX_COLUMNS, readPreview, type ColumnPreview } from "./headers";

/** Enough rows to get past the first borehole, or the first day. */
const GUESS_ROWS = 300;
/** Enough rows to hold a table's statistics, and some samples above them. */
const LAST_ROWS = 60;

/** The part of a workbook that choosing columns needs. */
export type CellReader = Pick<Workbook, "read" | "isEmpty">;

/** The selection; or, if that is one cell, the table or block of cells around it. */
export async function selectedAreas(workbook: Workbook): Promise<Area[]> {
  const areas = await workbook.selection();
  if (areas.some((area) => area.rowCount * area.columnCount > 1)) return areas;
  const region = await workbook.region();
  return region ? [region] : [];
}

/** Extends the areas to the same rows, since each selected column is trimmed to its own filled cells. */
function onSameRows(areas: Area[]): Area[] {
  const row = Math.min(...areas.map((area) => area.row));
  const end = Math.max(...areas.map(rowAfter));
  if (Math.max(...areas.map((area) => area.row)) >= Math.min(...areas.map(rowAfter))) {
    throw new Refusal(
      "The selected ranges are on different rows. Select columns that stand beside each other, one sample to a row.",
    );
  }
  return areas.map((area) => ({ ...area, row, rowCount: end - row }));
}

export async function endsWithItsData(workbook: CellReader, areas: Area[]): Promise<boolean> {
  if (rowAfter(areas[0]) >= SHEET_ROWS) return false;
  const empty = await Promise.all(
    areas.map((area) => workbook.isEmpty(within(area, area.rowCount, 0, 1, area.columnCount))),
  );
  return empty.every(Boolean);
}

/** The rows of statistics at the end of the areas, with the cell to the left of each, which may hold its label. */
async function closingRows(workbook: CellReader, areas: Area[]): Promise<CellValue[][]> {
  const rowCount = Math.min(areas[0].rowCount, LAST_ROWS);
  const last = areas.map((area) =>
    within(area, area.rowCount - rowCount, 0, rowCount, Math.min(area.columnCount, MAX_COLUMNS)),
  );
  const column = Math.min(...areas.map((area) => area.column)) - 1;
  const parts = await Promise.all(last.map((area) => workbook.read(area)));
  const beside = column < 0 ? [] : await workbook.read({ ...last[0], column, columnCount: 1 });
  const rows = parts[0].map((_, row) => {
    const cells = parts.flatMap((part) => part[row]);
    return cells.some(isLabel) || cells.every(isEmpty) ? cells : [...(beside[row] ?? []), ...cells];
  });
  return rows.slice(rows.length - closingRowCount(rows));
}

/** A source of samples, with what the user should know of how it was chosen. */
export interface GuessedSource extends Omit<Guess, "roles"> {
  source: Source;
  warnings: string[];
}

interface SourceOptions {
  /** Settles some roles before the rest are guessed. */
  choose?: (columns: ColumnPreview[]) => ChosenRoles;
  /** What the areas are, for messages. */
  noun?: "selection" | "file";
}

/** These areas as a source of samples, with a guess at each column's role. */
export async function sourceIn(
  workbook: CellReader,
  selected: Area[],
  { choose, noun = "selection" }: SourceOptions = {},
): Promise<GuessedSource> {
  if (selected.length === 0) {
    throw new Refusal("There is no data at the selected cell. Click a cell of your table, or try the sample data.");
  }
  const whole = onSameRows(selected);
  const closing = await closingRows(workbook, whole);
  const areas = whole.map((area) => ({ ...area, rowCount: area.rowCount - closing.length }));
  const columns = await readPreview(workbook, areas, GUESS_ROWS);
  const chosen = choose?.(columns);
  const guess = guessRoles(columns, chosen);
  if (!guess) {
    const cause = guessRoles(columns) ? "no column of numbers left for the value" : "fewer than two columns of numbers";
    const remedy = noun === "file" ? "It needs" : "Select";
    throw new Refusal(`The ${noun} has ${cause}. ${remedy} the coordinates and the values, one sample to a row.`);
  }
  const { roles, geometry, doubts } = guess;
  const grows = closing.length === 0 && (await endsWithItsData(workbook, areas));
  const source = { areas, grows, headers: columns.map((column) => column.header), roles, landmarks: null };
  return { source, geometry, doubts, warnings: closing.length > 0 ? [closingRowsWarning(closing)] : [] };
}

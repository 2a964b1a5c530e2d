import { Refusal } from "../../core/refusal";
import { rowAfter, SHEET_ROWS, within } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import type { Source } from "../settings";
import { guessRoles, type Guess } from "./guess";
import { readPreview } from "./headers";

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

async function endsWithItsData(workbook: Workbook, areas: Area[]): Promise<boolean> {
  if (rowAfter(areas[0]) >= SHEET_ROWS) return false;
  const empty = await Promise.all(
    areas.map((area) => workbook.isEmpty(within(area, area.rowCount, 0, 1, area.columnCount))),
  );
  return empty.every(Boolean);
}

/** These areas as a source of samples, with a guess at each column's role. */
export async function sourceIn(
  workbook: Workbook,
  selected: Area[],
): Promise<{ source: Source; geometry: Guess["geometry"] }> {
  if (selected.length === 0) {
    throw new Refusal("There is no data at the selected cell. Click a cell of your table, or try the sample data.");
  }
  const areas = onSameRows(selected);
  const columns = await readPreview(workbook, areas);
  const guess = guessRoles(columns);
  if (!guess) {
    throw new Refusal(
      "The selection has fewer than two columns of numbers. Select the coordinates and the values, one sample to a row.",
    );
  }
  const grows = await endsWithItsData(workbook, areas);
  const source = { areas, grows, headers: columns.map((column) => column.header), roles: guess.roles, landmarks: null };
  return { source, geometry: guess.geometry };
}

import { sortBy } from "es-toolkit";
import { throwIfCancelled, type Control } from "../workers/control";
import type { Area, Workbook } from "./workbook";

/** The cells, with each unbroken run down a column as one area. */
function columnRuns(cells: Area[]): Area[] {
  const runs: Area[] = [];
  for (const cell of sortBy(cells, ["sheet", "column", "row"])) {
    const last = runs.at(-1);
    if (last?.sheet === cell.sheet && last.column === cell.column && last.row + last.rowCount === cell.row)
      last.rowCount++;
    else runs.push({ ...cell });
  }
  return runs;
}

/** Writes the formulas of these cells back as they are, so that they are calculated. A cell that has none is left alone. */
export async function enterAgain(workbook: Workbook, cells: Area[], control: Control): Promise<void> {
  for (const run of columnRuns(cells)) {
    const found = await workbook.formulas(run);
    const formulaIn = new Map(found.map(({ cell, formula }) => [cell.row, formula]));
    for (const area of columnRuns(found.map(({ cell }) => cell))) {
      throwIfCancelled(control);
      const rows = Array.from({ length: area.rowCount }, (_, i) => [
        { formula: formulaIn.get(area.row + i) as string },
      ]);
      await workbook.write(area, rows, control);
    }
  }
}

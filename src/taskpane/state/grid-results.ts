import { create } from "zustand";
import { colorGrid, gridResults, writeGridMap, type GridResult } from "../../reports/grid-colors";
import { addressLabel } from "../../workbook/address";
import type { Area, Workbook } from "../../workbook/workbook";
import { runAction, useActivities } from "./activity";
import { debounced } from "./debounce";
import { notify } from "./messages";
import { workbook as attachedWorkbook } from "./store";

/** After an edit, only this many of a sheet's rows are searched, so that a long fill-down isn't read each time. */
const ROWS_AFTER_EDIT = 2000;

/** The workbook's KRIGGRID results, and the addresses of those whose offer of colours has been answered. */
export const useGridResults = create<{ grids: GridResult[]; answered: string[] }>(() => ({ grids: [], answered: [] }));

/** Searches these sheets again, or else all, down to `rows` or to the last result known on each. */
async function search(workbook: Workbook, sheets: string[] | null, rows: number): Promise<void> {
  const names = await workbook.sheetNames();
  const known = (sheet: string) => useGridResults.getState().grids.filter(({ cell }) => cell.sheet === sheet);
  const grids = names.map((sheet) =>
    sheets && !sheets.includes(sheet)
      ? known(sheet)
      : gridResults(workbook, sheet, Math.max(rows, ...known(sheet).map(({ cell }) => cell.row + 1))),
  );
  useGridResults.setState({ grids: (await Promise.all(grids)).flat() });
}

/** A search fails if a sheet goes while it runs. That change starts another, and the user asked for neither. */
const ignore = () => undefined;

export const searchEveryRow = (): Promise<void> => search(attachedWorkbook(), null, Infinity).catch(ignore);

/** Keeps the list of results up to date, by searching the sheets that change. */
export function followGridResults(workbook: Workbook): void {
  /** Null stands for every sheet. */
  const changed = new Set<string | null>();
  const refresh = debounced(400, async () => {
    // A sheet that the pane is writing has its formulas before its colours.
    if (useActivities.getState().running.size > 0) return refresh();
    const sheets = changed.has(null) ? null : [...changed].filter((sheet) => sheet !== null);
    changed.clear();
    await search(workbook, sheets, ROWS_AFTER_EDIT).catch(ignore);
  });
  const note = (sheet: string | null) => {
    changed.add(sheet);
    refresh();
  };
  workbook.onChange(note);
  workbook.onRename(() => note(null));
  note(null);
}

export function endOffer(cell: Area): void {
  useGridResults.setState(({ answered }) => ({ answered: [...answered, addressLabel(cell)] }));
}

export const colorGridAction = (cell: Area) =>
  runAction("Colouring the grid", async () => {
    const workbook = attachedWorkbook();
    await colorGrid(workbook, cell);
    await search(workbook, [cell.sheet], ROWS_AFTER_EDIT);
  });

export const gridMapAction = (cell: Area) =>
  runAction("Writing the map", async (control) => {
    const sheet = await writeGridMap(attachedWorkbook(), cell, control);
    endOffer(cell);
    notify("success", `The map is on the new sheet “${sheet}”.`);
  });

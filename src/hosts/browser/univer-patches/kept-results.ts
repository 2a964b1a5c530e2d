// Univer replaces the result of a formula that it can't calculate with an error, and its dependents' results too.
// This gives such a formula the result that its file held, until the formula is edited or copied.
import { IFormulaRuntimeService, SetRangeValuesMutation } from "@univerjs/preset-sheets-core";
import type { CustomData, ICellData, Nullable } from "@univerjs/presets";
import type { CellValue } from "../../../workbook/workbook";
import { CELLS_MOVED, type Spreadsheet } from "../spreadsheet";
import { toResult } from "./blank-arguments";

/** It is stored in the formula's cell, and so moves with it. Univer also copies it, and leaves it after an edit. */
interface KeptResult {
  /** The cell and the formula that it is the result of. */
  owner: string;
  rows: CellValue[][];
}

/** Univer rewrites formulas after this mutation, as it does after a move. */
const SHEET_RENAMED = "sheet.mutation.set-worksheet-name";

const ownerOf = (row: number, column: number, formula: Nullable<string>) => `${row},${column}${formula}`;

/** The `custom` data of a cell whose formula keeps this result. */
export const keeping = (row: number, column: number, formula: string, rows: CellValue[][]): CustomData => ({
  kept: { owner: ownerOf(row, column, formula), rows } satisfies KeptResult,
});

export function keptResult(cell: Nullable<ICellData>, row: number, column: number): CellValue[][] | undefined {
  const kept: KeptResult | undefined = cell?.custom?.kept;
  return kept?.owner === ownerOf(row, column, cell?.f) ? kept.rows : undefined;
}

/** After a move, each result belongs to its cell as that now is. After an edit, those that don't are dropped. */
function updateOwners({ book }: Spreadsheet, haveMoved: boolean): number {
  let count = 0;
  for (const sheet of book.getSheets()) {
    const cells = sheet.getSheet().getCellMatrix();
    cells.forValue((row, column, cell) => {
      if (!cell?.custom?.kept) return;
      count++;
      if (haveMoved && cell.f) cell.custom = keeping(row, column, cell.f, cell.custom.kept.rows);
      else if (!keptResult(cell, row, column)) delete cell.custom;
    });
  }
  return count;
}

function followEdits(spreadsheet: Spreadsheet): void {
  const { api } = spreadsheet;
  let [isDue, haveMoved] = [false, false];
  api.addEvent(api.Event.CommandExecuted, ({ id, options }) => {
    const moves = CELLS_MOVED.test(id) || id === SHEET_RENAMED;
    if (!moves && (id !== SetRangeValuesMutation.id || options?.onlyLocal)) return;
    haveMoved ||= moves;
    if (isDue) return;
    isDue = true;
    // After the whole command, of which this mutation may be one part.
    queueMicrotask(() => {
      updateOwners(spreadsheet, haveMoved);
      isDue = haveMoved = false;
    });
  });
}

/** Call this before the first calculation. */
export function applyKeptResults(spreadsheet: Spreadsheet): void {
  if (updateOwners(spreadsheet, false) === 0) return;
  const runtime = spreadsheet.injector.get(IFormulaRuntimeService);
  const setResult = runtime.setRuntimeData.bind(runtime);
  runtime.setRuntimeData = (calculated) => {
    const { currentSubUnitId: sheetId, currentRow: row, currentColumn: column } = runtime;
    const sheet = spreadsheet.book.getWorkbook().getSheetBySheetId(sheetId);
    const kept = keptResult(sheet?.getCellRaw(row, column), row, column);
    // After a link to another workbook, Univer would drop the result.
    if (kept) Object.assign(runtime, { _externalReferenceUnavailable: false });
    setResult(kept ? toResult(kept) : calculated);
  };
  followEdits(spreadsheet);
}

import {
  deserializeRangeWithSheet,
  FormulaDataModel,
  LexerTreeBuilder,
  sequenceNodeType,
  SetFormulaCalculationResultMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix, type IRange } from "@univerjs/presets";
import { cellAt, intersection } from "../../../workbook/areas";
import type { Area } from "../../../workbook/workbook";
import { Cells, toArea, toRange } from "../cells";
import type { Spreadsheet } from "../univer";

/** Ends the rounds when a spill is volatile or feeds itself. */
const MAX_ROUNDS = 20;

/** With these, Univer goes by the cells that are picked, even if the range holds the spill's first cell. */
const PICKS_CELLS = /\b(INDEX|OFFSET)\(/i;

/** Results by sheet id, row and column. */
type Results = Record<string, Record<number, Record<number, unknown>> | undefined>;

function freshSpills({ book, injector }: Spreadsheet, results: Results): Area[] {
  const ranges = injector.get(FormulaDataModel).getArrayFormulaRange()[book.getId()];
  const spills: Area[] = [];
  for (const sheet of book.getSheets()) {
    new ObjectMatrix<IRange>(ranges?.[sheet.getSheetId()] ?? {}).forValue((row, column, range) => {
      if (results[sheet.getSheetId()]?.[row]?.[column]) spills.push(toArea(sheet.getSheetName(), range));
    });
  }
  return spills;
}

function references({ injector }: Spreadsheet, formula: string, sheet: string): Area[] {
  return (injector.get(LexerTreeBuilder).sequenceNodesBuilder(formula) ?? []).flatMap((node) => {
    if (typeof node === "string" || node.nodeType !== sequenceNodeType.REFERENCE) return [];
    const { sheetName, range } = deserializeRangeWithSheet(node.token.trim().replace(/#$/, ""));
    // Whole columns have no rows, and whole rows no columns.
    const bounds = { startRow: range.startRow || 0, startColumn: range.startColumn || 0 };
    const end = (index: number) => (Number.isNaN(index) ? Infinity : index);
    return toArea(sheetName || sheet, { ...bounds, endRow: end(range.endRow), endColumn: end(range.endColumn) });
  });
}

const missesFirstCell = (read: Area, spill: Area) =>
  intersection(read, spill) && !intersection(read, cellAt(spill.sheet, spill.row, spill.column));

function readersOf(spreadsheet: Spreadsheet, spills: Area[]) {
  const { book } = spreadsheet;
  return book.getSheets().flatMap((sheet) =>
    new Cells(spreadsheet, sheet).formulaCells().flatMap(({ row, column }) => {
      const formula = sheet.getRange(row, column).getFormula();
      const isAtRisk = PICKS_CELLS.test(formula) ? intersection : missesFirstCell;
      const reads = references(spreadsheet, formula, sheet.getSheetName());
      if (!reads.some((read) => spills.some((spill) => isAtRisk(read, spill)))) return [];
      return { unitId: book.getId(), sheetId: sheet.getSheetId(), range: toRange(cellAt("", row, column)) };
    }),
  );
}

/**
 * Univer calculates a formula after a spill only if it refers to the spill's first cell. One that reads other cells of
 * it, such as a table without its header, may have read old values, so it is calculated once more.
 */
export function recalculateSpillReaders(spreadsheet: Spreadsheet): void {
  const { api, book } = spreadsheet;
  let rounds = 0;
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const spills = freshSpills(spreadsheet, params.unitData[book.getId()] ?? {});
    const dirtyRanges = spills.length > 0 ? readersOf(spreadsheet, spills) : [];
    rounds = dirtyRanges.length > 0 && rounds < MAX_ROUNDS ? rounds + 1 : 0;
    if (rounds > 0)
      api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  });
}

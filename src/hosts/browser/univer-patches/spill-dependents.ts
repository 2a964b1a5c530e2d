// Univer calculates a formula after a spill only if it refers to the spill's first cell. A formula that reads other
// cells of the spill, such as a table without its header, may get stale values. This recalculates such formulas.
import {
  deserializeRangeWithSheet,
  LexerTreeBuilder,
  sequenceNodeType,
  SetFormulaCalculationResultMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { cellAt, intersection } from "../../../workbook/areas";
import type { Area } from "../../../workbook/workbook";
import { formulaCells, toArea, toRange, type Spreadsheet } from "../spreadsheet";
import { spillRanges } from "./spill-data";

/** Stops recalculating a spill that is volatile or depends on itself. */
const MAX_ROUNDS = 20;

/** For these functions Univer tracks only the cells they return, even if their range includes the spill's first cell. */
const RETURNS_REFERENCE = /\b(INDEX|OFFSET)\(/i;

/** Results by sheet id, row and column. */
type Results = Record<string, Record<number, Record<number, unknown>> | undefined>;

function recalculatedSpills(spreadsheet: Spreadsheet, results: Results): Area[] {
  const spills: Area[] = [];
  for (const sheet of spreadsheet.book.getSheets()) {
    spillRanges(spreadsheet, sheet).forValue((row, column, range) => {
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

const overlapsExceptFirstCell = (read: Area, spill: Area) =>
  intersection(read, spill) && !intersection(read, cellAt(spill.sheet, spill.row, spill.column));

function dependentsOf(spreadsheet: Spreadsheet, spills: Area[]) {
  const { book } = spreadsheet;
  return book.getSheets().flatMap((sheet) =>
    formulaCells(sheet).flatMap(({ row, column }) => {
      const formula = sheet.getRange(row, column).getFormula();
      const mayBeStale = RETURNS_REFERENCE.test(formula) ? intersection : overlapsExceptFirstCell;
      const reads = references(spreadsheet, formula, sheet.getSheetName());
      if (!reads.some((read) => spills.some((spill) => mayBeStale(read, spill)))) return [];
      return { unitId: book.getId(), sheetId: sheet.getSheetId(), range: toRange(cellAt("", row, column)) };
    }),
  );
}

export function recalculateSpillDependents(spreadsheet: Spreadsheet): void {
  const { api, book } = spreadsheet;
  let rounds = 0;
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const spills = recalculatedSpills(spreadsheet, params.unitData[book.getId()] ?? {});
    const dirtyRanges = spills.length > 0 ? dependentsOf(spreadsheet, spills) : [];
    rounds = dirtyRanges.length > 0 && rounds < MAX_ROUNDS ? rounds + 1 : 0;
    if (rounds > 0)
      api.syncExecuteCommand(SetTriggerFormulaCalculationStartMutation.id, { dirtyRanges }, { onlyLocal: true });
  });
}

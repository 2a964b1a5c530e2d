// Univer's conditional formats ignore spilled values, and keep their cached colours when a spill changes. A map is one
// spill, so it would have no colours. These two patches supply the values and clear the cache.
import {
  ConditionalFormattingRuleModel,
  ConditionalFormattingViewModel,
} from "@univerjs/preset-sheets-conditional-formatting";
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import type { ICellData, Injector } from "@univerjs/presets";
import type { Spreadsheet } from "../spreadsheet";

/** The private part of Univer through which a conditional format reads its cells. */
interface RuleReader {
  _context: {
    accessor: Injector;
    unitId: string;
    subUnitId: string;
    getCellValue(row: number, column: number): ICellData;
  };
}

function readSpillsToo({ _context: context }: RuleReader): void {
  const { accessor, unitId, subUnitId, getCellValue } = context;
  const formulas = accessor.get(FormulaDataModel);
  context.getCellValue = (row, column) => {
    const typed = getCellValue(row, column);
    return typed.v == null
      ? (formulas.getArrayFormulaCellData()[unitId]?.[subUnitId]?.[row]?.[column] ?? typed)
      : typed;
  };
}

/** Call this before a workbook opens. */
export function patchSpillColors(): void {
  const model = ConditionalFormattingViewModel.prototype;
  const create = model["_createRuleCalculateUnitInstance"];
  model["_createRuleCalculateUnitInstance"] = function (...args: unknown[]) {
    const reader: RuleReader | undefined = create.apply(this, args);
    if (reader) readSpillsToo(reader);
    return reader;
  };
}

export function recolorAfterCalculation({ api, book, injector }: Spreadsheet): void {
  api.getFormula().calculationResultApplied(() => {
    for (const sheet of book.getSheets()) {
      const ids = [book.getId(), sheet.getSheetId()] as const;
      for (const { cfId } of injector.get(ConditionalFormattingRuleModel).getSubunitRules(...ids) ?? []) {
        injector.get(ConditionalFormattingViewModel).markRuleDirty(...ids, cfId);
      }
    }
  });
}

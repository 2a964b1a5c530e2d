import {
  BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  FormulaDataModel,
  RangeReferenceObject,
  SuffixNodeFactory,
  type FunctionVariantType,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix, type IRange } from "@univerjs/presets";
import { growToHold } from "../cells";
import type { Spreadsheet } from "../univer";

/** What `A1#` stands for: the cells that the formula in A1 has spilled into, or its error. */
function spillOf(anchor: FunctionVariantType): FunctionVariantType {
  if (!(anchor instanceof BaseReferenceObject) || !anchor.isCell()) return ErrorValueObject.create(ErrorType.REF);
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  const justCalculated = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = justCalculated
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  const range = spills?.[row]?.[column];
  if (!range || anchor.getCellData(row, column)?.v === ErrorType.SPILL) return anchor;
  const spill: BaseReferenceObject = Object.assign(new RangeReferenceObject(range), anchor);
  spill.setRangeData({ ...range });
  spill.setRefOffset(0, 0);
  return spill;
}

/** Univer parses `A1#` but has nothing behind it, and no hook: this fills in the one method that it leaves empty. */
export function teachSpillReferences(): void {
  const create = SuffixNodeFactory.prototype.checkAndCreateNodeType;
  SuffixNodeFactory.prototype.checkAndCreateNodeType = function (token) {
    const node = create.call(this, token);
    return node && Object.assign(node, { _handlerPound: spillOf });
  };
}

/** Grows a sheet that a spill runs off, where Excel's would have had room, and calculates again. */
export function followSpills({ api, book, injector }: Spreadsheet): void {
  api.getFormula().calculationEnd(() => {
    const spills = injector.get(FormulaDataModel).getArrayFormulaRange()[book.getId()];
    let grown = false;
    for (const sheet of book.getSheets()) {
      new ObjectMatrix<IRange>(spills?.[sheet.getSheetId()] ?? {}).forValue((_row, _column, range) => {
        grown = growToHold(sheet, range) || grown;
      });
    }
    if (grown) api.getFormula().executeCalculation();
  });
}

// Univer parses the spill reference `A1#`, but evaluates it to an error, and has no extension point for it.
// This replaces the private method that evaluates it.
import {
  BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  RangeReferenceObject,
  SuffixNodeFactory,
  type FunctionVariantType,
} from "@univerjs/preset-sheets-core";

/** The value of `A1#`: the cells that the formula in A1 has spilled into, or its error. */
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

/** Call this before a workbook opens. */
export function patchSpillReferences(): void {
  const create = SuffixNodeFactory.prototype.checkAndCreateNodeType;
  SuffixNodeFactory.prototype.checkAndCreateNodeType = function (token) {
    const node = create.call(this, token);
    return node && Object.assign(node, { _handlerPound: spillOf });
  };
}

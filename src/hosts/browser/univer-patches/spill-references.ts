// Univer parses the spill reference `A1#`, but evaluates it to an error, and has no extension point for it.
// This replaces the private method that evaluates it. Univer also drops a `#` that ends a formula, as in `=A1#`.
import {
  BaseReferenceObject,
  ErrorType,
  ErrorValueObject,
  LexerTreeBuilder,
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
  const lexer = LexerTreeBuilder.prototype;
  const isSuffix = lexer["_checkSimilarErrorToken"];
  lexer["_checkSimilarErrorToken"] = function (character: string, at: number, characters: string[]) {
    return isSuffix.call(this, character, at, characters) || /^\w#\s*$/.test(characters.slice(at - 1).join(""));
  };
}

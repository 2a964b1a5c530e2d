// Univer stores spilled values in its formula engine, so its cell matrix is blank below and beside a formula's cell.
// These functions read them from the engine.
import { FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import { ObjectMatrix, type ICellData, type IRange, type Nullable } from "@univerjs/presets";
import type { Spreadsheet } from "../spreadsheet";

export function spilledValues({ book, injector }: Spreadsheet, sheet: FWorksheet): ObjectMatrix<Nullable<ICellData>> {
  const values = injector.get(FormulaDataModel).getArrayFormulaCellData();
  return new ObjectMatrix(values[book.getId()]?.[sheet.getSheetId()] ?? {});
}

/** The range of each spill, at the position of its formula. */
export function spillRanges({ book, injector }: Spreadsheet, sheet: FWorksheet): ObjectMatrix<IRange> {
  const ranges = injector.get(FormulaDataModel).getArrayFormulaRange();
  return new ObjectMatrix<IRange>(ranges[book.getId()]?.[sheet.getSheetId()] ?? {});
}

// Univer's `registerAsyncFunction` passes a blank cell as 0, which would turn a missing value into a sample.
// This subclasses Univer's own function class instead, and passes arguments as Excel does.
import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  BooleanValueObject,
  ERROR_TYPE_SET,
  ErrorType,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
} from "@univerjs/preset-sheets-core";
import type { Cell, Rows } from "../../../cells/cell";
import type { CellValue } from "../../../workbook/workbook";
import type { Signature } from "../../shared/signatures";

/** The cell of the calling formula. */
export interface Caller {
  sheetId: string;
  row: number;
  column: number;
}

export type Evaluate = (signature: Signature, args: unknown[], caller: Caller) => Promise<Rows>;

function toCellValue(value: BaseValueObject | null | undefined | void): CellValue {
  if (!value || value.isNull()) return null;
  return value.isError() ? { type: "Error", basicValue: String(value.getValue()) } : value.getValue();
}

/** As Excel sends it: rows of cells, or null for an omitted argument. */
function toArgument(value: BaseValueObject): CellValue[][] | null {
  if (!(value instanceof ArrayValueObject)) return value.isNull() ? null : [[toCellValue(value)]];
  return Array.from({ length: value.getRowCount() }, (_, row) =>
    Array.from({ length: value.getColumnCount() }, (_, column) => toCellValue(value.get(row, column))),
  );
}

function toValueObject(cell: Cell | CellValue): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  if (typeof cell === "boolean") return BooleanValueObject.create(cell);
  if (typeof cell === "string") return StringValueObject.create(cell);
  const code = (cell && "basicValue" in cell ? cell.basicValue : ErrorType.NA) as ErrorType;
  return ErrorValueObject.create(ERROR_TYPE_SET.has(code) ? code : ErrorType.VALUE);
}

export function toResult(rows: Rows | CellValue[][]): BaseValueObject {
  const size = { rowCount: rows.length, columnCount: rows[0].length };
  const noPosition = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({
    calculateValueList: rows.map((row) => row.map(toValueObject)),
    ...size,
    ...noPosition,
  });
}

export function functionClass(signature: Signature, evaluate: Evaluate): new (name: string) => BaseFunction {
  return class extends BaseFunction {
    override isAsync(): boolean {
      return true;
    }

    override calculate(...values: BaseValueObject[]): AsyncObject {
      const caller = { sheetId: this.subUnitId ?? "", row: this.row, column: this.column };
      const result = evaluate(signature, values.map(toArgument), caller);
      return new AsyncObject(result.then(toResult, () => ErrorValueObject.create(ErrorType.VALUE)));
    }
  };
}

import {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  ErrorType,
  ErrorValueObject,
  FunctionType,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type IFunctionInfo,
} from "@univerjs/preset-sheets-core";
import type { Cell, Rows } from "../../cells/cell";
import type { CellValue } from "../../workbook/workbook";
import { signatures, type Signature } from "../shared/signatures";

/** Where a formula stands, in Univer's terms. */
export interface Caller {
  sheetId: string;
  row: number;
  column: number;
}

export type Evaluate = (signature: Signature, args: unknown[], caller: Caller) => Promise<Rows>;

export interface FormulaConfig {
  function: [new (name: string) => BaseFunction, string][];
  description: IFunctionInfo[];
}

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

function toValueObject(cell: Cell): BaseValueObject {
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "string" ? StringValueObject.create(cell) : ErrorValueObject.create(ErrorType.NA);
}

function toResult(rows: Rows): BaseValueObject {
  const size = { rowCount: rows.length, columnCount: rows[0].length };
  const nowhere = { unitId: "", sheetId: "", row: -1, column: -1 };
  return ArrayValueObject.create({
    calculateValueList: rows.map((row) => row.map(toValueObject)),
    ...size,
    ...nowhere,
  });
}

/** A class of Univer's own kind, since its simpler `registerAsyncFunction` turns blank cells into 0. */
function executor(signature: Signature, evaluate: Evaluate) {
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

function describe({ name, description, parameters }: Signature): IFunctionInfo {
  return {
    functionName: name,
    functionType: FunctionType.User,
    description,
    abstract: description,
    functionParameter: parameters.map((parameter) => ({
      name: parameter.name,
      detail: parameter.description,
      example: parameter.name,
      require: parameter.optional ? 0 : 1,
      repeat: 0,
    })),
  };
}

/** Every function of functions.json, with its help, for Univer's formula engine. */
export function formulaConfig(evaluate: Evaluate): FormulaConfig {
  return {
    function: signatures.map((signature) => [executor(signature, evaluate), signature.name]),
    description: signatures.map(describe),
  };
}

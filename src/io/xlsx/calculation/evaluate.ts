import { Refusal } from "../../../core/refusal";
import * as functions from "../../../functions";
import { call, type FunctionName } from "../../../functions/call";
import type { Expression } from "../../../workbook/parse-formula";
import type { Area } from "../../../workbook/workbook";
import type { Control } from "../../../workers/control";
import { BUILT_INS } from "./built-ins";
import { OPERATIONS } from "./operators";
import { attempt, errorValue, type Block } from "./values";

/** Gives an area's values, or with `isSpill` those of all that the formula in its one cell fills. */
export type Reader = (area: Area, isSpill: boolean) => Promise<Block>;

/** A refusal is #VALUE!, as in a cell. */
async function callOurs(name: FunctionName, args: (Block | null)[], control: Control): Promise<Block> {
  try {
    const rows = await call(name, args, { signal: control.signal });
    return rows.map((row) => row.map((cell) => (typeof cell === "object" ? errorValue(cell.error) : cell)));
  } catch (error) {
    if (error instanceof Refusal) return [[errorValue(error.code)]];
    throw error;
  }
}

/** Refuses whatever it doesn't know, since a spreadsheet might give that a result. */
export async function evaluate(expression: Expression, read: Reader, control: Control): Promise<Block> {
  switch (expression.kind) {
    case "constant":
      return [[expression.value]];
    case "array":
      return expression.rows;
    case "reference":
      return read(expression.area, expression.isSpill);
    case "name":
      throw new Refusal(`Only a spreadsheet can calculate the name ${expression.name}.`);
    case "operation": {
      const left = await evaluate(expression.left, read, control);
      return OPERATIONS[expression.operator](left, await evaluate(expression.right, read, control));
    }
    case "call": {
      const { name } = expression;
      const args: (Block | null)[] = [];
      for (const argument of expression.args) args.push(argument && (await evaluate(argument, read, control)));
      if (Object.hasOwn(functions, name)) return callOurs(name as FunctionName, args, control);
      if (!Object.hasOwn(BUILT_INS, name)) throw new Refusal(`Only a spreadsheet can calculate ${name}.`);
      const [fewest, most, apply] = BUILT_INS[name];
      if (args.length < fewest || args.length > most)
        throw new Refusal(`Only a spreadsheet can calculate ${name} with these arguments.`);
      return attempt(() => apply(...args.map((argument) => argument ?? [[null]])));
    }
  }
}

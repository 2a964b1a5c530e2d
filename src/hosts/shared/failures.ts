import type { CellError, Rows } from "../../cells/cell";
import { Cancelled, messageOf } from "../../core/refusal";
import { cellAt } from "../../workbook/areas";
import type { Area, FailedFormula } from "../../workbook/workbook";
import { functionsIn } from "./signatures";

/** A formula cell that shows an error. */
export interface ErrorCell {
  cell: Area;
  formula: string;
  error: string;
}

/** A function's latest error message in one formula. `at` is the formula's cell, or the first error in its spill. */
interface Failure {
  at: Area;
  message: string;
}

const ADVICE: Record<string, string> = {
  "#SPILL!": "The result needs more room. Clear the cells below and to the right of the formula.",
  "#NAME?": "A name in the formula isn't known. Check its spelling, and put text in double quotes.",
  "#REF!": "The formula refers to cells that were deleted, or to a cell with no spilled result.",
  "#CALC!": "Excel could not pass these ranges. Select the filled cells instead of whole columns.",
};

/** What a cell shows while it is calculating. Older builds of Excel show #GETTING_DATA. */
const BUSY_CODES = ["#BUSY!", "#GETTING_DATA"];

const advice = (error: string) =>
  ADVICE[error] ?? `The formula gives ${error}. Check the cells that it refers to, or enter it again to see why.`;

const keyOf = ({ sheet, row, column }: Area) => JSON.stringify([sheet, row, column]);

function spilledFailure(cell: Area, rows: Rows): Failure | undefined {
  const isError = (value: unknown) => typeof value === "object";
  const row = rows.findIndex((values) => values.some(isError));
  if (row < 0) return undefined;
  const column = rows[row].findIndex(isError);
  const count = rows.reduce((sum, values) => sum + values.filter(isError).length, 0);
  const { message } = rows[row][column] as CellError;
  const others = count > 1 ? ` (${count} cells of this result are #N/A.)` : "";
  return { at: cellAt(cell.sheet, cell.row + row, cell.column + column), message: message + others };
}

/** Keeps the messages of failed calls, since a cell keeps only the error's code. */
export class Failures {
  /** By formula cell, then by function in the order of calling, so that the innermost cause comes first. */
  private readonly byCell = new Map<string, Map<string, Failure>>();

  /** Returns or rethrows a call's outcome, and records its error message, if any. */
  async watch(cell: Area | null, functionName: string, call: Promise<Rows>): Promise<Rows> {
    if (!cell) return call;
    try {
      const rows = await call;
      this.record(cell, functionName, spilledFailure(cell, rows));
      return rows;
    } catch (error) {
      if (!(error instanceof Cancelled)) this.record(cell, functionName, { at: cell, message: messageOf(error) });
      throw error;
    }
  }

  renameSheet(from: string, to: string): void {
    for (const [key, failures] of [...this.byCell]) {
      const [sheet, row, column] = JSON.parse(key) as [string, number, number];
      if (sheet !== from) continue;
      for (const failure of failures.values()) failure.at = { ...failure.at, sheet: to };
      this.byCell.delete(key);
      this.byCell.set(keyOf(cellAt(to, row, column)), failures);
    }
  }

  /** Explains a formula's error. Empty if the formula calls none of our functions, or is still calculating. */
  explain({ cell, formula, error }: ErrorCell): FailedFormula[] {
    const called = functionsIn(formula);
    if (called.length === 0 || BUSY_CODES.includes(error)) return [];
    const recorded = [...(this.byCell.get(keyOf(cell)) ?? [])].find(([name]) => called.includes(name));
    if (!recorded || error in ADVICE) return [{ cell, functionName: called[0], message: advice(error) }];
    return [{ cell, functionName: recorded[0], message: recorded[1].message }];
  }

  /** Errors that were returned inside spills. The sheet may have changed since, so the host checks each cell. */
  insideSpills(): FailedFormula[] {
    return [...this.byCell].flatMap(([key, failures]) =>
      [...failures]
        .filter(([, { at }]) => keyOf(at) !== key)
        .map(([functionName, { at, message }]) => ({ cell: at, functionName, message })),
    );
  }

  private record(cell: Area, functionName: string, failure: Failure | undefined): void {
    const failures = this.byCell.get(keyOf(cell)) ?? new Map<string, Failure>();
    failures.delete(functionName);
    if (failure) failures.set(functionName, failure);
    if (failures.size > 0) this.byCell.set(keyOf(cell), failures);
    else this.byCell.delete(keyOf(cell));
  }
}

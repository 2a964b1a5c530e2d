import {
  SetFormulaCalculationStartMutation,
  SetRangeValuesMutation,
  type ISetRangeValuesMutationParams,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix } from "@univerjs/presets";
import type { Rows } from "../../cells/cell";
import type { CancelableInvocation } from "../../functions/invocation";
import { cellAt } from "../../workbook/areas";
import type { Area, RunningFormula } from "../../workbook/workbook";
import { CancelledByUser, LISTED_AFTER_MS, RunningCalls } from "../shared/running-calls";
import { CELLS_MOVED, type Spreadsheet } from "./spreadsheet";

const keyOf = (cell: Area | null) => JSON.stringify([cell?.sheet, cell?.row, cell?.column]);

/**
 * Excel starts all the formulas at once. Univer calculates them in turn, starts over if an edit interrupts it, and may
 * go round again for a spill's dependents. So a cancel must also hold for calls that are yet to come.
 */
class FormulasInTurn extends RunningCalls {
  private calculation?: { since: number; isCancelled: boolean };
  /** These cells stay cancelled until they are edited, or until any edit starts a new calculation. */
  private readonly cancelled = new Set<string>();

  override async watch(
    cell: Area | null,
    functionName: string,
    invocation: CancelableInvocation,
    start: () => Promise<Rows>,
  ): Promise<Rows> {
    try {
      if (this.calculation?.isCancelled || this.cancelled.has(keyOf(cell))) throw new CancelledByUser();
      return await super.watch(cell, functionName, invocation, start);
    } catch (error) {
      if (error instanceof CancelledByUser) this.cancelled.add(keyOf(cell));
      throw error;
    }
  }

  /** In a long calculation, the formula whose turn it is is listed however quick it is: thousands may be waiting. */
  override list(): RunningFormula[] {
    const isLong = this.calculation && performance.now() - this.calculation.since >= LISTED_AFTER_MS;
    return super.list(isLong ? 0 : LISTED_AFTER_MS);
  }

  override cancelAll(): void {
    if (this.calculation) this.calculation.isCancelled = true;
    super.cancelAll();
  }

  attach(spreadsheet: Spreadsheet): void {
    const { api } = spreadsheet;
    api.getFormula().calculationEnd(() => (this.calculation = undefined));
    api.addEvent(api.Event.BeforeCommandExecute, ({ id, params, options }) => {
      if (id === SetFormulaCalculationStartMutation.id)
        this.calculation = { since: performance.now(), isCancelled: false };
      if (CELLS_MOVED.test(id)) this.cancelled.clear();
      if (id === SetRangeValuesMutation.id && !options?.applyFormulaCalculationResult) this.onEdit(spreadsheet, params);
    });
  }

  private onEdit({ book }: Spreadsheet, { subUnitId, cellValue }: ISetRangeValuesMutationParams): void {
    if (!this.calculation) this.cancelled.clear();
    if (this.cancelled.size === 0) return;
    const sheet = book.getSheetBySheetId(subUnitId)?.getSheetName() ?? "";
    new ObjectMatrix(cellValue).forValue(
      (row, column) => void this.cancelled.delete(keyOf(cellAt(sheet, row, column))),
    );
  }
}

export const runningFormulas = new FormulasInTurn();

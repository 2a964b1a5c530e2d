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
import { CancelledByUser, LISTED_AFTER_MS, MAX_SEPARATE, RunningCalls } from "../shared/running-calls";
import { CELLS_MOVED, type Spreadsheet } from "./spreadsheet";

const keyOf = (cell: Area | null) => JSON.stringify([cell?.sheet, cell?.row, cell?.column]);

/**
 * Excel starts all the formulas at once. Univer calculates them in turn, starts over if an edit interrupts it, and may
 * go round again for a spill's dependents. So a cancel must also hold for calls that are yet to come.
 */
class FormulasInTurn extends RunningCalls {
  private calculation?: { since: number; calls: number; isCancelled: boolean };
  /** These cells stay cancelled until they are edited, or until any edit starts a new calculation. */
  private readonly cancelled = new Set<string>();

  override async watch(
    cell: Area | null,
    functionName: string,
    invocation: CancelableInvocation,
    start: () => Promise<Rows>,
  ): Promise<Rows> {
    if (this.calculation) this.calculation.calls++;
    try {
      if (this.calculation?.isCancelled || this.cancelled.has(keyOf(cell))) throw new CancelledByUser();
      return await super.watch(cell, functionName, invocation, start);
    } catch (error) {
      if (error instanceof CancelledByUser) this.cancelled.add(keyOf(cell));
      throw error;
    }
  }

  /** Among many quick formulas, as in a fill-down, one row stands for the whole calculation, at the cell that it has reached. */
  override list(): RunningFormula[] {
    const { since = Infinity, calls = 0 } = this.calculation ?? {};
    const elapsed = performance.now() - since;
    const slow = super.list();
    if (slow.length > 0 || elapsed < LISTED_AFTER_MS) return slow;
    const current = super.list(0);
    if (calls <= MAX_SEPARATE) return current;
    const whole = { id: "calculation", count: 1, seconds: elapsed / 1000, cancel: () => this.cancelAll() };
    return current.slice(0, 1).map(({ functionName, cell }) => ({ ...whole, functionName, cell }));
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
        this.calculation = { since: performance.now(), calls: 0, isCancelled: false };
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

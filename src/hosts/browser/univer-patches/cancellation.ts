// If a formula is replaced or moved during a calculation, Univer still writes its result to the old cell, over whatever
// is there now. It also never cancels an asynchronous function, which may have minutes of work left.
import {
  SetFormulaCalculationStartMutation,
  SetFormulaCalculationStopMutation,
  SetRangeValuesMutation,
  type ISetRangeValuesMutationParams,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix } from "@univerjs/presets";
import { Cancelled } from "../../../core/refusal";
import type { CancelableInvocation } from "../../../functions/invocation";
import { CELLS_MOVED, hasFormula, type Spreadsheet } from "../spreadsheet";

function replacesFormula(spreadsheet: Spreadsheet, { subUnitId, cellValue }: ISetRangeValuesMutationParams): boolean {
  const sheet = spreadsheet.book.getSheetBySheetId(subUnitId);
  if (!sheet) return false;
  const cells = sheet.getSheet().getCellMatrix();
  let found = false;
  new ObjectMatrix(cellValue).forValue((row, column, cell) => {
    found ||= hasFormula(cells.getValue(row, column)) && (!cell || "f" in cell);
  });
  return found;
}

/** Stops Univer's calculation when an edit invalidates it, and cancels our functions when it stops. */
export class Cancellation {
  private state: "idle" | "running" | "stopped" = "idle";
  /** Univer calculates one formula at a time, so there is only the latest call to cancel. */
  private latest: CancelableInvocation = {};

  /** Univer evaluates hundreds more formulas before it checks for a stop, so our functions must not start. */
  begin(invocation: CancelableInvocation): CancelableInvocation {
    if (this.state === "stopped") throw new Cancelled();
    return (this.latest = invocation);
  }

  attach(spreadsheet: Spreadsheet): void {
    const { api } = spreadsheet;
    api.getFormula().calculationEnd(() => (this.state = "idle"));
    api.addEvent(api.Event.BeforeCommandExecute, ({ id, params, options }) => {
      if (id === SetFormulaCalculationStartMutation.id) this.state = "running";
      if (this.state !== "running") return;
      if (id === SetFormulaCalculationStopMutation.id) {
        this.state = "stopped";
        this.latest.onCanceled?.();
      }
      const isEdit = id === SetRangeValuesMutation.id && !options?.applyFormulaCalculationResult;
      if (CELLS_MOVED.test(id) || (isEdit && replacesFormula(spreadsheet, params))) {
        api.syncExecuteCommand(SetFormulaCalculationStopMutation.id, {}, { onlyLocal: true });
      }
    });
  }
}

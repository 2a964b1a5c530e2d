import {
  SetFormulaCalculationStartMutation,
  SetFormulaCalculationStopMutation,
  SetRangeValuesMutation,
  type ISetRangeValuesMutationParams,
} from "@univerjs/preset-sheets-core";
import { ObjectMatrix } from "@univerjs/presets";
import { Cancelled } from "../../../core/refusal";
import type { CancelableInvocation } from "../../../functions/invocation";
import { Cells, CELLS_MOVED } from "../cells";
import type { Spreadsheet } from "../univer";

function replacesFormula(spreadsheet: Spreadsheet, { subUnitId, cellValue }: ISetRangeValuesMutationParams): boolean {
  const sheet = spreadsheet.book.getSheetBySheetId(subUnitId);
  if (!sheet) return false;
  const cells = new Cells(spreadsheet, sheet);
  let found = false;
  new ObjectMatrix(cellValue).forValue((row, column, cell) => {
    found ||= cells.hasFormula(row, column) && (!cell || "f" in cell);
  });
  return found;
}

/** Cancels our calls when Univer's calculation is stopped, and stops it when its results would be out of place. */
export class Interruptions {
  private state: "idle" | "running" | "stopped" = "idle";
  /** Univer calculates one formula at a time, so there is only the latest call to cancel. */
  private latest: CancelableInvocation = {};

  /** Univer goes on through hundreds of formulas before it heeds a stop, so ours must not begin. */
  begin(invocation: CancelableInvocation): CancelableInvocation {
    if (this.state === "stopped") throw new Cancelled();
    return (this.latest = invocation);
  }

  follow(spreadsheet: Spreadsheet): void {
    const { api } = spreadsheet;
    api.getFormula().calculationEnd(() => (this.state = "idle"));
    api.addEvent(api.Event.BeforeCommandExecute, ({ id, params, options }) => {
      if (id === SetFormulaCalculationStartMutation.id) this.state = "running";
      if (this.state !== "running") return;
      if (id === SetFormulaCalculationStopMutation.id) {
        this.state = "stopped";
        this.latest.onCanceled?.();
      }
      // Univer would write a formula's result where the formula used to be, over whatever is there now.
      const isEdit = id === SetRangeValuesMutation.id && !options?.applyFormulaCalculationResult;
      if (CELLS_MOVED.test(id) || (isEdit && replacesFormula(spreadsheet, params))) {
        api.syncExecuteCommand(SetFormulaCalculationStopMutation.id, {}, { onlyLocal: true });
      }
    });
  }
}

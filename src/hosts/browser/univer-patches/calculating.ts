// Univer reports the end of each calculation, but not whether another is queued, as one is for a spill's dependents.
// This reads its queue.
import { FormulaCalculationTriggerService } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "../spreadsheet";

export function isCalculating({ injector }: Spreadsheet): boolean {
  const trigger = injector.get(FormulaCalculationTriggerService);
  return (
    trigger["_executionInProgress"] || trigger["_hasPendingCalculation"] || trigger["_waitingCommandQueue"].length > 0
  );
}

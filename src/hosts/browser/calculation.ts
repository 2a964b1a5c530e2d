import type { IWorkbookData } from "@univerjs/presets";
import type { Rows } from "../../cells/cell";
import type { CancelableInvocation } from "../../functions/invocation";
import { cellAt } from "../../workbook/areas";
import type { Failures } from "../shared/failures";
import { invoke, type Signature } from "../shared/signatures";
import { formulaConfig } from "./functions";
import { runningFormulas } from "./running-formulas";
import type { Spreadsheet } from "./spreadsheet";
import { startUniver } from "./univer";
import { requireArgumentCount } from "./univer-patches/argument-count";
import type { Evaluate } from "./univer-patches/blank-arguments";
import { compareBlankAsText } from "./univer-patches/blank-comparison";
import { Cancellation } from "./univer-patches/cancellation";
import { applyKeptResults } from "./univer-patches/kept-results";
import { patchSpillColors, recolorAfterCalculation } from "./univer-patches/spill-colors";
import { recalculateSpillDependents } from "./univer-patches/spill-dependents";
import { growSheetsForSpills } from "./univer-patches/spill-growth";
import { patchSpillReferences } from "./univer-patches/spill-references";

/** The limit on cells in one result, because Univer keeps an object for each. */
export const MAX_CELLS = 1_000_000;

async function checkedCall(signature: Signature, args: unknown[], invocation: CancelableInvocation): Promise<Rows> {
  requireArgumentCount(signature, args);
  return invoke(signature, args, invocation);
}

/** Starts Univer with our functions in its formula engine. */
export function startSpreadsheet(
  container: HTMLElement,
  data: Partial<IWorkbookData>,
  failures: Failures,
): Spreadsheet {
  const cancellation = new Cancellation();
  const evaluate: Evaluate = async (signature, args, { sheetId, row, column }) => {
    const sheet = spreadsheet.book.getSheetBySheetId(sheetId)?.getSheetName();
    const cell = sheet ? cellAt(sheet, row, column) : null;
    const invocation = cancellation.begin({ maxCells: MAX_CELLS });
    const call = runningFormulas.watch(cell, signature.name, invocation, () =>
      checkedCall(signature, args, invocation),
    );
    return failures.watch(cell, signature.name, call);
  };
  patchSpillReferences();
  patchSpillColors();
  compareBlankAsText();
  const spreadsheet = startUniver(container, data, formulaConfig(evaluate));
  cancellation.attach(spreadsheet);
  runningFormulas.attach(spreadsheet);
  applyKeptResults(spreadsheet);
  growSheetsForSpills(spreadsheet);
  recalculateSpillDependents(spreadsheet);
  recolorAfterCalculation(spreadsheet);
  return spreadsheet;
}

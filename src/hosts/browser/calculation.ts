import type { IWorkbookData } from "@univerjs/presets";
import type { Rows } from "../../cells/cell";
import { Refusal } from "../../core/refusal";
import type { CancelableInvocation } from "../../functions/invocation";
import { cellAt } from "../../workbook/areas";
import { invoke, type Signature } from "../shared/signatures";
import type { Failures } from "../shared/failures";
import { formulaConfig, type Evaluate } from "./functions";
import { Interruptions } from "./univer-patches/cancellation";
import { recolorAfterCalculation, teachSpillColors } from "./univer-patches/spill-colors";
import { recalculateSpillReaders } from "./univer-patches/spill-dependents";
import { followSpills, teachSpillReferences } from "./univer-patches/spill-references";
import { startUniver, type Spreadsheet } from "./univer";

/** The most cells in one result; Univer keeps an object for each. */
export const MAX_CELLS = 1_000_000;

/** Excel won't accept a formula with too many arguments; Univer leaves that to the function. */
async function checkedCall(signature: Signature, args: unknown[], invocation: CancelableInvocation): Promise<Rows> {
  const names = signature.parameters.map(({ name }) => name);
  if (args.length <= names.length) return invoke(signature, args, invocation);
  throw new Refusal(`It takes at most ${names.length} arguments (${names.join(", ")}), but has ${args.length}.`);
}

/** Starts Univer with our functions in its formula engine. */
export function startSpreadsheet(
  container: HTMLElement,
  data: Partial<IWorkbookData>,
  failures: Failures,
): Spreadsheet {
  const interruptions = new Interruptions();
  const evaluate: Evaluate = async (signature, args, { sheetId, row, column }) => {
    const sheet = spreadsheet.book.getSheetBySheetId(sheetId)?.getSheetName();
    const call = checkedCall(signature, args, interruptions.begin({ maxCells: MAX_CELLS }));
    return failures.watch(sheet ? cellAt(sheet, row, column) : null, signature.name, call);
  };
  teachSpillReferences();
  teachSpillColors();
  const spreadsheet = startUniver(container, data, formulaConfig(evaluate));
  interruptions.follow(spreadsheet);
  followSpills(spreadsheet);
  recalculateSpillReaders(spreadsheet);
  recolorAfterCalculation(spreadsheet);
  return spreadsheet;
}

import { messageOf, Refusal } from "../../core/refusal";
import type { CancelableInvocation } from "../../functions/invocation";
import { columnIndex } from "../../workbook/address";
import { cellAt } from "../../workbook/areas";
import type { Area } from "../../workbook/workbook";
import { paced } from "../../workers/pacing";
import { invoke, signatures, type Signature } from "../shared/signatures";
import type { Failures } from "../shared/failures";
import { RunningCalls } from "../shared/running-calls";
import { isOnTheWeb, WEB_RESULT_CELLS } from "./platform";
import { excelError, requireSendable, toExcel } from "./results";

/** Kept from the first call on, since the pane may be opened at any time. */
export const runningCalls = new RunningCalls();

/** The cell of an address such as `'O''Brien!'!B7`. The sheet's name may itself contain a `!`. */
function callingCell(address = ""): Area | null {
  const [, sheet, letters, row] = /^(.+)!\$?([A-Z]+)\$?(\d+)[^!]*$/.exec(address) ?? [];
  if (!sheet) return null;
  const name = /^'.*'$/.test(sheet) ? sheet.slice(1, -1).replaceAll("''", "'") : sheet;
  return cellAt(name.replace(/^\[.*\]/, ""), Number(row) - 1, columnIndex(letters));
}

/** A functions.json that is newer than this script may know arguments that would otherwise be ignored. */
async function invokeKnown(signature: Signature, args: unknown[], invocation: CancelableInvocation) {
  if (args.slice(signature.parameters.length).some((argument) => argument != null)) {
    throw new Refusal(
      `${signature.name} takes ${signature.parameters.length} arguments in the Krigsheet that is loaded. Restart Excel to load the newer one.`,
    );
  }
  return invoke(signature, args, invocation);
}

async function calculate(signature: Signature, failures: Failures, received: unknown[]) {
  // Excel puts the invocation last. With an older functions.json in its cache, fewer arguments may precede it.
  const context = received.at(-1) as CustomFunctions.CancelableInvocation;
  const invocation: CancelableInvocation = { maxCells: isOnTheWeb() ? WEB_RESULT_CELLS : undefined };
  context.onCanceled = () => invocation.onCanceled?.();
  try {
    const cell = callingCell(context.address);
    const start = () => invokeKnown(signature, received.slice(0, -1), invocation).then(requireSendable);
    const call = runningCalls.watch(cell, signature.name, invocation, start);
    return await paced(toExcel(await failures.watch(cell, signature.name, call)), {});
  } catch (error) {
    // Any other kind of error would lose its message.
    throw excelError(CustomFunctions.ErrorCode.invalidValue, messageOf(error));
  }
}

export function registerFunctions(failures: Failures): void {
  for (const signature of signatures) {
    CustomFunctions.associate(signature.id, (...received: unknown[]) => calculate(signature, failures, received));
  }
}

import type { Cell, Rows } from "../../cells/cell";
import { Refusal } from "../../core/refusal";
import { atOnce, CELLS_PER_STEP, type Steps } from "../../workers/pacing";
import { MAC_MESSAGE_LENGTH, shortened } from "./messages";
import { isOnAMac, isOnTheWeb, WEB_PAYLOAD_BYTES } from "./platform";

export function excelError(code: CustomFunctions.ErrorCode, message: string): CustomFunctions.Error {
  return new CustomFunctions.Error(code, isOnAMac() ? shortened(message, MAC_MESSAGE_LENGTH) : message);
}

function toExcelCell(cell: Cell): number | string | boolean | CustomFunctions.Error {
  if (typeof cell !== "object") return cell;
  return excelError(CustomFunctions.ErrorCode.notAvailable, cell.message);
}

/** Only the rows with an error are copied, as there may be a million. */
export function* toExcel(rows: Rows): Steps<unknown[][]> {
  const sent: unknown[][] = rows.slice();
  const step = Math.ceil(CELLS_PER_STEP / rows[0].length);
  for (let row = 0; row < rows.length; row++) {
    if (rows[row].some((cell) => typeof cell === "object")) sent[row] = rows[row].map(toExcelCell);
    if (row % step === step - 1) yield;
  }
  return sent;
}

/** An error takes as many bytes as a dozen numbers, so a result within the limit on cells may still be too large. */
export function requireSendable(rows: Rows): Rows {
  const errors = isOnTheWeb() ? rows.flat().filter((cell) => typeof cell === "object") : [];
  if (errors.length === 0 || new Blob([JSON.stringify(atOnce(toExcel(rows)))]).size <= WEB_PAYLOAD_BYTES) return rows;
  throw new Refusal(
    `With ${errors.length.toLocaleString("en")} cells of #N/A, this result is more than Excel on the web accepts from ` +
      `one formula. Use fewer targets, or fix the cause: ${errors[0].message}`,
  );
}

import type { Rows } from "../../cells/cell";
import { Cancelled, Refusal } from "../../core/refusal";
import type { Control } from "../../workers/control";
import type { CancelableInvocation } from "../invocation";

/** One call of a worksheet function. */
export interface Call extends Control {
  /** The function's name, for messages. */
  name: string;
  maxCells?: number;
}

/** Does a function's work, cancelled with its invocation. Whatever goes wrong has the code #VALUE!. */
export async function runHandler(
  name: string,
  invocation: CancelableInvocation | undefined,
  handler: (call: Call) => Promise<Rows>,
): Promise<Rows> {
  const controller = new AbortController();
  if (typeof invocation === "object" && invocation !== null) invocation.onCanceled = () => controller.abort();
  const onProgress = (fraction: number): void => invocation?.onProgress?.(fraction);
  try {
    return await handler({ name, signal: controller.signal, onProgress, maxCells: invocation?.maxCells });
  } catch (cause) {
    if (cause instanceof Refusal || cause instanceof Cancelled) throw cause;
    const message = `${name} failed through a fault in Krigsheet (${String(cause)}). Please report it, with the formula.`;
    throw Object.assign(new Error(message, { cause }), { code: "#VALUE!" });
  }
}

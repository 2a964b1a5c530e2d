import type { Rows } from "../../cells/cell";
import { Cancelled, Refusal } from "../../core/refusal";
import type { Control } from "../../workers/control";
import type { CancelableInvocation } from "../invocation";
import type { FunctionDeclaration } from "./declaration";

/** One call of a worksheet function: its declaration, its cancellation and progress, and the host's limit on results. */
export interface Call extends FunctionDeclaration, Control {
  maxCells?: number;
}

/** Runs a function's handler, which the invocation can cancel. Any failure has the code #VALUE!. */
export async function runHandler(
  declaration: FunctionDeclaration,
  invocation: CancelableInvocation | undefined,
  handler: (call: Call) => Promise<Rows>,
): Promise<Rows> {
  const controller = new AbortController();
  if (typeof invocation === "object" && invocation !== null) invocation.onCanceled = () => controller.abort();
  const onProgress = (fraction: number): void => invocation?.onProgress?.(fraction);
  const { onTask, maxCells } = invocation ?? {};
  try {
    return await handler({ ...declaration, signal: controller.signal, onProgress, onTask, maxCells });
  } catch (cause) {
    if (cause instanceof Refusal || cause instanceof Cancelled) throw cause;
    const message = `${declaration.name} failed through a fault in Krigsheet (${String(cause)}). Please report it, with the formula.`;
    throw Object.assign(new Error(message, { cause }), { code: "#VALUE!" });
  }
}

import type { Rows } from "../cells/cell";
import { onCancel, throwIfCancelled, type Control } from "../workers/control";
import * as functions from "./index";
import type { CancelableInvocation } from "./invocation";

export type FunctionName = keyof typeof functions;

/** Calls a worksheet function as a formula would. Trailing arguments may be left out. */
export async function call(name: FunctionName, args: unknown[], control: Control = {}): Promise<Rows> {
  throwIfCancelled(control);
  const implementation = functions[name] as (...args: unknown[]) => Promise<Rows>;
  const invocation: CancelableInvocation = { onProgress: control.onProgress };
  const stopListening = onCancel(control, () => invocation.onCanceled?.());
  try {
    return await implementation(
      ...Array.from({ length: implementation.length - 1 }, (_, i) => args[i] ?? null),
      invocation,
    );
  } finally {
    stopListening();
  }
}

import { Cancelled } from "../core/refusal";

/** How a caller cancels its work and follows its progress. */
export interface Control {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
}

export function throwIfCancelled({ signal }: Control): void {
  if (signal?.aborted) throw new Cancelled();
}

/** Calls `listener` when the work is cancelled. Returns a function that removes the listener. */
export function onCancel({ signal }: Control, listener: () => void): () => void {
  signal?.addEventListener("abort", listener);
  return () => signal?.removeEventListener("abort", listener);
}

/** The control for step `index` of `count` equal steps. */
export function stepOf(control: Control, index: number, count: number): Control {
  return { signal: control.signal, onProgress: (fraction) => control.onProgress?.((index + fraction) / count) };
}

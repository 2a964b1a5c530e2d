import { Cancelled } from "../core/refusal";
import type { TaskName } from "./tasks";

/** How a caller cancels its work and follows its progress. */
export interface Control {
  signal?: AbortSignal;
  onProgress?: (fraction: number) => void;
  /** Called as each task starts. Some, such as a fit, can't tell how far they are, and never call `onProgress`. */
  onTask?: (task: TaskName) => void;
}

export function throwIfCancelled({ signal }: Control): void {
  if (signal?.aborted) throw new Cancelled();
}

/** Calls `listener` when the work is cancelled. Returns a function that removes the listener. */
export function onCancel({ signal }: Control, listener: () => void): () => void {
  signal?.addEventListener("abort", listener);
  return () => signal?.removeEventListener("abort", listener);
}

/** The control for the share of the work between two fractions of the whole. */
export function shareOf<Whole extends Control>(control: Whole, from: number, to: number): Whole {
  return { ...control, onProgress: (fraction) => control.onProgress?.(from + fraction * (to - from)) };
}

/** The control for step `index` of `count` equal steps. */
export function stepOf<Whole extends Control>(control: Whole, index: number, count: number): Whole {
  return shareOf(control, index / count, (index + 1) / count);
}

import { Cancelled } from "../core/refusal";
import { ByContent } from "./content-cache";
import { onCancel, throwIfCancelled, type Control } from "./control";

interface Shared {
  result: Promise<unknown>;
  callers: Set<{ control: Control }>;
  /** Stops the work, if it is still going. */
  abandon(): void;
}

const results = new ByContent<Shared>();

function begin(key: number, work: (control: Control) => Promise<unknown>): Shared {
  const controller = new AbortController();
  const callers: Shared["callers"] = new Set();
  const onProgress = (fraction: number): void => callers.forEach(({ control }) => control.onProgress?.(fraction));
  const result = work({ signal: controller.signal, onProgress });
  let isDone = false;
  result.then(
    () => (isDone = true),
    () => results.forget(key),
  );
  const abandon = (): void => {
    if (isDone) return;
    results.forget(key);
    controller.abort();
  };
  return { result, callers, abandon };
}

/**
 * Does a piece of work once for all who ask the same `question`, and keeps the answer, which must be small and
 * must not be changed. The work stops only when all of them have cancelled.
 */
export async function sharedResult<Result>(
  question: unknown,
  control: Control,
  work: (control: Control) => Promise<Result>,
): Promise<Result> {
  throwIfCancelled(control);
  const { result, callers, abandon } = results.obtain(question, (key) => begin(key, work));
  const caller = { control };
  callers.add(caller);
  return new Promise((resolve, reject) => {
    const stopListening = onCancel(control, () => {
      callers.delete(caller);
      if (callers.size === 0) abandon();
      reject(new Cancelled());
    });
    void (result as Promise<Result>).then(resolve, reject).then(() => {
      callers.delete(caller);
      stopListening();
    });
  });
}

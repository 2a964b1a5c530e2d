import { Cancelled } from "../core/refusal";
import { ContentCache } from "./content-cache";
import { onCancel, throwIfCancelled, type Control } from "./control";
import type { TaskName } from "./tasks";

interface SharedWork {
  result: Promise<unknown>;
  callers: Set<{ control: Control }>;
  /** The task that is running, for a caller that joins late. */
  task(): TaskName | undefined;
  /** Stops the work, if it is still running. */
  abort(): void;
}

const results = new ContentCache<SharedWork>();

function start(key: number, work: (control: Control) => Promise<unknown>): SharedWork {
  const controller = new AbortController();
  const callers: SharedWork["callers"] = new Set();
  const onProgress = (fraction: number): void => callers.forEach(({ control }) => control.onProgress?.(fraction));
  let latestTask: TaskName | undefined;
  const onTask = (task: TaskName): void => {
    latestTask = task;
    callers.forEach(({ control }) => control.onTask?.(task));
  };
  const result = work({ signal: controller.signal, onProgress, onTask });
  let isDone = false;
  result.then(
    () => (isDone = true),
    () => results.delete(key),
  );
  const abort = (): void => {
    if (isDone) return;
    results.delete(key);
    controller.abort();
  };
  return { result, callers, task: () => (isDone ? undefined : latestTask), abort };
}

/**
 * Does the work once for all callers with an equal `input`, and caches the result, which must be small and must not be
 * modified. The work stops only when every caller has cancelled.
 */
export async function sharedResult<Result>(
  input: unknown,
  control: Control,
  work: (control: Control) => Promise<Result>,
): Promise<Result> {
  throwIfCancelled(control);
  const { result, callers, task, abort } = results.getOrCreate(input, (key) => start(key, work));
  const caller = { control };
  callers.add(caller);
  const running = task();
  if (running) control.onTask?.(running);
  return new Promise((resolve, reject) => {
    const stopListening = onCancel(control, () => {
      callers.delete(caller);
      if (callers.size === 0) abort();
      reject(new Cancelled());
    });
    void (result as Promise<Result>).then(resolve, reject).then(() => {
      callers.delete(caller);
      stopListening();
    });
  });
}

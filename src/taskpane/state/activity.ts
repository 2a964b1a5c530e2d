import { create } from "zustand";
import { messageOf } from "../../core/refusal";
import type { Control } from "../../workers/control";
import { dismissNotice, notify } from "./messages";

export interface Activity {
  label: string;
  fraction: number | null;
  cancel: () => void;
}

/** The work in progress, for the status bar. */
export const useActivities = create<{ running: ReadonlyMap<symbol, Activity> }>(() => ({ running: new Map() }));

function edit(apply: (running: Map<symbol, Activity>) => void): void {
  const running = new Map(useActivities.getState().running);
  apply(running);
  useActivities.setState({ running });
}

export function beginActivity(label: string, cancel: () => void) {
  const key = Symbol(label);
  edit((running) => running.set(key, { label, fraction: null, cancel }));
  return {
    progress: (fraction: number) =>
      edit((running) => running.has(key) && running.set(key, { label, fraction, cancel })),
    end: () => edit((running) => running.delete(key)),
  };
}

export function cancelEverything(): void {
  useActivities.getState().running.forEach((activity) => activity.cancel());
}

/** Runs a button's action, with progress and Cancel in the status bar. A failure is shown, never thrown. */
export async function runAction(label: string, action: (control: Control) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  const activity = beginActivity(label, () => controller.abort());
  dismissNotice();
  try {
    await action({ signal: controller.signal, onProgress: activity.progress });
  } catch (error) {
    if (!controller.signal.aborted) notify("error", messageOf(error));
  } finally {
    activity.end();
  }
}

export function useIsRunning(label: string): boolean {
  return useActivities(({ running }) => [...running.values()].some((activity) => activity.label === label));
}

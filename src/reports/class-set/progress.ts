import { throwIfCancelled, type Control } from "../../workers/control";
import { yieldToEventLoop } from "../../workers/pacing";

/** Between two students: reports progress, lets the pane draw, and stops if the work has been cancelled. */
export async function pause(control: Control, fraction: number): Promise<void> {
  control.onProgress?.(fraction);
  await yieldToEventLoop();
  throwIfCancelled(control);
}

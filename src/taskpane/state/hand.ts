// What waits while the model is being dragged, so that the curve and the map keep up with it.
import { delay } from "es-toolkit";
import { useDeferredValue, useEffect, useState } from "react";
import { create } from "zustand";
import { throwIfCancelled, type Control } from "../../workers/control";
import { usePane } from "./store";

const PAUSE_MILLISECONDS = 150;
const POLL_MILLISECONDS = 25;

/** Whether a handle in a plot is held. A slider isn't one: it is among the fields that wait for a handle. */
export const useHandleHeld = create<boolean>(() => false);

let draggedAt = 0;
usePane.subscribe(({ dragStart, settings }, before) => {
  if (dragStart && settings.model !== before.settings.model) draggedAt = performance.now();
});

/** Resolves once the model isn't being moved, by a handle or a slider: at once, unless it is. */
export async function handAtRest(control: Control): Promise<void> {
  while (usePane.getState().dragStart && performance.now() - draggedAt < PAUSE_MILLISECONDS) {
    await delay(POLL_MILLISECONDS);
    throwIfCancelled(control);
  }
}

/** A value for low-priority rendering. While a handle is dragged, it updates only when the handle pauses. */
export function useDebouncedValue<Value>(value: Value): Value {
  const isHeld = useHandleHeld();
  const [settled, setSettled] = useState(value);
  if (!isHeld && settled !== value) setSettled(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [value]);
  return useDeferredValue(settled);
}

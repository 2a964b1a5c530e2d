// What waits while a handle is being dragged, so that the curve and the map keep up with it.
import { useDeferredValue, useEffect, useState } from "react";
import { create } from "zustand";
import { throwIfCancelled, type Control } from "../../workers/control";

const PAUSE_MILLISECONDS = 150;
const POLL_MILLISECONDS = 25;

const useHandleHeld = create<boolean>(() => false);
let movedAt = 0;

export function handleMoved(): void {
  movedAt = performance.now();
  useHandleHeld.setState(true);
}

export function handleReleased(): void {
  useHandleHeld.setState(false);
}

/** Resolves once no handle is moving: at once, unless one is. */
export async function handAtRest(control: Control): Promise<void> {
  while (useHandleHeld.getState() && performance.now() - movedAt < PAUSE_MILLISECONDS) {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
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

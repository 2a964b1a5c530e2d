import { useDeferredValue, useEffect, useState } from "react";
import { create } from "zustand";

const PAUSE_MILLISECONDS = 100;

/** Whether one of the curve's handles is being moved. */
export const useHandleHeld = create<boolean>(() => false);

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

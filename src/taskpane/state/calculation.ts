import { useLayoutEffect } from "react";
import { useStore } from "zustand";
import { LatestResult, type Outcome, type Run } from "./latest-result";
import { sameInputs } from "./same-inputs";

export interface CalculationResult<Value> extends Outcome<Value> {
  /** Whether `value` is for other inputs than the present ones. It may be shown, but never acted on. */
  stale: boolean;
  retry: () => void;
}

/**
 * Makes a hook that keeps a result in step with its inputs: cancellable, with progress in the status bar, and
 * with the latest inputs winning. Call this once, at module level. The result outlives the components that use it,
 * and all that are mounted together must give the same inputs.
 */
export function calculation<Inputs, Value>(label: string, run: Run<Inputs, Value>) {
  const latest = new LatestResult(label, run);
  let users = 0;
  const join = () => {
    users += 1;
    return () => {
      users -= 1;
      // Waits a moment, because the next page may want the same result.
      queueMicrotask(() => users === 0 && latest.release());
    };
  };

  return function useCalculation(inputs: Inputs | null): CalculationResult<Value> {
    useLayoutEffect(join, []);
    useLayoutEffect(() => latest.request(inputs));
    const outcome = useStore(latest.store);
    return { ...outcome, stale: outcome.value !== null && !sameInputs(outcome.inputs, inputs), retry: latest.restart };
  };
}

import type { Control } from "../workers/control";

/**
 * The last argument of every worksheet function. Modules import this file as `CustomFunctions`, because the
 * metadata generator knows a cancelable function by that type name.
 */
export interface CancelableInvocation {
  /** Set by the function; the caller calls it to cancel. */
  onCanceled?: () => void;
  /** Set by the caller, to be told what fraction of the work is done. */
  onProgress?: (fraction: number) => void;
  /** Set by a host, to be told as each task starts. */
  onTask?: Control["onTask"];
  /** Set by a host that limits the size of a result: a larger one is refused before it is calculated. */
  maxCells?: number;
}

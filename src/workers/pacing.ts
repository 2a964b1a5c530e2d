import { throwIfCancelled, type Control } from "./control";

/** Work on the main thread, as a generator that yields wherever it can pause. Run it with `paced` or `atOnce`. */
export type Steps<Result> = Generator<void, Result, void>;

/** How many cells to process between two yields. */
export const CELLS_PER_STEP = 16_384;

const SLICE_MS = 25;
/** What callers do after their steps end can't be timed, so the calls that finish in one time slice are capped. */
const MAX_FINISHES_PER_SLICE = 200;

let sliceStart = 0;
let finishes = 0;
let sliceEnd: Promise<void> | undefined;

/**
 * Resolves after the event loop's pending work. It avoids timers, which fire only once a second in a hidden page, as
 * Excel's usually is.
 */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => {
    if (typeof setImmediate === "function") return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** All calls share one time slice, so that a thousand small ones pause just as one large one does. */
function isSliceUsedUp(): boolean {
  if (sliceEnd) return finishes >= MAX_FINISHES_PER_SLICE || performance.now() - sliceStart > SLICE_MS;
  finishes = 0;
  sliceStart = performance.now();
  // Yields twice: the first is queued now, ahead of any events that arrive during the slice; the second lets those run.
  sliceEnd = yieldToEventLoop()
    .then(yieldToEventLoop)
    .then(() => (sliceEnd = undefined));
  return false;
}

/** Runs the steps, yielding to the event loop whenever the time slice is used up, and stopping if cancelled. */
export async function paced<Result>(steps: Steps<Result>, control: Control): Promise<Result> {
  for (;;) {
    while (isSliceUsedUp()) await sliceEnd;
    throwIfCancelled(control);
    const step = steps.next();
    if (!step.done) continue;
    while (isSliceUsedUp()) await sliceEnd;
    finishes++;
    return step.value;
  }
}

/** Runs the steps to the end, without pausing. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

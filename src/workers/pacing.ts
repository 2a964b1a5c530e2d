import { throwIfCancelled, type Control } from "./control";

/** Work for the main thread that yields wherever it can pause. */
export type Steps<Result> = Generator<void, Result, void>;

/** How many cells make one step. */
export const CELLS_PER_STEP = 16_384;

const SLICE_MS = 25;
/** What callers do once their steps are over can't be timed, so only so many may finish in one slice. */
const SLICE_FINISHES = 200;

let sliceStart = 0;
let finishes = 0;
let sliceEnd: Promise<void> | undefined;

/** After the event loop's other work. Timers won't do: a hidden page, as Excel's mostly is, gets one a second. */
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

/** All calls share one slice of time, so that a thousand small ones pause just as one large one does. */
function sliceIsSpent(): boolean {
  if (sliceEnd) return finishes >= SLICE_FINISHES || performance.now() - sliceStart > SLICE_MS;
  finishes = 0;
  sliceStart = performance.now();
  // The first turn is asked for now, and so comes before whatever arrives during the slice. The second comes after.
  sliceEnd = yieldToEventLoop()
    .then(yieldToEventLoop)
    .then(() => (sliceEnd = undefined));
  return false;
}

export async function paced<Result>(steps: Steps<Result>, control: Control): Promise<Result> {
  for (;;) {
    while (sliceIsSpent()) await sliceEnd;
    throwIfCancelled(control);
    const step = steps.next();
    if (!step.done) continue;
    while (sliceIsSpent()) await sliceEnd;
    finishes++;
    return step.value;
  }
}

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Turns a burst of calls into one delayed run. Runs never overlap, and a call during one schedules another. */
export function debounced(milliseconds: number, run: () => Promise<void>): () => void {
  let waiting = false;
  let queue = Promise.resolve();
  const start = () => {
    waiting = false;
    return run();
  };
  return () => {
    if (waiting) return;
    waiting = true;
    setTimeout(() => (queue = queue.then(start, start)), milliseconds);
  };
}

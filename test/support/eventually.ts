/** Tries `check` until it stops throwing, and returns its result. */
export async function eventually<T>(check: () => T | Promise<T>, timeout = 60_000): Promise<T> {
  const deadline = Date.now() + timeout;
  for (;;) {
    const start = Date.now();
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      // A slow check rests longer, so that it doesn't starve the work that it waits for.
      await new Promise((resolve) => setTimeout(resolve, Math.min(Math.max(50, Date.now() - start), 500)));
    }
  }
}

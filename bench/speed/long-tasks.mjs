/** In the page: from now on, records the longest time for which the main thread is held. */
export function watchMainThread() {
  window.longest = 0;
  const record = (list) =>
    list.getEntries().forEach(({ duration }) => (window.longest = Math.max(window.longest, duration)));
  new PerformanceObserver(record).observe({ type: "longtask" });
}

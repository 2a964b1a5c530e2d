/** The rate is that of the last half minute, since other work may start or end. It takes a second to tell. */
const [MIN_SPAN_MS, MAX_SPAN_MS] = [1000, 30_000];
const INTERVAL_MS = 250;

/** Estimates the time left from the recent rate of progress. */
export class TimeLeft {
  private readonly readings: { at: number; fraction: number }[] = [];
  private fraction = 0;

  record(fraction: number): void {
    const { readings } = this;
    const at = performance.now();
    this.fraction = fraction;
    if (at - (readings.at(-1)?.at ?? -Infinity) >= INTERVAL_MS) readings.push({ at, fraction });
    while (readings.length > 2 && at - readings[1].at >= MAX_SPAN_MS) readings.shift();
  }

  /** Undefined until there is a rate. It grows while the work stands still. */
  get seconds(): number | undefined {
    const [first] = this.readings;
    if (!first || this.fraction <= first.fraction) return undefined;
    const span = performance.now() - first.at;
    return span < MIN_SPAN_MS ? undefined : ((span / 1000) * (1 - this.fraction)) / (this.fraction - first.fraction);
  }
}

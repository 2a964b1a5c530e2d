import type { Unsubscribe } from "../../workbook/workbook";

export class Listeners<Args extends unknown[]> {
  private readonly listeners = new Set<(...args: Args) => void>();

  add(listener: (...args: Args) => void): Unsubscribe {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  notify(...args: Args): void {
    for (const listener of [...this.listeners]) listener(...args);
  }
}

import equal from "fast-deep-equal/es6";
import { LRUCache } from "lru-cache";
import { bytesIn } from "./buffers";

const ENTRIES = 48;
const BYTES = 96 * 2 ** 20;

/** A bounded cache whose keys are compared whole. Unlike a hash, that can't mistake one data set for another. */
export class ByContent<Value> {
  private readonly entries = new LRUCache<number, { content: unknown; value: Value }>({ max: ENTRIES, maxSize: BYTES });
  private added = 0;

  /** `make` is told the new entry's number, which no other entry ever has. */
  obtain(content: unknown, make: (key: number) => Value): Value {
    const found = this.entries.find((entry) => equal(entry.content, content));
    if (found) return found.value;
    const key = ++this.added;
    const value = make(key);
    this.entries.set(key, { content, value }, { size: 1 + bytesIn(content) });
    return value;
  }

  forget(key: number): void {
    this.entries.delete(key);
  }
}

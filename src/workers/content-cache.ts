import equal from "fast-deep-equal/es6";
import { LRUCache } from "lru-cache";
import { bytesIn } from "./buffers";

const MAX_ENTRIES = 48;
const MAX_BYTES = 96 * 2 ** 20;

/** A bounded cache keyed by deep equality. Unlike a hash, that can't mistake one dataset for another. */
export class ContentCache<Value> {
  private readonly entries = new LRUCache<number, { content: unknown; value: Value }>({
    max: MAX_ENTRIES,
    maxSize: MAX_BYTES,
  });
  private lastKey = 0;

  /** Returns the value cached for equal content, or creates it. `create` is given a key that is never reused. */
  getOrCreate(content: unknown, create: (key: number) => Value): Value {
    const found = this.entries.find((entry) => equal(entry.content, content));
    if (found) return found.value;
    const key = ++this.lastKey;
    const value = create(key);
    this.entries.set(key, { content, value }, { size: 1 + bytesIn(content) });
    return value;
  }

  delete(key: number): void {
    this.entries.delete(key);
  }
}

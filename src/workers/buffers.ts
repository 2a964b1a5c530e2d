import type { Steps } from "./pacing";

const BYTES_PER_STEP = 2 ** 20;

/** The buffers of all the typed arrays in a plain value. */
export function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) return found.add(value.buffer as ArrayBuffer);
  if (typeof value === "object" && value !== null) for (const part of Object.values(value)) buffersIn(part, found);
  return found;
}

export const bytesIn = (value: unknown): number =>
  [...buffersIn(value)].reduce((sum, { byteLength }) => sum + byteLength, 0);

/** Deep-copies a plain value, pausing between chunks. Arrays that shared a buffer still do. */
export function* copyInSteps<Value>(value: Value): Steps<Value> {
  const copies = new Map<ArrayBuffer, ArrayBuffer>();
  for (const buffer of buffersIn(value)) {
    const [from, to] = [new Uint8Array(buffer), new Uint8Array(buffer.byteLength)];
    for (let at = 0; at < from.length; at += BYTES_PER_STEP) {
      to.set(from.subarray(at, at + BYTES_PER_STEP), at);
      yield;
    }
    copies.set(buffer, to.buffer);
  }
  const rebuild = (part: unknown): unknown => {
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map(rebuild);
    if (!ArrayBuffer.isView(part))
      return Object.fromEntries(Object.entries(part).map(([key, each]) => [key, rebuild(each)]));
    const { buffer, byteOffset, length, constructor } = part as Float64Array<ArrayBuffer>;
    return new (constructor as Float64ArrayConstructor)(copies.get(buffer) ?? buffer, byteOffset, length);
  };
  return rebuild(value) as Value;
}

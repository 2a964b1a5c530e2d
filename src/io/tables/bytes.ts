import { Refusal } from "../../core/refusal";

const BUFFER_BYTES = 2 ** 19;
/** Texts of this size are cheap for an engine to make and drop. */
const CHUNK_BYTES = 2 ** 15;

function unreadable(): never {
  throw new Refusal("The file could not be read. Close it in any other program, and choose it again.");
}

export const bytesOf = async (file: Blob): Promise<Uint8Array> =>
  new Uint8Array(await file.arrayBuffer().catch(unreadable));

/** Reads into one buffer again and again, which is twice as fast, where the browser can. */
function readerOf(file: Blob): { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> } {
  const stream = file.stream();
  try {
    const reader = stream.getReader({ mode: "byob" });
    let buffer = new ArrayBuffer(BUFFER_BYTES);
    const read = async () => {
      const { value, done } = await reader.read(new Uint8Array(buffer));
      if (value) buffer = value.buffer;
      return done ? {} : { value };
    };
    return { read, cancel: () => reader.cancel() };
  } catch {
    return stream.getReader();
  }
}

/** A file's bytes, a few at a time. Each chunk lasts only until the next is asked for. */
export async function* chunksOf(file: Blob): AsyncGenerator<Uint8Array> {
  const reader = readerOf(file);
  try {
    for (;;) {
      const { value } = await reader.read().catch(unreadable);
      if (!value) return;
      for (let at = 0; at < value.length; at += CHUNK_BYTES) yield value.subarray(at, at + CHUNK_BYTES);
    }
  } finally {
    // A stream that has failed refuses to be cancelled.
    await reader.cancel().catch(() => undefined);
  }
}

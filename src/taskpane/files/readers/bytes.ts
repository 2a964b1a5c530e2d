import { Refusal } from "../../../core/refusal";

/** Texts of this size are cheap for an engine to make and drop. */
const CHUNK_BYTES = 2 ** 15;

function unreadable(): never {
  throw new Refusal("The file could not be read. Close it in any other program, and choose it again.");
}

export const bytesOf = async (file: Blob): Promise<Uint8Array> =>
  new Uint8Array(await file.arrayBuffer().catch(unreadable));

/** A file's bytes, a few at a time. */
export async function* chunksOf(file: Blob): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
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

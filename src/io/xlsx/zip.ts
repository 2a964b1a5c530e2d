import { Inflate, ZipPassThrough } from "fflate";
import { Refusal } from "../../core/refusal";

// fflate's own unzip checks no checksum, so a changed byte could become a changed number. This reads the directory
// itself, and leaves the inflating and the summing to fflate.

/** No workbook has this many parts, but a damaged directory can claim billions. */
const MAX_ENTRIES = 100_000;
/** Deflate packs by this factor at most. */
const MAX_RATIO = 1032;
const PACKED_CHUNK_BYTES = 1 << 14;
const [STORED, DEFLATED] = [0, 8];
const SIGNATURES = { entry: 0x02014b50, end: 0x06054b50, zip64Locator: 0x07064b50 };
/** Stands for a number that is in the entry's zip64 field. */
const SEE_ZIP64 = 0xffffffff;

export interface ZipEntry {
  name: string;
  /** Unpacked, as declared. */
  size: number;
  checksum: number;
  method: number;
  packed: Uint8Array;
}

export const damaged = (): Refusal =>
  new Refusal("The workbook is damaged or cut short. Open it in Excel and save it again, or ask for another copy.");

function readDirectory(bytes: Uint8Array): ZipEntry[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => u32(at) + 2 ** 32 * u32(at + 4);
  // A comment of up to 64 kB may follow the end record.
  let end = bytes.length - 22;
  while (u32(end) !== SIGNATURES.end) if (bytes.length - --end > 22 + 0xffff) throw damaged();
  const end64 = end >= 20 && u32(end - 20) === SIGNATURES.zip64Locator ? u64(end - 12) : null;
  const count = end64 === null ? u16(end + 10) : u64(end64 + 32);
  let next = end64 === null ? u32(end + 16) : u64(end64 + 48);
  if (count > MAX_ENTRIES) throw damaged();
  const decoder = new TextDecoder();
  const nameAt = (at: number, length: number) => decoder.decode(bytes.subarray(at, at + length)).replaceAll("\\", "/");
  const entries = Array.from({ length: count }, () => {
    const at = next;
    if (u32(at) !== SIGNATURES.entry) throw damaged();
    if (u16(at + 8) & 1) throw new Refusal("The file is a zip file with a password. Unpack it, and open the workbook.");
    const nameEnd = at + 46 + u16(at + 28);
    const extrasEnd = nameEnd + u16(at + 30);
    next = extrasEnd + u16(at + 32);
    let extra = nameEnd;
    while (extra < extrasEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    let longFields = 0;
    const [size, packedSize, header] = [24, 20, 42].map((offset) =>
      u32(at + offset) === SEE_ZIP64 ? u64(extra + 4 + 8 * longFields++) : u32(at + offset),
    );
    const start = header + 30 + u16(header + 26) + u16(header + 28);
    if (start + packedSize > bytes.length || size > packedSize * MAX_RATIO) throw damaged();
    // No checksum covers a name, but it is stored twice.
    const name = nameAt(at + 46, u16(at + 28));
    if (name !== nameAt(header + 30, u16(header + 26))) throw damaged();
    return {
      name,
      size,
      checksum: u32(at + 16),
      method: u16(at + 10),
      packed: bytes.subarray(start, start + packedSize),
    };
  });
  if (u32(next) === SIGNATURES.entry) throw damaged();
  return entries;
}

/** Reading past an end, or a broken stream, throws an error that says nothing to a user. */
function orDamaged<Result>(read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw error instanceof Refusal ? error : damaged();
  }
}

export const zipEntries = (bytes: Uint8Array): ZipEntry[] => orDamaged(() => readDirectory(bytes));

/** In pieces, so that a part which is larger than it declares is stopped at once. */
function inflate({ packed, size }: ZipEntry): Uint8Array {
  const bytes = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((piece) => {
    bytes.set(piece, filled);
    filled += piece.length;
  });
  for (let at = 0; at < packed.length; at += PACKED_CHUNK_BYTES) {
    stream.push(packed.subarray(at, at + PACKED_CHUNK_BYTES), at + PACKED_CHUNK_BYTES >= packed.length);
  }
  return bytes;
}

function checksumOf(bytes: Uint8Array): number {
  const summer = new ZipPassThrough("");
  summer.ondata = () => undefined;
  summer.push(bytes, true);
  return summer.crc >>> 0;
}

export function unpack(entry: ZipEntry): Uint8Array {
  if (entry.method !== STORED && entry.method !== DEFLATED) throw damaged();
  const bytes = entry.method === STORED ? entry.packed : orDamaged(() => inflate(entry));
  if (bytes.length !== entry.size || checksumOf(bytes) !== entry.checksum) throw damaged();
  return bytes;
}

/** The signature and the IHDR chunk, which always come first. */
const HEADER_BYTES = 33;
const INCHES_PER_METRE = 1 / 0.0254;
const RESOLUTION = [..."pHYs"].map((letter) => letter.charCodeAt(0));

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** The parts of a PNG file that states its resolution, so that a word processor gives it its true size. */
export function withResolution(png: Uint8Array<ArrayBuffer>, dotsPerInch: number): Uint8Array<ArrayBuffer>[] {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(RESOLUTION, 4);
  for (const at of [8, 12]) fields.setUint32(at, Math.round(dotsPerInch * INCHES_PER_METRE));
  chunk[16] = 1;
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));

  const parts = [png.subarray(0, HEADER_BYTES), chunk];
  const given = new DataView(png.buffer, png.byteOffset, png.length);
  for (let at = HEADER_BYTES, end; at < png.length; at = end) {
    end = at + 12 + given.getUint32(at);
    if (RESOLUTION.some((byte, k) => png[at + 4 + k] !== byte)) parts.push(png.subarray(at, end));
  }
  return parts;
}

import { Refusal } from "../core/refusal";
import { lineNumberAt } from "./lines";

const REMEDY = "Save it as CSV UTF-8 or as xlsx in the program that made it.";

const WINDOWS_1252_WARNING =
  'The file is not in UTF-8, so it was read as Windows-1252. If letters look wrong, save it as "CSV UTF-8" and open it again.';

export const startsWith = (bytes: Uint8Array, ...start: number[]): boolean =>
  start.every((byte, index) => bytes[index] === byte);

/** Detects the encoding from a byte-order mark, or from the zero bytes of UTF-16. Null if there is neither. */
export function detectEncoding(bytes: Uint8Array): string | null {
  if (startsWith(bytes, 0xef, 0xbb, 0xbf)) return "utf-8";
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const start = bytes.subarray(0, 4096);
  const zeros = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (Math.abs(even - odd) <= start.length / 8) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeStrictly(bytes: Uint8Array, encoding: string): string | null {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return null;
  }
}

// eslint-disable-next-line no-control-regex
const CONTROL = /[\x00-\x08\x0e-\x1a]/;
/** How HTML, XML, PDF and JSON start. */
const MARKUP = /^\s*(<[?!a-z]|%PDF|[[{]\s*["[{])/i;

function requireText(text: string): void {
  const at = text.search(CONTROL);
  if (MARKUP.test(text.slice(0, 100))) throw new Refusal(`The file is a document, not a table. ${REMEDY}`);
  if (at < 0) return;
  throw new Refusal(
    `Line ${lineNumberAt(text, at)} holds a control character, so the file is damaged or is not text. ${REMEDY}`,
  );
}

const CHUNK_CHARACTERS = 1 << 16;

/** Works in chunks, because one `replace` over millions of lines takes many times the text's memory. */
function replaceInChunks(text: string, pattern: RegExp, replacement: string): string {
  if (!pattern.test(text)) return text;
  const chunks: string[] = [];
  for (let start = 0, end; start < text.length; start = end) {
    end = start + CHUNK_CHARACTERS;
    if (text[end] === "\n") end++;
    chunks.push(text.slice(start, end).split(pattern).join(replacement));
  }
  return chunks.join("");
}

/** East Asian keyboards type commas and spaces at full width. They separate the fields of a file that has no other separator. */
export function withPlainSeparators(text: string): string {
  if (/[,;|\t]/.test(text)) return text;
  return replaceInChunks(replaceInChunks(text, /，/, ","), /\u3000/, " ");
}

/** Any text file's text, with "\n" ending every line. */
export function decodeText(bytes: Uint8Array): { text: string; warnings: string[] } {
  const marked = detectEncoding(bytes);
  const exact = decodeStrictly(bytes, marked ?? "utf-8");
  if (exact === null && marked) {
    throw new Refusal(`The file starts as ${marked.toUpperCase()} text, but is damaged or cut short. Save it again.`);
  }
  // Unless it is streaming, Node 20 takes this encoding for Latin-1.
  const raw = exact ?? new TextDecoder("windows-1252").decode(bytes, { stream: true });
  // DOS programs end a file with Ctrl-Z.
  const text = replaceInChunks(raw.endsWith("\x1a") ? raw.slice(0, -1) : raw, /\r\n?/, "\n");
  return { text, warnings: exact === null ? [WINDOWS_1252_WARNING] : [] };
}

/** The text of a file that should hold a table. */
export function decode(bytes: Uint8Array): { text: string; warnings: string[] } {
  const decoded = decodeText(bytes);
  requireText(decoded.text);
  return decoded;
}

/** saxen decodes a reference beyond U+FFFF wrongly. */
const decodeAstralReferences = (text: string) =>
  text.replace(/&#(x[\da-f]{5}|\d{5,6});/gi, (_, code: string) => String.fromCodePoint(Number(`0${code}`)));

/** An XML text without its character references. `decode` is saxen's. */
export const decodeXml = (text: string, decode: (text: string) => string): string =>
  text.includes("&") ? decode(decodeAstralReferences(text)) : text;

import { unzipSync } from "fflate";
import { Parser } from "saxen";
import { Refusal } from "../../core/refusal";
import { decodeXml, detectEncoding } from "../decode";
import { requireUnpackedSize } from "./limits";

const CHUNK_BYTES = 1 << 20;

/** Returns an attribute's value, or "" if it is absent. The name has no namespace prefix. */
export type Attribute = (name: string) => string;

/** Callbacks for XML elements, which are named without their namespace prefixes. `close` gets the text just before the closing tag. */
export interface Visitor {
  open?: (name: string, attribute: Attribute) => void;
  close?: (name: string, text: string) => void;
}

export const damaged = (): Refusal =>
  new Refusal("The workbook is damaged or cut short. Open it in Excel and save it again, or save it as CSV.");

const normalizePath = (name: string) => name.replaceAll("\\", "/").replace(/^\//, "").toLowerCase();

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** The XML parts of a zip file. Each is unpacked on demand, and never beyond its declared size. */
export class Archive {
  private readonly sizes = new Map<string, number>();

  constructor(private readonly bytes: Uint8Array) {
    // A damaged directory can claim billions of entries, and no workbook has this many.
    let entries = 0;
    this.unzip((name, size) => {
      if (++entries > 100_000) throw damaged();
      return !this.sizes.set(name, size);
    });
  }

  /** The unpacked size of a part, if there is one at this path. */
  sizeOf(path: string): number | undefined {
    return this.sizes.get(path.toLowerCase());
  }

  walk(path: string, { open, close }: Visitor): void {
    let isFound = false;
    const [bytes] = this.unzip((name, size) => {
      if (isFound || name !== path.toLowerCase()) return false;
      requireUnpackedSize(size);
      return (isFound = true);
    });
    if (!bytes) throw damaged();
    let [text, depth] = ["", 0];
    const parser = new Parser()
      .on("openTag", (name, attributes, decode) => {
        [text, depth] = ["", depth + 1];
        open?.(localName(name), (wanted) => {
          const all = attributes();
          const value =
            all[wanted] ?? (wanted === "id" && Object.entries(all).find(([key]) => localName(key) === wanted)?.[1]);
          return value ? decodeXml(value, decode) : "";
        });
      })
      .on("text", (more, decode) => (text += decodeXml(more, decode)))
      .on("cdata", (more) => (text += more))
      .on("closeTag", (name) => (depth--, close?.(localName(name), text)))
      .on("error", () => {
        throw damaged();
      });
    const decoder = new TextDecoder(detectEncoding(bytes) ?? "utf-8");
    for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
      parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }));
    }
    parser.end();
    if (depth !== 0) throw damaged();
  }

  private unzip(wanted: (name: string, size: number) => boolean): Uint8Array[] {
    try {
      return Object.values(
        unzipSync(this.bytes, { filter: (file) => wanted(normalizePath(file.name), file.originalSize) }),
      );
    } catch (error) {
      throw error instanceof Refusal ? error : damaged();
    }
  }
}

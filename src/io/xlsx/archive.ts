import { Parser } from "saxen";
import { decodeXml, detectEncoding } from "../decode";
import { damaged, unpack, zipEntries, type ZipEntry } from "./zip";

const CHUNK_BYTES = 1 << 20;
/** In a part that is read whole. The styles of a workbook at Excel's limit have about 200,000. */
const MAX_ELEMENTS = 2_000_000;
const MAX_DEPTH = 200;

/** Returns an attribute's value, or "" if it is absent. The name has no namespace prefix. */
export type Attribute = (name: string) => string;

/** Callbacks for XML elements, which are named without their namespace prefixes. `close` gets the text just before the closing tag. */
export interface Visitor {
  open?: (name: string, attribute: Attribute) => void;
  close?: (name: string, text: string) => void;
}

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

export class XmlElement {
  readonly children: XmlElement[] = [];
  text = "";

  constructor(
    readonly name: string,
    readonly attribute: Attribute,
  ) {}

  /** The first element down this path of names. */
  child(...path: string[]): XmlElement | undefined {
    return path.reduce<XmlElement | undefined>((at, name) => at?.children.find((each) => each.name === name), this);
  }

  /** The elements of this name, at any depth. */
  all(name: string): XmlElement[] {
    return this.children.flatMap((each) => (each.name === name ? each : each.all(name)));
  }

  /** The `val` attribute of the element down this path. */
  val(...path: string[]): string | undefined {
    return this.child(...path)?.attribute("val");
  }
}

const normalizePath = (name: string) => name.replace(/^\//, "").toLowerCase();

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

type Decode = (text: string) => string;

function attributeIn(all: Record<string, string>, wanted: string, decode: Decode): string {
  // Only the attributes that refer to other parts have a prefix.
  const mayHavePrefix = wanted === "id" || wanted === "embed";
  const value = all[wanted] ?? (mayHavePrefix && Object.entries(all).find(([key]) => localName(key) === wanted)?.[1]);
  return value ? decodeXml(value, decode) : "";
}

/** The parts of a zip file. Each is unpacked on demand, and never beyond its declared size. */
export class Archive {
  private readonly entries = new Map<string, ZipEntry>();

  /** `requireSize` gets a part's size before it is unpacked, and may refuse it. */
  constructor(
    bytes: Uint8Array,
    private readonly requireSize: (bytes: number) => void,
  ) {
    for (const entry of zipEntries(bytes)) this.entries.set(normalizePath(entry.name), entry);
  }

  /** In lower case. */
  get paths(): string[] {
    return [...this.entries.keys()];
  }

  /** The unpacked size of a part, if there is one at this path. */
  sizeOf(path: string): number | undefined {
    return this.entries.get(path.toLowerCase())?.size;
  }

  bytes(path: string): Uint8Array {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damaged();
    this.requireSize(entry.size);
    return unpack(entry);
  }

  walk(path: string, { open, close }: Visitor): void {
    this.parse(path, (name, all, decode) => open?.(name, (wanted) => attributeIn(all(), wanted, decode)), close);
  }

  /** A part's root element. Elements named `skipped`, and all that is in them, go to the visitor instead. */
  tree(path: string, skipped?: string, visitor: Visitor = {}): XmlElement {
    const open = [new XmlElement("", () => "")];
    let [count, skippedDepth] = [0, 0];
    this.parse(
      path,
      (name, attributes, decode) => {
        if (skippedDepth > 0 || name === skipped) {
          skippedDepth++;
          return visitor.open?.(name, (wanted) => attributeIn(attributes(), wanted, decode));
        }
        if (++count > MAX_ELEMENTS) throw damaged();
        const all = attributes();
        const element = new XmlElement(name, (wanted) => attributeIn(all, wanted, decode));
        open[open.length - 1].children.push(element);
        open.push(element);
      },
      (name, text) => {
        if (skippedDepth === 0) return void (open.splice(-1)[0].text = text);
        skippedDepth--;
        visitor.close?.(name, text);
      },
    );
    const [root] = open[0].children;
    if (!root) throw damaged();
    return root;
  }

  private parse(
    path: string,
    open: (name: string, attributes: () => Record<string, string>, decode: Decode) => void,
    close: Visitor["close"],
  ): void {
    const bytes = this.bytes(path);
    let [text, depth] = ["", 0];
    const parser = new Parser()
      .on("openTag", (name, attributes, decode) => {
        text = "";
        if (++depth > MAX_DEPTH) throw damaged();
        open(localName(name), attributes, decode);
      })
      // XML ends a line with "\n", however the file does.
      .on(
        "text",
        (more, decode) => (text += decodeXml(more.includes("\r") ? more.replace(/\r\n?/g, "\n") : more, decode)),
      )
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
}

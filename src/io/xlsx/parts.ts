import { Refusal } from "../../core/refusal";
import { isTrue, type Archive, type Visitor, type XmlElement } from "./archive";
import { unescaped } from "./xml";
import { damaged } from "./zip";

export interface Relationship {
  id: string;
  /** The last word of its type, which is the same in the strict form of xlsx. */
  type: string;
  path: string;
  /** As it is written, which for a link is the address of another file. */
  target: string;
}

export interface SheetPart {
  name: string;
  path: string;
  isHidden: boolean;
}

/** The paths of a workbook's parts in its zip file. */
export interface WorkbookParts {
  /** The workbook's own part. */
  book: XmlElement;
  related: Relationship[];
  /** Every tab, also those that are no worksheet, such as a chart's. */
  tabs: (SheetPart & { type: string })[];
  sheets: SheetPart[];
  strings?: string;
  styles?: string;
  theme?: string;
  /** Whether its dates count from 1904, as old Macs did. */
  from1904: boolean;
}

function resolve(folder: string, target: string): string {
  const names: string[] = [];
  for (const name of (/^[\\/]/.test(target) ? target : folder + target).split(/[\\/]/)) {
    if (name === "..") names.pop();
    else if (name && name !== ".") names.push(name);
  }
  return names.join("/");
}

/** The parts that one part refers to; "" stands for the file itself. */
export function relationships(archive: Archive, part: string): Relationship[] {
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const listing = `${folder}_rels/${part.slice(folder.length)}.rels`;
  if (archive.sizeOf(listing) === undefined) return [];
  return archive
    .tree(listing)
    .all("Relationship")
    .map(({ attribute }) => ({
      id: attribute("Id"),
      type: attribute("Type").replace(/.*\//, ""),
      path: resolve(folder, attribute("Target")),
      target: attribute("Target"),
    }));
}

function notXlsx(archive: Archive, book: string): Refusal {
  const has = (path: string) => archive.sizeOf(path) !== undefined;
  const kind = /workbook\.bin$/i.test(book)
    ? "a binary workbook (xlsb)"
    : has("mimetype") && has("content.xml")
      ? "an OpenDocument file (ods)"
      : has("index/document.iwa") && "a Numbers file";
  return new Refusal(
    kind
      ? `This is ${kind}, not an xlsx workbook. Save it as xlsx in the program that made it.`
      : "This is a zip file, but not an xlsx workbook. Unpack it, or save it as xlsx in the program that made it.",
  );
}

export function findParts(archive: Archive): WorkbookParts {
  const main = relationships(archive, "").find(({ type }) => type === "officeDocument")?.path;
  const path = main ?? "xl/workbook.xml";
  if (!/workbook\d*\.xml$/i.test(path) || (!main && archive.sizeOf(path) === undefined)) throw notXlsx(archive, path);
  const [book, related] = [archive.tree(path), relationships(archive, path)];
  const byId = new Map(related.map((each) => [each.id, each]));
  const pathOf = (wanted: string) =>
    related.find(({ type, path }) => type === wanted && archive.sizeOf(path) !== undefined)?.path;
  const tabs = (book.child("sheets")?.children ?? []).map(({ attribute }) => {
    const tab = byId.get(attribute("id"));
    if (!tab || !attribute("name")) throw damaged();
    return { ...tab, name: unescaped(attribute("name")), isHidden: /hidden/i.test(attribute("state")) };
  });
  return {
    book,
    related,
    tabs,
    sheets: tabs.filter(({ type }) => type === "worksheet"),
    strings: pathOf("sharedStrings"),
    styles: pathOf("styles"),
    theme: pathOf("theme"),
    from1904: isTrue(book.child("workbookPr")?.attribute("date1904")),
  };
}

/** Joins the runs of a rich text, leaving out the phonetic guide that Japanese Excel adds. */
export class RichText implements Visitor {
  private gathered = "";
  private isPhonetic = false;
  private runs = 0;

  readonly open = (name: string): void => {
    if (name === "rPh") this.isPhonetic = true;
    if (name === "r") this.runs++;
  };

  readonly close = (name: string, text: string): void => {
    if (name === "rPh") this.isPhonetic = false;
    if (name === "t" && !this.isPhonetic) this.gathered += text;
  };

  /** Whether the parts of the text so far are formatted apart. */
  get isMixed(): boolean {
    return this.runs > 1;
  }

  take(): string {
    const text = unescaped(this.gathered);
    [this.gathered, this.runs] = ["", 0];
    return text;
  }
}

export interface SharedStrings {
  texts: string[];
  /** The indexes of those whose parts are formatted apart. */
  mixed: Set<number>;
}

/** `onText` gets the count so far, and may refuse it. */
export function sharedStrings(archive: Archive, parts: WorkbookParts, onText: (count: number) => void): SharedStrings {
  const strings: SharedStrings = { texts: [], mixed: new Set() };
  const rich = new RichText();
  const close = (name: string, text: string) => {
    if (name !== "si") return rich.close(name, text);
    if (rich.isMixed) strings.mixed.add(strings.texts.length);
    onText(strings.texts.push(rich.take()));
  };
  if (parts.strings) archive.walk(parts.strings, { open: rich.open, close });
  return strings;
}

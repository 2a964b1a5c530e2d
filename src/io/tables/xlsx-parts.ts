import { Refusal } from "../../core/refusal";
import { damaged, type Archive, type Visitor } from "./archive";
import { fileLimits, requireTableSize } from "./limits";

export interface SheetPart {
  name: string;
  path: string;
  isHidden: boolean;
}

/** The paths of a workbook's parts in its zip file. */
export interface WorkbookParts {
  sheets: SheetPart[];
  strings?: string;
  styles?: string;
  /** Whether its dates count from 1904, as old Macs did. */
  from1904: boolean;
}

/** The parts that one part refers to, each with the last word of its type. */
function relationships(archive: Archive, part: string) {
  const found: { id: string; type: string; path: string }[] = [];
  const folder = part.slice(0, part.lastIndexOf("/") + 1);
  const listing = `${folder}_rels/${part.slice(folder.length)}.rels`;
  if (archive.sizeOf(listing) === undefined) return found;
  archive.walk(listing, {
    open(name, attribute) {
      if (name !== "Relationship") return;
      const target = attribute("Target");
      const path = target.startsWith("/") ? target.slice(1) : folder + target.replace(/^\.\//, "");
      found.push({ id: attribute("Id"), type: attribute("Type").replace(/.*\//, ""), path });
    },
  });
  return found;
}

export function findParts(archive: Archive): WorkbookParts {
  const book = relationships(archive, "").find(({ type }) => type === "officeDocument")?.path ?? "xl/workbook.xml";
  if (!/workbook\d*\.xml$/i.test(book) || archive.sizeOf(book) === undefined) {
    throw new Refusal(
      "This is a zip file, but not an xlsx workbook. Unpack it, or save it as xlsx or CSV in the program that made it.",
    );
  }
  const related = relationships(archive, book);
  const pathOf = (wanted: string) =>
    related.find(({ type, path }) => type === wanted && archive.sizeOf(path) !== undefined)?.path;
  const parts: WorkbookParts = {
    sheets: [],
    strings: pathOf("sharedStrings"),
    styles: pathOf("styles"),
    from1904: false,
  };
  archive.walk(book, {
    open(name, attribute) {
      if (name === "workbookPr") parts.from1904 ||= ["1", "true"].includes(attribute("date1904"));
      if (name !== "sheet") return;
      const sheet = related.find(({ id }) => id === attribute("id"));
      if (!sheet) throw damaged();
      const isHidden = /hidden/i.test(attribute("state"));
      if (sheet.type === "worksheet") parts.sheets.push({ name: attribute("name"), path: sheet.path, isHidden });
    },
  });
  return parts;
}

/** Excel writes a character that XML can't hold as _x000D_. */
export const unescaped = (text: string): string =>
  text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Joins the runs of a rich text, leaving out the phonetic guide that Japanese Excel adds. */
export function richText(): Required<Visitor> & { take(): string } {
  let [gathered, isPhonetic] = ["", false];
  return {
    open: (name) => void (isPhonetic ||= name === "rPh"),
    close(name, text) {
      if (name === "rPh") isPhonetic = false;
      if (name === "t" && !isPhonetic) gathered += text;
    },
    take() {
      const text = unescaped(gathered);
      gathered = "";
      return text;
    },
  };
}

function sharedStrings(archive: Archive, { strings: path }: WorkbookParts): string[] {
  const strings: string[] = [];
  const rich = richText();
  const close = (name: string, text: string) => {
    if (name !== "si") return rich.close(name, text);
    if (strings.push(rich.take()) > fileLimits.cells) requireTableSize(strings.length, 1);
  };
  if (path) archive.walk(path, { open: rich.open, close });
  return strings;
}

const DATE = "yyyy-mm-dd";
export const TIME = "hh:mm:ss";
export const DATE_AND_TIME = `${DATE} ${TIME}`;

function dateFormat(id: number, code: string | undefined): string | undefined {
  if (code === undefined) {
    if (id === 22) return DATE_AND_TIME;
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return TIME;
    return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : undefined;
  }
  const letters = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|General/gi, "");
  const [hasDate, hasTime] = [/[dy]/i.test(letters), /[hs]/i.test(letters)];
  if (/[#?]|0\.0/.test(letters)) return undefined;
  return hasDate ? (hasTime ? DATE_AND_TIME : DATE) : hasTime ? TIME : undefined;
}

/** For each of the workbook's cell styles, the format to show its dates in, if it is for dates. */
function dateStyles(archive: Archive, { styles: path }: WorkbookParts): (string | undefined)[] {
  const styles: (string | undefined)[] = [];
  const codes = new Map<number, string>();
  let isInCellStyles = false;
  if (!path) return styles;
  archive.walk(path, {
    open(name, attribute) {
      const id = Number(attribute("numFmtId"));
      if (name === "numFmt") codes.set(id, attribute("formatCode"));
      if (name === "cellXfs") isInCellStyles = true;
      if (name === "xf" && isInCellStyles) styles.push(dateFormat(id, codes.get(id)));
    },
    close: (name) => void (isInCellStyles &&= name !== "cellXfs"),
  });
  return styles;
}

/** The shared strings, styles and date system that cells refer to. */
export interface Lookups {
  strings: string[];
  styles: (string | undefined)[];
  from1904: boolean;
}

export const readLookups = (archive: Archive, parts: WorkbookParts): Lookups => ({
  strings: sharedStrings(archive, parts),
  styles: dateStyles(archive, parts),
  from1904: parts.from1904,
});

import type { Archive } from "./archive";
import type { PackageWriter } from "./package-writer";
import { relationships, type WorkbookParts } from "./parts";
import { element, NAMESPACES, Numbering, parent, valued } from "./xml";

// A reference to another workbook is typed 'folder/[Lab.xlsx]Results'!A1, and stored '[1]Results'!A1. The number is
// that of a part which holds the other file's address.

/** A formula's "sheet" token, without its quotes and its "!". */
export const unquotedSheet = (prefix: string): string => prefix.replace(/^'|'?!$/g, "").replaceAll("''", "'");

export const quotedSheet = (name: string): string => `'${name.replaceAll("'", "''")}'!`;

/** Excel escapes only these in an address. */
const ESCAPED = /[ "#%<>^`{|}]/g;

const decoded = (address: string) =>
  address.replace(/%[2-7][\da-f]/gi, (code) => (decodeURIComponent(code).match(ESCAPED) ?? [code])[0]);

/** The addresses of the workbooks that a file links to, in its order; "" for a link to anything else. */
export function linkedWorkbooks(archive: Archive, { book, related }: WorkbookParts): string[] {
  return book.all("externalReference").map(({ attribute }) => {
    const part = related.find(({ id }) => id === attribute("id"));
    const address =
      part && relationships(archive, part.path).find(({ type }) => /^(externalLinkPath|xlPathMissing)$/.test(type));
    return decoded(address?.target ?? "");
  });
}

/** A stored reference to another workbook's sheet, as it is typed; null if it is none, or can't be typed. */
export function typedLink(prefix: string, addresses: string[]): string | null {
  const [, number, sheet] = /^\[(\d+)\]([^:]+)$/s.exec(unquotedSheet(prefix)) ?? [];
  const [, folder = "", file] = /^([^[\]]*[\\/])?([^[\]\\/]+)$/.exec(addresses[Number(number) - 1] ?? "") ?? [];
  return file ? quotedSheet(`${folder}[${file}]${sheet}`) : null;
}

/** Gathers the other workbooks that a workbook's formulas refer to. */
export class LinkWriter {
  private readonly addresses = new Numbering();
  private readonly sheets: Map<string, string>[] = [];

  /** A typed reference to another workbook's sheet, as it is stored; null if it is none. */
  stored(prefix: string): string | null {
    const [, folder, file, sheet] = /^([^[\]]*)\[([^[\]]+)\]([^[\]:\\/?*]{1,31})$/.exec(unquotedSheet(prefix)) ?? [];
    if (!file) return null;
    const index = this.addresses.of(folder + file);
    (this.sheets[index] ??= new Map()).set(sheet.toLowerCase(), sheet);
    return quotedSheet(`[${index + 1}]${sheet}`);
  }

  /** Adds a part for each, and returns the elements by which the workbook at `owner` lists them. */
  addParts(writer: PackageWriter, owner: string): string[] {
    return this.addresses.items.map((address, index) => {
      const path = writer.nextPath("xl/externalLinks/externalLink#.xml");
      const names = [...this.sheets[index].values()];
      const book = element(
        "externalBook",
        {
          "xmlns:r": NAMESPACES.relationships,
          "r:id": writer.link(path, address.replace(ESCAPED, encodeURIComponent)),
        },
        parent(
          "sheetNames",
          names.map((name) => valued("sheetName", name)),
        ),
        parent(
          "sheetDataSet",
          names.map((_, sheetId) => element("sheetData", { sheetId })),
        ),
      );
      const xml = element("externalLink", { xmlns: NAMESPACES.main }, book);
      return element("externalReference", { "r:id": writer.add(owner, "externalLink", path, xml) });
    });
  }
}

import { zipSync, type Zippable } from "fflate";
import { requireWorkbookSize, Tallies } from "./limits";
import { element, NAMESPACES, type Attributes } from "./xml";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const OFFICE = "application/vnd.openxmlformats-officedocument";

/** By the last word of the relationship that refers to the part. */
const CONTENT_TYPES = {
  officeDocument: `${OFFICE}.spreadsheetml.sheet.main+xml`,
  worksheet: `${OFFICE}.spreadsheetml.worksheet+xml`,
  styles: `${OFFICE}.spreadsheetml.styles+xml`,
  sharedStrings: `${OFFICE}.spreadsheetml.sharedStrings+xml`,
  sheetMetadata: `${OFFICE}.spreadsheetml.sheetMetadata+xml`,
  externalLink: `${OFFICE}.spreadsheetml.externalLink+xml`,
  drawing: `${OFFICE}.drawing+xml`,
  chart: `${OFFICE}.drawingml.chart+xml`,
  image: "image/png",
  "custom-properties": `${OFFICE}.custom-properties+xml`,
};

type PartType = keyof typeof CONTENT_TYPES;

/** Zip stores a local time, so this gives the same bytes in every time zone. */
const SAVED = new Date(1980, 0, 2);

const encoded = (xml: string) => new TextEncoder().encode(DECLARATION + xml);

const folderOf = (path: string) => path.slice(0, path.lastIndexOf("/") + 1);

/** Gathers the parts of an xlsx file, with their types and the relationships between them. */
export class PackageWriter {
  readonly tallies = new Tallies();
  private readonly parts: Zippable = {};
  private readonly overrides: string[] = [];
  private readonly relationships = new Map<string, string[]>();
  private readonly counts = new Map<string, number>();

  /** The next path of a series such as "xl/charts/chart#.xml". */
  nextPath(pattern: string): string {
    const number = (this.counts.get(pattern) ?? 0) + 1;
    this.counts.set(pattern, number);
    return pattern.replace("#", String(number));
  }

  /** Adds a part that belongs to the part at `owner`, or to the file if that is "". Returns the id by which its owner refers to it. */
  add(owner: string, type: PartType, path: string, content: string | Uint8Array): string {
    const bytes = typeof content === "string" ? encoded(content) : content;
    this.tallies.bytes(bytes.length);
    this.parts[path] = [bytes, { level: type === "image" ? 0 : 4 }];
    if (type !== "image")
      this.overrides.push(element("Override", { PartName: `/${path}`, ContentType: CONTENT_TYPES[type] }));
    // Every owner but the file and the workbook lies in a folder of xl/.
    const Target = path.startsWith(folderOf(owner)) ? path.slice(folderOf(owner).length) : path.replace(/^xl/, "..");
    return this.relate(owner, type, { Target });
  }

  /** As `add`, for another workbook at this address. */
  link(owner: string, address: string): string {
    return this.relate(owner, "externalLinkPath", { Target: address, TargetMode: "External" });
  }

  private relate(owner: string, type: string, target: Attributes): string {
    const listed = this.relationships.get(owner) ?? [];
    const Id = `rId${listed.length + 1}`;
    listed.push(element("Relationship", { Id, Type: `${NAMESPACES.relationships}/${type}`, ...target }));
    this.relationships.set(owner, listed);
    return Id;
  }

  zip(): Uint8Array {
    const defaults = Object.entries({
      png: CONTENT_TYPES.image,
      rels: "application/vnd.openxmlformats-package.relationships+xml",
      xml: "application/xml",
    }).map(([Extension, ContentType]) => element("Default", { Extension, ContentType }));
    const types = element("Types", { xmlns: NAMESPACES.contentTypes }, defaults, this.overrides);
    const listings: Zippable = { "[Content_Types].xml": [encoded(types), {}] };
    for (const [owner, listed] of [...this.relationships].sort(([a], [b]) => (a < b ? -1 : 1))) {
      const xml = element("Relationships", { xmlns: NAMESPACES.packageRelationships }, listed);
      listings[`${folderOf(owner)}_rels/${owner.slice(folderOf(owner).length)}.rels`] = [encoded(xml), {}];
    }
    const bytes = zipSync({ ...listings, ...this.parts }, { mtime: SAVED });
    requireWorkbookSize(bytes.length);
    return bytes;
  }
}

// Writing XML. `Archive` reads it.

const OOXML = "http://schemas.openxmlformats.org";

export const NAMESPACES = {
  main: `${OOXML}/spreadsheetml/2006/main`,
  relationships: `${OOXML}/officeDocument/2006/relationships`,
  drawing: `${OOXML}/drawingml/2006/main`,
  sheetDrawing: `${OOXML}/drawingml/2006/spreadsheetDrawing`,
  chart: `${OOXML}/drawingml/2006/chart`,
  packageRelationships: `${OOXML}/package/2006/relationships`,
  contentTypes: `${OOXML}/package/2006/content-types`,
  customProperties: `${OOXML}/officeDocument/2006/custom-properties`,
  propertyTypes: `${OOXML}/officeDocument/2006/docPropsVTypes`,
};

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** What XML can't hold or would change, and a "_" that would be taken for the start of an escape. */
// eslint-disable-next-line no-control-regex
const SPECIAL = /[&<>\x00-\x08\x0b-\x1f\ufffe\uffff\p{Surrogate}]|_(?=[xX][\da-fA-F]{4})/gu;

/** Excel writes a character that XML can't hold as _x000D_. */
export const escaped = (text: string): string =>
  text.replace(
    SPECIAL,
    (each) => ENTITIES[each] ?? `_x${each.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`,
  );

export const unescaped = (text: string): string =>
  text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

const escapedAttribute = (text: string) =>
  escaped(text).replace(/["\t\n]/g, (each) => (each === '"' ? "&quot;" : `&#${each.charCodeAt(0)};`));

/** True is written as 1; false and undefined are left out. */
export type Attributes = Record<string, string | number | boolean | undefined>;

/** XML, or nothing. */
export type Content = string | false | undefined | Content[];

const joined = (content: Content): string => (Array.isArray(content) ? content.map(joined).join("") : content || "");

export function element(name: string, attributes: Attributes = {}, ...content: Content[]): string {
  let tag = name;
  for (const key in attributes) {
    const value = attributes[key];
    if (value === undefined || value === false) continue;
    tag += ` ${key}="${typeof value === "string" ? escapedAttribute(value) : Number(value)}"`;
  }
  const inner = joined(content);
  return inner ? `<${tag}>${inner}</${name}>` : `<${tag}/>`;
}

/** An element with no attributes. */
export const parent = (name: string, ...content: Content[]): string => element(name, {}, content);

/** An element whose one attribute is `val`. */
export const valued = (name: string, val: string | number): string => element(name, { val });

/** An element that says how many it holds. */
export const counted = (name: string, items: string[]): string => element(name, { count: items.length }, items);

/** Excel trims a text unless it is told not to. */
export const textElement = (name: string, text: string): string =>
  element(name, { "xml:space": /^\s|\s$|\n/.test(text) && "preserve" }, escaped(text));

export const numberText = (number: number): string => String(number).toUpperCase();

/** Gives each distinct text a number, in order of appearance. */
export class Numbering {
  private readonly numbers = new Map<string, number>();

  constructor(...first: string[]) {
    for (const item of first) this.of(item);
  }

  of(item: string): number {
    return this.numbers.get(item) ?? this.numbers.set(item, this.numbers.size).size - 1;
  }

  get items(): string[] {
    return [...this.numbers.keys()];
  }
}

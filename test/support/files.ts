import { strToU8, zipSync } from "fflate";
import { readTable } from "../../src/io/tables/read-table";

export const read = (content: string | Uint8Array, answers = {}) =>
  readTable(typeof content === "string" ? strToU8(content) : content, answers);

/** The error that reading ends in. */
export function refusalOf(content: string | Uint8Array, answers = {}) {
  try {
    read(content, answers);
  } catch (error) {
    if (error.name !== "Refusal") throw error;
    return error;
  }
  throw new Error("The file was read.");
}

/** The rows under each reading that an ambiguous file offers, by its label. */
export const readingsOf = (content: string | Uint8Array) =>
  Object.fromEntries(
    refusalOf(content).interpretations.map(({ label, answers }) => [label, read(content, answers).rows]),
  );

const TYPES = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** The XML parts of a workbook, from each sheet's rows as XML. A name that ends in ? is a hidden sheet's. */
export function xlsxParts(
  sheets: Record<string, string>,
  { strings = "", styles = "", properties = "", extent = "" } = {},
) {
  const names = Object.keys(sheets);
  const link = (id, type, target) => `<Relationship Id="${id}" Type="${TYPES}/${type}" Target="${target}"/>`;
  const listed = names.map(
    (name, i) => `<sheet name="${name.replace("?", '" state="hidden')}" sheetId="${i + 1}" r:id="s${i}"/>`,
  );
  const links = [
    ...names.map((_, i) => link(`s${i}`, "worksheet", `worksheets/sheet${i + 1}.xml`)),
    link("t", "sharedStrings", "/xl/sharedStrings.xml"),
    link("f", "styles", "styles.xml"),
  ];
  return {
    "_rels/.rels": `<Relationships>${link("b", "officeDocument", "xl/workbook.xml")}</Relationships>`,
    "xl/workbook.xml": `<workbook xmlns:r="${TYPES}">${properties}<sheets>${listed.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    "xl/sharedStrings.xml": `<sst>${strings}</sst>`,
    "xl/styles.xml": `<styleSheet>${styles}</styleSheet>`,
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<?xml version="1.0"?>\n<worksheet>${extent && `<dimension ref="${extent}"/>`}<sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
}

export const zip = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])), {
    mtime: new Date(2020, 0),
  });

export const xlsx = (...args: Parameters<typeof xlsxParts>) => zip(xlsxParts(...args));

/** Rows as XML, with no addresses. A cell that starts with < is XML already. */
export function rowsXml(rows: unknown[][]): string {
  const cell = (value) => {
    if (typeof value !== "string") return value === null ? "<c/>" : `<c><v>${value}</v></c>`;
    return value.startsWith("<") ? value : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  return rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");
}

/** The same zip file, with its directory giving another unpacked size for one part. */
export function declaringSize(bytes: Uint8Array, path: string, size: number): Buffer {
  const copy = Buffer.from(bytes);
  const nameToSize = 22;
  copy.writeUInt32LE(size, copy.lastIndexOf(path) - nameToSize);
  return copy;
}

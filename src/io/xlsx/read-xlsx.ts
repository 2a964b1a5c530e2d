import { strFromU8 } from "fflate";
import { quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { addressLabel } from "../../workbook/address";
import { startsWith } from "../decode";
import { Archive, isTrue } from "./archive";
import { Palette } from "./colors";
import { FileWorkbook } from "./file-workbook";
import { FORMAT_VERSION, formatVersionOf } from "./format-version";
import { requireWorkbookSize, Tallies } from "./limits";
import { linkedWorkbooks } from "./links";
import { Losses } from "./losses";
import { findParts, relationships, sharedStrings, type Relationship, type WorkbookParts } from "./parts";
import { readDrawing } from "./read-drawing";
import { typedFormula } from "./read-formula";
import { placeOf, readSheet } from "./read-sheet";
import { readStyles } from "./read-styles";
import { Tables } from "./read-tables";
import type { Reading } from "./reading";
import { takeSettings } from "./stored-settings";
import { isValidName } from "./valid-name";
import type { DefinedName, WorkbookFile } from "./workbook-file";
import { unescaped } from "./xml";
import { damaged } from "./zip";

const ZIP_SIGNATURE = [0x50, 0x4b];
/** The container of both an xls workbook and an encrypted one. */
const COMPOUND_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
/** The name of an encrypted workbook's stream, in UTF-16. */
const ENCRYPTED = [..."EncryptedPackage"].join("\0");

/** What the parts in a file's folders stand for. */
const LOST_PARTS: [RegExp, string][] = [
  [/vbaproject\.bin$/, "The macros were left out."],
  [/^xl\/connections\.xml$/, "The queries and data connections were left out. Their last results are kept as values."],
];

function requireZip(bytes: Uint8Array): void {
  if (bytes.length === 0)
    throw new Refusal("The file is empty. If it is still being saved or downloaded, wait for that.");
  requireWorkbookSize(bytes.length);
  if (startsWith(bytes, ...ZIP_SIGNATURE)) return;
  if (!startsWith(bytes, ...COMPOUND_SIGNATURE)) {
    throw new Refusal("The file is not an xlsx workbook. Save it as xlsx in the program that made it.");
  }
  throw new Refusal(
    strFromU8(bytes, true).includes(ENCRYPTED)
      ? "The workbook is encrypted. In Excel, save a copy with no password or sensitivity label."
      : "This is an old xls workbook. Save it as xlsx in Excel or LibreOffice.",
  );
}

/** Takes in the parts that belong to a sheet, but for its drawings. */
function readAttachments(sheet: string, related: Relationship[], { archive, tables, losses }: Reading): void {
  for (const { type, path } of related) {
    if (type === "table") {
      const area = tables.add(archive.tree(path), sheet);
      if (area) losses.add("table", `at ${addressLabel(area)}`);
    } else if (type === "comments") {
      for (const comment of archive.tree(path, "text").all("comment")) losses.add("comment", placeOf(comment, sheet));
    } else if (type === "pivotTable") losses.add("pivot", `on ${sheet}`);
    else if (["ctrlProp", "control", "oleObject", "package"].includes(type)) losses.add("control", `on ${sheet}`);
  }
}

function readNames(
  { book, tabs }: WorkbookParts,
  file: WorkbookFile,
  { tables, links, losses }: Reading,
): DefinedName[] {
  return book.all("definedName").flatMap(({ attribute, text }) => {
    const name = unescaped(attribute("name"));
    const sheet = attribute("localSheetId") ? (tabs[Number(attribute("localSheetId"))]?.name ?? "") : undefined;
    if (/^_xlnm\.Print_/i.test(name)) losses.add("printing", `on ${sheet}`);
    // Excel keeps names of its own for printing, filters, and newer functions.
    if (/^_xl\w+\./i.test(name) || (sheet !== undefined && !file.sheets.some((each) => each.name === sheet))) return [];
    const formula = typedFormula(unescaped(text), { tables, links, isArray: true });
    if (typeof formula !== "string" || formula === "=" || !isValidName(name)) {
      losses.add("name", quoted(name));
      return [];
    }
    return { name, formula, ...(sheet && { sheet }), ...(isTrue(attribute("hidden")) && { isHidden: true }) };
  });
}

function startReading(archive: Archive, parts: WorkbookParts, tallies: Tallies): Reading {
  const [theme, styles] = [parts.theme, parts.styles].map((path) => (path ? archive.tree(path) : undefined));
  const palette = new Palette(theme, styles);
  return {
    ...{ archive, tallies, palette, losses: new Losses(), tables: new Tables(), from1904: parts.from1904 },
    links: linkedWorkbooks(archive, parts),
    strings: sharedStrings(archive, parts, () => tallies.strings(1)),
    styles: readStyles(styles, palette),
  };
}

/**
 * Reads a whole workbook. `lost` tells a user, in sentences, what couldn't be kept. Throws a `Refusal` for a file that
 * is damaged, too large or of another kind.
 */
export function readXlsx(bytes: Uint8Array): { file: WorkbookFile; lost: string[] } {
  requireZip(bytes);
  const tallies = new Tallies();
  const archive = new Archive(bytes, tallies.bytes);
  const parts = findParts(archive);
  tallies.sheets(parts.tabs.length);
  if (parts.tabs.length === 0 || new Set(parts.tabs.map(({ name }) => name.toLowerCase())).size < parts.tabs.length)
    throw damaged();
  if (parts.sheets.length === 0) throw new Refusal("The workbook has no sheet of cells.");
  const reading = startReading(archive, parts, tallies);
  const { losses } = reading;
  if (formatVersionOf(archive) > FORMAT_VERSION) {
    losses.say(
      "A later version of Krigsheet saved this file, so some of it may be missing here. Update Krigsheet before you save over it.",
    );
  }
  for (const [pattern, sentence] of LOST_PARTS)
    if (archive.paths.some((path) => pattern.test(path))) losses.say(sentence);
  for (const { name, type } of parts.tabs) if (type !== "worksheet") losses.add("tab", quoted(name));

  // A formula may name a table on a later sheet, and a chart may draw from one.
  const related = parts.sheets.map(({ path }) =>
    relationships(archive, path).filter((part) => archive.sizeOf(part.path)),
  );
  parts.sheets.forEach(({ name }, index) => readAttachments(name, related[index], reading));
  const sheets = parts.sheets.map((part) => readSheet(part, reading));
  const file: WorkbookFile = { ...takeSettings(archive, sheets, losses), names: [] };
  const workbook = new FileWorkbook(file);
  sheets.forEach((sheet, index) => {
    for (const { type, path } of related[index]) if (type === "drawing") readDrawing(path, sheet, workbook, reading);
  });
  file.names = readNames(parts, file, reading);
  const activeTab = parts.tabs[Number(parts.book.child("bookViews", "workbookView")?.attribute("activeTab") ?? 0)];
  const shown = file.sheets.filter(({ isHidden }) => !isHidden);
  const active = shown.find(({ name }) => name === activeTab?.name) ?? shown[0];
  if (active) file.activeSheet = active.name;
  return { file, lost: losses.sentences() };
}

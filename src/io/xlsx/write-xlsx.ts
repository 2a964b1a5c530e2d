import { quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { FileWorkbook } from "./file-workbook";
import { VERSION_XML } from "./format-version";
import { LinkWriter } from "./links";
import { PackageWriter } from "./package-writer";
import { isSettingsSheet, withSettingsSheet } from "./stored-settings";
import { isValidName } from "./valid-name";
import { emptySheet, type DefinedName, type FileSheet, type WorkbookFile } from "./workbook-file";
import { CellWriter, METADATA } from "./write-cells";
import { addDrawing } from "./write-drawing";
import { storedFormula, type Spelling } from "./write-formula";
import { sheetXml } from "./write-sheet";
import { element, escaped, NAMESPACES, parent } from "./xml";

const BOOK = "xl/workbook.xml";
/** That of today's Excel, which would recalculate a file from an older one on opening. */
const CALCULATION_ID = 191_029;

function requireSheetNames(sheets: FileSheet[]): void {
  const taken = new Set(["history"]);
  for (const { name } of sheets) {
    if (!/^(?!')[^\\/?*[\]:\p{Cc}]+(?<!')$/u.test(name) || name.length > 31 || taken.has(name.toLowerCase())) {
      throw new Refusal(
        `Excel takes no sheet named ${quoted(name)}. A name has up to 31 characters, none of \\ / ? * [ ] :, and no ' at either end. It can't be "History", or another sheet's. Rename it, then save again.`,
      );
    }
    taken.add(name.toLowerCase());
  }
}

function definedNames(names: DefinedName[], sheets: FileSheet[], spelling: Spelling): string[] {
  const taken = new Set<string>();
  return names.flatMap(({ name, formula, sheet, isHidden }) => {
    const localSheetId =
      sheet === undefined ? undefined : sheets.findIndex((each) => each.name.toLowerCase() === sheet.toLowerCase());
    // A name goes with its sheet.
    if (localSheetId === -1) return [];
    const key = `${localSheetId} ${name.toLowerCase()}`;
    if (!isValidName(name) || taken.has(key)) {
      throw new Refusal(
        `Excel can't take the name ${quoted(name)}. A name is one word, is used once, and doesn't look like a cell. Change it, then save again.`,
      );
    }
    taken.add(key);
    const { text } = storedFormula(formula, spelling, () => `The name ${quoted(name)}`);
    return element("definedName", { name, localSheetId, hidden: isHidden }, escaped(text));
  });
}

/**
 * The bytes of an xlsx file, which are the same for the same workbook. `functionPrefix` is "", or the add-in's namespace
 * with its dot. Throws a `Refusal` for what Excel couldn't open, such as a formula over its limit.
 */
export function writeXlsx(file: WorkbookFile, { functionPrefix = "" }: { functionPrefix?: string } = {}): Uint8Array {
  const hasOwnSheet = file.sheets.some((sheet) => !isSettingsSheet(sheet));
  const sheets = withSettingsSheet(hasOwnSheet ? file.sheets : [emptySheet("Sheet1"), ...file.sheets], file.settings);
  requireSheetNames(sheets);
  const shown = sheets.filter(({ isHidden }) => !isHidden);
  // Excel needs one sheet to show.
  const active = shown.find(({ name }) => name === file.activeSheet) ?? shown[0] ?? sheets[0];
  const spelling = { functionPrefix, links: new LinkWriter() };
  const [writer, cells, workbook] = [new PackageWriter(), new CellWriter(spelling), new FileWorkbook(file)];
  writer.tallies.sheets(sheets.length);
  for (const sheet of sheets) writer.tallies.cells(sheet.cells.length);

  const tabs = sheets.map((sheet, index) => {
    const path = writer.nextPath("xl/worksheets/sheet#.xml");
    const xml = sheetXml(sheet, cells, sheet === active, addDrawing(writer, path, sheet, workbook));
    const state = sheet.isHidden && sheet !== active && "hidden";
    return element("sheet", {
      name: sheet.name,
      sheetId: index + 1,
      state,
      "r:id": writer.add(BOOK, "worksheet", path, xml),
    });
  });
  writer.add(BOOK, "styles", "xl/styles.xml", cells.styles.xml());
  writer.add(BOOK, "sharedStrings", "xl/sharedStrings.xml", cells.stringsXml());
  if (cells.hasArrays) writer.add(BOOK, "sheetMetadata", "xl/metadata.xml", METADATA);

  const names = definedNames(file.names, sheets, spelling);
  const links = spelling.links.addParts(writer, BOOK);
  const window = { xWindow: 0, yWindow: 0, windowWidth: 28_800, windowHeight: 16_000 };
  const book = element(
    "workbook",
    { xmlns: NAMESPACES.main, "xmlns:r": NAMESPACES.relationships },
    "<workbookPr/>",
    parent("bookViews", element("workbookView", { ...window, activeTab: sheets.indexOf(active) })),
    parent("sheets", tabs),
    links.length > 0 && parent("externalReferences", links),
    names.length > 0 && parent("definedNames", names),
    element("calcPr", { calcId: CALCULATION_ID, fullCalcOnLoad: cells.shouldCalculateAll }),
  );
  writer.add("", "officeDocument", BOOK, book);
  writer.add("", "custom-properties", "docProps/custom.xml", VERSION_XML);
  return writer.zip();
}

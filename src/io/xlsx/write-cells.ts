import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { addressLabel, columnName, localAddress, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { cellAt } from "../../workbook/areas";
import { errorCode } from "../../workbook/cell-error";
import type { CellValue } from "../../workbook/workbook";
import { excelLimits } from "./limits";
import type { FileCell } from "./workbook-file";
import { storedFormula, type Spelling } from "./write-formula";
import { StyleWriter } from "./write-styles";
import { element, escaped, NAMESPACES, Numbering, numberText, parent, textElement } from "./xml";

/** A cell can hold no other. Excel itself stores #VALUE! for the newer ones, such as #SPILL!. */
const ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** The one record that every dynamic array's `cm` points to. */
export const METADATA = element(
  "metadata",
  { xmlns: NAMESPACES.main, "xmlns:xda": "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray" },
  '<metadataTypes count="1"><metadataType name="XLDAPR" minSupportedVersion="120000" copy="1" pasteAll="1" pasteValues="1"',
  ' merge="1" splitFirst="1" rowColShift="1" clearFormats="1" clearComments="1" assign="1" coerce="1" cellMeta="1"/>',
  '</metadataTypes><futureMetadata name="XLDAPR" count="1"><bk><extLst><ext uri="{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}">',
  '<xda:dynamicArrayProperties fDynamic="1" fCollapsed="0"/></ext></extLst></bk></futureMetadata>',
  '<cellMetadata count="1"><bk><rc t="1" v="0"/></bk></cellMetadata>',
);

/** Writes the cells of all a workbook's sheets, and gathers what they share. */
export class CellWriter {
  readonly styles = new StyleWriter();
  private readonly strings = new Numbering();
  hasArrays = false;
  private hasUncalculated = false;
  private hasAddInResults = false;

  constructor(private readonly spelling: Spelling) {}

  /** Calculating everything on opening would lose an add-in's results, wherever that add-in is missing. */
  get shouldCalculateAll(): boolean {
    return this.hasUncalculated && !this.hasAddInResults;
  }

  stringsXml(): string {
    const items = this.strings.items.map((text) => parent("si", textElement("t", text)));
    return element("sst", { xmlns: NAMESPACES.main, uniqueCount: items.length }, items);
  }

  cell(sheet: string, cell: FileCell): string {
    const { row, column, value, formula, spill } = cell;
    const area = { ...cellAt(sheet, row, column), ...spill };
    const place = () => addressLabel(cellAt(sheet, row, column));
    if (row + area.rowCount > SHEET_ROWS || column + area.columnCount > SHEET_COLUMNS) {
      throw new Refusal(`${place()} reaches past the last row or column of an Excel sheet. Move it, then save again.`);
    }
    if (typeof value === "string" && value.length > excelLimits.cellText) {
      throw new Refusal(
        `${place()}: a text has ${pluralise(value.length, "character")}, and Excel's cells hold ${excelLimits.cellText.toLocaleString("en")}. Shorten it, then save again.`,
      );
    }
    const [t, v] = this.value(value, Boolean(formula || cell.isSpilled));
    const attributes = { r: columnName(column) + (row + 1), s: this.styles.indexOf(cell.format) || undefined, t };
    if (!formula) return element("c", attributes, v);
    const stored = storedFormula(formula, this.spelling, place);
    const isArray = stored.isArray || spill !== undefined;
    this.hasArrays ||= isArray;
    this.hasUncalculated ||= value === null;
    this.hasAddInResults ||= stored.callsAddIn && value !== null;
    // `ca` has Excel calculate the cell on opening. It may know a function that gave #NAME? here.
    const ca = value === null || errorCode(value) === "#NAME?";
    const f = element("f", { t: isArray && "array", ref: isArray && localAddress(area), ca }, escaped(stored.text));
    return element("c", { ...attributes, cm: isArray }, f, v);
  }

  /** A value's type and element. */
  private value(value: CellValue, isResult: boolean): [string | undefined, string] {
    if (value === null) return [undefined, ""];
    if (typeof value === "number")
      return Number.isFinite(value) ? [undefined, `<v>${numberText(value)}</v>`] : ["e", "<v>#NUM!</v>"];
    if (typeof value === "boolean") return ["b", `<v>${Number(value)}</v>`];
    if (typeof value === "object")
      return ["e", `<v>${ERRORS.includes(value.basicValue) ? value.basicValue : "#VALUE!"}</v>`];
    return isResult ? ["str", textElement("v", value)] : ["s", `<v>${this.strings.of(value)}</v>`];
  }
}

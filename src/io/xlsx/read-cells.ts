import { addressLabel, columnAfter, columnIndex, rowAfter, SHEET_COLUMNS, SHEET_ROWS } from "../../workbook/address";
import { cellAt, cellCount } from "../../workbook/areas";
import { formulaTokens, type Token } from "../../workbook/formula-tokens";
import { areaOfRange } from "../../workbook/parse-formula";
import type { CellValue } from "../../workbook/workbook";
import { isTrue, type Attribute, type Visitor } from "./archive";
import type { LossKind } from "./losses";
import { dateFormat, DAYS_TO_1904, serialDate, TIME } from "./number-formats";
import { RichText } from "./parts";
import { movedFormula, typedFormula } from "./read-formula";
import type { Reading } from "./reading";
import { isFilled } from "./sheet-cells";
import type { FileCell, FileSheet } from "./workbook-file";
import { unescaped } from "./xml";
import { damaged } from "./zip";

/** How much is shown of a formula that can't be kept. */
const MAX_SHOWN = 200;

interface FormulaElement {
  type: string;
  ref: string;
  /** The number of the shared formula that it is. */
  shared: string;
  text: string;
}

/** Reads what is in a sheet's `sheetData`. */
export class CellReader implements Visitor {
  private row = -1;
  private column = -1;
  private stored: { type: string; style: number; isRich: boolean; text?: string } = {
    type: "",
    style: 0,
    isRich: false,
  };
  private formula: FormulaElement | null = null;
  private readonly inline = new RichText();
  private readonly sharedFormulas = new Map<string, { tokens: Token[]; row: number; column: number }>();
  /** For each column, the row after the last array that reaches into it. */
  private readonly arrayEnds: number[] = [];

  constructor(
    private readonly sheet: FileSheet,
    private readonly reading: Reading,
  ) {}

  /** Returns the index of the row that starts. */
  startRow(attribute: Attribute): number {
    const row = Number(attribute("r") || this.row + 2) - 1;
    if (!Number.isInteger(row) || row < this.row || row < 0 || row >= SHEET_ROWS) throw damaged();
    if (row > this.row) [this.row, this.column] = [row, -1];
    return row;
  }

  open(name: string, attribute: Attribute): void {
    if (name === "c") {
      const column = attribute("r") ? columnIndex(attribute("r")) : this.column + 1;
      if (this.row < 0 || column <= this.column || column >= SHEET_COLUMNS) throw damaged();
      [this.column, this.formula] = [column, null];
      this.stored = { type: attribute("t"), style: Number(attribute("s")), isRich: attribute("vm") !== "" };
    } else if (name === "f")
      this.formula = { type: attribute("t"), ref: attribute("ref"), shared: attribute("si"), text: "" };
    else this.inline.open(name);
  }

  close(name: string, text: string): void {
    if (name === "c") this.addCell();
    else if (name === "v") this.stored.text = text;
    else if (name === "f" && this.formula) this.formula.text = unescaped(text);
    else this.inline.close(name, text);
  }

  private lose(kind: LossKind, detail = ""): void {
    this.reading.losses.add(kind, `at ${addressLabel(cellAt(this.sheet.name, this.row, this.column))}${detail}`);
  }

  private addCell(): void {
    const { row, column, stored, formula, reading } = this;
    const cell: FileCell = { row, column, value: this.value() };
    const { format, hasMore } = reading.styles[stored.style] ?? {};
    if (format) cell.format = format;
    if (hasMore) this.lose("cellStyle");
    if (reading.from1904 && typeof cell.value === "number" && stored.type !== "d") {
      if ((dateFormat(format?.numberFormat ?? "") ?? TIME) !== TIME) cell.value += DAYS_TO_1904;
    }
    if (row < this.arrayEnds[column]) {
      if (cell.value !== null) cell.isSpilled = true;
    } else if (formula) this.addFormula(cell, formula);
    else if (stored.isRich && stored.type === "e") this.lose("cellPicture");
    if (!isFilled(cell) && !format) return;
    reading.tallies.cells(1);
    this.sheet.cells.push(cell);
  }

  private value(): CellValue {
    const { type, text } = this.stored;
    if (type === "inlineStr") {
      if (this.inline.isMixed) this.lose("richText");
      return this.inline.take() || unescaped(text ?? "");
    }
    if (text === undefined) return null;
    if (type === "str") return unescaped(text);
    if (text.trim() === "") return null;
    if (type === "b") return isTrue(text.trim());
    if (type === "e") return { type: "Error", basicValue: text };
    const { texts, mixed } = this.reading.strings;
    if (type === "s" && mixed.has(Number(text))) this.lose("richText");
    const value = type === "s" ? texts[Number(text)] : type === "d" ? serialDate(text) : Number(text);
    if (typeof value === "string" || Number.isFinite(value)) return value;
    // Some libraries write these as if they were numbers.
    if (/^[+-]?(nan|inf(inity)?)$/i.test(text)) return { type: "Error", basicValue: "#NUM!" };
    throw damaged();
  }

  /** Only the first cell of a shared formula has its text. */
  private textOf({ type, shared, text }: FormulaElement): string | undefined {
    const { row, column } = this;
    if (type !== "shared") return text;
    if (text) {
      this.sharedFormulas.set(shared, { tokens: formulaTokens(text), row, column });
      return text;
    }
    const first = this.sharedFormulas.get(shared);
    const moved = first && movedFormula(first.tokens, row - first.row, column - first.column);
    this.reading.tallies.bytes(moved?.length ?? 0);
    return moved;
  }

  private addFormula(cell: FileCell, element: FormulaElement): void {
    const { row, column, sheet, reading } = this;
    if (element.type === "dataTable") return this.lose("dataTable");
    const text = this.textOf(element);
    if (text === undefined) return this.lose("unreadableFormula");
    if (text.trim() === "") return;
    const { tables, links } = reading;
    const isArray = element.type === "array";
    const formula = typedFormula(text, { tables, links, cell: { sheet: sheet.name, row, column }, isArray });
    if (typeof formula !== "string")
      return this.lose(formula.fault, `: =${text.slice(0, MAX_SHOWN)}${text.length > MAX_SHOWN ? "…" : ""}`);
    cell.formula = formula;
    const area = isArray && element.ref ? areaOfRange(element.ref, sheet.name) : null;
    if (!area || area.row !== row || area.column !== column || cellCount(area) === 1) return;
    reading.tallies.spilledCells(cellCount(area));
    cell.spill = { rowCount: area.rowCount, columnCount: area.columnCount };
    for (let each = column; each < columnAfter(area); each++) this.arrayEnds[each] = rowAfter(area);
  }
}

import { columnIndex, columnName } from "../../workbook/address";
import type { Archive } from "../xlsx/archive";
import { DAYS_TO_1904, TIME } from "../xlsx/number-formats";
import { RichText } from "../xlsx/parts";
import { unescaped } from "../xlsx/xml";
import { damaged } from "../xlsx/zip";
import { isFilled } from "./fields";
import { requireCellsSoFar, requireTableSize } from "./limits";
import type { Line, Value } from "./table";
import type { Lookups } from "./xlsx-lookups";

export interface SheetCells {
  /** The non-empty rows, without empty columns. */
  lines: Line[];
  /** For each column, the formats of its dates, by row number. */
  dates: Map<number, string>[];
  /** The cells with a formula whose result was not saved. */
  uncalculated: string[];
  /** The cells that were left out because their format shows nothing, such as an exercise's answers. */
  hidden: { count: number; first?: string };
}

/** An error is kept as its text, which the worksheet functions treat as they would the error. */
function valueOf(type: string, text: string, strings: string[]): Value {
  if (type === "b") return text === "1" || text === "true";
  if (type === "str" || type === "e" || type === "d") return unescaped(text);
  const value = type === "s" ? strings[Number(text)] : Number(text);
  if (typeof value !== "string" && !Number.isFinite(value)) throw damaged();
  return value;
}

export function readSheet(
  archive: Archive,
  path: string,
  { strings, styles, from1904 }: Lookups,
  maxCells: number,
): SheetCells {
  const rich = new RichText();
  const sheet: SheetCells = { lines: [], dates: [], uncalculated: [], hidden: { count: 0 } };
  // Columns are indexed in order of appearance, so that a stray cell far to the right doesn't widen every row.
  const slots = new Map<number, number>();
  let filled = 0;
  let line: Line = { number: 0, cells: [] };
  let cell = { column: -1, type: "", style: 0, text: "", formula: null as string | null };

  function storeCell(): void {
    const { column, type, style, text, formula } = cell;
    let value = type === "inlineStr" ? rich.take() : text === "" ? null : valueOf(type, text, strings);
    if (styles[style]?.isHidden && (isFilled(value) || formula !== null)) {
      sheet.hidden.count++;
      sheet.hidden.first ??= columnName(column) + line.number;
      return;
    }
    if (value === null && formula !== null && type !== "str") {
      sheet.uncalculated.push(columnName(column) + line.number);
      value = `=${formula}`;
    }
    if (!isFilled(value)) return;
    const slot = slots.get(column) ?? slots.set(column, slots.size).size - 1;
    if (line.cells.length === 0) sheet.lines.push(line);
    requireCellsSoFar(++filled, maxCells);
    requireTableSize(sheet.lines.length, slots.size);
    const format = styles[style]?.dateFormat;
    if (format && typeof value === "number") {
      (sheet.dates[slot] ??= new Map()).set(line.number, format);
      if (from1904 && format !== TIME) value += DAYS_TO_1904;
    }
    line.cells[slot] = value;
  }

  archive.walk(path, {
    open(name, attribute) {
      if (name === "row") {
        line = { number: Number(attribute("r")) || line.number + 1, cells: [] };
        cell.column = -1;
      } else if (name === "c") {
        const column = Math.max(columnIndex(attribute("r")), cell.column + 1);
        cell = { column, type: attribute("t"), style: Number(attribute("s")), text: "", formula: null };
      } else rich.open(name);
    },
    close(name, text) {
      if (name === "c") storeCell();
      else if (name === "v") cell.text = text;
      else if (name === "f") cell.formula = text;
      else rich.close(name, text);
    },
  });

  const order = [...slots].sort(([a], [b]) => a - b).map(([, slot]) => slot);
  for (const each of sheet.lines) each.cells = order.map((slot) => each.cells[slot] ?? null);
  return { ...sheet, dates: order.map((slot) => sheet.dates[slot] ?? new Map()) };
}

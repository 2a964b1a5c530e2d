import { serializeRange, type FWorksheet } from "@univerjs/preset-sheets-core";
import { ColorKit, WrapStrategy, type IColorStyle, type Nullable } from "@univerjs/presets";
import writeExcelFile, { type Cell, type CellObject } from "write-excel-file/browser";
import { cellAt } from "../../workbook/areas";
import { freeSheetName } from "../../workbook/sheet-names";
import { Cells } from "./cells";
import { formulaCells, toRange, type Spreadsheet } from "./spreadsheet";
import { ALIGNMENTS } from "./styles";

const PIXELS_PER_CHARACTER = 7;

const hex = (color: Nullable<IColorStyle>) => (color?.rgb ? new ColorKit(color.rgb).toHexString() : undefined);

/** A cell's displayed style, including any colour from a colour scale. */
function cellStyle(sheet: FWorksheet, row: number, column: number): CellObject {
  const style = sheet.getSheet().getComposedCellStyle(row, column);
  return {
    fontWeight: style.bl ? "bold" : undefined,
    fontStyle: style.it ? "italic" : undefined,
    fontSize: style.fs,
    textColor: hex(style.cl),
    backgroundColor: hex(style.bg),
    align: (["left", "center", "right"] as const).find((name) => ALIGNMENTS[name] === style.ht),
    wrap: style.tb === WrapStrategy.WRAP || undefined,
    bottomBorderStyle: style.bd?.b ? "thin" : undefined,
    format: style.n?.pattern,
  };
}

function sheetContent(sheet: FWorksheet, cells: Cells) {
  const { row, column, rowCount, columnCount } = cells.used() ?? cellAt("", 0, 0);
  const all = { sheet: "", row: 0, column: 0, rowCount: row + rowCount, columnCount: column + columnCount };
  const data = cells.values(all).map((values, i) =>
    values.map((value, j): Cell => {
      if (value === null) return null;
      if (typeof value === "number") return { ...cellStyle(sheet, i, j), value };
      return {
        ...cellStyle(sheet, i, j),
        format: undefined,
        value: typeof value === "object" ? value.basicValue : value,
      };
    }),
  );
  return { data, columns: data[0].map((_, j) => ({ width: sheet.getColumnWidth(j) / PIXELS_PER_CHARACTER })) };
}

function formulaRows(sheet: FWorksheet, name: string): Cell[][] {
  return formulaCells(sheet).map(({ row, column }) => {
    return [name, serializeRange(toRange(cellAt(name, row, column))), sheet.getRange(row, column).getFormula()];
  });
}

/**
 * Downloads the sheets as values, which open anywhere, with the formulas listed as text on a last sheet.
 * How Excel stores an add-in's formula in a file isn't documented.
 */
export async function downloadXlsx(spreadsheet: Spreadsheet): Promise<void> {
  const names: string[] = [];
  const uniqueName = (preferredName: string) => names[names.push(freeSheetName(preferredName, names)) - 1];
  const parts = spreadsheet.book.getSheets().map((sheet) => {
    const [cells, name] = [new Cells(spreadsheet, sheet), uniqueName(sheet.getSheetName())];
    return { content: { sheet: name, ...sheetContent(sheet, cells) }, formulas: formulaRows(sheet, name) };
  });
  const sheets = parts.map(({ content }) => content);
  const formulas = parts.flatMap((part) => part.formulas);
  if (formulas.length > 0) {
    const header = ["Sheet", "Cell", "Formula"].map((value): Cell => ({ value, fontWeight: "bold" }));
    const columns = [24, 10, 100].map((width) => ({ width }));
    sheets.push({ sheet: uniqueName("Formulas"), data: [header, ...formulas], columns });
  }
  await writeExcelFile(sheets).toFile("krigsheet.xlsx");
}

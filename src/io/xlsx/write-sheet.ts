import { localAddress } from "../../workbook/address";
import { cellAt, cellCount } from "../../workbook/areas";
import { argbOf } from "./colors";
import { excelLimits } from "./limits";
import { DEFAULT_COLUMN_WIDTH, DEFAULT_ROW_HEIGHT, PIXELS_PER_CHARACTER, POINTS_PER_PIXEL } from "./sizes";
import type { ColorScale, FileCell, FileSheet } from "./workbook-file";
import type { CellWriter } from "./write-cells";
import { counted, element, NAMESPACES, numberText, parent } from "./xml";

const ascending = (...lists: Iterable<number>[]) =>
  [...new Set(lists.flatMap((list) => [...list]))].sort((a, b) => a - b);

function dimension({ name, cells }: FileSheet): string {
  let [top, left, bottom, right] = [cells[0]?.row ?? 0, cells[0]?.column ?? 0, 0, 0];
  for (const { row, column } of cells) {
    [top, left] = [Math.min(top, row), Math.min(left, column)];
    [bottom, right] = [Math.max(bottom, row), Math.max(right, column)];
  }
  const area = { ...cellAt(name, top, left), rowCount: bottom - top + 1, columnCount: right - left + 1 };
  return element("dimension", { ref: localAddress(area) });
}

function view({ name, hidesGridlines, frozen }: FileSheet, isActive: boolean): string {
  const { rows = 0, columns = 0 } = frozen ?? {};
  const activePane = (rows > 0 ? "bottom" : "top") + (columns > 0 ? "Right" : "Left");
  const topLeftCell = localAddress(cellAt(name, rows, columns));
  return element(
    "sheetView",
    { showGridLines: hidesGridlines && 0, tabSelected: isActive, workbookViewId: 0 },
    rows + columns > 0 && [
      element("pane", {
        xSplit: columns || undefined,
        ySplit: rows || undefined,
        topLeftCell,
        activePane,
        state: "frozen",
      }),
      element("selection", { pane: activePane }),
    ],
  );
}

function columns({ columnWidths, hiddenColumns }: FileSheet): string[] {
  const hidden = new Set(hiddenColumns);
  return ascending(columnWidths.keys(), hidden).map((column) => {
    const characters = (columnWidths.get(column) ?? DEFAULT_COLUMN_WIDTH) / PIXELS_PER_CHARACTER;
    // In 256ths of a character, as Excel has it.
    const width = Math.min(Math.trunc(256 * characters) / 256, excelLimits.columnCharacters);
    return element("col", {
      min: column + 1,
      max: column + 1,
      width,
      hidden: hidden.has(column),
      customWidth: columnWidths.has(column),
    });
  });
}

function rows({ name, cells, rowHeights, hiddenRows }: FileSheet, writer: CellWriter): string[] {
  const byRow = new Map<number, FileCell[]>();
  for (const cell of cells) if (!byRow.get(cell.row)?.push(cell)) byRow.set(cell.row, [cell]);
  const hidden = new Set(hiddenRows);
  return ascending(byRow.keys(), rowHeights.keys(), hidden).map((row) => {
    const height = rowHeights.get(row);
    const ht = height && Math.min(height * POINTS_PER_PIXEL, excelLimits.rowPoints);
    const line = (byRow.get(row) ?? []).sort((a, b) => a.column - b.column);
    return element(
      "row",
      { r: row + 1, ht, hidden: hidden.has(row), customHeight: ht !== undefined },
      line.map((cell) => writer.cell(name, cell)),
    );
  });
}

function colorScale({ area, colors, stops }: ColorScale, index: number): string {
  const values = stops?.map((stop) => ({ type: "num", val: numberText(stop) }));
  const scale = parent(
    "colorScale",
    (values ?? [{ type: "min" }, { type: "percent", val: 50 }, { type: "max" }]).map((value) => element("cfvo", value)),
    colors.map((color) => element("color", { rgb: argbOf(color) })),
  );
  return element(
    "conditionalFormatting",
    { sqref: localAddress(area) },
    element("cfRule", { type: "colorScale", priority: index + 1 }, scale),
  );
}

/** The elements stand in the schema's order, or Excel would offer to repair the file. */
export function sheetXml(
  sheet: FileSheet,
  writer: CellWriter,
  isActive: boolean,
  drawingId: string | undefined,
): string {
  const cols = columns(sheet);
  const merges = (sheet.merges ?? [])
    .filter((area) => cellCount(area) > 1)
    .map((area) => element("mergeCell", { ref: localAddress(area) }));
  return element(
    "worksheet",
    { xmlns: NAMESPACES.main, "xmlns:r": NAMESPACES.relationships },
    dimension(sheet),
    parent("sheetViews", view(sheet, isActive)),
    element("sheetFormatPr", { defaultRowHeight: DEFAULT_ROW_HEIGHT * POINTS_PER_PIXEL }),
    cols.length > 0 && parent("cols", cols),
    parent("sheetData", rows(sheet, writer)),
    merges.length > 0 && counted("mergeCells", merges),
    sheet.colorScales.map(colorScale),
    element("pageMargins", { left: 0.7, right: 0.7, top: 0.75, bottom: 0.75, header: 0.3, footer: 0.3 }),
    drawingId && element("drawing", { "r:id": drawingId }),
  );
}

import type { Area, CellValue, Format, Picture, ScatterChart } from "../../workbook/workbook";

export interface Border {
  /** As xlsx names it, such as "thin", "medium" or "dashed". */
  style: string;
  color?: string;
}

/** How a cell looks: what our sheets use, and what people usually add. Widths and heights belong to the sheet. */
export interface CellFormat extends Omit<Format, "columnWidth" | "rowHeight"> {
  fontName?: string;
  underline?: boolean;
  strikethrough?: boolean;
  verticalAlign?: "top" | "center" | "bottom";
  /** Any but the plain line of `bottomBorder`. */
  borders?: Partial<Record<"top" | "right" | "bottom" | "left", Border>>;
}

export interface FileCell {
  row: number;
  column: number;
  /** A constant, or the last result of the formula that fills the cell. A string is always text. */
  value: CellValue;
  /**
   * As a user types it in English, with its "=", `A1#`, and no namespace before our functions. Another add-in's function
   * keeps the file's spelling, `_xldudf_…`, as it does in an Excel without that add-in.
   */
  formula?: string;
  /** The size of a formula's result, from this cell, if it is an array. */
  spill?: { rowCount: number; columnCount: number };
  /** Whether the value is part of another cell's spill, and so not a constant. */
  isSpilled?: boolean;
  format?: CellFormat;
}

export interface ColorScale {
  area: Area;
  colors: [string, string, string];
  /** The number that each colour stands for; without them, the lowest, the middle and the highest. */
  stops?: [number, number, number];
}

export interface FileSheet {
  name: string;
  isHidden?: boolean;
  hidesGridlines?: boolean;
  /** Those that hold a value, a formula or a format, in any order. */
  cells: FileCell[];
  /** In pixels, by index. */
  columnWidths: Map<number, number>;
  rowHeights: Map<number, number>;
  hiddenRows?: number[];
  hiddenColumns?: number[];
  merges?: Area[];
  /** How many rows and columns stay in sight when the sheet scrolls. */
  frozen?: { rows: number; columns: number };
  colorScales: ColorScale[];
  charts: ScatterChart[];
  pictures: { at: Area; picture: Picture }[];
}

export interface DefinedName {
  name: string;
  /** What it stands for, spelled as a cell's formula is. */
  formula: string;
  /** The sheet that it belongs to; without one, the whole workbook. */
  sheet?: string;
  /** Whether Excel leaves it out of its list of names. */
  isHidden?: boolean;
}

/** What an xlsx file holds, as plain data. */
export interface WorkbookFile {
  sheets: FileSheet[];
  /** The name of the sheet that is shown first. */
  activeSheet?: string;
  names: DefinedName[];
  /** The pane's settings; null if there are none. */
  settings: unknown;
}

export const emptySheet = (name: string): FileSheet => ({
  name,
  cells: [],
  columnWidths: new Map(),
  rowHeights: new Map(),
  colorScales: [],
  charts: [],
  pictures: [],
});

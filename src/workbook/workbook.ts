import type { Control } from "../workers/control";
import type { TaskName } from "../workers/tasks";

/** A rectangle of cells. Rows and columns count from 0. */
export interface Area {
  sheet: string;
  row: number;
  column: number;
  rowCount: number;
  columnCount: number;
}

/** A cell as the worksheet functions take it: a blank is null, and an error is an object. */
export type CellValue = number | string | boolean | null | { type: "Error"; basicValue: string };

/** What to put in a cell. A string is always text, whatever it starts with; null leaves the cell empty. */
export type Entry = number | string | boolean | null | { formula: string };

export interface Format {
  bold?: boolean;
  italic?: boolean;
  fontSize?: number;
  /** Colours are `#rrggbb`. */
  color?: string;
  fill?: string;
  numberFormat?: string;
  align?: "left" | "center" | "right";
  wrap?: boolean;
  bottomBorder?: boolean;
  /** In pixels. */
  columnWidth?: number;
  /** In pixels. */
  rowHeight?: number;
}

export interface ChartSeries {
  name: string;
  x: Area;
  y: Area;
  mark: "points" | "line";
  /** `#rrggbb`; without one, the host's next colour. */
  color?: string;
}

export interface ScatterChart {
  title: string;
  xTitle: string;
  yTitle: string;
  series: ChartSeries[];
  /** The axes' ends; without them, the axes follow the data. */
  limits?: { x: [number, number]; y: [number, number] };
  /** The cells that the chart covers. */
  over: Area;
}

export interface Picture {
  /** In base64. */
  png: string;
  /** The size to show it at, in pixels. The image itself may be finer. */
  width: number;
  height: number;
}

export interface FormulaCell {
  cell: Area;
  /** With its "=", in English. */
  formula: string;
}

/** A formula whose result is an error. */
export interface FailedFormula {
  cell: Area;
  functionName: string;
  message: string;
}

/** A formula that has been calculating for a while, or many of one function on one sheet, as in a fill-down. */
export interface RunningFormula {
  /** The same for as long as it runs. */
  id: string;
  functionName: string;
  /** The oldest one's cell. Null if the host didn't say. */
  cell: Area | null;
  count: number;
  /** What a single formula is doing, once it has read its cells. */
  task?: TaskName;
  seconds: number;
  /** Absent while there is no telling. */
  fraction?: number;
  secondsLeft?: number;
  cancel(): void;
}

/** A fill-down changes these thousands of times a second, so they are polled, and have no events. */
export interface RunningFormulas {
  /** The oldest first. */
  list(): RunningFormula[];
  /** Also cancels those that are too new to be listed, or are waiting for their turn. */
  cancelAll(): void;
}

/** The message of a formula that was cancelled from that list. */
export const CANCELLED_MESSAGE =
  "The calculation was cancelled. To run it again, choose Calculate again on the pane's Problems page, or edit the formula.";

export type Unsubscribe = () => void;

/**
 * The interface to a spreadsheet. Excel and the browser sheet each implement all of it. In Excel, a call waits while
 * the user is editing a cell; one that takes a `Control` does nothing if it is cancelled meanwhile.
 */
export interface Workbook {
  /** The program and its version, for a bug report. */
  readonly application: string;
  /** What goes before a function's name in a formula: "" or a namespace with its dot. */
  readonly functionPrefix: string;
  /** The most cells that one formula may take or return here; larger work is written as values. */
  readonly formulaCellLimit: number;
  /** The most cells that a table from a file may bring here, if that is fewer than a file may hold. */
  readonly tableCellLimit?: number;
  /** Whether saving the settings leaves the user's Undo history alone. In Excel any write may clear it. */
  readonly savingKeepsUndo: boolean;
  /** Absent where nothing calculates, as in a file. */
  readonly runningFormulas?: RunningFormulas;
  /** Whether a formula on another sheet can refer to this one. */
  canReferTo(sheet: string): boolean;

  /** The selected areas, each trimmed to the used part of its sheet; a single cell is returned as it is. */
  selection(): Promise<Area[]>;
  /** The table, or else the block of filled cells, around the active cell; null if there is none. */
  region(): Promise<Area | null>;
  /** The filled part of a sheet; null if the sheet is empty. */
  usedArea(sheet: string): Promise<Area | null>;
  sheetNames(): Promise<string[]>;
  /** The cells' values. Large areas are read in pieces. */
  read(area: Area): Promise<CellValue[][]>;
  /** The area's formulas, row by row. A spill's formula is in its first cell only. */
  formulas(area: Area): Promise<FormulaCell[]>;
  /** All that the formula in a cell fills; null unless it spills. */
  spillOf(cell: Area): Promise<Area | null>;
  /** Whether a colour scale covers the cell. */
  hasColorScale(cell: Area): Promise<boolean>;
  /** Whether no cell of the area holds a value or a formula. */
  isEmpty(area: Area): Promise<boolean>;
  /** Whether any cell of the area is in an Excel table, where no formula can spill. */
  overlapsTable(area: Area): Promise<boolean>;
  /** Activates the area's sheet and selects the area. With `focus`, the sheet takes the keyboard if the host allows it. */
  select(area: Area, options?: { focus?: boolean }): Promise<void>;

  /** Adds a sheet under a valid, unused name as near the preferred one as can be, and returns that name. */
  addSheet(preferredName: string, control?: Control): Promise<string>;
  deleteSheet(sheet: string): Promise<void>;
  /** Replaces the area's contents; `entries` has its shape. Formulas use English names and commas, and spill. */
  write(area: Area, entries: Entry[][], control?: Control): Promise<void>;
  format(formats: { area: Area; format: Format }[]): Promise<void>;
  hideGridlines(sheet: string): Promise<void>;
  /** Colours the area's numbers from lowest through middle to highest, or else by the number that each colour stands for. */
  colorScale(area: Area, colors: [string, string, string], stops?: [number, number, number]): Promise<void>;
  /** A chart that follows its cells. */
  addChart(chart: ScatterChart): Promise<void>;
  /** Places a picture with its top left corner at the cell. */
  addPicture(at: Area, picture: Picture, control?: Control): Promise<void>;
  /** Opens an xlsx file as a new workbook beside this one, where the host can show two. */
  openAnother?(xlsx: Uint8Array): Promise<void>;

  /**
   * Calls back after cells change, by an edit or a recalculation; `sheet` is null if it isn't known. Changes made while
   * the pane is closed are reported when it is shown again.
   */
  onChange(listener: (sheet: string | null) => void): Unsubscribe;
  /** Calls back after a sheet is renamed. */
  onRename(listener: (from: string, to: string) => void): Unsubscribe;
  /** Calls back with true when a call has waited a second for the user to finish editing a cell, and with false after. */
  onWaiting(listener: (isWaiting: boolean) => void): Unsubscribe;
  /** Our formulas that are failing now, with their full messages: on these sheets, or else on all. */
  problems(sheets?: string[]): Promise<FailedFormula[]>;

  /** The pane's settings, as JSON data stored in the workbook; null if there are none. */
  loadSettings(): Promise<unknown>;
  saveSettings(settings: unknown): Promise<void>;
  /** The old and new name of each sheet that has been renamed since the settings were saved. */
  renamedSinceSaving(): Promise<[string, string][]>;
}

import { EventEmitter } from "node:events";
import type { Area } from "../../../src/workbook/workbook";
import { area } from "../workbook";
import { demand, errorValue, Grid } from "./grid";

/** What Excel makes of a value that is set through the API: the same as of one that is typed. */
function interpret(input: unknown) {
  if (typeof input !== "string") return { value: input };
  demand(input.length <= 32_767, "A cell holds at most 32,767 characters.");
  if (input.startsWith("'")) return { value: input.slice(1) };
  if (input.trim() && Number.isFinite(Number(input))) return { value: Number(input) };
  if (/^(true|false)$/i.test(input)) return { value: input.toLowerCase() === "true" };
  if (/^#(N\/A|VALUE!|REF!|DIV\/0!|NUM!|NAME\?)$/.test(input)) return { value: errorValue(input) };
  if (!/^[=+-]./.test(input)) return { value: input };
  const code = input.replace(/"[^"]*"|'[^']*'/g, "");
  demand(input.length <= 8192, "A formula holds at most 8,192 characters.");
  demand(!/["']/.test(code) && code.split("(").length === code.split(")").length, `${input} is not a formula.`);
  return { formula: input.replace(/^=?/, "="), value: errorValue("#BUSY!") };
}

/** The stand-in's workbook. It emits "event" with the name of one of Excel's events and the sheet concerned. */
export class Book extends EventEmitter {
  readonly sheets: Grid[] = [];
  readonly settings = new Map<string, unknown>();
  /** The xlsx files that have been opened as other workbooks. */
  readonly opened: Buffer[] = [];
  active: Grid;
  /** Empty while a chart or a picture is selected. */
  selection: Area[] = [area("A1")];
  /** How many of the user's entries Ctrl+Z can take back. Any write through the API clears them. */
  undoSteps = 0;
  private added = 0;

  constructor() {
    super();
    this.active = this.addSheet("Sheet1");
  }

  find(name: string) {
    return this.sheets.find((sheet) => sheet.id === name || sheet.name.toLowerCase() === name.toLowerCase());
  }

  sheet(name: string) {
    const sheet = this.find(name);
    demand(sheet, `There is no sheet ${name}.`, "ItemNotFound");
    return sheet;
  }

  addSheet(name: string) {
    this.requireFreeName(name);
    const sheet = new Grid(`{sheet-${++this.added}}`, name);
    this.sheets.push(sheet);
    this.emit("event", "Added", sheet);
    return sheet;
  }

  renameSheet(from: string, to: string) {
    this.requireFreeName(to);
    const sheet = this.sheet(from);
    const quoted = (name: string) => `'${name.replaceAll("'", "''")}'!`;
    for (const cell of this.sheets.flatMap(({ cells }) => [...cells.values()])) {
      cell.formula &&= cell.formula.replaceAll(`${from}!`, quoted(from)).replaceAll(quoted(from), quoted(to));
    }
    sheet.name = to;
    this.emit("event", "NameChanged", sheet);
  }

  deleteSheet(sheet: Grid) {
    demand(this.sheets.length > 1, "A workbook must keep one visible sheet.", "InvalidOperation");
    this.sheets.splice(this.sheets.indexOf(sheet), 1);
    if (this.active === sheet) this.select(this.sheets[0], [area("A1")]);
    this.emit("event", "Deleted", sheet);
  }

  select(sheet: Grid, areas: Area[]) {
    [this.active, this.selection] = [sheet, areas];
    this.emit("event", "SelectionChanged", sheet);
  }

  /** Null leaves a cell as it is, and "" clears it. */
  enter(sheet: Grid, at: Area, rows: unknown[][]) {
    for (const [i, inputs] of rows.entries()) {
      for (const [j, input] of inputs.entries()) {
        const [row, column] = [at.row + i, at.column + j];
        if (input === "") sheet.clear(row, column);
        else if (input !== null) sheet.put({ row, column, ...interpret(input) });
      }
    }
    sheet.growTables({ ...at, rowCount: rows.length, columnCount: rows[0].length });
    this.emit("event", "Changed", sheet);
  }

  private requireFreeName(name: string) {
    const isValid = /^[^\\/?*[\]:]{1,31}$/.test(name) && !/^'|'$|^history$/i.test(name);
    demand(isValid, `"${name}" is not a valid sheet name.`);
    demand(!this.find(name), `There is already a sheet ${name}.`, "ItemAlreadyExists");
  }
}

// Just enough of a formula engine to chain the add-in's functions. It says nothing of how Excel evaluates.
import { reference } from "../../../src/workbook/address";
import type { CellValue } from "../../../src/workbook/workbook";
import { area } from "../workbook";
import type { Book } from "./book";
import { errorValue, isError, type Grid, type StoredCell } from "./grid";

type Rows = CellValue[][];

/** Calls one of the add-in's functions from a cell; undefined if it has none of that name. */
export type Caller = (name: string, args: (Rows | null)[], address: string) => Promise<Rows> | undefined;

const REFERENCE =
  /(?:(?:'(?:[^']|'')+'|\w+)!)?(?:\$?[A-Z]{1,3}\$?\d+(?::\$?[A-Z]{1,3}\$?\d+)?|[A-Z]+:[A-Z]+)#?(?![\w(.])/;
const TOKEN = new RegExp(String.raw`"(?:[^"]|"")*"|${REFERENCE.source}|[\d.]+(?:e[+-]?\d+)?|[\w.]+\(?|\S`, "gi");

/** A cell of an argument. A single row or column is repeated to fit the others. */
const spread = (rows: Rows, i: number, j: number) => rows[rows.length > 1 ? i : 0][rows[0].length > 1 ? j : 0];

/** Applies a function cell by cell, passing errors on. */
const eachCell =
  (apply: (...cells) => CellValue) =>
  (...args: Rows[]): Rows => {
    const [rowCount, columnCount] = [args, args.map(([row]) => row)].map((all) =>
      Math.max(...all.map((each) => each.length)),
    );
    return Array.from({ length: rowCount }, (_, i) =>
      Array.from({ length: columnCount }, (_, j) => {
        const cells = args.map((rows) => spread(rows, i, j));
        return cells.find(isError) ?? apply(...cells);
      }),
    );
  };

const arithmetic = (apply: (...numbers: number[]) => number) =>
  eachCell((...cells) =>
    cells.some((cell) => typeof cell === "string") ? errorValue("#VALUE!") : apply(...cells.map(Number)),
  );

/** From the loosest binding to the tightest. */
const OPERATORS: Record<string, (left: Rows, right: Rows) => Rows>[] = [
  {
    "=": eachCell((a, b) => a === b || ((a ?? b) === "" && (a === null || b === null))),
    "<": eachCell((a, b) => a < b),
    ">": eachCell((a, b) => a > b),
  },
  { "&": (left, right) => eachCell((a, b) => `${a ?? ""}${b ?? ""}`)([[left[0][0]]], [[right[0][0]]]) },
  { "+": arithmetic((a, b) => a + b), "-": arithmetic((a, b) => a - b) },
  { "*": arithmetic((a, b) => a * b), "/": arithmetic((a, b) => a / b) },
];

const rowWith = (wanted: CellValue, rows: Rows) => rows.findIndex(([cell]) => cell === wanted);

const BUILT_IN = {
  ISNUMBER: (rows: Rows) => rows.map((row) => row.map((value) => typeof value === "number")),
  COUNT: (rows: Rows) => [[rows.flat().filter((value) => typeof value === "number").length]],
  COUNTA: (rows: Rows) => [[rows.flat().filter((value) => value !== null).length]],
  OR: eachCell((...tests) => tests.some(Boolean)),
  MAX: arithmetic(Math.max),
  INT: arithmetic(Math.floor),
  LOG10: arithmetic(Math.log10),
  FIXED: eachCell((value, decimals) =>
    (Math.round(value * 10 ** decimals) / 10 ** decimals).toLocaleString("en", {
      minimumFractionDigits: Math.max(0, decimals),
      maximumFractionDigits: Math.max(0, decimals),
    }),
  ),
  SUBSTITUTE: eachCell((text, from, to) => String(text ?? "").replaceAll(from, to)),
  SEQUENCE: ([[rowCount]]: Rows, [[columnCount]]: Rows = [[1]]) =>
    Array.from({ length: Number(rowCount) }, (_, i) =>
      Array.from({ length: Number(columnCount) }, (_, j) => 1 + i * Number(columnCount) + j),
    ),
  INDEX: (rows: Rows, ...place: Rows[]) =>
    eachCell((row, column) => (rows[row - 1] ? (rows[row - 1][column - 1] ?? 0) : errorValue("#REF!")))(...place),
  // Exact matches only.
  MATCH: ([[wanted]]: Rows, rows: Rows) => [[rowWith(wanted, rows) + 1 || errorValue("#N/A")]],
  VLOOKUP: ([[wanted]]: Rows, rows: Rows, [[column]]: Rows) => [
    [rows[rowWith(wanted, rows)]?.[Number(column) - 1] ?? errorValue("#N/A")],
  ],
  ISBLANK: (rows: Rows) => rows.map((row) => row.map((value) => value === null)),
  // A blank that passes through IF becomes 0.
  IF: (tests: Rows, yes: Rows, no: Rows) =>
    tests.map((row, i) => row.map((test, j) => (isError(test) ? test : (spread(test ? yes : no, i, j) ?? 0)))),
  CHOOSE: ([positions]: Rows, ...columns: Rows[]) =>
    columns[0].map((_, i) => positions.map((position) => columns[Number(position) - 1][i][0] ?? 0)),
  NA: () => [[errorValue("#N/A")]],
  SQRT: ([[value]]: Rows) => [[Number(value) < 0 ? errorValue("#NUM!") : Math.sqrt(Number(value))]],
  LN: (rows: Rows) => rows.map((row) => row.map((value) => Math.log(Number(value)))),
};

class Stop {
  constructor(readonly error: string) {}
}

/** Evaluates constants, references, OPERATORS, BUILT_IN and the add-in's functions. Anything else is #NAME?. */
class Evaluation {
  private readonly tokens: string[];

  constructor(
    formula: string,
    private readonly book: Book,
    private readonly sheet: Grid,
    private readonly call: (name: string, args: (Rows | null)[]) => Promise<Rows> | undefined,
  ) {
    this.tokens = formula.slice(1).match(TOKEN);
  }

  async result(): Promise<Rows> {
    try {
      const rows = await this.expression();
      if (this.tokens.length > 0) throw new Stop("#NAME?");
      return rows;
    } catch (stop) {
      if (stop instanceof Stop) return [[errorValue(stop.error)]];
      throw stop;
    }
  }

  private take(token: string) {
    return this.tokens[0] === token && this.tokens.shift();
  }

  private async expression(level = 0): Promise<Rows> {
    if (level === OPERATORS.length) return this.term(this.tokens.shift() ?? "");
    let left = await this.expression(level + 1);
    while (Object.hasOwn(OPERATORS[level], this.tokens[0]))
      left = OPERATORS[level][this.tokens.shift()](left, await this.expression(level + 1));
    return left;
  }

  private async term(token: string): Promise<Rows> {
    if (token.startsWith('"')) return [[token.slice(1, -1).replaceAll('""', '"')]];
    if (/^[\d.]/.test(token)) return [[Number(token)]];
    if (token === "-") return OPERATORS[2]["-"]([[0]], await this.expression(OPERATORS.length));
    if (token === "FALSE") return [[false]];
    if (token === "{") return this.rowConstant();
    if (token.endsWith("(")) return this.application(token.slice(0, -1).toUpperCase());
    if (REFERENCE.test(token)) return this.reference(token);
    throw new Stop("#NAME?");
  }

  private rowConstant(): Rows {
    const numbers = [];
    do numbers.push((this.take("-") ? -1 : 1) * Number(this.tokens.shift()));
    while (this.take(","));
    if (!this.take("}")) throw new Stop("#NAME?");
    return [numbers];
  }

  private async application(name: string): Promise<Rows> {
    const args = [];
    do args.push([",", ")"].includes(this.tokens[0]) ? null : await this.expression());
    while (this.take(","));
    const result = this.take(")") && (BUILT_IN[name]?.(...args) ?? this.call(name, args));
    if (!result) throw new Stop("#NAME?");
    return result;
  }

  private reference(token: string): Rows {
    const named = area(token.replace(/#$/, ""), this.sheet.name);
    const sheet = this.book.find(named.sheet);
    const first = sheet?.cell(named.row, named.column);
    const at = token.endsWith("#") && !isError(first?.value) ? first?.spill : named;
    if (!sheet || !at) throw new Stop("#REF!");
    if (at.rowCount === 1_048_576) throw new Stop("#CALC!");
    const rows = sheet.values(at);
    if (rows.some((row) => row.some((value) => isError(value) && value["basicValue"] === "#BUSY!")))
      throw new Stop("#BUSY!");
    return rows;
  }
}

/** Keeps a workbook's formulas up to date. A function is called again only when its arguments change. */
export class Calculator {
  /** Resolves when the formulas have caught up with the edits made so far. */
  done = Promise.resolve();
  private readonly calls = new WeakMap<StoredCell, Map<string, Promise<Rows>>>();

  constructor(
    private readonly book: Book,
    private readonly caller: Caller,
  ) {
    book.on("event", (name) => {
      if (name === "Changed" || name === "Deleted") this.done = this.done.then(() => this.settle());
    });
  }

  private async settle() {
    const passes = this.book.sheets.map(async (sheet) => {
      const formulas = [...sheet.cells.values()].filter((cell) => cell.formula);
      const changed = (await Promise.all(formulas.map((cell) => this.update(sheet, cell)))).includes(true);
      if (changed) this.book.emit("event", "Calculated", sheet);
      return changed;
    });
    if ((await Promise.all(passes)).includes(true)) await this.settle();
  }

  /** Says whether what the cell shows has changed. */
  private async update(sheet: Grid, cell: StoredCell) {
    const [earlier, calls] = [this.calls.get(cell), new Map()];
    this.calls.set(cell, calls);
    const call = (name: string, args: (Rows | null)[]) => {
      const key = JSON.stringify([name, args]);
      const address = reference(
        { sheet: sheet.name, row: cell.row, column: cell.column, rowCount: 1, columnCount: 1 },
        "",
      );
      return calls.set(key, earlier?.get(key) ?? this.caller(name, args, address.replaceAll("$", ""))).get(key);
    };
    const rows = await new Evaluation(cell.formula, this.book, sheet, call).result();
    if (sheet.cell(cell.row, cell.column) !== cell) return false;
    const showing = () => JSON.stringify(cell.spill ? sheet.values(cell.spill) : [[cell.value]]);
    const before = showing();
    sheet.spill(cell, rows);
    return showing() !== before;
  }
}

import { Refusal } from "../core/refusal";
import { columnIndex, SHEET_COLUMNS, SHEET_ROWS } from "./address";
import { formulaTokens, type Token } from "./formula-tokens";
import type { Area, CellValue } from "./workbook";

/** From the loosest binding to the tightest. As in Excel, a minus sign binds tighter still: −2^2 is 4. */
const OPERATORS = [["=", "<>", "<", ">", "<=", ">="], ["&"], ["+", "-"], ["*", "/"], ["^"]] as const;

export type Operator = (typeof OPERATORS)[number][number];

export type Expression =
  | { kind: "constant"; value: CellValue }
  | { kind: "array"; rows: CellValue[][] }
  /** With `isSpill`, all that the formula in the area's one cell fills: `A1#`. */
  | { kind: "reference"; area: Area; isSpill: boolean }
  | { kind: "name"; name: string }
  /** The name is in capitals, with any namespace. An omitted argument is null. */
  | { kind: "call"; name: string; args: (Expression | null)[] }
  | { kind: "operation"; operator: Operator; left: Expression; right: Expression };

/** Excel allows 64 levels of functions. */
const MAX_DEPTH = 200;

const constant = (value: CellValue): Expression => ({ kind: "constant", value });

/** The area of a "range" token; null if it lies off the sheet. */
export function areaOfRange(text: string, sheet: string): Area | null {
  const corners = text.replaceAll("$", "").split(":");
  const columns = corners.map(columnIndex);
  const rows = corners.map((corner) => Number(/\d+/.exec(corner)?.[0]) - 1);
  const [column, lastColumn] = columns[0] < 0 ? [0, SHEET_COLUMNS - 1] : [Math.min(...columns), Math.max(...columns)];
  const [row, lastRow] = Number.isNaN(rows[0]) ? [0, SHEET_ROWS - 1] : [Math.min(...rows), Math.max(...rows)];
  if (row < 0 || lastRow >= SHEET_ROWS || lastColumn >= SHEET_COLUMNS) return null;
  return { sheet, row, column, rowCount: lastRow - row + 1, columnCount: lastColumn - column + 1 };
}

class Parser {
  private readonly tokens: Token[];
  private at = 0;
  private depth = 0;

  constructor(
    formula: string,
    private readonly sheet: string,
  ) {
    this.tokens = formulaTokens(formula).filter(({ kind }) => kind !== "space");
  }

  whole(): Expression {
    this.take("=");
    const expression = this.expression();
    if (this.at < this.tokens.length) throw this.unexpected(this.tokens[this.at]);
    return expression;
  }

  private unexpected(token: Token | undefined): Refusal {
    return new Refusal(token ? `The formula can't be read at ${token.text}.` : "The formula ends too soon.");
  }

  private isAt(symbol: string): boolean {
    const token = this.tokens[this.at];
    return token?.kind === "symbol" && token.text === symbol;
  }

  private take(symbol: string): boolean {
    const isThere = this.isAt(symbol);
    if (isThere) this.at++;
    return isThere;
  }

  private require(symbol: string): void {
    if (!this.take(symbol)) throw this.unexpected(this.tokens[this.at]);
  }

  /** Items with a separator between them. */
  private list<Item>(separator: string, item: () => Item): Item[] {
    const items = [item()];
    while (this.take(separator)) items.push(item());
    return items;
  }

  private expression(level = 0): Expression {
    if (level === OPERATORS.length) return this.signed();
    let left = this.expression(level + 1);
    for (;;) {
      const operator = OPERATORS[level].find((symbol) => this.take(symbol));
      if (!operator) return left;
      left = { kind: "operation", operator, left, right: this.expression(level + 1) };
    }
  }

  private signed(): Expression {
    if (++this.depth > MAX_DEPTH) throw new Refusal("The formula is nested too deeply.");
    let result = this.take("+") ? this.signed() : this.take("-") ? negated(this.signed()) : this.term();
    while (this.take("%")) result = { kind: "operation", operator: "/", left: result, right: constant(100) };
    this.depth--;
    return result;
  }

  private term(): Expression {
    if (this.take("{")) return this.array();
    if (this.take("(")) {
      const inner = this.expression();
      this.require(")");
      return inner;
    }
    const token: Token | undefined = this.tokens[this.at++];
    switch (token?.kind) {
      case "number":
        return constant(Number(token.text));
      case "text":
        return constant(token.text.slice(1, -1).replaceAll('""', '"'));
      case "error":
        return constant({ type: "Error", basicValue: token.text.toUpperCase() });
      case "name":
        return /^(true|false)$/i.test(token.text)
          ? constant(/^t/i.test(token.text))
          : { kind: "name", name: token.text };
      case "range":
        return this.reference(token, this.sheet);
      case "sheet":
        return this.onSheet(token);
      case "function":
        return this.call(token.text.toUpperCase());
      default:
        throw this.unexpected(token);
    }
  }

  private onSheet(prefix: Token): Expression {
    const name = prefix.text.slice(0, -1);
    const token: Token | undefined = this.tokens[this.at];
    // Another workbook, or a run of sheets.
    if (/[[:]/.test(name)) throw this.unexpected(prefix);
    if (token?.kind === "error") return this.term();
    if (token?.kind !== "range") throw this.unexpected(token);
    this.at++;
    return this.reference(token, name.startsWith("'") ? name.slice(1, -1).replaceAll("''", "'") : name);
  }

  private reference(token: Token, sheet: string): Expression {
    const area = areaOfRange(token.text, sheet);
    return area ? { kind: "reference", area, isSpill: this.take("#") } : { kind: "name", name: token.text };
  }

  private call(name: string): Expression {
    this.require("(");
    const args = this.isAt(")")
      ? []
      : this.list(",", () => (this.isAt(",") || this.isAt(")") ? null : this.expression()));
    this.require(")");
    return { kind: "call", name, args };
  }

  private array(): Expression {
    const cell = (): CellValue => {
      const [first, item] = [this.tokens[this.at], this.signed()];
      if (item.kind !== "constant") throw this.unexpected(first);
      return item.value;
    };
    const rows = this.list(";", () => this.list(",", cell));
    if (rows.some((row) => row.length !== rows[0].length)) throw new Refusal("An array's rows differ in length.");
    this.require("}");
    return { kind: "array", rows };
  }
}

function negated(operand: Expression): Expression {
  if (operand.kind === "constant" && typeof operand.value === "number") return constant(0 - operand.value);
  return { kind: "operation", operator: "*", left: constant(-1), right: operand };
}

/**
 * Reads a formula that stands on `sheet`, as it is typed in English. It refuses what Krigsheet never writes and can't
 * follow: a table's reference, another workbook, `@`, and the union, intersection or joining of references.
 */
export const parseFormula = (formula: string, sheet: string): Expression => new Parser(formula, sheet).whole();

/** An expression, and all those inside it. */
export function* partsOf(expression: Expression): Generator<Expression> {
  yield expression;
  if (expression.kind === "operation") for (const side of [expression.left, expression.right]) yield* partsOf(side);
  if (expression.kind === "call") for (const argument of expression.args) if (argument) yield* partsOf(argument);
}

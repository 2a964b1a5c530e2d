import equal from "fast-deep-equal";
import { Refusal } from "../../core/refusal";
import { SHEET_ROWS } from "../../workbook/address";
import { cellCount, intersection } from "../../workbook/areas";
import type { Expression } from "../../workbook/parse-formula";
import type { Area, CellValue, Workbook } from "../../workbook/workbook";
import { columnsOf, MAX_COLUMNS } from "../source/headers";

/** Room for every option, as names and values. */
const MAX_OPTION_CELLS = 200;

export const deletedCells = () => new Refusal("It refers to cells that were deleted.");

/** The arguments of a call of this built-in function; none if the expression is anything else. */
export const argumentsOf = (name: string, expression?: Expression | null): (Expression | null)[] =>
  expression?.kind === "call" && expression.name.replace(/^_XLFN\./, "") === name ? expression.args : [];

/** The range in `range`, or in `IF(ISBLANK(range),"",range)`. */
export function areaIn(expression?: Expression | null): Area | null {
  if (expression?.kind === "reference") return expression.isSpill ? null : expression.area;
  const [test, blank, range] = argumentsOf("IF", expression);
  const keepsBlanks = equal(argumentsOf("ISBLANK", test), [range]) && equal(blank, { kind: "constant", value: "" });
  return keepsBlanks ? areaIn(range) : null;
}

/** The ranges that `CHOOSE({1,2},…)` or HSTACK puts side by side, or else the one range. */
function areasIn(expression: Expression | null): (Area | null)[] {
  const stacked = argumentsOf("HSTACK", expression);
  if (stacked.length > 0) return stacked.flatMap(areasIn);
  const [positions, ...choices] = argumentsOf("CHOOSE", expression);
  if (positions?.kind !== "array" || positions.rows.length > 1) return [areaIn(expression)];
  return positions.rows[0].map((position) => {
    const area = areaIn(choices[Number(position) - 1]);
    return area?.columnCount === 1 ? area : null;
  });
}

/** Reads the arguments of formulas, as far as they are ranges, constants, or texts that are joined from those. */
export class ArgumentReader {
  constructor(
    private readonly workbook: Workbook,
    private readonly sheetNames: string[],
  ) {}

  /** The area under its sheet's own spelling. Whole columns end with the sheet's filled part. */
  async located(area: Area): Promise<Area> {
    const sheet = this.sheetNames.find((name) => name.toLowerCase() === area.sheet.toLowerCase());
    if (sheet === undefined) throw deletedCells();
    if (area.rowCount < SHEET_ROWS) return { ...area, sheet };
    const used = await this.workbook.usedArea(sheet);
    const rows = used && intersection({ ...area, sheet }, used);
    if (!rows) throw new Refusal("It refers to empty columns.");
    return { ...area, sheet, row: rows.row, rowCount: rows.rowCount };
  }

  /** One area for each column. */
  async columns(expression: Expression): Promise<Area[]> {
    const columns: Area[] = [];
    for (const area of areasIn(expression)) {
      if (!area || area.columnCount > MAX_COLUMNS)
        throw new Refusal("It has a name or a calculation in place of a range.");
      columns.push(...columnsOf([await this.located(area)]));
    }
    return columns;
  }

  async cells(expression: Expression): Promise<CellValue[][]> {
    if (expression.kind === "array") return expression.rows;
    const area = areaIn(expression);
    const isSmall = area && cellCount(area) <= MAX_OPTION_CELLS;
    return isSmall ? this.workbook.read(await this.located(area)) : [[await this.value(expression)]];
  }

  async value(expression: Expression | null): Promise<CellValue> {
    if (expression?.kind === "constant") return expression.value;
    const area = areaIn(expression);
    if (area && cellCount(area) === 1) return (await this.workbook.read(await this.located(area)))[0][0];
    if (expression?.kind === "operation" && expression.operator === "&")
      return (await this.text(expression.left)) + (await this.text(expression.right));
    const substitution = argumentsOf("SUBSTITUTE", expression);
    if (substitution.length === 3) {
      const [text, from, to] = await Promise.all(substitution.map((argument) => this.text(argument)));
      return from === "" ? text : text.split(from).join(to);
    }
    throw new Refusal("It has a name or a calculation in place of a number or of its options.");
  }

  private async text(expression: Expression | null): Promise<string> {
    const value = (await this.value(expression)) ?? "";
    if (typeof value === "object") throw new Refusal(`It takes a cell that shows ${value.basicValue}.`);
    return String(value);
  }
}

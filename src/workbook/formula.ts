import { columnAfter, reference } from "./address";
import type { Area } from "./workbook";

/** Excel refuses a longer text in a formula. */
const LONGEST_TEXT = 255;

/** One area, or several columns of equal height that are to be read side by side. */
export type FormulaArgument = number | string | null | Area | Area[] | { expression: string };

export function textLiteral(text: string): string {
  const literal = `"${text.slice(0, LONGEST_TEXT).replaceAll('"', '""')}"`;
  return text.length > LONGEST_TEXT ? `${literal}&${textLiteral(text.slice(LONGEST_TEXT))}` : literal;
}

/** Rows of numbers and short texts, written into a formula. */
export function arrayConstant(rows: unknown[][]): { expression: string } {
  const constant = (cell: unknown) =>
    typeof cell === "number" ? String(cell).toUpperCase() : textLiteral(String(cell));
  return { expression: `{${rows.map((row) => row.map(constant).join(",")).join(";")}}` };
}

/** The one area that the columns make up, if they stand side by side in order. */
export function joinedArea(columns: Area[]): Area | null {
  const [first] = columns;
  const follows = (area: Area, index: number) =>
    area.sheet === first.sheet && area.row === first.row && area.column === columnAfter(columns[index]);
  return columns.slice(1).every(follows) ? { ...first, columnCount: columns.length } : null;
}

/**
 * A copy of a range in which blanks stay blank. A plain reference gives 0 for them in a cell, and older builds of Excel
 * also send them to a function as 0.
 */
export function keepingBlanks(area: Area, from: string): string {
  const range = reference(area, from);
  return `IF(ISBLANK(${range}),"",${range})`;
}

function columnsExpression(columns: Area[], from: string): string {
  const joined = joinedArea(columns);
  if (joined) return keepingBlanks(joined, from);
  // CHOOSE stands in for HSTACK, which Excel 2021 lacks.
  const positions = columns.map((_, index) => index + 1).join(",");
  return `CHOOSE({${positions}},${columns.map((column) => keepingBlanks(column, from)).join(",")})`;
}

function expression(argument: FormulaArgument, from: string): string {
  if (argument === null) return "";
  if (typeof argument === "number") return String(argument).toUpperCase();
  if (typeof argument === "string") return textLiteral(argument);
  if (Array.isArray(argument)) return columnsExpression(argument, from);
  return "expression" in argument ? argument.expression : keepingBlanks(argument, from);
}

/** `NAME(…)` for a formula on the sheet `from`. Null omits an argument, and every range keeps its blanks. */
export function callExpression(name: string, args: FormulaArgument[], from: string): string {
  const parts = args.map((argument) => expression(argument, from));
  while (parts.at(-1) === "") parts.pop();
  return `${name}(${parts.join(",")})`;
}

export type OptionValues = Record<string, string | number | (string | number)[] | null | undefined>;

/** Options as one text, such as "nearest=24; radius=500"; null if none is set. */
export function optionText(options: OptionValues): string | null {
  const given = Object.entries(options).filter(([, value]) => value !== null && value !== undefined);
  return given.flatMap(([name, value]) => [value].flat().map((each) => `${name}=${each}`)).join("; ") || null;
}

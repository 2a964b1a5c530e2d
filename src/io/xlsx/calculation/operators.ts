import type { Operator } from "../../../workbook/parse-formula";
import type { CellValue } from "../../../workbook/workbook";
import { arithmetic, eachCell, fail, toText, unlessError, type Block } from "./values";

const TYPE_ORDER = ["number", "string", "boolean"];

/** Below, at or above 0. Numbers come before texts, whose letter case doesn't count, and a blank is 0, "" or FALSE. */
export function compare(one: CellValue, other: CellValue): number {
  const cells = [unlessError(one), unlessError(other)];
  const filled = cells.find((cell) => cell !== null);
  const blank = typeof filled === "string" ? "" : typeof filled === "boolean" ? false : 0;
  const [a, b] = cells.map((cell) => cell ?? blank);
  if (typeof a !== typeof b) return TYPE_ORDER.indexOf(typeof a) - TYPE_ORDER.indexOf(typeof b);
  if (typeof a === "string") return a.localeCompare(String(b), "en", { sensitivity: "accent" });
  return Number(Number(a).toPrecision(15)) - Number(Number(b).toPrecision(15));
}

const comparison = (holds: (order: number) => boolean) => eachCell((a, b) => holds(compare(a, b)));

export const divide = (a: number, b: number): number => (b === 0 ? fail("#DIV/0!") : a / b);

export const OPERATIONS: Record<Operator, (left: Block, right: Block) => Block> = {
  "=": comparison((order) => order === 0),
  "<>": comparison((order) => order !== 0),
  "<": comparison((order) => order < 0),
  ">": comparison((order) => order > 0),
  "<=": comparison((order) => order <= 0),
  ">=": comparison((order) => order >= 0),
  "&": eachCell((a, b) => toText(a) + toText(b)),
  "+": arithmetic((a, b) => a + b),
  "-": arithmetic((a, b) => a - b),
  "*": arithmetic((a, b) => a * b),
  "/": arithmetic(divide),
  "^": arithmetic((a, b) => (a === 0 && b <= 0 ? fail(b === 0 ? "#NUM!" : "#DIV/0!") : a ** b)),
};

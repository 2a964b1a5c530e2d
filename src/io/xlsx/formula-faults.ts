// Excel checks every formula as it opens a file, and offers to "repair" the whole file if it wouldn't let one be typed.
import { pluralise } from "../../cells/wording";
import { formulaTokens } from "../../workbook/formula-tokens";
import { hasPiece, isSymbol, withoutSpaces, type Group, type Piece } from "./formula-tree";
import { argumentCounts } from "./function-names";
import { excelLimits } from "./limits";

export const MISTYPED = "is incomplete or mistyped, so Excel couldn't open the file. Correct it";

export const unquoted = (literal: string): string => literal.slice(1, -1).replaceAll('""', '"');

export const isLongText = (piece: Piece): boolean =>
  piece.kind === "text" && unquoted(piece.text).length > excelLimits.shortText;

const nesting = (pieces: Piece[]): number =>
  Math.max(
    0,
    ...pieces.map((piece) =>
      piece.kind === "group" ? Math.sign(piece.name.length) + Math.max(...piece.args.map(nesting)) : 0,
    ),
  );

const isBinary = (piece: Piece) => piece.kind === "symbol" && /^([*/^&=<>:]|<>|<=|>=)$/.test(piece.text);
const isPrefix = (piece: Piece) => piece.kind === "sheet" || (piece.kind === "symbol" && "+-@".includes(piece.text));
const isLiteral = ({ kind }: Piece) => kind === "number" || kind === "text" || kind === "array";
const isSuffix = (piece: Piece) => isSymbol(piece, "%") || isSymbol(piece, "#");

/** Whether these are empty parentheses that call nothing. */
const isBareGroup = ({ args }: Group, before: Piece | undefined) =>
  before?.kind !== "group" && args.some((each) => withoutSpaces(each).length === 0);

/** Braces hold only constants, in rows of one length. */
function isArrayConstant(text: string): boolean {
  const shape = formulaTokens(text.slice(1, -1))
    .filter(({ kind }) => kind !== "space")
    .map(({ kind, text }) =>
      kind === "number" ? "0" : kind === "text" || kind === "error" || /^(true|false)$/i.test(text) ? '"' : text,
    );
  const rows = shape
    .join("")
    .split(";")
    .map((row) => row.split(","));
  return rows.every((row) => row.length === rows[0].length && row.every((item) => /^([+-]?0|")$/.test(item)));
}

/** Whether every operator has its operands, and no character is out of place. */
function isWellFormed(argument: Piece[]): boolean {
  let needsOperand = true;
  const pieces = withoutSpaces(argument);
  for (const [at, piece] of pieces.entries()) {
    // Only references may stand side by side, or be listed outside a call.
    const neighbours = [pieces[at - 1], pieces[at + 1]];
    if (isLiteral(piece) && neighbours.some((each) => each && (each.kind !== "symbol" || each.text === ",")))
      return false;
    if (piece.kind === "group" && piece.name === "" && isBareGroup(piece, pieces[at - 1])) return false;
    if (isBinary(piece) || isSuffix(piece) || isSymbol(piece, ",")) {
      if (needsOperand) return false;
    } else if (piece.kind === "symbol" && !isPrefix(piece)) return false;
    if (piece.kind === "array" && !isArrayConstant(piece.text)) return false;
    if (isSymbol(piece, "#") && !["range", "name", "error", "group"].includes(pieces[at - 1].kind)) return false;
    if (piece.kind === "sheet" && !["range", "name", "error", "group"].includes(pieces[at + 1]?.kind)) return false;
    if (piece.kind === "group" && !piece.args.every(isWellFormed)) return false;
    needsOperand = piece.kind === "symbol" ? !isSuffix(piece) : piece.kind === "sheet";
  }
  return pieces.length === 0 || !needsOperand;
}

function miscounted(pieces: Piece[]): string | undefined {
  for (const piece of pieces) {
    if (piece.kind !== "group") continue;
    const name = piece.name.toUpperCase();
    const [fewest, most] = argumentCounts(name);
    const count = piece.args.length === 1 && withoutSpaces(piece.args[0]).length === 0 ? 0 : piece.args.length;
    const needed = count < fewest ? `at least ${fewest}` : count > most && `at most ${most}`;
    const fault = needed
      ? `gives ${name} ${pluralise(count, "argument")}, and Excel takes ${needed}. Correct it`
      : piece.args.map(miscounted).find(Boolean);
    if (fault) return fault;
  }
  return undefined;
}

/** Why Excel wouldn't take a formula, and the remedy, in words that follow "the formula". */
export function faultOf(typed: Piece[]): string | undefined {
  if (withoutSpaces(typed).length === 0 || !isWellFormed(typed)) return MISTYPED;
  if (nesting(typed) > excelLimits.nesting)
    return `has more than Excel's ${excelLimits.nesting} levels of functions. Split it between cells`;
  if (hasPiece(typed, (piece) => piece.kind === "array" && formulaTokens(piece.text).some(isLongText)))
    return `has a text of over ${excelLimits.shortText} characters within braces. Put that text in a cell`;
  return miscounted(typed);
}

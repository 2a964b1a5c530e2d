import { formulaTokens, type Token } from "../../workbook/formula-tokens";

// Unlike `parseFormula`, this takes every construct of Excel's, and loses no character: it only matches brackets.

/** A call, or plain parentheses if the name is "". */
export interface Group {
  kind: "group";
  name: string;
  args: Piece[][];
}

/** An "array" is a whole constant in braces. */
export type Piece = Token | Group | { kind: "array"; text: string };

/** Far more than Excel's 64 levels of functions. */
const MAX_DEPTH = 256;

export const isSymbol = (piece: Piece | undefined, symbol: string): boolean =>
  piece?.kind === "symbol" && piece.text === symbol;

export const group = (name: string, ...args: Piece[][]): Group => ({ kind: "group", name, args });

export const withoutSpaces = (pieces: Piece[]): Piece[] => pieces.filter(({ kind }) => kind !== "space");

/** The pieces of a formula without its "="; null if its brackets or quotes don't match. */
export function formulaTree(formula: string): Piece[] | null {
  const tokens = formulaTokens(formula);
  const open = [group("", [])];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    const { args } = open[open.length - 1];
    const pieces = args[args.length - 1];
    if (token.kind === "function" || isSymbol(token, "(")) {
      const inner = group(token.kind === "function" ? tokens[at++].text : "", []);
      pieces.push(inner);
      if (open.push(inner) > MAX_DEPTH) return null;
    } else if (isSymbol(token, "{")) {
      let text = "{";
      while (!isSymbol(tokens[at], "}")) {
        if (++at === tokens.length) return null;
        text += tokens[at].text;
      }
      pieces.push({ kind: "array", text });
    } else if (isSymbol(token, ")")) {
      if (open.length === 1) return null;
      open.pop();
    } else if (isSymbol(token, ",") && open.length > 1) args.push([]);
    else if (token.kind === "symbol" && /["'[\]}]/.test(token.text)) return null;
    else pieces.push(token);
  }
  return open.length === 1 ? open[0].args[0] : null;
}

export const textOf = (pieces: Piece[]): string =>
  pieces
    .map((piece) => (piece.kind === "group" ? `${piece.name}(${piece.args.map(textOf).join(",")})` : piece.text))
    .join("");

/** Whether any piece, at any depth, passes a test. */
export const hasPiece = (pieces: Piece[], test: (piece: Piece) => boolean): boolean =>
  pieces.some((piece) => test(piece) || (piece.kind === "group" && piece.args.some((each) => hasPiece(each, test))));

/** Where the reference or value that starts at `start` ends: after its sheet, its table's columns and any ":". */
export function operandEnd(pieces: Piece[], start: number): number {
  let end = start + (pieces[start]?.kind === "sheet" ? 2 : 1);
  if (pieces[end]?.kind === "brackets" || isSymbol(pieces[end], "#")) end++;
  return isSymbol(pieces[end], ":") ? operandEnd(pieces, end + 1) : end;
}

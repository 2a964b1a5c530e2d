import { ALL_IMPLEMENTED_FUNCTIONS_SET } from "@univerjs/preset-sheets-core";
import { formulaTree, type Piece } from "../../io/xlsx/formula-tree";
import { unquotedSheet } from "../../io/xlsx/links";
import type { WorkbookFile } from "../../io/xlsx/workbook-file";
import { formulaTokens, type Token } from "../../workbook/formula-tokens";
import { signatures } from "../shared/signatures";
import { canReferToSheet } from "./univer-patches/sheet-references";

/** Univer has these, but IMAGE would fetch from another host, and the others ask about what only Excel holds. */
const NOT_RUN = ["IMAGE", "GETPIVOTDATA", "CELL", "HYPERLINK"];

const FUNCTIONS = new Set<unknown>([...ALL_IMPLEMENTED_FUNCTIONS_SET, ...signatures.map(({ name }) => name)]);

const isWord = ({ kind }: Token) => kind === "function" || kind === "name";

/** The names that a formula's LET or LAMBDA may declare. */
function declaredNames(tokens: Token[]): string[] {
  if (!tokens.some(({ kind, text }) => kind === "function" && /^(LET|LAMBDA)$/i.test(text))) return [];
  const isDeclared = (token: Token, index: number) => token.kind === "name" && tokens[index + 1]?.text === ",";
  return tokens.filter(isDeclared).map(({ text }) => text.toUpperCase());
}

/** Whether a space stands between two references, which takes the cells that they share. */
const intersects = (tokens: Token[]): boolean =>
  tokens.some(
    ({ kind }, index) =>
      kind === "space" &&
      ["range", "name"].includes(tokens[index - 1]?.kind) &&
      ["range", "name", "sheet"].includes(tokens[index + 1]?.kind),
  );

/** Whether a comma stands in plain parentheses, which joins references. */
const unites = (pieces: Piece[]): boolean =>
  pieces.some((piece, index) => {
    if (piece.kind !== "group") return false;
    // A LAMBDA may be called at once, with its arguments in plain parentheses.
    const isPlain = piece.name === "" && pieces[index - 1]?.kind !== "group";
    return (isPlain && piece.args.length > 1) || piece.args.some(unites);
  });

/**
 * Tells which of a file's formulas the browser sheet can't calculate: those with another add-in's function, a built-in
 * one that Univer lacks, an unknown name, another workbook or a run of sheets, directly or through a defined name.
 */
export function uncomputableIn({ sheets, names }: WorkbookFile): (formula: string) => boolean {
  const sheetNames = new Set(sheets.map(({ name }) => name.toUpperCase()).filter(canReferToSheet));
  const goodNames = new Set(["TRUE", "FALSE", ...names.map(({ name }) => name.toUpperCase())]);

  function isUncomputable(formula: string): boolean {
    const withSpaces = formulaTokens(formula);
    const tokens = withSpaces.filter(({ kind }) => kind !== "space");
    const declared = declaredNames(tokens);
    const isKnown = (token: Token): boolean => {
      const text = token.text.toUpperCase();
      if (token.kind === "sheet") return sheetNames.has(unquotedSheet(text));
      if (!isWord(token)) return token.kind !== "brackets";
      const isFunction = token.kind === "function" && FUNCTIONS.has(text);
      return isFunction ? !NOT_RUN.includes(text) : goodNames.has(text) || declared.includes(text);
    };
    return intersects(withSpaces) || unites(formulaTree(formula) ?? []) || !tokens.every(isKnown);
  }

  // A name may stand for another, so this repeats until no more fall out.
  for (let count = Infinity; goodNames.size < count;) {
    count = goodNames.size;
    for (const { name, formula } of names) if (isUncomputable(formula)) goodNames.delete(name.toUpperCase());
  }
  return isUncomputable;
}

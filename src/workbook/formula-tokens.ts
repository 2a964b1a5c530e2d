/**
 * A piece of a formula in English with commas. The pieces' texts, joined, are the formula.
 * - A "sheet" is a prefix with its "!", and may name another workbook or a run of sheets.
 * - A "range" is a cell, a block, whole columns or whole rows, without a sheet or a spill's "#".
 * - A "function" is a name that a "(" follows.
 * - "brackets" are the part of a table's reference, such as `[[#All],[Lead]]`.
 */
export interface Token {
  kind: "space" | "text" | "error" | "sheet" | "range" | "number" | "function" | "name" | "brackets" | "symbol";
  text: string;
}

const NAME_CHARACTER = String.raw`[\p{L}\p{M}\p{N}_.\\?]`;
const WORD = `${NAME_CHARACTER}+`;
const [COLUMN, ROW] = [String.raw`\$?[A-Z]{1,3}`, String.raw`\$?\d{1,7}`];
const CELL = COLUMN + ROW;

/** Tried in this order. */
const PATTERNS: [Token["kind"], string][] = [
  ["space", String.raw`\s+`],
  ["text", `"(?:[^"]|"")*"`],
  ["error", "#(?:N/A|NAME\\?|GETTING_DATA|(?:NULL|DIV/0|VALUE|REF|NUM|SPILL|CALC|BUSY|FIELD|BLOCKED|CONNECT)!)"],
  ["sheet", String.raw`'(?:[^']|'')+'!|\[\d+\](?:${WORD})?!|(?!${CELL}:)${WORD}(?::${WORD})?!`],
  ["range", String.raw`(?:${CELL}(?::${CELL})?|${COLUMN}:${COLUMN}|${ROW}:${ROW})(?!${NAME_CHARACTER}|[(\[!])`],
  ["number", String.raw`(?:\d+\.?\d*|\.\d+)(?:E[+-]?\d+)?`],
  ["function", String.raw`${WORD}(?=\()`],
  ["name", WORD],
  // An apostrophe escapes the next character of a column's name.
  ["brackets", String.raw`\[(?:'.|[^\[\]']|\[(?:'.|[^\[\]'])*\])*\]`],
  ["symbol", "<>|<=|>=|."],
];

const TOKEN = new RegExp(PATTERNS.map(([, pattern]) => `(${pattern})`).join("|"), "gisu");

/** Takes any text: what is nothing else is a symbol. */
export function formulaTokens(formula: string): Token[] {
  return Array.from(formula.matchAll(TOKEN), (match) => {
    const [kind] = PATTERNS[match.findIndex((group, index) => index > 0 && group !== undefined) - 1];
    return { kind, text: match[0] };
  });
}

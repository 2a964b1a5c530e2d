import Papa from "papaparse";
import { Refusal } from "../../core/refusal";
import { countWhere, isComment, isFilled } from "./fields";
import { fileLimits, requireCellCount, requireCellsSoFar, requireTableSize } from "./limits";
import { eachLine } from "../lines";
import type { Separator } from "./table";

export interface TextLine {
  number: number;
  cells: string[];
}

/** Called for each non-blank line. */
export type OnLine = (line: TextLine, hasUnmatchedQuote: boolean) => void;

/** More than a sheet's columns, so a line with this many fields is refused anyway. */
const MAX_FIELDS = 20_000;

const unquoted = (field: string) => (/^".*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field);

/** Splits a line at spaces and tabs, except inside quotes. A no-break space doesn't split. */
export function splitAtSpaces(line: string): string[] {
  const found: string[] = [];
  for (const [word] of line.matchAll(/(?:"[^"]*")+(?![^ \t])|[^ \t]+/g)) {
    if (found.push(unquoted(word)) > MAX_FIELDS) break;
  }
  return found;
}

/** Papa Parse recognises a quote only directly after the separator, but people type a space first. */
function trimAroundQuotes(text: string, delimiter: string): string {
  if (!text.includes(' "')) return text;
  const quotedField = new RegExp(`(^|[${delimiter}]) *((?:"[^"]*")+) *`, "gm");
  // `replace` keeps every match in memory, so check their number first.
  let fields = 0;
  while (fields <= fileLimits.cells && quotedField.test(text)) fields++;
  requireCellCount(fields);
  return text.replace(quotedField, "$1$2");
}

function splitDelimited(original: string, delimiter: string, onLine: OnLine): void {
  const text = trimAroundQuotes(original, delimiter);
  let [number, next] = [1, text.indexOf("\n")];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole text into lines first.
    fastMode: false,
    step({ data: cells, errors, meta }) {
      if (cells.some((cell) => cell.trim())) onLine({ number, cells }, errors.length > 0);
      for (; next >= 0 && next < meta.cursor; next = text.indexOf("\n", next + 1)) number++;
    },
  });
}

export function split(text: string, separator: Separator, onLine: OnLine): void {
  if (separator.trim() || separator === "\t") return splitDelimited(text, separator, onLine);
  eachLine(text, (line, number) => {
    if (line.trim()) onLine({ number, cells: separator ? splitAtSpaces(line) : [unquoted(line.trim())] }, false);
  });
}

/** Splits all non-blank lines, stopping at the size limits. */
export function splitAll(text: string, separator: Separator, maxCells: number): TextLine[] {
  const lines: TextLine[] = [];
  let [cells, filled] = [0, 0];
  split(text, separator, (line, hasUnmatchedQuote) => {
    if (hasUnmatchedQuote) {
      throw new Refusal(
        `Line ${line.number}: a text opens with a quotation mark, but doesn't end with one. Add the missing mark, or remove the first.`,
      );
    }
    cells += line.cells.length;
    if (!isComment(line)) filled += countWhere(line.cells, isFilled);
    lines.push(line);
    requireCellsSoFar(filled, maxCells);
    requireTableSize(lines.length, Math.floor(cells / lines.length));
  });
  return lines;
}

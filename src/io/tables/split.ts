import Papa from "papaparse";
import { Refusal } from "../../core/refusal";
import { requireLineLength, requireTableSize } from "./limits";
import type { Separator } from "./table";

export interface TextLine {
  number: number;
  cells: string[];
}

/** Hears of each line that holds anything. `isBroken` says that its quotes don't pair up. */
export type Take = (line: TextLine, isBroken: boolean) => void;

/** More words than a sheet has columns are never needed to refuse a line. */
const MAX_FIELDS = 20_000;

/** Calls back with each line of a text, and its number from 1. */
export function eachLine(text: string, take: (line: string, number: number) => void): void {
  for (let start = 0, number = 1; start < text.length; number++) {
    const found = text.indexOf("\n", start);
    const end = found < 0 ? text.length : found;
    take(text.slice(start, end), number);
    start = end + 1;
  }
}

const unquoted = (field: string) => (/^".*"$/.test(field) ? field.slice(1, -1).replaceAll('""', '"') : field);

/** A line's words. Quotes hold several together, and so does a no-break space. */
export function words(line: string): string[] {
  const found: string[] = [];
  for (const [word] of line.matchAll(/(?:"[^"]*")+(?![^ \t])|[^ \t]+/g)) {
    if (found.push(unquoted(word)) > MAX_FIELDS) break;
  }
  return found;
}

function splitDelimited(original: string, delimiter: string, take: Take): void {
  // Papa Parse knows a quote only straight after the separator, but people type a space first.
  const padded = new RegExp(`(^|[${delimiter}]) *((?:"[^"]*")+) *`, "gm");
  const text = original.includes(' "') ? original.replace(padded, "$1$2") : original;
  let [number, next] = [1, text.indexOf("\n")];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole text into lines first.
    fastMode: false,
    step({ data: cells, errors, meta }) {
      if (cells.some((cell) => cell.trim())) take({ number, cells }, errors.length > 0);
      for (; next >= 0 && next < meta.cursor; next = text.indexOf("\n", next + 1)) number++;
    },
  });
}

export function split(text: string, separator: Separator, take: Take): void {
  if (separator.trim() || separator === "\t") return splitDelimited(text, separator, take);
  eachLine(text, (line, number) => {
    if (line.trim()) take({ number, cells: separator ? words(line) : [unquoted(line.trim())] }, false);
  });
}

/** All the lines that hold anything. */
export function splitAll(text: string, separator: Separator): TextLine[] {
  eachLine(text, (line, number) => requireLineLength(line.length, number));
  const lines: TextLine[] = [];
  let cells = 0;
  split(text, separator, (line, isBroken) => {
    if (isBroken) {
      throw new Refusal(
        `Line ${line.number}: a text opens with a quotation mark, but doesn't end with one. Add the missing mark, or remove the first.`,
      );
    }
    cells += line.cells.length;
    lines.push(line);
    requireTableSize(lines.length, Math.floor(cells / lines.length));
  });
  return lines;
}

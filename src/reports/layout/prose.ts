import type { SheetDraft } from "../../workbook/draft";
import type { Format } from "../../workbook/workbook";

/** About as many characters as are visible beside the pane on a laptop. */
const LINE_LENGTH = 120;

/** A word, or several that are joined by arithmetic and should stay on one line. */
const UNBROKEN = /\S+(?: [=+−×/±] \S+)*/g;

/** Breaks a text into lines, at each line feed and wherever else it must. */
export function wrapped(text: string): string[] {
  if (text.includes("\n")) return text.split("\n").flatMap(wrapped);
  const lines: string[] = [];
  for (const word of text.match(UNBROKEN) ?? [""]) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + 1 + word.length <= LINE_LENGTH) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

/** Writes a paragraph with one line in each row, since a wrapped cell is only one column wide. Returns the next row. */
export function layOutProse(draft: SheetDraft, row: number, text: string, format?: Format): number {
  const lines = wrapped(text).map((line) => [line]);
  return row + draft.put(row, 0, lines, format).rowCount;
}

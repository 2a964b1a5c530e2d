import { pluralise, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import type { Workbook } from "../../workbook/workbook";

export const MAX_STUDENTS = 500;
const MAX_NAME_LENGTH = 200;
/** In characters of up to four bytes; a file's name may have 255 bytes. */
const MAX_STEM_LENGTH = 55;
const MAX_NAME_COLUMNS = 5;

/** A first line that only heads the list. */
const HEADING = /^((first|last|full|given|family|student|students|group|names?|surname|id|number) ?)+$/i;

/** The names in a text, one to a line. Cells that were pasted side by side make one name. */
export function namesIn(text: string): string[] {
  const lines = text
    .split(/[\r\n\u2028\u2029]/)
    .map((line) =>
      line
        .replace(/[\s\p{Cc}\p{Cs}\u200b\ufffe\uffff]+/gu, " ")
        .trim()
        .normalize(),
    )
    .filter(Boolean);
  return lines.length > 1 && lines[0].length < MAX_NAME_LENGTH && HEADING.test(lines[0]) ? lines.slice(1) : lines;
}

const tooMany = (count: number) =>
  new Refusal(
    `There are ${pluralise(count, "name")}, and a set takes ${MAX_STUDENTS}. Make a set for each part of the class.`,
  );

export function requireNames(names: string[]): void {
  if (names.length === 0) throw new Refusal("There are no names. Type or paste them, one to a line.");
  if (names.length > MAX_STUDENTS) throw tooMany(names.length);
  const long = names.find((name) => name.length > MAX_NAME_LENGTH);
  if (long) throw new Refusal(`${quoted(long)} has over ${MAX_NAME_LENGTH} characters. Put each name on its own line.`);
}

/** A name for each selected row, from its cells side by side; or for each cell, if the selection is one long row. */
export async function selectedNames(workbook: Workbook): Promise<string[]> {
  const areas = await workbook.selection();
  const lines: string[][] = [];
  for (const area of areas) {
    const isRow = area.rowCount === 1 && area.columnCount > MAX_NAME_COLUMNS;
    if (area.rowCount > 10 * MAX_STUDENTS) throw tooMany(area.rowCount);
    if (!isRow && area.columnCount > MAX_NAME_COLUMNS)
      throw new Refusal(`The selection has ${area.columnCount} columns. Select only those that hold the names.`);
    const cells = await workbook.read(area);
    const texts = (isRow ? cells[0].map((cell) => [cell]) : cells).map((row) =>
      row.map((cell) => (typeof cell === "object" ? "" : String(cell).replace(/\s+/g, " "))),
    );
    const isBeside = area !== areas[0] && area.row === areas[0].row && !isRow;
    texts.forEach((row, index) => (isBeside && lines[index] ? lines[index].push(...row) : lines.push(row)));
  }
  const names = namesIn(lines.map((line) => line.join(" ")).join("\n"));
  if (names.length === 0) throw new Refusal("The selected cells are empty. Select the cells that hold the names.");
  return names;
}

/** Numbers the second and later of texts that are the same in any letter case. */
export function numbered(texts: string[]): string[] {
  const fold = (text: string) => text.toUpperCase().toLowerCase();
  const [given, used] = [new Set(texts.map(fold)), new Set<string>()];
  return texts.map((text) => {
    let free = text;
    for (let n = 2; used.has(fold(free)) || (free !== text && given.has(fold(free))); n++) free = `${text} (${n})`;
    used.add(fold(free));
    return free;
  });
}

/** For each name, a file name of its own that Windows, macOS and Excel all take. */
export function fileNamesFor(names: string[]): string[] {
  const stems = names.map((name) => {
    const characters = [...name.replace(/[\\/:*?"<>|[\]\p{Bidi_Control}\s]+/gu, " ").replace(/^[\s.~$]+/, "")];
    const stem =
      characters
        .slice(0, MAX_STEM_LENGTH)
        .join("")
        .replace(/[\s.]+$/, "") || "Student";
    return /^(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$)/i.test(stem) ? `Student ${stem}` : stem;
  });
  return numbered(stems).map((stem) => `${stem}.xlsx`);
}

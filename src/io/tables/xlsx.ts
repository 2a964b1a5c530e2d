import { pluralise, quoted } from "../../cells/wording";
import { Archive } from "./archive";
import { buildTable, noNumbers } from "./build-table";
import { isNumber } from "./fields";
import { classifyLines, findData, findHeader } from "./find-data";
import { requireUnpackedSize } from "./limits";
import { Ambiguity, type Answers, type Line, type Table } from "./table";
import { DATE_AND_TIME, findParts, readLookups, type Lookups, type SheetPart } from "./xlsx-parts";
import { readSheet } from "./xlsx-sheet";

/** A sheet that unpacks to more than this is assumed to contain numbers, without reading it. */
const SMALL_BYTES = 100_000;

const sheetQuestion = (cause: string, sheets: SheetPart[]) =>
  new Ambiguity(
    `${cause} Which one has the samples?`,
    sheets.map(({ name }) => ({ label: name, answers: { sheet: name } })),
  );

function chooseSheet(sheets: SheetPart[], hasNumbers: (sheet: SheetPart) => boolean, answers: Answers): SheetPart {
  const { sheet } = answers;
  if (sheet !== undefined) {
    // No two sheets' names differ only in letter case.
    const chosen = sheets.find(({ name }) => name.toLowerCase() === sheet.toLowerCase());
    if (chosen) return chosen;
    throw sheetQuestion(`The workbook has no sheet ${quoted(sheet)}.`, sheets);
  }
  const filled = sheets.filter(hasNumbers);
  const shown = filled.some(({ isHidden }) => !isHidden) ? filled.filter(({ isHidden }) => !isHidden) : filled;
  if (shown.length === 0) throw noNumbers();
  if (shown.length === 1) return shown[0];
  throw sheetQuestion(`The workbook has ${shown.length} sheets with numbers.`, shown);
}

/** The format for a column in which every number is a date. */
function columnDateFormat(lines: Line[], column: number, dates: Map<number, string>): string | undefined {
  const formats = new Set<string | undefined>();
  for (const { cells, number } of lines) if (typeof cells[column] === "number") formats.add(dates.get(number));
  if (formats.has(undefined)) return undefined;
  return formats.size > 1 ? DATE_AND_TIME : [...formats][0];
}

/**
 * Reads one sheet's saved values. Existing xlsx libraries unpack every part, fill the rectangle out to the farthest
 * cell, and turn errors into blanks; so this one is built on a zip and an XML library instead.
 */
export function readXlsx(bytes: Uint8Array, answers: Answers, maxCells: number): Table {
  const archive = new Archive(bytes);
  const parts = findParts(archive);
  const sizeOf = (path?: string) => archive.sizeOf(path ?? "") ?? 0;
  let lookups: Lookups | undefined;
  const read = ({ path }: SheetPart) => {
    requireUnpackedSize(sizeOf(path) + sizeOf(parts.strings) + sizeOf(parts.styles));
    return readSheet(archive, path, (lookups ??= readLookups(archive, parts)), maxCells);
  };
  const hasNumbers = (sheet: SheetPart) =>
    sizeOf(sheet.path) > SMALL_BYTES || read(sheet).lines.some(({ cells }) => cells.some(isNumber));
  const { lines, dates, uncalculated } = read(chooseSheet(parts.sheets, hasNumbers, answers));
  const body = findData(lines);
  if (body.start === lines.length) throw noNumbers();
  const classified = classifyLines(lines, body, findHeader(lines, body), " ");
  const { table, columns } = buildTable(classified, { noun: "Row", answers, expectsPoints: false }, maxCells);
  columns.forEach((column, index) => {
    const format = dates[column].size > 0 && columnDateFormat(classified.lines, column, dates[column]);
    if (format) table.dateFormats.push([index, format]);
  });
  if (uncalculated.length > 0) {
    table.warnings.push(
      `The file has ${pluralise(uncalculated.length, "formula")} with no saved result, the first in ${uncalculated[0]}. They were imported as text. For their results, open the file in Excel and save it again.`,
    );
  }
  return table;
}

import { pluralise, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { Archive } from "../xlsx/archive";
import { DATE_AND_TIME } from "../xlsx/number-formats";
import { findParts, type SheetPart } from "../xlsx/parts";
import { isSettingsSheet } from "../xlsx/stored-settings";
import { buildTable, noNumbers } from "./build-table";
import { isNumber } from "./fields";
import { classifyLines, findData, findHeader } from "./find-data";
import { requireUnpackedSize } from "./limits";
import { Ambiguity, type Answers, type Line, type Table } from "./table";
import { readLookups, type Lookups } from "./xlsx-lookups";
import { readSheet, type SheetCells } from "./xlsx-sheet";

/** A sheet that unpacks to more than this is assumed to contain numbers, without reading it. */
const SMALL_BYTES = 100_000;

const sheetQuestion = (cause: string, sheets: SheetPart[]) =>
  new Ambiguity(
    `${cause} Which one has the samples?`,
    sheets.map(({ name }) => ({ label: name, answers: { sheet: name } })),
  );

const hiddenCells = ({ count, first }: SheetCells["hidden"]) =>
  `Left out: ${pluralise(count, "cell")} hidden by the number format ;;; (from ${first}). To import hidden cells, give them another format.`;

function chooseSheet(
  sheets: SheetPart[],
  hasNumbers: (sheet: SheetPart) => boolean,
  answers: Answers,
): SheetPart | undefined {
  const { sheet } = answers;
  if (sheet !== undefined) {
    // No two sheets' names differ only in letter case.
    const chosen = sheets.find(({ name }) => name.toLowerCase() === sheet.toLowerCase());
    if (chosen) return chosen;
    throw sheetQuestion(`The workbook has no sheet ${quoted(sheet)}.`, sheets);
  }
  const filled = sheets.filter(hasNumbers);
  const shown = filled.some(({ isHidden }) => !isHidden) ? filled.filter(({ isHidden }) => !isHidden) : filled;
  if (shown.length <= 1) return shown[0];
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
export function readXlsxTable(bytes: Uint8Array, answers: Answers, maxCells: number): Table {
  const archive = new Archive(bytes, requireUnpackedSize);
  const parts = findParts(archive);
  const sizeOf = (path?: string) => archive.sizeOf(path ?? "") ?? 0;
  let lookups: Lookups | undefined;
  let hint = "";
  const read = ({ path }: SheetPart) => {
    requireUnpackedSize(sizeOf(path) + sizeOf(parts.strings) + sizeOf(parts.styles));
    const cells = readSheet(archive, path, (lookups ??= readLookups(archive, parts)), maxCells);
    if (cells.hidden.count > 0) hint = ` ${hiddenCells(cells.hidden)}`;
    return cells;
  };
  const nothingShown = () => new Refusal(noNumbers().message + hint);
  const hasNumbers = (sheet: SheetPart) =>
    sizeOf(sheet.path) > SMALL_BYTES || read(sheet).lines.some(({ cells }) => cells.some(isNumber));
  const offered = parts.sheets.filter((sheet) => !isSettingsSheet(sheet));
  const chosen = chooseSheet(offered, hasNumbers, answers);
  if (!chosen) throw nothingShown();
  const { lines, dates, uncalculated, hidden } = read(chosen);
  const body = findData(lines);
  if (body.start === lines.length) throw nothingShown();
  const classified = classifyLines(lines, body, findHeader(lines, body), " ");
  const { table, columns } = buildTable(classified, { noun: "Row", answers, expectsPoints: false }, maxCells);
  columns.forEach((column, index) => {
    const format = dates[column].size > 0 && columnDateFormat(classified.lines, column, dates[column]);
    if (format) table.dateFormats.push([index, format]);
  });
  if (hidden.count > 0) table.warnings.push(hiddenCells(hidden));
  if (uncalculated.length > 0) {
    table.warnings.push(
      `The file has ${pluralise(uncalculated.length, "formula")} with no saved result, the first in ${uncalculated[0]}. They were imported as text. For their results, open the file in Excel and save it again.`,
    );
  }
  return table;
}

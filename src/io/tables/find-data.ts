import { range } from "d3-array";
import type { ClassifiedLines } from "./build-table";
import { closingRowCount, closingRowsWarning } from "./closing-rows";
import {
  countWhere,
  isComment,
  isFilled,
  isLineMarker,
  isNonNumericText,
  isNumber,
  isRule,
  usualLength,
} from "./fields";
import type { Line } from "./table";
import { areUnits, isUnit } from "./units";

const SAMPLE_LINES = 400;

/** Where the data start in a file, and their shape. */
export interface DataLayout {
  /** The index of the first line of data; the number of lines if none holds any. */
  start: number;
  /** The usual number of fields in a line of data. */
  width: number;
  /** The columns that mostly hold numbers. */
  numeric: number[];
}

export function findData(lines: Line[]): DataLayout {
  const sample: Line["cells"][] = [];
  for (const line of lines) {
    if (line.cells.some(isNumber) && !isLineMarker(line) && sample.push(line.cells) === SAMPLE_LINES) break;
  }
  // Two columns whose first says "Line" are a table, if there is no other.
  if (sample.length === 0)
    sample.push(
      ...lines
        .slice(0, SAMPLE_LINES)
        .filter(isLineMarker)
        .map(({ cells }) => cells),
    );
  const width = usualLength(sample);
  const usual = sample.filter((cells) => cells.length === width);
  const numeric = range(width).filter((column) => {
    const numbers = countWhere(usual, (cells) => isNumber(cells[column]));
    return numbers > 0 && numbers >= countWhere(usual, (cells) => isNonNumericText(cells[column]));
  });
  // A header may hold years, and a title a date, but not in both of the first two columns of numbers.
  const isData = ({ cells }: Line) =>
    !numeric.slice(0, 2).some((column) => isNonNumericText(cells[column])) &&
    countWhere(numeric, (column) => isNumber(cells[column])) >= Math.max(1, Math.min(2, numeric.length));
  const start = lines.findIndex(isData);
  return { start: start < 0 ? lines.length : start, width, numeric };
}

/** Whether a line among the data, or after it, is a comment, a footnote, a rule or a survey line's marker. */
function isRemark(line: Line, { width, numeric }: DataLayout): boolean {
  const { cells } = line;
  if (typeof cells[0] === "string" && (isRule(line) || (width > 2 && isLineMarker(line)))) return true;
  const cannotBeData = numeric[0] === 0 || cells.length !== width;
  if (!cannotBeData || !isNonNumericText(cells[0])) return false;
  if (isComment(line)) return true;
  return width > 1 && (countWhere(cells, isFilled) === 1 || (cells.length !== width && !cells.some(isNumber)));
}

/** The index of the header: the line above the data with the most names. A row of units may follow it. −1 if there is none. */
export function findHeader(lines: Line[], { start, width, numeric }: DataLayout): number {
  const nameScore = (index: number) => {
    const { cells } = lines[index];
    const isTitle = cells.length > width && isComment(lines[index]);
    return isTitle || isRule(lines[index]) || isLineMarker(lines[index]) || !cells.some(isNonNumericText)
      ? 0
      : Math.min(width, countWhere(cells, isFilled)) - countWhere(cells, isNumber) / 2;
  };
  let header = -1;
  for (let index = start - 1; index >= Math.max(0, start - SAMPLE_LINES); index--) {
    const isJustAbove = header === index + 1 && lines[header].number === lines[index].number + 1;
    const winsTie = isJustAbove && mayBeUnits(lines[header]) && nameScore(index) === nameScore(header);
    if (header < 0 ? nameScore(index) >= Math.min(1.5, width) : winsTie || nameScore(index) > nameScore(header))
      header = index;
  }
  // A row of units has more names than its header, if that leaves some columns unnamed.
  const overNumbers = (index: number) => numeric.map((column) => lines[index].cells[column]);
  const isUnderNames =
    header > 0 && countWhere(overNumbers(header - 1), isNonNumericText) >= Math.max(2, numeric.length - 1);
  return isUnderNames && nameScore(header - 1) > 0 && areUnits(overNumbers(header)) ? header - 1 : header;
}

/** Units are short or bracketed, and often repeat. */
function mayBeUnits({ cells }: Line): boolean {
  const filled = cells.filter(isFilled).map((cell) => String(cell).trim());
  return new Set(filled).size < filled.length || filled.some(isUnit);
}

/** Separates the table's rows from titles, comments, footnotes and totals. */
export function classifyLines(lines: Line[], body: DataLayout, header: number, joinWith: string): ClassifiedLines {
  const classified: ClassifiedLines = { lines: [], hasHeader: header >= 0, remarks: [], warnings: [] };
  const mayBeData = ({ cells }: Line) =>
    cells.length === body.width && body.numeric.some((column) => isNumber(cells[column]));
  const last = lines.slice(Math.max(body.start, lines.length - SAMPLE_LINES));
  const rows = last.filter((line) => !isRemark(line, body)).map(({ cells }) => cells);
  const [summary] = rows.slice(rows.length - closingRowCount(rows));
  const end = summary ? lines.findIndex(({ cells }) => cells === summary) : lines.length;
  if (summary) classified.warnings.push(closingRowsWarning(rows.slice(rows.indexOf(summary))));
  lines.forEach((line, index) => {
    const isTitle = header >= 0 ? index < header : index < body.start && !mayBeData(line);
    if (!isTitle && index < end && (index === header || !isRemark(line, body))) return void classified.lines.push(line);
    const parts = line.cells.filter(isFilled).map((cell) => String(cell).trim());
    classified.remarks.push({ number: line.number, text: parts.join(joinWith) });
  });
  return classified;
}

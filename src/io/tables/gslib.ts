import { pluralise } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { buildTable } from "./build-table";
import { countWhere, isNonNumericText, isNumber } from "./fields";
import { requireTableSize } from "./limits";
import { eachLine } from "../lines";
import { splitAtSpaces } from "./split";
import type { Answers, Line, Table } from "./table";

const HEADER_CHARACTERS = 200_000;

/** The header of a GSLIB (GeoEAS) file: a title, the number of variables, and a line that names each. */
interface GslibHeader {
  titles: Line[];
  names: string[];
  /** The number of the last line of names. */
  end: number;
}

/** Fortran reads commas as it reads spaces, but a comma inside a number may be a decimal one. */
function splitRecord(line: string, width: number): string[] {
  // Fortran quotes a text in single marks too.
  const requoted = line.replace(/(?<=^|[\s,;])'([^'"]*)'(?=$|[\s,;])/g, '"$1"');
  const spaced = splitAtSpaces(requoted.replace(/;|,(?=\s|$)/g, " "));
  const all = spaced.flatMap((word) => word.split(",")).filter(Boolean);
  return spaced.length !== width && (all.length === width || !spaced.every(isNumber)) ? all : spaced;
}

export function findGslibHeader(text: string): GslibHeader | null {
  const lines: { number: number; text: string }[] = [];
  eachLine(
    text.slice(0, HEADER_CHARACTERS),
    (line, number) => line.trim() && lines.push({ number, text: line.trim() }),
  );
  // A grid's size may follow the count, and the title may be blank or run over several lines.
  const at = lines.findIndex(({ number, text: line }) => number > 1 && /^\d+(\s|[,;]*$)/.test(line));
  if (at < 0 || at > 5) return null;
  const width = parseInt(lines[at].text);
  const startsWithWord = (line: string) =>
    isNonNumericText(line.split(/[\s,;]/)[0]) || /^[\d.,]+-?\p{L}{2}/u.test(line);
  const rest = lines.slice(at + 1);
  const isCountAlone = /^\d+$/.test(lines[at].text);
  const named = rest.findIndex(({ text: line }, index) => {
    const fields = splitRecord(line, width);
    if (!startsWithWord(line)) return fields.some(isNumber);
    // A record may start with a text, such as a drill hole's name.
    return isCountAlone && index >= width && fields.length === width && countWhere(fields, isNumber) >= 2;
  });
  if (named > 1 && named !== width && isCountAlone && at === 1 && splitAtSpaces(rest[named].text).length > 1) {
    throw new Refusal(
      `Line ${lines[at].number} says that this GSLIB file has ${pluralise(width, "variable")}, but ${named} names follow. Correct the count, or the names.`,
    );
  }
  if (named !== width || width === 0 || (!isCountAlone && splitRecord(rest[named].text, width).length > width))
    return null;
  // A plain table can start the same way, with a header, a row that starts with a small number, and rows with labels.
  const isRow = (line: string) =>
    !isNonNumericText(line) ||
    (!isCountAlone &&
      splitAtSpaces(line).length === splitAtSpaces(lines[at].text).length &&
      splitAtSpaces(line).slice(1).every(isNumber));
  if (rest.slice(0, width).some((line) => isRow(line.text))) return null;
  return {
    titles: lines.slice(0, isCountAlone ? at : at + 1).map(({ number, text: line }) => ({ number, cells: [line] })),
    names: rest.slice(0, width).map((line) => line.text.replace(/[\s,;]+$/, "").replace(/\s+/g, " ")),
    end: rest[width - 1].number,
  };
}

export function readGslib(
  text: string,
  { titles, names, end }: GslibHeader,
  answers: Answers,
  maxCells: number,
): Table {
  const width = names.length;
  const lines: Line[] = [{ number: end, cells: names }];
  const remarks = titles.map(({ number, cells }) => ({ number, text: String(cells[0]) }));
  const wrongCount = (number: number, found: number) =>
    new Refusal(
      `Line ${number} has ${pluralise(found, "value")}, but the file names ${pluralise(width, "variable")}. Give each a value, such as -999 for a missing one.`,
    );
  // A record may run over several lines, if every record breaks where the first does.
  const breaks: number[] = [];
  eachLine(text, (line, number) => {
    if (number <= end || !line.trim()) return;
    const fields = splitRecord(line, width);
    if (/^\s*#(?!N\/A)/.test(line) || (fields.length !== width && !fields.some(isNumber))) {
      return requireTableSize(remarks.push({ number, text: line.trim() }), 1);
    }
    if (lines[lines.length - 1].cells.length === width)
      requireTableSize(lines.push({ number, cells: [] }), width, maxCells);
    const record = lines[lines.length - 1];
    const before = record.cells.length;
    const filled = record.cells.push(...fields);
    if (lines.length === 2) breaks[before] = filled;
    if (filled > width && before > 0) throw wrongCount(record.number, before);
    if (filled > width || filled !== breaks[before]) throw wrongCount(number, fields.length);
  });
  const last = lines[lines.length - 1];
  if (last.cells.length < width) throw wrongCount(last.number, last.cells.length);
  const wrapping = `Each record runs over several lines, the first with ${pluralise(breaks[0] ?? width, "value")}.`;
  const classified = { lines, hasHeader: true, remarks, warnings: breaks[0] < width ? [wrapping] : [] };
  return buildTable(classified, { noun: "Line", answers, expectsPoints: true }, maxCells).table;
}

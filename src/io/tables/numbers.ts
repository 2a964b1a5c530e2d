import {
  impliedMark,
  isAmbiguous,
  isNumeric,
  readBothWays,
  type DecimalMark,
  type NumberReadings,
} from "../../cells/input/number-text";
import { quoted } from "../../cells/wording";
import { DUMMY, withPlainExponent } from "./fields";
import { requireCellText } from "./limits";
import { Ambiguity, type Answers, type Line } from "./table";

export interface NumberContext {
  /** "Line" or "Row", for messages. */
  noun: string;
  answers: Answers;
  /** Whether to assume decimal points unless the file shows otherwise. */
  expectsPoints: boolean;
}

/** A code such as 007 would lose its zeros as a number, and one of 16 digits its last. */
const CODE = /^(0\d+|\d{16,})$/;

const soleMark = (marks: Set<DecimalMark>) => (marks.size === 1 ? [...marks][0] : undefined);

function decimalMarkQuestion(text: string, readings: NumberReadings, place: string): Ambiguity {
  const [name, key] = text.includes(".") ? ["point", "markWithPoint"] : ["comma", "markWithComma"];
  const marks: DecimalMark[] = text.includes(".") ? [".", ","] : [",", "."];
  return new Ambiguity(
    `${place}: ${quoted(text)} could be ${readings[marks[0]]} or ${readings[marks[1]]}, and the other numbers in its column don't show which.`,
    marks.map((mark, index) => ({
      label: `${readings[mark]}: the ${name} marks ${index === 0 ? "decimals" : "thousands"}`,
      answers: { [key]: mark },
    })),
  );
}

/**
 * Converts numeric text to numbers, in place. An ambiguous one such as "1,234" is resolved from its own column.
 * Other columns may confirm that the comma is a decimal mark, but never that it separates thousands. A `*` among numbers
 * becomes a blank.
 */
export function readNumbers(lines: Line[], { noun, answers, expectsPoints }: NumberContext): void {
  const inFile = new Set<DecimalMark>();
  const columns: { marks: Set<DecimalMark>; ambiguous: Line[] }[] = [];
  const dummies: [Line, number][] = [];
  const hasNumbers: boolean[] = [];
  for (const line of lines) {
    const { cells } = line;
    for (const [index, cell] of cells.entries()) {
      if (typeof cell !== "string") continue;
      const text = cell.trim();
      cells[index] = text || null;
      if (text === DUMMY) dummies.push([line, index]);
      if (!text || CODE.test(text)) continue;
      const column = (columns[index] ??= { marks: new Set(), ambiguous: [] });
      const readings = readBothWays(withPlainExponent(text));
      const mark = impliedMark(readings);
      hasNumbers[index] ||= isNumeric(readings);
      if (isAmbiguous(readings)) column.ambiguous.push(line);
      else if (!Number.isFinite(readings[mark ?? "."])) requireCellText(text, `${noun} ${line.number}`);
      else {
        cells[index] = readings[mark ?? "."] + 0;
        if (mark) [inFile, column.marks].forEach((marks) => marks.add(mark));
      }
    }
  }

  for (const [{ cells }, index] of dummies) if (hasNumbers[index]) cells[index] = null;

  const usual = inFile.size === 0 && expectsPoints ? "." : soleMark(inFile);
  columns.forEach(({ marks, ambiguous }, index) => {
    for (const { cells, number } of ambiguous) {
      const text = String(cells[index]);
      const own = text.includes(".") ? "." : ",";
      const answer = own === "." ? answers.markWithPoint : answers.markWithComma;
      const mark = soleMark(marks) ?? (usual === own ? own : answer);
      if (!mark) throw decimalMarkQuestion(text, readBothWays(text), `${noun} ${number}`);
      cells[index] = readBothWays(text)[mark];
    }
  });
}

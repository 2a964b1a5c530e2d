import {
  isAmbiguous,
  impliedMark,
  readBothWays,
  type DecimalMark,
  type NumberReadings,
} from "../../cells/input/number-text";
import { quoted } from "../../cells/wording";
import { withPlainExponent } from "./fields";
import { requireCellText } from "./limits";
import { Ambiguity, type Answers, type Line } from "./table";

export interface NumberContext {
  /** "Line" or "Row", for messages. */
  noun: string;
  answers: Answers;
  /** Whether the format makes the point the decimal mark, unless the file shows otherwise. */
  expectsPoints: boolean;
}

/** A code such as 007 would lose its zeros as a number, and one of 16 digits its last. */
const CODE = /^(0\d+|\d{16,})$/;

const only = (marks: Set<DecimalMark>) => (marks.size === 1 ? [...marks][0] : undefined);

function question(text: string, meanings: NumberReadings, place: string): Ambiguity {
  const [name, key] = text.includes(".") ? ["point", "markWithPoint"] : ["comma", "markWithComma"];
  const marks: DecimalMark[] = text.includes(".") ? [".", ","] : [",", "."];
  return new Ambiguity(
    `${place}: ${quoted(text)} could be ${meanings[marks[0]]} or ${meanings[marks[1]]}, and no other number in its column settles it.`,
    marks.map((mark, index) => ({
      label: `${meanings[mark]}: the ${name} marks ${index === 0 ? "decimals" : "thousands"}`,
      answers: { [key]: mark },
    })),
  );
}

/**
 * Turns the texts that are numbers into numbers, in place. One such as "1,234" is settled by its own column. The rest
 * of the file may confirm that its mark is a decimal one, but never on its own makes it a thousand times larger.
 */
export function readNumbers(lines: Line[], { noun, answers, expectsPoints }: NumberContext): void {
  const inFile = new Set<DecimalMark>();
  const columns: { marks: Set<DecimalMark>; doubtful: Line[] }[] = [];
  for (const line of lines) {
    const { cells } = line;
    for (const [index, cell] of cells.entries()) {
      if (typeof cell !== "string") continue;
      const text = cell.trim();
      cells[index] = text || null;
      if (!text || CODE.test(text)) continue;
      const column = (columns[index] ??= { marks: new Set(), doubtful: [] });
      const meanings = readBothWays(withPlainExponent(text));
      const mark = impliedMark(meanings);
      if (isAmbiguous(meanings)) column.doubtful.push(line);
      else if (!Number.isFinite(meanings[mark ?? "."])) requireCellText(text, `${noun} ${line.number}`);
      else {
        cells[index] = meanings[mark ?? "."] + 0;
        if (mark) [inFile, column.marks].forEach((marks) => marks.add(mark));
      }
    }
  }

  const usual = inFile.size === 0 && expectsPoints ? "." : only(inFile);
  columns.forEach(({ marks, doubtful }, index) => {
    for (const { cells, number } of doubtful) {
      const text = String(cells[index]);
      const own = text.includes(".") ? "." : ",";
      const answer = own === "." ? answers.markWithPoint : answers.markWithComma;
      const mark = only(marks) ?? (usual === own ? own : answer);
      if (!mark) throw question(text, readBothWays(text), `${noun} ${number}`);
      cells[index] = readBothWays(text)[mark];
    }
  });
}

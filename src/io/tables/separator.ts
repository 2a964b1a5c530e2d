import { sum } from "d3-array";
import { quoted } from "../../cells/wording";
import { countWhere, isLineMarker, isNonNumericText, isNumber, usualLength } from "./fields";
import { split, type TextLine } from "./split";
import { Ambiguity, type Separator } from "./table";

const SAMPLE_CHARACTERS = 60_000;
/** If separators score within this of each other, the user is asked to choose. */
const TIE_MARGIN = 0.1;
const BONUS = 0.5;

const SEPARATOR_NAMES = new Map<Separator, string>([
  ["\t", "tabs"],
  [";", "semicolons"],
  ["|", "bars"],
  [",", "commas"],
  [" ", "spaces"],
  ["", "nothing"],
]);

interface Candidate {
  separator: Separator;
  score: number;
  /** The rows of the usual width that hold a number. */
  body: TextLine[];
  width: number;
}

const digitsIn = (text: string) => text.replace(/\D/g, "").length;

/** "1," could be a number, but in "1, 2, 3" it is not. */
const isCompleteNumber = (cell: string) => isNumber(cell) && !cell.endsWith(",");

/** "x,y" is a header of two columns, but "Zinc, ppm" above "1,5" may be a header of one. */
function isHeaderOf(header: string[], first: string[]): boolean {
  const isSpaced = (cells: string[]) => cells[1].startsWith(" ");
  if (header.length !== first.length || countWhere(header, isNonNumericText) < 2) return false;
  return header.length > 2 || !isSpaced(header) || isSpaced(first);
}

/** Scores a separator by the fraction of all digits that end up in numeric fields, in rows of the usual width. */
function scoreSeparator(sample: string, separator: Separator): Candidate {
  const lines: TextLine[] = [];
  split(sample, separator, (line) => lines.push(line));
  const numeric = lines.filter((line) => line.cells.some(isCompleteNumber) && !isLineMarker(line));
  const width = usualLength((numeric.length > 0 ? numeric : lines).map(({ cells }) => cells));
  const body = numeric.filter(({ cells }) => cells.length === width);
  if (separator && width < 2) return { separator, score: -1, body, width };
  // Tabs, semicolons and bars are seldom in a file for any other reason, so their rows may differ in width.
  const isRare = "\t;|".includes(separator) && separator !== "";
  const counted = (isRare ? numeric : body).flatMap(({ cells }) => cells).filter(isCompleteNumber);
  const share = sum(counted, digitsIn) / Math.max(1, digitsIn(sample));
  const above = lines.filter(({ number }) => number < body[0]?.number);
  const hasHeader = width > 1 && above.some(({ cells }) => isHeaderOf(cells, body[0].cells));
  const isThroughout = isRare && countWhere(lines, ({ cells }) => cells.length > 1) > lines.length / 2;
  return { separator, score: share + BONUS * (Number(hasHeader) + Number(isThroughout)), body, width };
}

/** The number of the first line that two separators split differently. */
function firstDifference(one: Candidate, other: Candidate): number | undefined {
  const fields = (line?: TextLine) => JSON.stringify(line?.cells.map((cell) => cell.trim()).filter(Boolean));
  return one.body.find((line, index) => fields(line) !== fields(other.body[index]))?.number;
}

export function findSeparator(text: string): Separator {
  const end = text.length > SAMPLE_CHARACTERS ? text.lastIndexOf("\n", SAMPLE_CHARACTERS) : text.length;
  const sample = text.slice(0, end > 0 ? end : SAMPLE_CHARACTERS);
  const candidates = [...SEPARATOR_NAMES.keys()].map((separator) => scoreSeparator(sample, separator));
  const [best, ...others] = candidates.sort((a, b) => b.score - a.score);
  const tied = others.filter(
    (other) => other.score > 0 && other.score > best.score - TIE_MARGIN && firstDifference(best, other),
  );
  if (tied.length === 0) return best.separator;
  const number = firstDifference(best, tied[0]) ?? 1;
  throw new Ambiguity(
    `Line ${number}: ${quoted(sample.split("\n")[number - 1].trim())} can be split into columns in more than one way, and there is no header to show which is right.`,
    [best, ...tied].map(({ separator, width }) => ({
      label: separator ? `${width} columns, between ${SEPARATOR_NAMES.get(separator)}` : "One column",
      answers: { separator },
    })),
  );
}

import { Refusal } from "../../core/refusal";
import { chunksOf } from "./bytes";
import { likelyEncoding, requireText, withPlainEnds } from "./decode";
import { count } from "./fields";
import { requireLineLength, TooLarge, type Fits } from "./limits";
import { readText } from "./read-table";
import { Ambiguity, type Answers } from "./table";

/** A smaller file is quick to read, whatever it holds. */
const SMALL_BYTES = 500_000;
/** The start of a file that is read as a table: so many lines, or a few long ones. */
const HEAD_LINES = 600;
const HEAD_CHARACTERS = 50_000;
const MIN_LINES = 4;
const ATTEMPTS = 12;

/** The size of the table in some of a file's lines, and how many of those lines hold a digit. */
interface Size {
  rows: number;
  columns: number;
  lines: number;
}

/** The lines may end in \r, as splitting at a plain \n is far quicker. */
function linesIn(begun: string, text: string): string[] {
  if (!text.includes("\n")) return (begun + text).split(/\r(?!$)/);
  const lines = text.split("\n");
  lines[0] = begun + lines[0];
  return lines;
}

/** A file's lines, some at a time. */
async function* linesOf(file: Blob): AsyncGenerator<string[]> {
  let decoder: TextDecoder | undefined;
  let [rest, number] = ["", 0];
  for await (const bytes of chunksOf(file)) {
    const isFirst = !decoder;
    decoder ??= new TextDecoder(likelyEncoding(bytes));
    // Streaming is ten times slower in UTF-8, where a letter cut in two changes no count.
    const text = decoder.decode(bytes, { stream: decoder.encoding !== "utf-8" });
    const lines = linesIn(rest, text);
    if (isFirst) requireText(lines.join("\n"));
    // Only the line that began in an earlier chunk can be too long.
    requireLineLength(lines[0].length, number + 1);
    rest = lines.pop() ?? "";
    number += lines.length;
    yield lines;
  }
  yield [rest];
}

const withDigits = (lines: string[]): number => count(lines, (line) => /\d/.test(line));

/** Any answer will do for a size; but of the separators on offer, the one that makes no columns can't overstate it. */
const anyAnswer = ({ interpretations }: Ambiguity): Answers =>
  (interpretations.find(({ answers }) => answers.separator === "") ?? interpretations[0]).answers;

/** The lines may end within a record, so a few are dropped if need be. Undefined if they make no table. */
function sizeOf(head: string[], given: Answers): Size | undefined {
  let [answers, lines] = [given, head];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    try {
      const { rows } = readText(withPlainEnds(lines.join("\n")), answers);
      return { rows: rows.length, columns: rows[0].length, lines: withDigits(lines) };
    } catch (error) {
      if (error instanceof TooLarge || !(error instanceof Refusal)) throw error;
      if (error instanceof Ambiguity) answers = { ...answers, ...anyAnswer(error) };
      else lines = lines.slice(0, -1);
    }
  }
  return undefined;
}

/** The rows that a file's first lines have, and that further lines would add at the rate of the later half of those. */
function forecast(head: string[], answers: Answers): ((lines: number) => Size) | undefined {
  const size = sizeOf(head, answers);
  const half = size && sizeOf(head.slice(0, head.length >> 1), answers);
  if (!half || size.lines === half.lines) return undefined;
  const rate = Math.min(1, (size.rows - half.rows) / (size.lines - half.lines));
  return (lines) => ({ ...size, lines, rows: size.rows + Math.floor(rate * (lines - size.lines)) });
}

/** Refuses a text file whose table is too large, without holding it. Other faults are left for the reader to name. */
export async function measureText(file: Blob, answers: Answers, fits: Fits): Promise<void> {
  if (file.size <= SMALL_BYTES) return;
  const head: string[] = [];
  let [characters, seen] = [0, 0];
  let sizeAfter: ReturnType<typeof forecast>;
  const wantsMore = () => head.length < (characters < HEAD_CHARACTERS ? HEAD_LINES : MIN_LINES);
  for await (const lines of linesOf(file)) {
    seen += withDigits(lines);
    for (let at = 0; at < lines.length && wantsMore(); at++) {
      head.push(lines[at]);
      characters += lines[at].length;
    }
    if (wantsMore()) continue;
    sizeAfter ??= forecast(head, answers);
    if (!sizeAfter) return;
    const { rows, columns } = sizeAfter(seen);
    fits(rows, columns);
  }
}

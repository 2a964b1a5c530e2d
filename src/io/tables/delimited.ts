import { pluralise, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { noNumbers, tidy, type Sorted } from "./build-table";
import { isFilled, isWord } from "./fields";
import { findBody, findHeader, sortLines, type Body } from "./find-data";
import { findSeparator } from "./separator";
import { splitAll, type TextLine } from "./split";
import { Ambiguity, type Answers, type Line, type Separator, type Table } from "./table";

/** Excel's own way to name the separator, on the first line. The line is left empty, so that the others keep their numbers. */
function declaredSeparator(text: string): { text: string; separator?: Separator } {
  const [line, separator] = /^"?sep=([\t;|, ])"?(?=\n)/i.exec(text) ?? [];
  return line ? { text: text.slice(line.length), separator: separator as Separator } : { text };
}

/** Between spaces, a header's names may hold spaces too: "Zinc (ppm)", or "Site name" with wider gaps around it. */
function regroupNames(line: TextLine, written: string, width: number): void {
  const bare = written.trim().replace(/^(#|\/\/|%)\s*/, "");
  const ways = [bare.split(/[ \t]+/), bare.split(/[ \t]+(?![ \t([])/), bare.split(/[ \t]*\t[ \t]*| {2,}/)];
  if (line.cells.length > width) line.cells = ways.find((names) => names.length === width) ?? [written];
}

function requireNames(line: Line, width: number, separator: Separator, { unnamed }: Answers): boolean {
  if (line.cells.length !== width - 1) return separator !== " " || line.cells.length === width;
  if (!unnamed) {
    const advice = separator === "," ? " If a number has a decimal comma, save the file with semicolons instead." : "";
    throw new Ambiguity(
      `Line ${line.number}: ${quoted(line.cells.join(separator))} names ${pluralise(width - 1, "column")}, but the rows below have ${width}.${advice}`,
      [
        { label: "The first column has no name", answers: { unnamed: "first" } },
        { label: "The last column has no name", answers: { unnamed: "last" } },
        { label: "That line is a title", answers: { unnamed: "all" } },
      ],
    );
  }
  if (unnamed !== "all") line.cells.splice(unnamed === "first" ? 0 : width, 0, null);
  return unnamed !== "all";
}

/** A row with a field too many, or one too few between spaces, would put its numbers in the wrong columns. */
function checkWidths({ lines, hasHeader }: Sorted, body: Body, separator: Separator): string[] {
  const width = hasHeader ? lines[0].cells.length : body.width;
  const misfit = ({ number, cells }: Line) =>
    `Line ${number} has ${pluralise(cells.length, "field")}, but ${hasHeader ? "the header has" : "the others have"} ${width}`;
  const long = lines.find(({ cells }) => cells.length > width && cells.slice(width).some(isFilled));
  if (long) {
    const or = separator === "," ? " If the numbers have decimal commas, save the file with semicolons." : "";
    throw new Refusal(`${misfit(long)}. Put quotation marks around any text that holds the separator.${or}`);
  }
  const named = hasHeader ? lines[0].cells.map(isFilled).lastIndexOf(true) + 1 : width;
  const short = lines.filter(({ cells }) => cells.length < named);
  if (short.length === 0) return [];
  if (separator === " ") {
    throw new Refusal(`${misfit(short[0])}, and spaces don't show which is missing. Write NA for a missing value.`);
  }
  const others = short.length > 1 ? `, as in ${pluralise(short.length - 1, "other line")}` : "";
  return [`${misfit(short[0])}, so its last cells were left blank${others}.`];
}

/** Reads CSV and its kin: fields between commas, semicolons, tabs, bars or spaces. */
export function readDelimited(original: string, answers: Answers, maxCells: number): Table {
  const { text, separator: declared } = declaredSeparator(original);
  const separator = declared ?? answers.separator ?? findSeparator(text);
  const lines = splitAll(text, separator, maxCells);
  const body = findBody(lines);
  if (body.start === lines.length) throw noNumbers();
  if (separator === " ") {
    const written = text.split("\n", lines[body.start].number);
    for (const line of lines.slice(0, body.start)) regroupNames(line, written[line.number - 1], body.width);
  }

  let header = findHeader(lines, body);
  const endsWithSeparator = lines.slice(body.start).every(({ cells }) => !isFilled(cells[body.width - 1]));
  const width = body.width - Number(endsWithSeparator);
  if (header >= 0 && !requireNames(lines[header], width, separator, answers)) header = -1;
  if (header >= 0 && isWord(lines[header].cells[0])) {
    lines[header].cells[0] = lines[header].cells[0].replace(/^\s*#\s*(?=\S)/, "");
  }
  const sorted = sortLines(lines, body, header, separator === "," ? ", " : " ");
  sorted.cautions.push(...checkWidths(sorted, body, separator));
  const expectsPoints = [",", " ", ""].includes(separator);
  return tidy(sorted, { noun: "Line", answers, expectsPoints }, maxCells).table;
}

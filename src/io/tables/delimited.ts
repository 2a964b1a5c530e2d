import { pluralise, quoted } from "../../cells/wording";
import { Refusal } from "../../core/refusal";
import { buildTable, noNumbers, type ClassifiedLines } from "./build-table";
import { withPlainSeparators } from "../decode";
import { isFilled, isNonNumericText } from "./fields";
import { classifyLines, findData, findHeader, type DataLayout } from "./find-data";
import { findSeparator } from "./separator";
import { splitAll, type TextLine } from "./split";
import { Ambiguity, type Answers, type Line, type Separator, type Table } from "./table";

/** Reads Excel's `sep=` first line. The line is left empty, so that the others keep their numbers. */
function declaredSeparator(text: string): { text: string; separator?: Separator } {
  const [line, separator] = /^"?sep=([\t;|, ])"?(?=\n)/i.exec(text) ?? [];
  return line ? { text: text.slice(line.length), separator: separator as Separator } : { text };
}

/** In a space-separated file, column names may contain spaces too: "Zinc (ppm)", or "Site name" with wider gaps around it. */
function regroupNames(line: TextLine, rawText: string, width: number): void {
  const uncommented = rawText.trim().replace(/^(#|\/+|%)\s*/, "");
  const candidates = [
    uncommented.split(/[ \t]+/),
    uncommented.split(/[ \t]+(?![ \t([])/),
    uncommented.split(/[ \t]*\t[ \t]*| {2,}/),
  ];
  if (line.cells.length > width) line.cells = candidates.find((names) => names.length === width) ?? [rawText];
}

/** Returns whether the line is a header. If it is one name short, asks the user, and then inserts a blank name. */
function alignHeader(line: Line, width: number, separator: Separator, { unnamed }: Answers): boolean {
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

/** A row with a field too many, or one too few in a space-separated file, would put its numbers in the wrong columns. */
function checkWidths({ lines, hasHeader }: ClassifiedLines, body: DataLayout, separator: Separator): string[] {
  const width = hasHeader ? lines[0].cells.length : body.width;
  const mismatch = ({ number, cells }: Line) =>
    `Line ${number} has ${pluralise(cells.length, "field")}, but ${hasHeader ? "the header has" : "the others have"} ${width}`;
  const long = lines.find(({ cells }) => cells.length > width && cells.slice(width).some(isFilled));
  if (long) {
    const or = separator === "," ? " If the numbers have decimal commas, save the file with semicolons." : "";
    throw new Refusal(`${mismatch(long)}. Put quotation marks around any text that contains the separator.${or}`);
  }
  const named = hasHeader ? lines[0].cells.map(isFilled).lastIndexOf(true) + 1 : width;
  const short = lines.filter(({ cells }) => cells.length < named);
  if (short.length === 0) return [];
  if (separator === " ") {
    throw new Refusal(`${mismatch(short[0])}, and spaces don't show which is missing. Write NA for a missing value.`);
  }
  const others = short.length > 1 ? `, as in ${pluralise(short.length - 1, "other line")}` : "";
  return [`${mismatch(short[0])}, so its last cells were left blank${others}.`];
}

/** Reads delimited text: fields separated by commas, semicolons, tabs, bars or spaces. */
export function readDelimited(original: string, answers: Answers, maxCells: number): Table {
  const { text, separator: declared } = declaredSeparator(withPlainSeparators(original));
  const separator = declared ?? answers.separator ?? findSeparator(text);
  const lines = splitAll(text, separator, maxCells);
  const body = findData(lines);
  if (body.start === lines.length) throw noNumbers();
  if (separator === " ") {
    const rawText = text.split("\n", lines[body.start].number);
    for (const line of lines.slice(0, body.start)) regroupNames(line, rawText[line.number - 1], body.width);
  }

  let header = findHeader(lines, body);
  const endsWithSeparator = lines.slice(body.start).every(({ cells }) => !isFilled(cells[body.width - 1]));
  const width = body.width - Number(endsWithSeparator);
  if (header >= 0 && !alignHeader(lines[header], width, separator, answers)) header = -1;
  if (header >= 0 && isNonNumericText(lines[header].cells[0])) {
    lines[header].cells[0] = lines[header].cells[0].replace(/^\s*[#/]\s*(?=\S)/, "");
  }
  const classified = classifyLines(lines, body, header, separator === "," ? ", " : " ");
  classified.warnings.push(...checkWidths(classified, body, separator));
  const expectsPoints = [",", " ", ""].includes(separator);
  return buildTable(classified, { noun: "Line", answers, expectsPoints }, maxCells).table;
}

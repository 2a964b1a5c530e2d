import { quoted } from "../wording";

export type DecimalMark = "." | ",";

/** What a text means if the decimal mark is a point, and if it is a comma; NaN where it means nothing. */
export type Meanings = Record<DecimalMark, number>;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const LONGEST = 400;

export function meaningsOf(original: string): Meanings {
  if (original.length > LONGEST) return { ".": NaN, ",": NaN };
  const text = original.trim().replace(/[−–]/g, "-").replace(/\s/g, " ").replace(/’/g, "'");
  const plain = (candidate: string): number => (PLAIN.test(candidate) ? Number(candidate) : NaN);
  const byComma = (candidate: string): number => (candidate.includes(".") ? NaN : plain(candidate.replace(",", ".")));
  return {
    ".": plain(GROUPED["."].test(text) ? text.replace(/[, ']/g, "") : text),
    ",": byComma(GROUPED[","].test(text) ? text.replace(/[. ']/g, "") : text),
  };
}

export const isNumeric = (meanings: Meanings): boolean => !Number.isNaN(meanings["."]) || !Number.isNaN(meanings[","]);

/** The mark that a text shows to be in use, if it makes sense with only one of them. */
export function markShown(meanings: Meanings): DecimalMark | undefined {
  if (Number.isNaN(meanings["."]) === Number.isNaN(meanings[","])) return undefined;
  return Number.isNaN(meanings["."]) ? "," : ".";
}

/** The one mark that some texts show between them. */
export function commonMark(texts: string[]): DecimalMark | undefined {
  const marks = new Set(texts.map((text) => markShown(meaningsOf(text))).filter(Boolean));
  return marks.size === 1 ? [...marks][0] : undefined;
}

export const isAmbiguous = (meanings: Meanings): boolean => Math.abs(meanings["."] - meanings[","]) > 0;

/** The number, given the mark that neighbouring texts use. Without one, "1.234" is a decimal and "1,234" is NaN. */
export function settled(text: string, meanings: Meanings, mark?: DecimalMark): number {
  if (!isAmbiguous(meanings)) return meanings[markShown(meanings) ?? "."];
  return mark ? meanings[mark] : text.includes(".") ? meanings["."] : NaN;
}

export const ambiguity = (text: string, meanings: Meanings): string =>
  `${quoted(text.trim())} could be ${meanings["."]} or ${meanings[","]}. Write it as one of those.`;

import { quoted } from "../wording";

export type DecimalMark = "." | ",";

/** A text's value if the decimal mark is a point, and if it is a comma; NaN where it is not a number. */
export type NumberReadings = Record<DecimalMark, number>;

const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*(?:\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*(?:,\d*)?$/,
};
const MAX_LENGTH = 400;

/** East Asian keyboards type digits and signs at full width: "１２．５" is 12.5. */
export const withoutFullWidth = (text: string): string =>
  text.replace(/[！-～]/g, (character) => character.normalize("NFKC"));

export function readBothWays(original: string): NumberReadings {
  if (original.length > MAX_LENGTH) return { ".": NaN, ",": NaN };
  const text = withoutFullWidth(original).trim().replace(/[−–]/g, "-").replace(/\s/g, " ").replace(/’/g, "'");
  const plain = (candidate: string): number => (PLAIN.test(candidate) ? Number(candidate) : NaN);
  const byComma = (candidate: string): number => (candidate.includes(".") ? NaN : plain(candidate.replace(",", ".")));
  return {
    ".": plain(GROUPED["."].test(text) ? text.replace(/[, ']/g, "") : text),
    ",": byComma(GROUPED[","].test(text) ? text.replace(/[. ']/g, "") : text),
  };
}

export const isNumeric = (readings: NumberReadings): boolean =>
  !Number.isNaN(readings["."]) || !Number.isNaN(readings[","]);

/** The decimal mark that a text implies, if it is a number with only one of them. */
export function impliedMark(readings: NumberReadings): DecimalMark | undefined {
  if (Number.isNaN(readings["."]) === Number.isNaN(readings[","])) return undefined;
  return Number.isNaN(readings["."]) ? "," : ".";
}

/** The decimal mark that these texts imply, if they agree on one. */
export function commonMark(texts: string[]): DecimalMark | undefined {
  const marks = new Set(texts.map((text) => impliedMark(readBothWays(text))).filter(Boolean));
  return marks.size === 1 ? [...marks][0] : undefined;
}

export const isAmbiguous = (readings: NumberReadings): boolean => Math.abs(readings["."] - readings[","]) > 0;

/** The number, given the mark that neighbouring texts use. Without one, "1.234" is a decimal and "1,234" is NaN. */
export function resolveNumber(text: string, readings: NumberReadings, mark?: DecimalMark): number {
  if (!isAmbiguous(readings)) return readings[impliedMark(readings) ?? "."];
  return mark ? readings[mark] : text.includes(".") ? readings["."] : NaN;
}

export const ambiguityMessage = (text: string, readings: NumberReadings): string =>
  `${quoted(text.trim())} could be ${readings["."]} or ${readings[","]}. Write it as one of those.`;

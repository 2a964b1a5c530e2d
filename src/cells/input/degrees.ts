import { withoutFullWidth } from "./number-text";

/** An angle written as text: `52°12'30"N`, `N 52° 12.5'`, `52 12 30 S`, `-4:30:10`. */
export interface Angle {
  /** South and west are negative. NaN if the text has the form of an angle, but is none. */
  degrees: number;
  /** What its hemisphere shows it to be. */
  axis?: "longitude" | "latitude";
  /** Whether it can be nothing else. `S1` may be a sample's name, and `12:30:10` a time. */
  isCertain: boolean;
  /** Why `degrees` is NaN. */
  fault?: string;
}

const MAX_LENGTH = 60;
const PART = String.raw`(\d{1,3}(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  String.raw`^([NSEWO])? ?([+-])? ?${PART}(?:(?: ?[°:] ?|[ -])${PART}(?:(?: ?[':] ?|[ -])${PART} ?"?| ?')?| ?°)? ?([NSEWO])?$`,
);

/** The text in capitals, with one sign for each of degrees, minutes and seconds. */
function withUsualSigns(text: string): string {
  return withoutFullWidth(text)
    .trim()
    .toUpperCase()
    .replace(/\s+/g, " ")
    .replace(/[−–]/g, "-")
    .replace(/[º˚]|(?<=\d) ?DEG|(?<=\d)D(?= ?\d)/g, "°")
    .replace(/[′’‘´`]/g, "'")
    .replace(/[″”“]|''/g, '"')
    .replace(/(°.*\d)M( ?[\d.,]+)S/, "$1'$2\"")
    .replace(/(°.*\d)M/, "$1'");
}

function faultIn(parts: string[], numbers: number[], hemisphere?: string, sign?: string): string | undefined {
  if (hemisphere === "O") return "has O, which is east in some languages and west in others. Write E or W";
  if (hemisphere && sign === "-") return "has both a minus sign and a hemisphere. Keep one of them";
  if (numbers.slice(1).some((number) => number > 60)) return "has more than 60 minutes or seconds. Correct it";
  if (parts.slice(0, -1).some((part) => /[.,]/.test(part))) return "has decimals before its last part. Correct it";
  return undefined;
}

/** Reads a cell's text as an angle. A plain number, and anything else, gives undefined. */
export function parseAngle(cell: unknown): Angle | undefined {
  if (typeof cell !== "string" || cell.length > MAX_LENGTH) return undefined;
  const text = withUsualSigns(cell);
  const [match, before, sign, whole, minutes, seconds, after] = ANGLE.exec(text) ?? [];
  const hemisphere: string | undefined = before ?? after;
  const hasSign = text.includes("°");
  if (!match || (before && after) || !(hemisphere || hasSign || minutes)) return undefined;
  // Without a degree sign or a hemisphere, these may be a date or a number with its thousands set apart.
  if (!hemisphere && !hasSign && /\d-| \d{3}/.test(text)) return undefined;
  const parts = [whole, minutes, seconds].filter((part) => part !== undefined);
  const numbers = parts.map((part) => Number(part.replace(",", ".")));
  const size = numbers.reduce((sum, number, k) => sum + number / 60 ** k, 0);
  const fault = faultIn(parts, numbers, hemisphere, sign);
  const isDetailed = minutes ? !/\d-/.test(text) || Boolean(after && seconds) : /[.,]\d{2}/.test(whole);
  return {
    degrees: fault ? NaN : sign === "-" || hemisphere === "S" || hemisphere === "W" ? -size : size,
    axis: hemisphere ? ("NS".includes(hemisphere) ? "latitude" : "longitude") : undefined,
    isCertain: hasSign || (Boolean(hemisphere) && isDetailed),
    fault,
  };
}

/** Whether a cell's text is an angle, and can be nothing else. */
export const isAngle = (cell: unknown): boolean => parseAngle(cell)?.isCertain ?? false;

import { FIT_METHODS } from "../../core/autofit/plan";
import { OUTPUTS, type Output } from "../../core/kriging/outputs";
import { limits } from "../../core/limits";
import { Refusal } from "../../core/refusal";
import { GEOMETRIES } from "../input/geometry";
import type { Missing } from "../input/missing-codes";
import type { DecimalMark } from "../input/number-text";
import { NON_DETECT_RULES } from "../input/qualified-results";
import { describeCell, plainValue } from "../input/range";
import {
  anyNumber,
  between,
  notNegative,
  numberFrom,
  positive,
  rangeFrom,
  requireTextLength,
  wholeNumber,
  type Bounds,
} from "../input/scalars";
import { listWithOr, normaliseWord } from "../wording";

type Reader<Value> = (cell: unknown, place: string, mark?: DecimalMark) => Value;

function textOf(cell: unknown): string {
  const value = plainValue(cell);
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "object" ? "" : requireTextLength("options", String(value));
}

const number =
  (bounds: Bounds): Reader<number> =>
  (cell, place, mark) =>
    numberFrom(cell, place, bounds, mark);

const SYNONYMS = new Map([
  ["true", "yes"],
  ["false", "no"],
  ["pairs/distance²", "pairs/distance2"],
  ["pairs/distance^2", "pairs/distance2"],
]);

const word =
  <const Word extends string>(words: readonly Word[]): Reader<Word> =>
  (cell, place) => {
    const typed = normaliseWord(textOf(cell));
    const found = words.find((each) => each === (SYNONYMS.get(typed) ?? typed));
    if (found === undefined) throw new Refusal(`${place} must be ${listWithOr(words)}, and is ${describeCell(cell)}.`);
    return found;
  };

const numberOr =
  <const Word extends string>(alternative: Word, { description, accepts }: Bounds): Reader<number | Word> =>
  (cell, place, mark) =>
    normaliseWord(textOf(cell)) === alternative
      ? alternative
      : numberFrom(cell, place, { description: `${alternative} or ${description}`, accepts }, mark);

const outputs: Reader<Output[]> = (cell, place) => {
  const words = textOf(cell)
    .split(/[\s,]+/)
    .filter(Boolean);
  return (words.length > 0 ? words : [cell]).map((each) => word(OUTPUTS)(each, place));
};

const blockSize: Reader<number[]> = (cell, place, mark) => {
  const bounds: Bounds = { ...positive, description: "a size above 0, such as 40 or 40x20" };
  const parts = typeof plainValue(cell) === "string" ? textOf(cell).split(/[x×*]/i) : [cell];
  return parts.map((part) => numberFrom(part, place, bounds, mark));
};

/** One code, as a list that later ones join. A code such as 1e300 may exceed the limit on other numbers. */
const missingCode: Reader<Missing> = (cell, place, mark) => {
  const number = Number(textOf(cell));
  const isHuge = Number.isFinite(number) && Math.abs(number) > limits.magnitude;
  return [isHuge ? number : numberOr("none", anyNumber)(cell, place, mark)];
};

/** The rule for each option's value. Each function declares which of these it takes. */
export const optionReaders = {
  missing: missingCode,
  geometry: word(GEOMETRIES),
  nondetect: word(NON_DETECT_RULES),
  detection: number(positive),
  transform: word(["none", "auto", "log", "boxcox", "indicator", "nscore"]),
  lambda: number(between(0, 1)),
  shift: number(notNegative),
  threshold: number(anyNumber),
  drift: word(["linear", "quadratic"]),

  start: number(notNegative),
  estimator: word(["matheron", "cressie"]),
  azimuth: number(anyNumber),
  dip: number(between(-90, 90)),
  tolerance: number(between(0, 90)),
  bandwidth: number(notNegative),

  minor: rangeFrom,
  vertical: rangeFrom,
  roll: number(anyNumber),
  shape: number(positive),

  weights: word(["pairs/distance2", "pairs", "cressie", "equal"]),
  nugget: number(notNegative),
  sill: number(positive),
  range: number(positive),
  fit: word(FIT_METHODS),
  type: textOf as Reader<string>,
  anisotropy: word(["auto", "yes", "no"]),

  method: word(["ordinary", "simple", "universal"]),
  mean: number(anyNumber),
  output: outputs,
  confidence: number({
    description: "a number between 0 and 1, such as 0.95",
    accepts: (level) => level > 0 && level < 1,
  }),
  nearest: numberOr("all", wholeNumber(1, limits.samples)),
  radius: number(positive),
  min: number(wholeNumber(1, limits.samples)),
  search: word(["circle", "ellipse"]),
  sectors: number({ description: "4 or 8", accepts: (count) => count === 4 || count === 8 }),
  block: blockSize,
  points: number(wholeNumber(1, limits.blockPoints)),
  error: numberOr("column", notNegative),
  lagrange: word(["yes", "no"]),
  form: word(["covariance", "variogram"]),
  folds: number(wholeNumber(2, limits.samples)),

  cells: number(wholeNumber(2, limits.sheetColumns - 1)),
  step: number(positive),
  xmin: number(anyNumber),
  xmax: number(anyNumber),
  ymin: number(anyNumber),
  ymax: number(anyNumber),
  z: number(anyNumber),
  zmin: number(anyNumber),
  zmax: number(anyNumber),
  mask: word(["none", "hull", "near"]),

  side: word(["above", "below"]),
  decluster: word(["yes", "no"]),
  realisations: number(wholeNumber(1, limits.realisations)),
  seed: number(wholeNumber(0, 2 ** 31 - 1)),
  spacing: number(notNegative),
};

export type OptionName = keyof typeof optionReaders;
export type FunctionOptions = { [Name in OptionName]?: ReturnType<(typeof optionReaders)[Name]> };

import { bisectLeft, greatest, pairs, range, sum, tickStep, ticks } from "d3-array";
import { MAX_LEVELS } from "../../analysis/settings";
import { quoted } from "../../cells/wording";
import { roundTo } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";

/** More classes than this can't be told apart by colour. */
const MAX_CLASSES = 11;
const MIN_CLASSES = 5;
/** Equal steps are the easiest to read, and stay unless one class would cover more of the map than this. */
const FAIR_SHARE = 0.3;
/** Steps that grow by a factor are the next easiest. */
const TOLERABLE_SHARE = 0.45;
/** A spread under this share of the values is round-off. */
const ROUND_OFF = 1e-9;

/** The round numbers of one decade, from coarse to fine. */
const SERIES = [[1], [1, 3], [1, 2, 5], [1, 2, 3, 5], [1, 1.5, 2, 3, 5, 7], [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8]];
const QUANTILES = [0.1, 0.25, 0.4, 0.55, 0.7, 0.82, 0.92, 0.98];

const quantile = (sorted: Float64Array, share: number) => sorted[Math.round(share * (sorted.length - 1))];

function sharesOf(levels: number[], sorted: Float64Array): number[] {
  const edges = [0, ...levels.map((level) => bisectLeft(sorted, level)), sorted.length];
  return pairs(edges, (from, to) => (to - from) / sorted.length);
}

const entropy = (shares: number[]) => -sum(shares, (share) => share && share * Math.log(share));

function equalSteps(low: number, high: number): number[][] {
  const step = tickStep(low, high, 10);
  const decade = 10 ** Math.floor(Math.log10(step) + 1e-9);
  return [1, 2, 2.5, 5, 10, 20].map((factor) => {
    const each = factor * decade;
    return range(Math.ceil(low / each), Math.floor(high / each) + 1).map((count) => roundTo(count * each, 14));
  });
}

function growingSteps(low: number, high: number): number[][] {
  if (!(low > 0)) return [];
  const decades = range(Math.floor(Math.log10(low)), Math.floor(Math.log10(high)) + 1);
  return SERIES.map((series) =>
    decades
      .flatMap((decade) => series.map((factor) => roundTo(factor * 10 ** decade, 3)))
      .filter((level) => level >= low && level <= high),
  );
}

/** The roundest number near each of some quantiles. They suit any shape, such as a long tail above a high floor. */
function roundQuantiles(sorted: Float64Array): number[] {
  const levels = QUANTILES.flatMap((share) => {
    const margin = Math.min(0.05, (1 - share) / 2);
    const [low, high] = [quantile(sorted, share - margin), quantile(sorted, share + margin)];
    return high > low ? ([1, 2, 5].flatMap((count) => ticks(low, high, count))[0] ?? []) : [];
  });
  return [...new Set(levels)];
}

/**
 * Round class breaks for a map's values, such that no one colour takes most of it. A flat map has none. Values under
 * `negligible` are as good as 0, and may share a class however much they cover.
 */
export function automaticLevels(values: Float64Array, negligible = 0): number[] {
  const sorted = values.filter(Number.isFinite).sort();
  const [min, max] = [sorted[0], sorted[sorted.length - 1]];
  const noise = ROUND_OFF * Math.max(-min, max);
  if (!(max - min > noise)) return [];
  const within = (levels: number[]) => levels.filter((level) => level > min + noise && level < max - noise);
  const best = (candidates: number[][]) =>
    greatest(
      candidates.map(within).filter(({ length }) => length < MAX_CLASSES),
      (levels) => entropy(sharesOf(levels, sorted)),
    ) ?? [];
  const largestShare = (levels: number[]) =>
    levels.length + 1 < MIN_CLASSES ? 1 : Math.max(...sharesOf(levels, sorted));

  // A class of a few nodes would waste a colour at the low end. At the high end it is a hot spot.
  const [low, high] = [quantile(sorted, 0.005), quantile(sorted, 0.9995)];
  const equal = best(high - low > noise ? equalSteps(low, high) : equalSteps(min, max));
  if (largestShare(equal) <= FAIR_SHARE) return equal;
  const positive = sorted.subarray(bisectLeft(sorted, Math.max(noise, negligible, Number.MIN_VALUE)));
  const growing = best([0.01, 0.1].flatMap((share) => growingSteps(quantile(positive, share), high)));
  const regular = largestShare(growing) < largestShare(equal) ? growing : equal;
  if (negligible > 0 || largestShare(regular) <= TOLERABLE_SHARE) return regular;
  const irregular = within(roundQuantiles(sorted)).filter((level) => Math.abs(level) > noise || level === 0);
  return largestShare(irregular) < largestShare(regular) - 0.1 ? irregular : regular;
}

/** The levels with the limit among them. It takes the place of an automatic level that would crowd it. */
export function withLimit(levels: number[], limit: number, isAutomatic: boolean): number[] {
  const above = bisectLeft(levels, limit);
  const gap = levels[above] - levels[above - 1] || levels[1] - levels[0] || 0;
  const crowds = (level: number) => level === limit || (isAutomatic && Math.abs(level - limit) < 0.3 * gap);
  return [...levels.filter((level) => !crowds(level)), limit].sort((a, b) => a - b);
}

/** Reads a list such as "50, 100, 400". Between semicolons, a comma is a decimal mark. */
export function readLevels(list: string, place: string): number[] {
  const parts = (list.includes(";") ? list.replaceAll(",", ".").split(";") : list.split(/[\s,]+/))
    .map((part) => part.trim().replace("−", "-"))
    .filter(Boolean);
  const isNumber = (part: string) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(part) && Number.isFinite(+part);
  const wrong = parts.length === 0 ? list : parts.find((part) => !isNumber(part));
  if (wrong !== undefined)
    throw new Refusal(`${place}: ${quoted(wrong)} is not a number. List the levels as in 50,100,400.`);
  if (parts.length > MAX_LEVELS)
    throw new Refusal(`${place}: there are ${parts.length} levels, and the limit is ${MAX_LEVELS}. Give fewer.`);
  const levels = parts.map(Number);
  const isInOrder = (sign: number) => pairs(levels).every(([one, next]) => sign * (next - one) > 0);
  if (isInOrder(1) || isInOrder(-1)) return levels.sort((a, b) => a - b);
  throw new Refusal(`${place}: the levels are out of order. List each once, rising, with no thousands separators.`);
}

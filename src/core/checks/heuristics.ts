import { boundingBox, type Box } from "../geometry/coordinates";

/** Numbers that surveys commonly write for a missing value. */
const MISSING_CODES = [
  -9, -99, -999, -9999, -99999, -999999, -99.9, -99.99, -999.9, -999.25, -999.99, -32768, 999, 9999, 99999,
];

/** Common missing-value codes that lie far outside the other values, each with its first index and its count. */
export function likelyMissingCodes(values: Float64Array): { code: number; first: number; count: number }[] {
  const isCode = (value: number): boolean => MISSING_CODES.includes(value) || Math.abs(value) >= 1e20;
  const rest = values.filter((value) => !isCode(value));
  if (rest.length === 0) return [];
  const { min, max } = boundingBox({ count: rest.length, width: 1, data: rest });
  const spread = max[0] - min[0];
  const isOutlier = (code: number): boolean =>
    code < min[0] - spread || code > max[0] + spread || (code < 0 && min[0] >= 0);
  return [...new Set(values.filter(isCode))]
    .filter(isOutlier)
    .slice(0, 5)
    .map((code) => ({ code, first: values.indexOf(code), count: values.filter((value) => value === code).length }));
}

/**
 * Whether x and y could be longitude and latitude. A local grid, which starts near 0 or has whole numbers, doesn't
 * count.
 */
export function looksLikeDegrees({ min, max }: Box, data: Float64Array): boolean {
  if (min[0] < -180 || max[0] > 360 || min[1] < -90 || max[1] > 90 || data.every(Number.isInteger)) return false;
  const spans = [0, 1].map((k) => max[k] - min[k]);
  const isFarFromOrigin = [0, 1].some((k) => Math.max(min[k], -max[k]) > spans[k] / 2);
  return isFarFromOrigin || (spans[0] > 250 && min[1] < -30 && max[1] > 30);
}

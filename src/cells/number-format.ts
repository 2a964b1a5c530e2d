import { roundTo } from "../core/math/numbers";

/** A number for reading: about `digits` significant figures, but never fewer than its whole part has. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return "–";
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e10)) return roundTo(value, digits).toExponential();
  return String(size >= 10 ** digits ? Math.round(value) : roundTo(value, digits));
}

/** The same with its trailing zeros, so that the numbers in a column line up. */
export function formatFigures(value: number, digits = 4): string {
  const size = Math.abs(value);
  return size >= 1e-4 && size < 10 ** (digits - 1) ? value.toPrecision(digits) : formatNumber(value, digits);
}

import { bisectRight } from "d3-array";

export function roundTo(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

/** The lowest and highest number, widened if they are equal. NaN is ignored. */
export function extentOf(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let index = 0; index < values.length; index++) {
    if (values[index] < low) low = values[index];
    if (values[index] > high) high = values[index];
  }
  if (low > high) return [0, 1];
  const tolerance = Math.max(Math.abs(low), Math.abs(high)) * 1e-9;
  return high - low > tolerance ? [low, high] : [low - (Math.abs(low) / 10 || 1), high + (Math.abs(high) / 10 || 1)];
}

/** A few units in the last place, as a fraction of a number. */
export const LAST_PLACES = 4 * Number.EPSILON;

/** Whether a number is above another by more than round-off: 0.1 + 0.2 is not above 0.3. */
export const isAbove = (number: number, other: number): boolean => number - other > LAST_PLACES * Math.abs(other);

/** Where a condition that is false at `low` and true at `high` becomes true, after that many halvings of the gap. */
export function bisect(isTrue: (at: number) => boolean, low: number, high: number, halvings: number): number {
  for (let step = 0; step < halvings; step++) {
    const middle = (low + high) / 2;
    if (isTrue(middle)) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

/** Interpolates between knots in ascending order of x. It is `first` before them, and keeps the last one's y after them. */
export function piecewiseLinear(xs: ArrayLike<number>, ys: ArrayLike<number>, first = ys[0]): (x: number) => number {
  return (x) => {
    const above = bisectRight(xs, x);
    if (above === 0) return first;
    if (above === xs.length) return ys[above - 1];
    const fraction = (x - xs[above - 1]) / (xs[above] - xs[above - 1]);
    return ys[above - 1] + fraction * (ys[above] - ys[above - 1]);
  };
}

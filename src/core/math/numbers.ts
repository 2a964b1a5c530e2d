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

/** Where a condition that is false at `low` and true at `high` becomes true, after that many halvings of the gap. */
export function bisect(isTrue: (at: number) => boolean, low: number, high: number, halvings: number): number {
  for (let step = 0; step < halvings; step++) {
    const middle = (low + high) / 2;
    if (isTrue(middle)) high = middle;
    else low = middle;
  }
  return (low + high) / 2;
}

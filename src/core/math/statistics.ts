import { isAbove } from "./numbers";

export function mean(values: ArrayLike<number>): number {
  // Summing about the first value keeps a constant exact.
  let sum = 0;
  for (let i = 1; i < values.length; i++) sum += values[i] - values[0];
  return values[0] + sum / values.length;
}

function centralMoment(values: ArrayLike<number>, power: 2 | 3): number {
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) {
    const deviation = values[i] - centre;
    sum += power === 2 ? deviation * deviation : deviation * deviation * deviation;
  }
  return sum / values.length;
}

/** The mean squared deviation, with the divisor n. */
export const variance = (values: ArrayLike<number>): number => centralMoment(values, 2);

export const skewness = (values: ArrayLike<number>): number => centralMoment(values, 3) / variance(values) ** 1.5;

/** Whether the values are all the same, to round-off. */
export function isConstant(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++)
    if (isAbove(values[i], values[0]) || isAbove(values[0], values[i])) return false;
  return true;
}

/** The mean error, the mean absolute error, and the root of the mean squared error. */
export function errorScores(errors: ArrayLike<number>): { meanError: number; mae: number; rmse: number } {
  const { length } = errors;
  let sum = 0;
  let absolutes = 0;
  let squares = 0;
  for (let i = 0; i < length; i++) {
    sum += errors[i];
    absolutes += Math.abs(errors[i]);
    squares += errors[i] * errors[i];
  }
  return { meanError: sum / length, mae: absolutes / length, rmse: Math.sqrt(squares / length) };
}

/** The Box–Cox transform y = ((z + shift)^λ − 1) / λ, for a power λ from 0 to 1. At λ = 0 it is log(z + shift). */
export interface Transform {
  lambda: number;
  shift: number;
}

export const LOGARITHM: Transform = { lambda: 0, shift: 0 };

/** The power 1 only moves the values, so `transform=auto` records it for values that it leaves as they are. */
export const UNTRANSFORMED: Transform = { lambda: 1, shift: 0 };
export const isUntransformed = ({ lambda }: Transform): boolean => lambda === 1;

/** Not finite if the value has no transform: below −shift, or at it for a logarithm. */
export function forward({ lambda, shift }: Transform, value: number): number {
  const logarithm = Math.log(value + shift);
  return lambda === 0 ? logarithm : Math.expm1(lambda * logarithm) / lambda;
}

/** No value is transformed to less than −1 / λ, so whatever lies below that becomes the least value, −shift. */
export function inverse({ lambda, shift }: Transform, transformed: number): number {
  if (lambda === 0) return Math.exp(transformed) - shift;
  return Math.exp(Math.log1p(Math.max(-1, lambda * transformed)) / lambda) - shift;
}

/** Whether values up to `largest` keep 8 digits. The powers of tiny values are lost when 1 is subtracted from them. */
export const keepsPrecision = ({ lambda, shift }: Transform, largest: number): boolean =>
  (largest + shift) ** lambda > 1e-8;

/** dy / dz at a value. */
export const slope = ({ lambda, shift }: Transform, value: number): number => (value + shift) ** (lambda - 1);

/** What `transform=auto` keeps its results within. */
export interface ValueLimits {
  /** No result is less. It is 0 if no value is negative. */
  least: number;
  /** In a mean or a realisation, higher values count as this. */
  cap: number;
}

/** The cap over the largest sample, both measured from the least possible value. At 1, means of skewed values run low. */
const CAP_RATIO = 1.5;

export function valueLimits(values: Float64Array, transform: Transform): ValueLimits {
  const hasNegative = values.some((value) => value < 0);
  if (isUntransformed(transform)) return { least: hasNegative ? -Infinity : 0, cap: Infinity };
  const least = hasNegative ? -transform.shift : 0;
  return { least, cap: least + CAP_RATIO * (values.reduce((a, b) => Math.max(a, b)) - least) };
}

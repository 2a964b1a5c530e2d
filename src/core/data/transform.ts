/** The Box–Cox transform y = ((z + shift)^λ − 1) / λ, for a power λ from 0 to 1. At λ = 0 it is log(z + shift). */
export interface Transform {
  lambda: number;
  shift: number;
}

export const LOGARITHM: Transform = { lambda: 0, shift: 0 };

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

import gammaln from "@stdlib/math-base-special-gammaln";

/** 2^(1−ν) x^ν K_ν(x) / Γ(ν), as the trapezoid sum of ∫ exp(νt − e^t − x² e^−t / 4) dt / Γ(ν), exact to round-off. */
function integrate(shape: number, x: number): number {
  const curvature = Math.hypot(shape, x);
  const peak = Math.log((shape + curvature) / 2);
  const step = Math.min(0.2, 0.4 / Math.sqrt(curvature));
  const logGamma = gammaln(shape);
  let sum = 0;
  for (const direction of [1, -1]) {
    for (let k = direction > 0 ? 0 : -1; ; k += direction) {
      const t = peak + k * step;
      const s = Math.exp(t);
      const term = Math.exp(shape * t - s - (x * x) / (4 * s) - logGamma);
      sum += term;
      if (!(term > 1e-18 * sum)) break;
    }
  }
  return sum * step;
}

const NODES = 20;
const LOWEST_OCTAVE = -200;

/** Chebyshev coefficients of the correlation from `low` to twice that. */
function octaveSeries(shape: number, low: number): Float64Array {
  const angles = Array.from({ length: NODES }, (_, k) => (Math.PI * (k + 0.5)) / NODES);
  const values = angles.map((angle) => integrate(shape, low * (1.5 + 0.5 * Math.cos(angle))));
  return Float64Array.from(
    angles,
    (_, j) => (2 / NODES) * values.reduce((sum, value, k) => sum + value * Math.cos(j * angles[k]), 0),
  );
}

/** The integral is slow, so each octave of x is interpolated from it when first needed. */
function interpolated(shape: number): (x: number) => number {
  const octaves = new Map<number, { low: number; series: Float64Array }>();
  return (x) => {
    const exponent = Math.floor(Math.log2(x));
    if (exponent < LOWEST_OCTAVE) return 1;
    if (x > 512) return 0;
    let octave = octaves.get(exponent);
    if (!octave) octaves.set(exponent, (octave = { low: 2 ** exponent, series: octaveSeries(shape, 2 ** exponent) }));
    const t = (2 * x) / octave.low - 3;
    let next = 0;
    let afterNext = 0;
    for (let j = NODES - 1; j > 0; j--) {
      const term = 2 * t * next - afterNext + octave.series[j];
      afterNext = next;
      next = term;
    }
    return Math.min(1, t * next - afterNext + octave.series[0] / 2);
  };
}

const closedForms: Record<number, ((x: number) => number) | undefined> = {
  0.5: (x) => Math.exp(-x),
  1.5: (x) => (1 + x) * Math.exp(-x),
  2.5: (x) => (1 + x + (x * x) / 3) * Math.exp(-x),
};

export interface Matern {
  /** Of distance over Scale. */
  correlation: (x: number) => number;
  /** Range over Scale: where the correlation falls to exp(−3). */
  rangeFactor: number;
}

const cache = new Map<number, Matern>();

export function matern(shape: number): Matern {
  let found = cache.get(shape);
  if (!found) {
    const correlation = closedForms[shape] ?? interpolated(shape);
    let [low, high] = [0, 64];
    for (let i = 0; i < 60; i++) {
      const middle = (low + high) / 2;
      if (correlation(middle) > Math.exp(-3)) low = middle;
      else high = middle;
    }
    if (cache.size >= 64) cache.clear();
    cache.set(shape, (found = { correlation, rangeFactor: shape === 0.5 ? 3 : high }));
  }
  return found;
}

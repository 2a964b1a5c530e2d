import { address, minus, plus, splatAt } from "./memory";

export function fill(out: i32, length: i32, value: f64): void {
  const both = f64x2.splat(value);
  for (let at = address(out), end = address(out + length); at < end; at += 16) v128.store(at, both);
}

function leastOf(pair: v128): f64 {
  return min(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

function norm(x: v128, y: v128, z: v128): v128 {
  return f64x2.sqrt(plus(plus(f64x2.mul(x, x), y, y), z, z));
}

export function isotropicLags(rows: i32, columns: i32, count: i32, scale: f64, out: i32): f64 {
  const row = address(rows);
  const x0 = v128.load(row),
    x1 = v128.load(row, 16);
  const y0 = v128.load(row, 32),
    y1 = v128.load(row, 48);
  const z0 = v128.load(row, 64),
    z1 = v128.load(row, 80);
  const scales = f64x2.splat(scale);
  let least = f64x2.splat(Infinity);
  let to = address(out);
  for (let at = address(columns), end = address(columns + 3 * count); at < end; at += 24, to += 32) {
    const x = v128.load_splat<f64>(at),
      y = v128.load_splat<f64>(at, 8),
      z = v128.load_splat<f64>(at, 16);
    const low = f64x2.mul(norm(f64x2.sub(x0, x), f64x2.sub(y0, y), f64x2.sub(z0, z)), scales);
    const high = f64x2.mul(norm(f64x2.sub(x1, x), f64x2.sub(y1, y), f64x2.sub(z1, z)), scales);
    v128.store(to, low);
    v128.store(to, high, 16);
    least = f64x2.pmin(least, f64x2.pmin(low, high));
  }
  return leastOf(least);
}

function along(axis: usize, x: v128, y: v128, z: v128): v128 {
  return plus(plus(f64x2.mul(splatAt(axis), x), v128.load_splat<f64>(axis, 8), y), v128.load_splat<f64>(axis, 16), z);
}

export function anisotropicLags(rows: i32, columns: i32, count: i32, axes: i32, out: i32): f64 {
  const axis = address(axes);
  let least = f64x2.splat(Infinity);
  for (let half = 0; half < 4; half += 2) {
    const row = address(rows + half);
    const x = v128.load(row),
      y = v128.load(row, 32),
      z = v128.load(row, 64);
    let to = address(out + half);
    for (let at = address(columns), end = address(columns + 3 * count); at < end; at += 24, to += 32) {
      const dx = f64x2.sub(x, splatAt(at)),
        dy = f64x2.sub(y, splatAt(at + 8)),
        dz = f64x2.sub(z, splatAt(at + 16));
      const lag = norm(along(axis, dx, dy, dz), along(axis + 24, dx, dy, dz), along(axis + 48, dx, dy, dz));
      v128.store(to, lag);
      least = f64x2.pmin(least, lag);
    }
  }
  return leastOf(least);
}

// Constants are read from memory, below the heap's arrays. As literals, engines would build them anew in every pass of a loop.
const SERIES = memory.data<f64>([
  1,
  1,
  1.0 / 2,
  1.0 / 6,
  1.0 / 24,
  1.0 / 120,
  1.0 / 720,
  1.0 / 5040,
  1.0 / 40320,
  1.0 / 362880,
  1.0 / 3628800,
  1.0 / 39916800,
  1.0 / 479001600,
]);
const ONE = SERIES;
const SPHERICAL = memory.data<f64>([1.5, -0.5]);
const MATERN = memory.data<f64>([1, 1.0 / 3]);
const FURTHEST = memory.data<f64>([100]);
/** Adding 1.5 × 2^52 rounds to a whole number, and leaves it in the low bits; 1023 is the exponent's bias. */
const ROUNDER = memory.data<f64>([6755399441055744.0 + 1023]);
const LOG2_E = memory.data<f64>([Math.LOG2E]);
/** −ln 2, as a sum whose first part multiplies exactly. */
const MINUS_LN_2 = memory.data<f64>([-0.6931471803691238, -1.9082149292705877e-10]);

/** a + b × x, for the two constants at an address. */
function line(constants: usize, x: v128): v128 {
  return plus(splatAt(constants), splatAt(constants + 8), x);
}

/**
 * exp(−x) for x ≥ 0, as 2^n exp(r) with |r| ≤ ln 2 / 2 and 13 terms of the series. Beyond 100 it stays at
 * exp(−100), which no sum notices and which keeps slow subnormal numbers out of the factorisation.
 */
function expNegative(x: v128): v128 {
  const power = f64x2.pmin(x, splatAt(FURTHEST));
  const rounder = splatAt(ROUNDER);
  const shifted = minus(rounder, power, splatAt(LOG2_E));
  const n = f64x2.sub(shifted, rounder);
  const r = plus(f64x2.sub(f64x2.mul(n, splatAt(MINUS_LN_2)), power), n, splatAt(MINUS_LN_2 + 8));
  const r2 = f64x2.mul(r, r),
    r4 = f64x2.mul(r2, r2);
  const low = plus(f64x2.add(splatAt(ONE), r), r2, line(SERIES + 16, r));
  const middle = plus(line(SERIES + 32, r), r2, line(SERIES + 48, r));
  const high = plus(line(SERIES + 64, r), r2, line(SERIES + 80, r));
  const series = plus(low, r4, plus(middle, r4, plus(high, r4, splatAt(SERIES + 96))));
  return f64x2.mul(series, i64x2.shl(shifted, 52));
}

// Keep in the order of models/correlation-kernel.ts.
enum CorrelationKernel {
  Nugget,
  Spherical,
  Exponential,
  Gaussian,
  Matern15,
  Matern25,
}

function correlation(kernel: CorrelationKernel, x: v128): v128 {
  const one = splatAt(ONE);
  if (kernel == CorrelationKernel.Nugget) return v128.and(f64x2.eq(x, f64x2.splat(0)), one);
  if (kernel == CorrelationKernel.Spherical) {
    const u = f64x2.pmin(x, one);
    return minus(one, u, line(SPHERICAL, f64x2.mul(u, u)));
  }
  if (kernel == CorrelationKernel.Exponential) return inline.always(expNegative(x));
  if (kernel == CorrelationKernel.Gaussian) return inline.always(expNegative(f64x2.mul(x, x)));
  const clamped = f64x2.pmin(x, splatAt(FURTHEST));
  const polynomial =
    kernel == CorrelationKernel.Matern15 ? f64x2.add(one, clamped) : plus(one, clamped, line(MATERN, clamped));
  return f64x2.mul(polynomial, inline.always(expNegative(clamped)));
}

function addOne(kernel: CorrelationKernel, lags: i32, length: i32, rangeFactor: f64, sill: f64, out: i32): void {
  const rangeFactors = f64x2.splat(rangeFactor),
    sills = f64x2.splat(sill);
  for (let at = address(lags), end = address(lags + length), to = address(out); at < end; at += 16, to += 16) {
    const value = inline.always(correlation(kernel, f64x2.mul(v128.load(at), rangeFactors)));
    v128.store(to, plus(v128.load(to), sills, value));
  }
}

/** Each kernel gets a loop of its own, with no branch inside. */
export function addCorrelation(
  kernel: CorrelationKernel,
  lags: i32,
  length: i32,
  rangeFactor: f64,
  sill: f64,
  out: i32,
): void {
  if (kernel == CorrelationKernel.Nugget)
    inline.always(addOne(CorrelationKernel.Nugget, lags, length, rangeFactor, sill, out));
  else if (kernel == CorrelationKernel.Spherical)
    inline.always(addOne(CorrelationKernel.Spherical, lags, length, rangeFactor, sill, out));
  else if (kernel == CorrelationKernel.Exponential)
    inline.always(addOne(CorrelationKernel.Exponential, lags, length, rangeFactor, sill, out));
  else if (kernel == CorrelationKernel.Gaussian)
    inline.always(addOne(CorrelationKernel.Gaussian, lags, length, rangeFactor, sill, out));
  else if (kernel == CorrelationKernel.Matern15)
    inline.always(addOne(CorrelationKernel.Matern15, lags, length, rangeFactor, sill, out));
  else inline.always(addOne(CorrelationKernel.Matern25, lags, length, rangeFactor, sill, out));
}

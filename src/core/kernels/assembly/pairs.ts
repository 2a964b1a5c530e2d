import { address, plus, splatAt } from "./memory";

function tally(bin: usize, sums: v128): void {
  v128.store(bin, f64x2.add(v128.load(bin), sums));
  store<f64>(bin, load<f64>(bin, 16) + 1, 16);
}

/**
 * For speed, this repeats Matheron's term (variogram/estimators.ts) and `classIndex` (variogram/classes.ts).
 * test/core/variogram/estimators.test.ts holds it to them.
 */
export function binPairs(
  points: i32,
  stride: i32,
  point: i32,
  from: i32,
  to: i32,
  perWidth: f64,
  shift: f64,
  last: i32,
  bins: i32,
): void {
  const step = address(stride),
    own = address(points + point),
    base = address(bins);
  const x = splatAt(own),
    y = splatAt(own + step),
    z = splatAt(own + 2 * step),
    value = splatAt(own + 3 * step);
  const perWidths = f64x2.splat(perWidth),
    shifts = f64x2.splat(shift),
    lasts = f64x2.splat(<f64>last);
  // Adding 2^52 leaves a whole number in the low bits.
  const zero = f64x2.splat(0),
    rounder = f64x2.splat(4503599627370496.0);
  for (let at = address(points + from), end = address(points + to); at < end; at += 16) {
    const dx = f64x2.sub(v128.load(at), x),
      dy = f64x2.sub(v128.load(at + step), y);
    const dz = f64x2.sub(v128.load(at + 2 * step), z),
      difference = f64x2.sub(v128.load(at + 3 * step), value);
    const distance = f64x2.sqrt(plus(plus(f64x2.mul(dx, dx), dy, dy), dz, dz));
    const square = f64x2.mul(difference, difference);
    const place = f64x2.ceil(f64x2.sub(f64x2.mul(distance, perWidths), shifts));
    const offsets = i32x4.shl(f64x2.add(f64x2.pmax(zero, f64x2.pmin(place, lasts)), rounder), 6);
    // The two lanes have sums of their own, so that neighbours in one class don't wait for each other.
    tally(base + i32x4.extract_lane(offsets, 0), v128.shuffle<f64>(distance, square, 0, 2));
    if (at + 8 < end) tally(base + 32 + i32x4.extract_lane(offsets, 2), v128.shuffle<f64>(distance, square, 1, 3));
  }
}

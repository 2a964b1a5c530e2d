import type { Curve, Model } from "./model";

export type Vector = [number, number, number];

const RADIANS = Math.PI / 180;

/** A range of `inf`. Models are stored as JSON, which has no Infinity, so it is a number far beyond any that can be typed. */
export const INFINITE_RANGE = 1e300;

export const isInfinite = (range = 0): boolean => range > INFINITE_RANGE / 1e10;

/** Whether a curve doesn't vary along one of its axes: zonal anisotropy. */
export const isZonal = ({ range, minor, vertical }: Curve): boolean => [range, minor, vertical].some(isInfinite);

export const shortestRange = ({ range, minor = range, vertical = minor }: Curve): number =>
  Math.min(range, minor, vertical);

/** The unit vector (east, north, up) at an azimuth clockwise from north and a dip upward. */
export function unitVector(azimuth: number, dip = 0): Vector {
  const horizontal = Math.cos(dip * RADIANS);
  return [Math.sin(azimuth * RADIANS) * horizontal, Math.cos(azimuth * RADIANS) * horizontal, Math.sin(dip * RADIANS)];
}

export function isIsotropic({ type, range, minor = range, vertical = minor }: Curve): boolean {
  return type === "nugget" || (minor === range && vertical === range);
}

/** The anisotropy matrix, by rows: it rotates and scales a separation so that the range has length 1 in any direction. */
export function rangeAxes(curve: Curve): Vector[] {
  const { range, minor = range, vertical = minor, azimuth = 0, dip = 0, roll = 0 } = curve;
  const left = unitVector(azimuth - 90);
  const up = unitVector(azimuth, dip + 90);
  const [sin, cos] = [Math.sin(roll * RADIANS), Math.cos(roll * RADIANS)];
  const over = (value: number, length: number): number => (isInfinite(length) ? 0 : value / length);
  return [
    unitVector(azimuth, dip).map((along) => over(along, range)),
    left.map((value, k) => over(value * cos + up[k] * sin, minor)),
    up.map((value, k) => over(value * cos - left[k] * sin, vertical)),
  ] as Vector[];
}

export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** The reciprocal of a curve's range in a direction. Along an infinite range it is 0, whatever the angles' round-off. */
export function reciprocalRange(curve: Curve, direction: Vector): number {
  const reciprocal = Math.hypot(...rangeAxes(curve).map((axis) => dot(axis, direction)));
  return isZonal(curve) && reciprocal * shortestRange(curve) < 1e-14 ? 0 : reciprocal;
}

export const curvesOf = (model: Model): Curve[] =>
  model.flatMap((structure) => [structure, ...(structure.times ?? [])]);

export function longestCurve(curves: Curve[]): Curve | undefined {
  return curves.filter((curve) => curve.type !== "nugget").sort((a, b) => b.range - a.range)[0];
}

/** The direction of the longest anisotropic structure's Range. */
export function majorAxis(model: Model): Vector {
  const curve = longestCurve(curvesOf(model).filter((each) => !isIsotropic(each)));
  return unitVector(curve?.azimuth ?? 0, curve?.dip);
}

/** The curve at another Range, with its minor and vertical ranges in proportion. */
export function withRange<C extends Curve>(curve: C, range: number): C {
  const stretched = { ...curve, range };
  if (curve.minor !== undefined) stretched.minor = range * (curve.minor / curve.range);
  if (curve.vertical !== undefined) stretched.vertical = range * (curve.vertical / curve.range);
  return stretched;
}

/**
 * The significant digits that an azimuth needs to be as precise as ranges with `digits`. The thinner an ellipse, the
 * more a small turn changes it: across axes in different units, 90.00001° is not 90°.
 */
export const azimuthDigits = ({ range, minor = range }: Pick<Curve, "range" | "minor">, digits: number): number =>
  Math.min(17, digits + Math.max(0, Math.floor(Math.log10(range / minor)) - 1 || 0));

import { roundTo } from "../../core/math/numbers";
import {
  azimuthDigits,
  curvesOf,
  INFINITE_RANGE,
  isInfinite,
  isIsotropic,
  isZonal,
  longestCurve,
  reciprocalRange,
  shortestRange,
  unitVector,
} from "../../core/models/anisotropy";
import { families } from "../../core/models/families";
import type { Curve, Model, ModelType, Structure } from "../../core/models/model";
import type { Lock } from "../settings";
import { halfTurn } from "../variogram/directions";

// Edits to a model. Each returns a new model and leaves the old one as it was, for Undo.

export const isNugget = ({ type }: Curve) => type === "nugget";

/** An object without its undefined fields, which would be lost on saving and so spoil comparisons. */
function withoutUndefined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

export function withChanges<Item extends object>(items: Item[], index: number, changes: Partial<Item>): Item[] {
  return items.map((item, at) => (at === index ? withoutUndefined({ ...item, ...changes }) : item));
}

export const isotropy = { minor: undefined, azimuth: undefined, vertical: undefined, dip: undefined, roll: undefined };

export const hasEllipse = ({ minor, vertical }: Curve): boolean => minor !== undefined || vertical !== undefined;

export const isTilted = ({ dip, roll }: Curve): boolean => Boolean(dip || roll);

/** An infinite minor range doesn't count: it is the usual way to write a zonal structure. */
export const hasLongerMinor = ({ range, minor = range }: Curve): boolean => minor > range && !isInfinite(minor);

/** The changes that describe the same level ellipse with its range and minor range exchanged. */
export function axesSwapped(curve: Curve, dimensions: number): Partial<Curve> {
  const { range, minor = range, azimuth = 0 } = curve;
  // An omitted vertical range is the minor one.
  const vertical = curve.vertical ?? (dimensions === 3 ? minor : undefined);
  return { range: minor, minor: range, azimuth: roundTo(halfTurn(azimuth + 90), 14), vertical };
}

/** The changes that give a curve a new range, and keep the proportions of its ellipse. */
export function stretchedTo(curve: Curve, range: number): Partial<Curve> {
  if (isInfinite(range) || isInfinite(curve.range)) return { range };
  const scaled = (other?: number) => (isInfinite(other) ? other : other && roundTo((other * range) / curve.range, 6));
  return { range, minor: scaled(curve.minor), vertical: scaled(curve.vertical) };
}

/** The changes that multiply a curve's finite ranges by a factor. */
export function stretchedBy(curve: Curve, factor: number): Partial<Curve> {
  if (!isInfinite(curve.range)) return stretchedTo(curve, curve.range * factor);
  const scaled = (other?: number) => (isInfinite(other) ? other : other && roundTo(other * factor, 6));
  return { minor: scaled(curve.minor), vertical: scaled(curve.vertical) };
}

/** Rounds a fit to five significant figures, so that the numbers shown are the numbers used. Locked ones are kept. */
export function roundModel(model: Model, locks: Lock[]): Model {
  // A fitted coregionalisation is often barely positive semi-definite, and rounding its sills could make it invalid.
  const isPaired = model.some(({ crossSill }) => crossSill !== undefined);
  const round = (value: number | undefined, isKept?: boolean) => (isKept ? value : value && roundTo(value, 5));
  return model.reduce((all, { sill, range, minor, vertical, azimuth, shape }, index) => {
    const lock = locks[index] ?? {};
    return withChanges(all, index, {
      sill: round(sill, isPaired || lock.sill),
      range: round(range, lock.range),
      minor: round(minor, lock.range),
      vertical: round(vertical, lock.range),
      azimuth: azimuth && roundTo(azimuth, azimuthDigits({ range, minor }, 5)),
      shape: round(shape, lock.shape),
    });
  }, model);
}

export function changeOfType(type: ModelType): Partial<Curve> {
  return { type, shape: families[type].shape?.initial };
}

/** Adds a structure of shorter range, which takes a third of the last one's sill so that the total stays. */
export function withStructure(model: Model, extent: number): Model {
  const last = model[model.length - 1];
  const share = (fraction: number) =>
    withoutUndefined({
      sill: last.sill * fraction,
      sill2: last.sill2 && last.sill2 * fraction,
      crossSill: last.crossSill && last.crossSill * fraction,
    });
  const added: Structure = {
    type: "spherical",
    range: roundTo(((isZonal(last) ? shortestRange(last) : last.range) || extent) / 3, 4),
    ...share(1 / 3),
  };
  return [...withChanges(model, model.length - 1, share(2 / 3)), added];
}

/** The model of the second variable, or of the cross-variogram, within a model for two. */
export function withSillsOf(model: Model, part: "sill2" | "crossSill"): Model {
  return model.map((structure) => ({ ...structure, sill: structure[part] ?? 0 }));
}

export interface Bearing {
  azimuth: number;
  dip: number;
}

/** A curve's range in a direction: the radius of its anisotropy ellipsoid. */
export function rangeAlong(curve: Curve, direction: Bearing): number {
  if (isIsotropic(curve)) return curve.range;
  return Math.min(INFINITE_RANGE, 1 / reciprocalRange(curve, unitVector(direction.azimuth, direction.dip)));
}

/** The isotropic model whose every curve has the range that `rangeOf` gives it. */
export function isotropicModel(model: Model, rangeOf: (curve: Curve) => number): Model {
  const flat = <Shape extends Curve>(curve: Shape): Shape =>
    withoutUndefined({ ...curve, ...isotropy, range: rangeOf(curve) });
  return model.map((structure) => withoutUndefined({ ...flat(structure), times: structure.times?.map(flat) }));
}

/** The direction of the longest anisotropic structure's major axis; null if the model is isotropic. */
export function majorDirection(model: Model): Bearing | null {
  const curve = longestCurve(curvesOf(model).filter((each) => !isIsotropic(each)));
  return curve ? { azimuth: curve.azimuth ?? 0, dip: curve.dip ?? 0 } : null;
}

/** The isotropic model that has this model's semivariogram along one direction. */
export function modelAlong(model: Model, direction: Bearing | null): Model {
  return direction ? isotropicModel(model, (curve) => rangeAlong(curve, direction)) : model;
}

import { matern } from "./matern";
import type { Curve, ModelType } from "./model";

export interface Family {
  /** Whether γ settles at a sill. */
  bounded: boolean;
  maxDimensions: number;
  /** γ for a partial sill of 1, at u = distance / Range. */
  gamma: (u: number, shape: number) => number;
  /** Range over Scale, where the two differ. */
  rangeFactor?: (shape: number) => number;
  /** For a type with a Shape: where the pane starts it, and the values that a fit tries. */
  defaultShape?: number;
  shapeLimits?: [number, number];
}

const withSill = { bounded: true, maxDimensions: 3 };
const withoutSill = { bounded: false, maxDimensions: 3 };

export const families: Record<ModelType, Family> = {
  /** 1 at any distance above 0. */
  nugget: { ...withSill, gamma: (u) => (u > 0 ? 1 : 0) },
  /** 1.5u − 0.5u³ up to the range, then flat. */
  spherical: { ...withSill, gamma: (u) => (u < 1 ? u * (1.5 - 0.5 * u * u) : 1) },
  /** 1 − exp(−3u). */
  exponential: { ...withSill, gamma: (u) => -Math.expm1(-3 * u), rangeFactor: () => 3 },
  /** 1 − exp(−3u²). */
  gaussian: { ...withSill, gamma: (u) => -Math.expm1(-3 * u * u), rangeFactor: () => Math.sqrt(3) },
  /** 1 − 2^(1−ν) x^ν K_ν(x) / Γ(ν), with x = distance / Scale. */
  matern: {
    ...withSill,
    gamma: (u, shape) => {
      const { correlation, rangeFactor } = matern(shape);
      return 1 - correlation(u * rangeFactor);
    },
    rangeFactor: (shape) => matern(shape).rangeFactor,
    defaultShape: 1.5,
    shapeLimits: [0.2, 10],
  },
  /** 7u² − 8.75u³ + 3.5u⁵ − 0.75u⁷ up to the range. */
  cubic: { ...withSill, gamma: (u) => (u < 1 ? u * u * (7 - u * (8.75 - u * u * (3.5 - 0.75 * u * u))) : 1) },
  /** (2/π)(u √(1 − u²) + arcsin u) up to the range. */
  circular: {
    bounded: true,
    maxDimensions: 2,
    gamma: (u) => (u < 1 ? (2 / Math.PI) * (u * Math.sqrt(1 - u * u) + Math.asin(u)) : 1),
  },
  /** 1.875u − 1.25u³ + 0.375u⁵ up to the range. */
  pentaspherical: { ...withSill, gamma: (u) => (u < 1 ? u * (1.875 - u * u * (1.25 - 0.375 * u * u)) : 1) },
  /** 1 − sin(πu) / (πu). */
  wave: { ...withSill, gamma: (u) => (u > 0 ? 1 - Math.sin(Math.PI * u) / (Math.PI * u) : 0) },
  /** u. */
  linear: { ...withoutSill, gamma: (u) => u },
  /** u^Shape. */
  power: { ...withoutSill, gamma: (u, shape) => u ** shape, defaultShape: 1.5, shapeLimits: [0.05, 1.95] },
  /** min(u, 1). */
  "bounded-linear": { bounded: true, maxDimensions: 1, gamma: (u) => Math.min(u, 1) },
};

export const modelTypes = Object.keys(families) as ModelType[];

export const shapeOf = (curve: Pick<Curve, "type" | "shape">): number =>
  curve.shape ?? families[curve.type].defaultShape ?? 0;

export const rangePerScale = (curve: Pick<Curve, "type" | "shape">): number =>
  families[curve.type].rangeFactor?.(shapeOf(curve)) ?? 1;

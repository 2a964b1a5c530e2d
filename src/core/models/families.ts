import { CorrelationKernel } from "./correlation-kernel";
import { matern } from "./matern";

/** The rules of a type's Shape parameter. */
export interface ShapeParameter {
  /** Where the pane and a fit start it. */
  initial: number;
  /** The values that a model may have. The two ends are allowed too, unless `exclusive`. */
  valid: { min: number; max: number; exclusive?: boolean };
  /** The interval that a fit searches. */
  fitBounds: [number, number];
  /** If given, AUTOFIT tries just these values, and doesn't search. */
  autofitValues?: number[];
}

/** Everything that a model type is called and can do. To add a type, add its family at the end of the table below. */
export interface Family {
  /** The name in the pane. In formulas the name is the family's key, or its first three or more letters. */
  label: string;
  /** γ for a partial sill of 1, at u = distance / Range. */
  gamma: (u: number, shape: number) => number;
  /** Whether γ settles at a sill. */
  bounded: boolean;
  /** Whether it is at the sill exactly, from the Range on. */
  finiteRange?: boolean;
  /** The most dimensions in which the model is valid. */
  maxDimensions: number;
  /** Range / Scale, where the two differ. Scale is what gstat calls the range. */
  rangeFactor?: (shape: number) => number;
  shape?: ShapeParameter;

  /** Whether γ rises at once from the origin. Kriging then needs no nugget, unless two samples almost coincide. */
  rough?: boolean;
  /** Whether γ is so smooth at the origin that KRIGCHECK warns of a model with no nugget. */
  needsNugget?: boolean;
  /** Whether γ swings about its sill, so that a low value far out doesn't show that the sill is yet to come. */
  holeEffect?: boolean;

  /** The fast inner loop for a Shape, if there is one. Otherwise kriging calls `gamma`. */
  kernel?: (shape: number) => CorrelationKernel | undefined;
  /** The name in gstat's `vgm`, if gstat has the type. */
  gstatName?: string;
  /** γ for the answer sheet: as a formula of Excel's built-in functions, and as it is written in the explanation. */
  answerSheet?: { formula: (u: string) => string; equation: string };

  /** Whether FITVARIOGRAM and FITCOMODEL try the type when none is given. They go in the table's order. */
  triedInVariogramFit?: boolean;
  /** Whether the pane's "Compare models" lists the type. It fits them in the table's order. */
  compared?: boolean;
  /**
   * If given, AUTOFIT tries the type when none is given, at its initial Shape, the least penalty first. The penalty is
   * added to −2 log L. A model that is too rough costs little in kriging, and one that is too smooth can cost much, so
   * the smoother a type, the larger its penalty.
   */
  autofitPenalty?: number;
}

const MATERN_KERNELS = new Map([
  [0.5, CorrelationKernel.Exponential],
  [1.5, CorrelationKernel.Matern15],
  [2.5, CorrelationKernel.Matern25],
]);

const table = {
  nugget: {
    label: "Nugget",
    gamma: (u) => (u > 0 ? 1 : 0),
    bounded: true,
    finiteRange: true,
    maxDimensions: 3,
    rough: true,
    kernel: () => CorrelationKernel.Nugget,
    gstatName: "Nug",
  },
  spherical: {
    label: "Spherical",
    gamma: (u) => (u < 1 ? u * (1.5 - 0.5 * u * u) : 1),
    bounded: true,
    finiteRange: true,
    maxDimensions: 3,
    rough: true,
    kernel: () => CorrelationKernel.Spherical,
    gstatName: "Sph",
    answerSheet: { formula: (u) => `IF(${u}<1,1.5*${u}-0.5*${u}^3,1)`, equation: "1.5u − 0.5u³, or 1 beyond u = 1" },
    triedInVariogramFit: true,
    compared: true,
    // Its likelihood is bumpy, and wins small margins by chance.
    autofitPenalty: 6,
  },
  exponential: {
    label: "Exponential",
    gamma: (u) => -Math.expm1(-3 * u),
    bounded: true,
    maxDimensions: 3,
    rangeFactor: () => 3,
    rough: true,
    kernel: () => CorrelationKernel.Exponential,
    gstatName: "Exp",
    answerSheet: { formula: (u) => `1-EXP(-3*${u})`, equation: "1 − exp(−3u)" },
    triedInVariogramFit: true,
    compared: true,
    autofitPenalty: 0,
  },
  gaussian: {
    label: "Gaussian",
    gamma: (u) => -Math.expm1(-3 * u * u),
    bounded: true,
    maxDimensions: 3,
    rangeFactor: () => Math.sqrt(3),
    needsNugget: true,
    kernel: () => CorrelationKernel.Gaussian,
    gstatName: "Gau",
    answerSheet: { formula: (u) => `1-EXP(-3*${u}^2)`, equation: "1 − exp(−3u²)" },
    triedInVariogramFit: true,
    compared: true,
    autofitPenalty: 10,
  },
  matern: {
    label: "Matérn",
    // 1 − 2^(1−ν) x^ν K_ν(x) / Γ(ν), with ν = Shape and x = distance / Scale.
    gamma: (u, shape) => {
      const { correlation, rangeFactor } = matern(shape);
      return 1 - correlation(u * rangeFactor);
    },
    bounded: true,
    maxDimensions: 3,
    rangeFactor: (shape) => matern(shape).rangeFactor,
    shape: {
      initial: 1.5,
      valid: { min: 0.05, max: 50 },
      fitBounds: [0.2, 10],
      // These have a closed form, so they are many times quicker to fit and to krige with than the rest.
      autofitValues: [0.5, 1.5, 2.5],
    },
    kernel: (shape) => MATERN_KERNELS.get(shape),
    gstatName: "Mat",
    compared: true,
    autofitPenalty: 8,
  },
  cubic: {
    label: "Cubic",
    // 7u² − 8.75u³ + 3.5u⁵ − 0.75u⁷ up to the range.
    gamma: (u) => (u < 1 ? u * u * (7 - u * (8.75 - u * u * (3.5 - 0.75 * u * u))) : 1),
    bounded: true,
    finiteRange: true,
    maxDimensions: 3,
    compared: true,
  },
  circular: {
    label: "Circular",
    gamma: (u) => (u < 1 ? (2 / Math.PI) * (u * Math.sqrt(1 - u * u) + Math.asin(u)) : 1),
    bounded: true,
    finiteRange: true,
    maxDimensions: 2,
    rough: true,
    gstatName: "Cir",
    compared: true,
  },
  pentaspherical: {
    label: "Pentaspherical",
    // 1.875u − 1.25u³ + 0.375u⁵ up to the range.
    gamma: (u) => (u < 1 ? u * (1.875 - u * u * (1.25 - 0.375 * u * u)) : 1),
    bounded: true,
    finiteRange: true,
    maxDimensions: 3,
    rough: true,
    gstatName: "Pen",
    compared: true,
  },
  wave: {
    label: "Wave",
    gamma: (u) => (u > 0 ? 1 - Math.sin(Math.PI * u) / (Math.PI * u) : 0),
    bounded: true,
    maxDimensions: 3,
    holeEffect: true,
    gstatName: "Wav",
  },
  linear: {
    label: "Linear",
    gamma: (u) => u,
    bounded: false,
    maxDimensions: 3,
    rough: true,
    gstatName: "Pow",
    answerSheet: { formula: (u) => u, equation: "u" },
    compared: true,
  },
  power: {
    label: "Power",
    gamma: (u, shape) => u ** shape,
    bounded: false,
    maxDimensions: 3,
    shape: { initial: 1.5, valid: { min: 0, max: 2, exclusive: true }, fitBounds: [0.05, 1.95] },
    gstatName: "Pow",
  },
  "bounded-linear": {
    label: "Bounded linear",
    gamma: (u) => Math.min(u, 1),
    bounded: true,
    finiteRange: true,
    maxDimensions: 1,
    rough: true,
    gstatName: "Lin",
  },
} satisfies Record<string, Family>;

export type ModelType = keyof typeof table;

export const families: Record<ModelType, Family> = table;

export const modelTypes = Object.keys(families) as ModelType[];

export const typesWithShape = modelTypes.filter((type) => families[type].shape);

interface TypeAndShape {
  type: ModelType;
  shape?: number;
}

export const shapeOf = ({ type, shape }: TypeAndShape): number => shape ?? families[type].shape?.initial ?? 0;

export const rangePerScale = (curve: TypeAndShape): number => families[curve.type].rangeFactor?.(shapeOf(curve)) ?? 1;

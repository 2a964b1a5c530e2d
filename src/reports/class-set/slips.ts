import { mean as average, minIndex, sum } from "d3-array";
import { criticalZ } from "../../core/math/normal";
import { isIsotropic } from "../../core/models/anisotropy";
import { hasSill } from "../../core/models/evaluate";
import { rangePerScale } from "../../core/models/families";
import type { Structure } from "../../core/models/model";
import { curvesIn, type Exercise } from "../answer-sheet/exercise";
import { dot, ellipticalDistance, inverseOf, lastColumnOf, valuesOf, type Method, type StepKind } from "./working";

/** A usual mistake: its name, and how it changes the method from its step on. */
export type Slip = [name: string, changes: Partial<Method>];

const SILL = "Sill for partial sill";
const RANGE = "The wrong range convention";
const NUGGET = "A forgotten nugget";
const MEAN = "A forgotten mean";
const FORM = "Semivariance for covariance";
const OTHER_FORM = "Covariance for semivariance";
const SIGN = "The wrong sign of μ";

const when = (applies: boolean, ...slips: Slip[]): Slip[] => (applies ? slips : []);

/** The range taken for the scale in exp(−h / a), and the factor between the two applied twice. */
const rangeFactors = [(curve: Structure) => 1 / rangePerScale(curve), (curve: Structure) => rangePerScale(curve)];

type SlipsAt = (exercise: Exercise, method: Method) => Slip[];

const slipsByStep: Record<StepKind, SlipsAt> = {
  distances: () => [
    ["A forgotten square root", { distance: (separation) => dot(separation, separation) }],
    ["Differences added without squaring", { distance: (separation) => sum(separation, Math.abs) }],
  ],

  ranges({ model }, { inRanges }) {
    const turned = (turn: (azimuth: number) => number): Partial<Method> => ({
      inRanges: (curve, _, separation) =>
        ellipticalDistance({ ...curve, azimuth: turn(curve.azimuth ?? 0) }, separation),
    });
    return [
      ...rangeFactors.map((factor): Slip => [
        RANGE,
        { inRanges: (curve, ...pair) => factor(curve) * inRanges(curve, ...pair) },
      ]),
      ...when(
        !model.every(isIsotropic),
        ["Forgotten anisotropy", { inRanges: ({ range }, distance) => distance / range }],
        ["The azimuth measured from east", turned((azimuth) => 90 - azimuth)],
        ["The two ranges exchanged", turned((azimuth) => azimuth + 90)],
      ),
    ];
  },

  semivariances: ({ model }, { curve, nugget, totalSill }) => [
    // The partial sill read as the total, so that the nugget is taken out of it; and the total put where it belongs.
    ...when(nugget > 0 && curvesIn(model).length === 1, [
      SILL,
      { partialSill: ({ sill }) => sill - nugget, totalSill: totalSill - nugget },
    ]),
    [SILL, { partialSill: ({ sill }) => sill + nugget }],
    [SILL, { partialSill: ({ sill }) => sill + nugget, totalSill: totalSill + nugget }],
    ...rangeFactors.map((factor): Slip => [RANGE, { curve: (each, u) => curve(each, factor(each) * u) }]),
    [NUGGET, { nugget: 0, totalSill: totalSill - nugget }],
    [NUGGET, { nugget: 0 }],
    ["The nugget added at distance 0", { gammaAtZero: nugget }],
    [
      "The spherical curve continued beyond its range",
      { curve: (each, u) => (each.type === "spherical" ? 1.5 * u - 0.5 * u ** 3 : curve(each, u)) },
    ],
    ...when(hasSill(model), [OTHER_FORM, { semivariance: (gamma) => totalSill - gamma }]),
  ],

  system: ({ model }, { inSemivariances, nugget, totalSill }) => [
    // The variance is then worked to suit the system, or as the sheet says.
    ...when(
      hasSill(model),
      ...[{}, { variance: (variance: number) => totalSill - variance }].map((changes): Slip => [
        inSemivariances ? OTHER_FORM : FORM,
        { inSemivariances: !inSemivariances, ...changes },
      ]),
    ),
    [SILL, { totalSill: totalSill - nugget }],
    ...when(!inSemivariances, [NUGGET, { diagonal: -nugget }]),
    ["1 in the border’s corner", { corner: 1 }],
  ],

  inverse: () => [],

  weights({ samples: { length: count }, mean }) {
    const withoutBorder: Method["solution"] = (_, system) => [
      ...inverseOf(system, count, count).map((row) => dot(row, lastColumnOf(system))),
      0,
    ];
    if (mean !== null)
      return [["Weights scaled to sum to one", { solution: (weights) => weights.map((each) => each / sum(weights)) }]];
    return [
      [SIGN, { solution: (solution) => solution.map((unknown, i) => (i < count ? unknown : -unknown)) }],
      ["Simple kriging’s weights", { solution: withoutBorder }],
    ];
  },

  estimate(exercise) {
    const values = valuesOf(exercise);
    const [mean, sampleMean] = [exercise.mean ?? 0, average(values) ?? 0];
    const about = (subtracted: number, added: number): Partial<Method> => ({
      estimate: (weights) => added + dot(weights, values) - subtracted * sum(weights),
    });
    const inverseDistance = (power: number): Partial<Method> => ({
      estimate(_, distances) {
        const weights = distances.map((distance) => distance ** -power);
        return dot(weights, values) / sum(weights);
      },
    });
    return [
      ...when(
        exercise.mean !== null,
        [MEAN, about(0, 0)],
        [MEAN, about(mean, 0)],
        [MEAN, about(0, mean)],
        ["The samples’ mean for the known mean", about(sampleMean, sampleMean)],
      ),
      ["The plain mean of the samples", { estimate: () => sampleMean }],
      ["The nearest sample’s value", { estimate: (_, distances) => values[minIndex(distances)] }],
      ["Inverse distance weights", inverseDistance(1)],
      ["Inverse distance weights", inverseDistance(2)],
    ];
  },

  variance: ({ model }, { inSemivariances, nugget, totalSill }) => [
    ["A forgotten μ", { multiplier: 0 }],
    [SIGN, { multiplier: -1 }],
    [SILL, { totalSill: totalSill - nugget }],
    ...when(hasSill(model), [inSemivariances ? OTHER_FORM : FORM, { inSemivariances: !inSemivariances }]),
    ["Standard deviation for variance", { variance: Math.sqrt }],
  ],

  deviation: () => [["Variance for standard deviation", { deviation: (variance) => variance }]],

  interval: () => [
    ["Variance for standard deviation", { halfWidth: (deviation) => criticalZ(0.95) * deviation ** 2 }],
    ["A 90% interval", { halfWidth: (deviation) => criticalZ(0.9) * deviation }],
    ["A forgotten 1.96", { halfWidth: (deviation) => deviation }],
  ],
};

/** The slips that can be made at a step, the likeliest first. Some change nothing in a given exercise. */
export const slipsAt = (kind: StepKind, exercise: Exercise, method: Method): Slip[] =>
  slipsByStep[kind](exercise, method);

import { MIN_NUGGET, modelOf, type ParameterValues, type TrialModel } from "../autofit/parameters";
import { priorPenalty } from "../autofit/prior";
import { MAX_CORRELATION } from "../fitting/coregionalisation";
import { totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import type { PairLikelihoodData } from "./likelihood-data";

/*
 * The parameters of a linear model of coregionalisation. Those of `autofit/parameters.ts` give the ranges, the
 * anisotropy and the first variable's sills. To them it adds
 *
 * - `nugget2`, and `secondShare1`, …: the second variable's `nugget`, and its `share1`, …;
 * - `correlation0`, …, and `correlationOfNuggets`: the inverse hyperbolic tangent of the variables' correlation in that
 *   structure, as a fraction of the largest allowed.
 *
 * A variable with no share of a structure lacks that structure. Any values give a valid model.
 */

const correlationOf = (parameter = 0): number => MAX_CORRELATION * Math.tanh(parameter);

function sharesOf({ structureTypes, parameters }: TrialModel, prefix: string): ParameterValues {
  return Object.fromEntries(
    structureTypes.map((_, k) => [`share${k}`, k === 0 ? 0 : (parameters[`${prefix}${k}`] ?? -Infinity)]),
  );
}

export function pairModelOf(trial: TrialModel, { coarseSpacing, coarseSpacing2 }: PairLikelihoodData): Model {
  const { parameters } = trial;
  const ofSecond = { ...parameters, ...sharesOf(trial, "secondShare"), nugget: parameters.nugget2, variance: 0 };
  const first = modelOf({ ...trial, parameters: { ...parameters, ...sharesOf(trial, "share") } }, { coarseSpacing });
  const second = modelOf({ ...trial, parameters: ofSecond }, { coarseSpacing: coarseSpacing2 });
  // The minimum nuggets are uncorrelated, so that they keep the two variables together solvable.
  const correlatedSill = (model: Model, k: number): number =>
    k > 0 ? model[k].sill : Math.max(0, model[0].sill - MIN_NUGGET * totalSill(model.slice(1)));
  return first.map((structure, k) => ({
    ...structure,
    sill2: second[k].sill,
    crossSill:
      correlationOf(parameters[k === 0 ? "correlationOfNuggets" : `correlation${k - 1}`]) *
      Math.sqrt(correlatedSill(first, k) * correlatedSill(second, k)),
  }));
}

/** The exponents k of the prior (1 − ρ²)^(k / 2). A cross nugget rests on the shared locations alone, so it gets more. */
const STRUCTURE_WEIGHT = 1;
const NUGGET_WEIGHT = 1.5;

/** Disfavours a correlation near ±1, which a few samples often show by chance. */
const correlationPenalty = (parameter = 0, weight: number): number => 2 * weight * Math.log(Math.cosh(parameter));

/** −2 log of a weak prior: AUTOFIT's for each variable, and one for the correlations. */
export function pairPriorPenalty(trial: TrialModel): number {
  const { parameters } = trial;
  const ofStructures = trial.structureTypes.map((_, k) =>
    correlationPenalty(parameters[`correlation${k}`], STRUCTURE_WEIGHT),
  );
  return (
    priorPenalty(trial) +
    priorPenalty({ ...trial, parameters: { nugget: parameters.nugget2 } }) +
    ofStructures.reduce(
      (sum, penalty) => sum + penalty,
      correlationPenalty(parameters.correlationOfNuggets, NUGGET_WEIGHT),
    )
  );
}

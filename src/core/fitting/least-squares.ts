import { minimise } from "../math/minimise";
import { majorAxis, type Vector } from "../models/anisotropy";
import { semivariogramAlong, totalSill, unitSemivariogram } from "../models/evaluate";
import type { Model } from "../models/model";
import { atLags, type DirectedLag } from "./directed-lags";
import { freeParameters, type Locks } from "./free-parameters";
import { fitNote } from "./note";
import { bestSills } from "./sills";
import { lagWeights, weightedSquaredError, type Weighting } from "./weights";

export interface FitPlan {
  /** Those without a direction are taken along the model's major axis. */
  lags: DirectedLag[];
  /** The structures to fit. Their numbers matter only where they are locked, and for the anisotropy. */
  model: Model;
  locks: Locks[];
  weighting: Weighting;
  /** Fixes the total sill. */
  total?: number;
}

export interface CurveFit {
  model: Model;
  /** The weighted sum of squared residuals. */
  error: number;
}

export interface ModelFit extends CurveFit {
  note: string;
}

const MAX_REWEIGHTINGS = 40;

/** Each structure's γ at the lags, for a partial sill of 1. */
export function unitColumns(model: Model, lags: DirectedLag[], direction: Vector): number[][] {
  return model.map((structure) => atLags(lags, direction, (along) => unitSemivariogram(structure, along)));
}

/** For given ranges and shapes the sills are a linear problem, so only the ranges and shapes are searched. */
function fitWithWeights({ lags, model, locks, total }: FitPlan, direction: Vector, weights: number[]): CurveFit {
  const isFree = (_: unknown, k: number): boolean => !locks[k]?.sill;
  const lockedSills = model.map(({ sill }, k) => (locks[k]?.sill ? sill : 0));
  const freeTotal = total === undefined ? undefined : lockedSills.reduce((remainder, sill) => remainder - sill, total);
  const withBestSills = (curves: Model): CurveFit => {
    const columns = unitColumns(curves, lags, direction);
    const target = lags.map(({ gamma }, i) =>
      columns.reduce((remainder, column, k) => remainder - lockedSills[k] * column[i], gamma),
    );
    const { sills, error } = bestSills(columns.filter(isFree), target, weights, freeTotal);
    let next = 0;
    return { model: curves.map((curve, k) => (isFree(curve, k) ? { ...curve, sill: sills[next++] } : curve)), error };
  };
  const { dimensions, modelAt } = freeParameters(model, locks, lags);
  return withBestSills(modelAt(minimise((point) => withBestSills(modelAt(point)).error, dimensions).point));
}

/** Iteratively reweighted least squares, for weights that depend on the model itself. */
function fitByReweighting(plan: FitPlan, direction: Vector, first: CurveFit): CurveFit {
  const { lags } = plan;
  const weightsOf = (model: Model): number[] => {
    const gammas = atLags(lags, direction, (along) => semivariogramAlong(model, along));
    return lagWeights(
      plan.weighting,
      lags,
      gammas.map((gamma) => Math.max(gamma, 1e-9 * totalSill(model))),
    );
  };
  let fit = first;
  let weights = weightsOf(fit.model);
  for (let round = 0; round < MAX_REWEIGHTINGS; round++) {
    fit = fitWithWeights(plan, direction, weights);
    const next = weightsOf(fit.model);
    const hasConverged = next.every((weight, i) => Math.abs(weight / weights[i] - 1) < 1e-5);
    weights = next;
    if (hasConverged) break;
  }
  const sills = fit.model.map(({ sill }) => sill);
  return {
    model: fit.model,
    error: weightedSquaredError(
      unitColumns(fit.model, lags, direction),
      sills,
      lags.map(({ gamma }) => gamma),
      weights,
    ),
  };
}

export function fitLeastSquares(plan: FitPlan): ModelFit {
  const direction = majorAxis(plan.model);
  const first = fitWithWeights(plan, direction, lagWeights(plan.weighting, plan.lags));
  const fit =
    plan.weighting === "cressie" && totalSill(first.model) > 0 ? fitByReweighting(plan, direction, first) : first;
  return { ...fit, note: fitNote(fit.model, plan.lags, direction) };
}

/** The best fit among several plans. */
export const fitBest = (plans: FitPlan[]): ModelFit =>
  plans.map(fitLeastSquares).reduce((a, b) => (b.error < a.error * (1 - 1e-9) ? b : a));

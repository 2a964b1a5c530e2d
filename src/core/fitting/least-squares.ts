import { minimise } from "../math/minimise";
import { unitVector, majorAxis, type Vector } from "../models/anisotropy";
import { semivariogramAlong, totalSill, unitSemivariogram } from "../models/evaluate";
import type { Model } from "../models/model";
import type { Lag } from "../variogram/estimators";
import { freeCurves, type Locks } from "./free-parameters";
import { fitNote } from "./note";
import { bestSills, misfit } from "./sills";

export type Weighting = "pairs/distance2" | "pairs" | "cressie" | "equal";

export interface FitPlan {
  lags: Lag[];
  /** The structures to fit. Their numbers matter only where they are locked, and for the proportions of anisotropy. */
  model: Model;
  locks: Locks[];
  weighting: Weighting;
  /** Holds the total sill. */
  total?: number;
  /** The direction of the variogram; by default the model's major axis. */
  azimuth?: number;
}

export interface ModelFit {
  model: Model;
  /** The weighted sum of squared misfits. */
  error: number;
  note: string;
}

const REWEIGHTINGS = 40;

export const fixedWeights: Record<Weighting, (lag: Lag) => number> = {
  "pairs/distance2": ({ pairs, distance }) => pairs / distance ** 2,
  pairs: ({ pairs }) => pairs,
  cressie: ({ pairs }) => pairs,
  equal: () => 1,
};

/** Each structure's γ at the lags, for a partial sill of 1. */
export function unitColumns(model: Model, lags: Lag[], direction: Vector): number[][] {
  return model
    .map((structure) => unitSemivariogram(structure, direction))
    .map((unit) => lags.map(({ distance }) => unit(distance)));
}

/** For given curves the sills are a linear problem, so the search is over ranges and shapes alone. */
function fitWith({ lags, model, locks, total }: FitPlan, direction: Vector, weights: number[]): Omit<ModelFit, "note"> {
  const isFree = (_: unknown, k: number): boolean => !locks[k]?.sill;
  const held = model.map(({ sill }, k) => (locks[k]?.sill ? sill : 0));
  const rest = total === undefined ? undefined : held.reduce((left, sill) => left - sill, total);
  const withBestSills = (curves: Model): Omit<ModelFit, "note"> => {
    const columns = unitColumns(curves, lags, direction);
    const target = lags.map(({ gamma }, i) => columns.reduce((left, column, k) => left - held[k] * column[i], gamma));
    const { sills, error } = bestSills(columns.filter(isFree), target, weights, rest);
    let next = 0;
    return { model: curves.map((curve, k) => (isFree(curve, k) ? { ...curve, sill: sills[next++] } : curve)), error };
  };
  const { dimensions, modelAt } = freeCurves(model, locks, lags);
  return withBestSills(modelAt(minimise((point) => withBestSills(modelAt(point)).error, dimensions).point));
}

/** Cressie's weights are pairs / γ² of the model itself, so the fit is repeated until they settle. */
function reweighted(plan: FitPlan, direction: Vector, first: Omit<ModelFit, "note">): Omit<ModelFit, "note"> {
  const { lags } = plan;
  const weightsOf = (model: Model): number[] => {
    const gamma = semivariogramAlong(model, direction);
    return lags.map(({ pairs, distance }) => pairs / Math.max(gamma(distance), 1e-9 * totalSill(model)) ** 2);
  };
  let fit = first;
  let weights = weightsOf(fit.model);
  for (let round = 0; round < REWEIGHTINGS; round++) {
    fit = fitWith(plan, direction, weights);
    const next = weightsOf(fit.model);
    const settled = next.every((weight, i) => Math.abs(weight / weights[i] - 1) < 1e-5);
    weights = next;
    if (settled) break;
  }
  const sills = fit.model.map(({ sill }) => sill);
  return {
    model: fit.model,
    error: misfit(
      unitColumns(fit.model, lags, direction),
      sills,
      lags.map(({ gamma }) => gamma),
      weights,
    ),
  };
}

export function fitLeastSquares(plan: FitPlan): ModelFit {
  const direction = plan.azimuth === undefined ? majorAxis(plan.model) : unitVector(plan.azimuth);
  const first = fitWith(plan, direction, plan.lags.map(fixedWeights[plan.weighting]));
  const fit = plan.weighting === "cressie" && totalSill(first.model) > 0 ? reweighted(plan, direction, first) : first;
  return { ...fit, note: fitNote(fit.model, plan.lags, direction) };
}

/** The best fit among several plans. */
export const fitBest = (plans: FitPlan[]): ModelFit =>
  plans.map(fitLeastSquares).reduce((a, b) => (b.error < a.error * (1 - 1e-9) ? b : a));

import type { ModelFit } from "../fitting/least-squares";
import type { Model } from "../models/model";
import { stretchedModel } from "../models/stretch";
import { anisotropyParameters, withoutAnisotropy } from "./anisotropy";
import { candidatesFor } from "./candidates";
import { LeaveOneOut } from "./leave-one-out";
import type { LikelihoodData } from "./likelihood-data";
import { withMinimumNugget, withSolvableNugget } from "./minimum-nugget";
import { fitInBestUnits, type FitInUnits } from "./mixed-units";
import { autofitNote } from "./note";
import { COARSE_TOLERANCE, lowestCost, Optimiser, type ScoredModel } from "./optimiser";
import type { AutofitPlan } from "./plan";
import { inUserUnits, type StandardisedSamples } from "./standardise";
import { fitToVariogram, MAX_VARIOGRAM_SAMPLES } from "./variogram-fit";

/**
 * A curve can fit the classes well and still krige badly, so one whose RMSE is over this multiple of the best is
 * rejected.
 */
const MAX_RMSE_RATIO = 1.1;
const MAX_SILL_INFLATION = 1.25;

/**
 * Multiplies the sills by 1 + 2p / n, for p parameters. A model fits its own samples better than new ones by about that
 * factor, so its intervals would otherwise be too narrow.
 */
function withInflatedSills(best: ScoredModel, { count, samples }: LikelihoodData): ScoredModel {
  const parameterCount = Object.keys(best.parameters).length + (samples.errors ? 0 : 1);
  return { ...best, scale: best.scale * Math.min(MAX_SILL_INFLATION, 1 + (2 * parameterCount) / count) };
}

/** Fits by cross-validation or least squares, keeping the anisotropy of `best`, the fit by likelihood. */
function refit(
  { method, types }: AutofitPlan,
  standardised: StandardisedSamples,
  pilot: Optimiser,
  best: ScoredModel,
): Model {
  const { data } = pilot;
  const candidates = candidatesFor(types).map(({ structureTypes }) => structureTypes);
  const anisotropy = anisotropyParameters(best.parameters);
  const leaveOneOut = new LeaveOneOut(data);
  try {
    if (method === "cv") {
      const optimiser = new Optimiser(data, (model) => leaveOneOut.score(model));
      const winner = lowestCost(
        candidates.map((structureTypes) => optimiser.fit(structureTypes, anisotropy, COARSE_TOLERANCE)),
      );
      return optimiser.model(optimiser.refine(winner, anisotropy));
    }
    const isotropic =
      method === "gls" ? pilot.model({ ...best, parameters: withoutAnisotropy(best.parameters) }) : undefined;
    const fits = fitToVariogram(standardised.samples, candidates, anisotropy, isotropic).map(({ model, error }) => {
      const floored = withMinimumNugget(model, standardised, data);
      return { model: floored, error, loss: leaveOneOut.score(floored).loss / data.count };
    });
    const maxLoss = Math.min(...fits.map(({ loss }) => loss)) + 2 * Math.log(MAX_RMSE_RATIO);
    const acceptable = fits.filter(({ loss }) => loss <= maxLoss);
    return acceptable.reduce((a, b) => (b.error < a.error * (1 - 1e-6) ? b : a)).model;
  } finally {
    leaveOneOut.release();
  }
}

export interface AutomaticModel extends Pick<ModelFit, "model" | "note"> {
  /** Whether the axes seem to be in different units, so that only the model says which samples are near. */
  hasMixedUnits: boolean;
}

/** The model in the user's units, and its note, once the likelihood has made its selection. */
export function finishedModel(plan: AutofitPlan, { fit, units, mixedExtents }: FitInUnits): AutomaticModel {
  const { method } = plan;
  const { standardised, optimiser, best, ...selection } = fit;
  const { data } = optimiser;
  let fitted: Model;
  if (method === "auto") fitted = optimiser.model(withInflatedSills(best, data));
  else if (method === "reml") fitted = optimiser.model(best);
  else fitted = refit(plan, standardised, optimiser, best);
  const floored = withMinimumNugget(fitted, standardised, data);
  const model = withSolvableNugget(floored, standardised);
  const usedCount = method === "wls" || method === "gls" ? MAX_VARIOGRAM_SAMPLES : data.samples.locations.count;
  const note = autofitNote(plan, standardised, {
    ...selection,
    model,
    mixedExtents,
    isRescaled: units !== undefined,
    usedCount,
    isNuggetRaised: model !== floored,
  });
  const inOneUnit = inUserUnits(model, standardised);
  return {
    model: units ? stretchedModel(inOneUnit, units, plan.samples.locations.dimensions) : inOneUnit,
    note,
    hasMixedUnits: mixedExtents !== undefined,
  };
}

/** Chooses and fits a model from the samples alone. docs/autofit.md gives the method. */
export const autofit = (plan: AutofitPlan): AutomaticModel => finishedModel(plan, fitInBestUnits(plan));

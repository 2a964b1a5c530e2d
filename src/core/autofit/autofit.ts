import type { ModelFit } from "../fitting/least-squares";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { anisotropyParameters, possibleAnisotropies, withoutAnisotropy, type AnisotropyKind } from "./anisotropy";
import { candidatesFor, MIN_SAMPLES_FOR_NESTED, NESTED } from "./candidates";
import { LeaveOneOut } from "./leave-one-out";
import { RestrictedLikelihood } from "./likelihood";
import { likelihoodData, type LikelihoodData } from "./likelihood-data";
import { withMinimumNugget, withSolvableNugget } from "./minimum-nugget";
import { autofitNote } from "./note";
import { COARSE_TOLERANCE, lowestCost, Optimiser, type ScoredModel } from "./optimiser";
import type { AutofitPlan } from "./plan";
import { priorPenalty } from "./prior";
import { selectModel, type ModelSelection, type SelectionOptions } from "./selection";
import { inUserUnits, standardise, type StandardisedSamples } from "./standardise";
import { fitToVariogram, MAX_VARIOGRAM_SAMPLES } from "./variogram-fit";

/**
 * A curve can fit the classes well and still krige badly, so one whose RMSE is over this multiple of the best is
 * rejected.
 */
const MAX_RMSE_RATIO = 1.1;
const MAX_SILL_INFLATION = 1.25;

export function anisotropiesToTry(
  { anisotropy, types }: Pick<AutofitPlan, "anisotropy" | "types">,
  { samples }: Pick<StandardisedSamples, "samples">,
): AnisotropyKind[] {
  if (anisotropy === "no" || types?.every((type) => type === "nugget")) return [];
  const anisotropyKinds = possibleAnisotropies(samples.locations);
  if (anisotropy === "yes" && anisotropyKinds.length === 0) {
    throw new Refusal(
      "options: anisotropy=yes needs samples in more than one direction, and these lie on one line. Use anisotropy=no.",
    );
  }
  return anisotropyKinds;
}

/**
 * Every method uses the likelihood to test for anisotropy and for spatial structure. The methods that refit afterwards
 * need only the first candidate for that.
 */
function selectionOptions(
  { method, types, anisotropy }: AutofitPlan,
  { count }: LikelihoodData,
  anisotropyKinds: AnisotropyKind[],
): SelectionOptions {
  let candidates = candidatesFor(types);
  if (method === "reml") candidates = candidates.map((candidate) => ({ ...candidate, penalty: 0 }));
  else if (method !== "auto") candidates = candidates.slice(0, 1);
  return {
    candidates,
    slowCandidates: method === "auto" && !types && count >= MIN_SAMPLES_FOR_NESTED ? [NESTED] : [],
    anisotropyKinds,
    forceAnisotropy: anisotropy === "yes",
    shrinkAnisotropy: method !== "reml",
  };
}

function fitByLikelihood(
  plan: AutofitPlan,
  data: LikelihoodData,
  anisotropyKinds: AnisotropyKind[],
): ModelSelection & { optimiser: Optimiser } {
  const likelihood = new RestrictedLikelihood(data);
  const prior = plan.method === "reml" ? undefined : priorPenalty;
  try {
    const optimiser = new Optimiser(data, (model) => likelihood.score(model), prior);
    return { optimiser, ...selectModel(optimiser, likelihood, selectionOptions(plan, data, anisotropyKinds)) };
  } finally {
    likelihood.release();
  }
}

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

/** Chooses and fits a model from the samples alone. docs/autofit.md gives the method. */
export function autofit(plan: AutofitPlan): Pick<ModelFit, "model" | "note"> {
  const { method } = plan;
  const standardised = standardise(plan.samples, plan.drift);
  const anisotropyKinds = anisotropiesToTry(plan, standardised);
  const data = likelihoodData(standardised);
  const { optimiser, best, ...selection } = fitByLikelihood(plan, data, anisotropyKinds);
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
    anisotropyKinds,
    usedCount,
    isNuggetRaised: model !== floored,
  });
  return { model: inUserUnits(model, standardised), note };
}

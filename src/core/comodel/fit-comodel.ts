import { anisotropiesToTry } from "../autofit/likelihood-fit";
import { candidatesFor } from "../autofit/candidates";
import { selectModel } from "../autofit/selection";
import { fitCoregionalisation, type CoregionalisationPlan } from "../fitting/coregionalisation";
import type { ModelFit } from "../fitting/least-squares";
import { invalidTypes } from "../kriging/instability";
import { hasSill, withScaledVariables } from "../models/evaluate";
import type { Model } from "../models/model";
import { PairLikelihood } from "./likelihood";
import { pairLikelihoodData, type PairLikelihoodData } from "./likelihood-data";
import { comodelNote, NUGGETS_RAISED } from "./note";
import { PairOptimiser } from "./optimiser";
import { withOwnStructure } from "./own-structure";
import type { ComodelPlan } from "./plan";
import { withSolvableNuggets } from "./solvable";
import { inUserUnits, standardisePair } from "./standardise";

type Fit = Pick<ModelFit, "model" | "note">;

const MAX_SILL_INFLATION = 1.5;

/**
 * Multiplies every sill by 1 + 2p / n, for p parameters and n samples of the first variable. A model fits its own
 * samples better than new ones, so its intervals would otherwise be too narrow. The weights don't change.
 */
function withInflatedSills(model: Model, parameterCount: number, { counts: [count] }: PairLikelihoodData): Model {
  const factor = Math.sqrt(Math.min(MAX_SILL_INFLATION, 1 + (2 * parameterCount) / count));
  return withScaledVariables(model, factor, factor);
}

function fitByLikelihood(plan: ComodelPlan): Fit {
  const pair = standardisePair(plan.first, plan.second);
  const data = pairLikelihoodData(pair);
  const anisotropyKinds = anisotropiesToTry(plan, data);
  const likelihood = new PairLikelihood(data);
  try {
    const optimiser = new PairOptimiser(data, likelihood);
    const { best: shared, ...selection } = selectModel(optimiser, likelihood, {
      candidates: candidatesFor(plan.types),
      slowCandidates: [],
      anisotropyKinds,
      forceAnisotropy: plan.anisotropy === "yes",
      shrinkAnisotropy: true,
    });
    const best = plan.types ? shared : withOwnStructure(optimiser, shared, selection.kurtosisRatio);
    const parameterCount = Object.keys(best.parameters).length + (data.samples.errors ? 0 : 1);
    const fitted = withInflatedSills(optimiser.model(best), parameterCount, data);
    // The minimum nuggets keep any valid model with a sill solvable.
    const isSafe = hasSill(fitted) && invalidTypes(fitted, data.samples.locations.dimensions).length === 0;
    const model = isSafe ? fitted : withSolvableNuggets(fitted, pair.first, pair.second);
    const summary = { ...selection, model, anisotropyKinds, isNuggetRaised: model !== fitted };
    return { model: inUserUnits(model, pair), note: comodelNote(plan, pair, data, summary) };
  } finally {
    likelihood.release();
  }
}

function fitByLeastSquares(plan: CoregionalisationPlan): Fit {
  const fit = fitCoregionalisation(plan);
  const model = withSolvableNuggets(fit.model, plan.first, plan.second);
  const sentences = [
    "Fitted by weighted least squares, which looks for no anisotropy and often gives intervals that are too narrow.",
    fit.note,
    model !== fit.model && NUGGETS_RAISED,
  ];
  return { model, note: sentences.filter(Boolean).join(" ") };
}

/** Chooses and fits a linear model of coregionalisation. docs/cokriging.md gives the method. */
export function fitComodel(plan: ComodelPlan): Fit {
  const { first, second, leastSquares } = plan;
  return leastSquares ? fitByLeastSquares({ first, second, ...leastSquares }) : fitByLikelihood(plan);
}

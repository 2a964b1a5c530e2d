import { candidatesFor } from "../autofit/candidates";
import { anisotropiesToTry } from "../autofit/likelihood-fit";
import { inTurn } from "../autofit/fit-steps";
import { fitInBestUnits, requireEveryAxis, type FitInUnits } from "../autofit/mixed-units";
import { selectModel } from "../autofit/selection";
import type { Samples } from "../data/samples";
import { fitCoregionalisation, type CoregionalisationPlan } from "../fitting/coregionalisation";
import type { ModelFit } from "../fitting/least-squares";
import { boundingBox } from "../geometry/coordinates";
import { inAxisUnits, unequalExtents } from "../geometry/extents";
import { invalidTypes } from "../kriging/instability";
import { hasSill, withScaledVariables } from "../models/evaluate";
import type { Model } from "../models/model";
import { stretchedModel } from "../models/stretch";
import { Refusal } from "../refusal";
import { PairLikelihood } from "./likelihood";
import { pairLikelihoodData, type PairLikelihoodData } from "./likelihood-data";
import { comodelNote, NUGGETS_RAISED } from "./note";
import { PairOptimiser } from "./optimiser";
import { withOwnStructure } from "./own-structure";
import type { ComodelPlan } from "./plan";
import { withSolvableNuggets } from "./solvable";
import { inUserUnits, standardisePair } from "./standardise";

type Fit = Pick<ModelFit, "model" | "note"> & { hasMixedUnits?: boolean };
type AxisUnits = Omit<FitInUnits, "fit">;

const MAX_SILL_INFLATION = 1.5;

/**
 * Multiplies every sill by 1 + 2p / n, for p parameters and n samples of the first variable. A model fits its own
 * samples better than new ones, so its intervals would otherwise be too narrow. The weights don't change.
 */
function withInflatedSills(model: Model, parameterCount: number, { counts: [count] }: PairLikelihoodData): Model {
  const factor = Math.sqrt(Math.min(MAX_SILL_INFLATION, 1 + (2 * parameterCount) / count));
  return withScaledVariables(model, factor, factor);
}

/** Whether the axes are in different units, as the automatic model of the better sampled variable finds. */
function axisUnitsOf({ first, second, anisotropy }: ComodelPlan): AxisUnits {
  const samples = second.locations.count > first.locations.count ? second : first;
  if (anisotropy === "no") return {};
  requireEveryAxis(samples.locations, samples === first ? "coords" : "coords2");
  if (!unequalExtents(samples.locations)) return {};
  try {
    return fitInBestUnits({ samples, method: "auto", anisotropy: "auto" });
  } catch (error) {
    // The fit of both variables refuses such samples in its own words.
    if (error instanceof Refusal) return {};
    throw error;
  }
}

function fitByLikelihood(plan: ComodelPlan): Fit {
  const { units, mixedExtents } = axisUnitsOf(plan);
  const origin = boundingBox(plan.first.locations).min;
  const scaled = (samples: Samples): Samples =>
    units ? { ...samples, locations: inAxisUnits(samples.locations, units, origin) } : samples;
  const pair = standardisePair(scaled(plan.first), scaled(plan.second));
  const data = pairLikelihoodData(pair);
  const anisotropyKinds = anisotropiesToTry(plan, data);
  const likelihood = new PairLikelihood(data);
  try {
    const optimiser = new PairOptimiser(data, likelihood);
    const work = selectModel({
      candidates: candidatesFor(plan.types),
      slowCandidates: [],
      anisotropyKinds,
      forceAnisotropy: plan.anisotropy === "yes",
      shrinkAnisotropy: true,
      degreesOfFreedom: likelihood.degreesOfFreedom,
    });
    const { best: shared, ...selection } = inTurn(work, { optimiser, likelihood });
    const best = plan.types ? shared : withOwnStructure(optimiser, shared, selection.kurtosisRatio);
    const parameterCount = Object.keys(best.parameters).length + (data.samples.errors ? 0 : 1);
    const fitted = withInflatedSills(optimiser.model(best), parameterCount, data);
    // The minimum nuggets keep any valid model with a sill solvable.
    const isSafe = hasSill(fitted) && invalidTypes(fitted, data.samples.locations.dimensions).length === 0;
    const model = isSafe ? fitted : withSolvableNuggets(fitted, pair.first, pair.second);
    const summary = {
      ...selection,
      model,
      anisotropyKinds,
      mixedExtents,
      isRescaled: units !== undefined,
      isNuggetRaised: model !== fitted,
    };
    const inOneUnit = inUserUnits(model, pair);
    return {
      model: units ? stretchedModel(inOneUnit, units, plan.first.locations.dimensions) : inOneUnit,
      note: comodelNote(plan, pair, data, summary),
      hasMixedUnits: mixedExtents !== undefined,
    };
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

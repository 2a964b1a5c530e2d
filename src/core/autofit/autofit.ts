import type { ModelFit } from "../fitting/least-squares";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { possibleStretches, stretchKnobs, type Stretch } from "./anisotropy";
import { candidatesFor, implausibility, NESTED, NESTED_FROM } from "./candidates";
import { Validation } from "./leave-one-out";
import { Likelihood } from "./likelihood";
import { evidenceOf, type Evidence } from "./likelihood-data";
import { solvable, withSafeNugget } from "./minimum-nugget";
import { autofitNote } from "./note";
import { cheapest, ROUGHLY, Tuner, type Scored } from "./optimiser";
import type { AutofitPlan } from "./plan";
import { choose, type Choice, type Contest } from "./selection";
import { inUserUnits, surveyOf, type StandardisedSamples } from "./standardise";
import { fitToVariogram, VARIOGRAM_SAMPLES } from "./variogram-fit";

/** A curve can follow the classes well and still krige badly. One whose RMSE is this many times another's is passed over. */
const KRIGES_BADLY = 1.1;
const MAX_ALLOWANCE = 1.25;

function stretchesToTry({ anisotropy, types }: AutofitPlan, { samples }: StandardisedSamples): Stretch[] {
  if (anisotropy === "no" || types?.every((type) => type === "nugget")) return [];
  const stretches = possibleStretches(samples.locations);
  if (anisotropy === "yes" && stretches.length === 0) {
    throw new Refusal(
      "options: anisotropy=yes needs samples in more than one direction, and these lie on one line. Use anisotropy=no.",
    );
  }
  return stretches;
}

/** Every method asks the likelihood about anisotropy and structure. For that alone, the first candidate is enough. */
function contestOf({ method, types, anisotropy }: AutofitPlan, { count }: Evidence, stretches: Stretch[]): Contest {
  const all = candidatesFor(types);
  return {
    candidates:
      method === "auto" ? all : method === "reml" ? all.map((each) => ({ ...each, price: 0 })) : all.slice(0, 1),
    latecomers: method === "auto" && !types && count >= NESTED_FROM ? [NESTED] : [],
    stretches,
    forced: anisotropy === "yes",
    cautious: method !== "reml",
  };
}

function byLikelihood(plan: AutofitPlan, evidence: Evidence, stretches: Stretch[]): Choice & { tuner: Tuner } {
  const likelihood = new Likelihood(evidence);
  const penalty = plan.method === "reml" ? undefined : implausibility;
  try {
    const tuner = new Tuner(evidence, (model) => likelihood.score(model), penalty);
    return { tuner, ...choose(tuner, likelihood, contestOf(plan, evidence, stretches)) };
  } finally {
    likelihood.release();
  }
}

/**
 * A model suits the samples it was fitted to better than new ones, by about 2p / n for p parameters, so without this
 * allowance its intervals are too narrow.
 */
function withAllowance(best: Scored, { count, samples }: Evidence): Scored {
  const parameters = Object.keys(best.knobs).length + (samples.errors ? 0 : 1);
  return { ...best, scale: best.scale * Math.min(MAX_ALLOWANCE, 1 + (2 * parameters) / count) };
}

/** Fits by another method than the likelihood, with the anisotropy of the likelihood's `best`. */
function refitted({ method, types }: AutofitPlan, survey: StandardisedSamples, pilot: Tuner, best: Scored): Model {
  const { evidence } = pilot;
  const candidates = candidatesFor(types).map(({ kinds }) => kinds);
  const stretch = stretchKnobs(best.knobs);
  const validation = new Validation(evidence);
  try {
    if (method === "cv") {
      const tuner = new Tuner(evidence, (model) => validation.score(model));
      const winner = cheapest(candidates.map((kinds) => tuner.fit(kinds, stretch, ROUGHLY)));
      return tuner.model(tuner.refine(winner, stretch));
    }
    const isotropic = method === "gls" ? pilot.model({ ...best, knobs: stretchKnobs(best.knobs, false) }) : undefined;
    const fits = fitToVariogram(survey.samples, candidates, stretch, isotropic).map(({ model, error }) => {
      const safe = withSafeNugget(model, survey, evidence);
      return { model: safe, error, misfit: validation.score(safe).misfit / evidence.count };
    });
    const bar = Math.min(...fits.map(({ misfit }) => misfit)) + 2 * Math.log(KRIGES_BADLY);
    const sound = fits.filter(({ misfit }) => misfit <= bar);
    return sound.reduce((a, b) => (b.error < a.error * (1 - 1e-6) ? b : a)).model;
  } finally {
    validation.release();
  }
}

/** Chooses and fits a model from the samples alone. docs/autofit.md gives the method. */
export function autofit(plan: AutofitPlan): Pick<ModelFit, "model" | "note"> {
  const { method } = plan;
  const survey = surveyOf(plan.samples, plan.drift);
  const stretches = stretchesToTry(plan, survey);
  const evidence = evidenceOf(survey);
  const { tuner, best, ...choice } = byLikelihood(plan, evidence, stretches);
  const fitted =
    method === "auto"
      ? tuner.model(withAllowance(best, evidence))
      : method === "reml"
        ? tuner.model(best)
        : refitted(plan, survey, tuner, best);
  const safe = withSafeNugget(fitted, survey, evidence);
  const model = solvable(safe, survey);
  const used = method === "wls" || method === "gls" ? VARIOGRAM_SAMPLES : evidence.samples.locations.count;
  const note = autofitNote(plan, survey, { ...choice, model, stretches, used, isNuggetRaised: model !== safe });
  return { model: inUserUnits(model, survey), note };
}

import { Refusal } from "../refusal";
import { possibleAnisotropies, type AnisotropyKind } from "./anisotropy";
import { candidatesFor, MIN_SAMPLES_FOR_NESTED, NESTED } from "./candidates";
import { inTurn } from "./fit-steps";
import { RestrictedLikelihood } from "./likelihood";
import { likelihoodData, type LikelihoodData } from "./likelihood-data";
import { Optimiser } from "./optimiser";
import type { AutofitPlan } from "./plan";
import { priorPenalty } from "./prior";
import { selectModel, type ModelSelection, type SelectionOptions } from "./selection";
import { standardise, type StandardisedSamples } from "./standardise";

/** The model that the likelihood selects, with what it was fitted to. Every method starts from it. */
export interface LikelihoodFit extends ModelSelection {
  standardised: StandardisedSamples;
  optimiser: Optimiser;
  /** The kinds of anisotropy that were tried. */
  anisotropyKinds: AnisotropyKind[];
}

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
): Omit<SelectionOptions, "degreesOfFreedom"> {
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

/** A plan's samples, prepared for the steps of a selection. The caller must release it. */
export class LikelihoodFitter {
  readonly standardised: StandardisedSamples;
  readonly likelihood: RestrictedLikelihood;
  readonly optimiser: Optimiser;
  readonly options: SelectionOptions;

  constructor(plan: AutofitPlan) {
    this.standardised = standardise(plan.samples, plan.drift);
    const anisotropyKinds = anisotropiesToTry(plan, this.standardised);
    const data = likelihoodData(this.standardised);
    const likelihood = (this.likelihood = new RestrictedLikelihood(data));
    const prior = plan.method === "reml" ? undefined : priorPenalty;
    this.optimiser = new Optimiser(data, (model) => likelihood.score(model), prior);
    this.options = { ...selectionOptions(plan, data, anisotropyKinds), degreesOfFreedom: likelihood.degreesOfFreedom };
  }

  release(): void {
    this.likelihood.release();
  }

  fitOf(selection: ModelSelection): LikelihoodFit {
    const { standardised, optimiser, options } = this;
    return { ...selection, standardised, optimiser, anisotropyKinds: options.anisotropyKinds };
  }
}

export function fitByLikelihood(plan: AutofitPlan): LikelihoodFit {
  const fitter = new LikelihoodFitter(plan);
  try {
    return fitter.fitOf(inTurn(selectModel(fitter.options), fitter));
  } finally {
    fitter.release();
  }
}

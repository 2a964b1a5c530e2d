import { ANISOTROPY_PARAMETERS, anisotropyParameters, fitAnisotropy, type AnisotropyKind } from "./anisotropy";
import type { CandidateModel } from "./candidates";
import type { RestrictedLikelihood } from "./likelihood";
import { COARSE_TOLERANCE, type Optimiser, type ScoredModel } from "./optimiser";

export interface ModelSelection {
  best: ScoredModel;
  /** Whether it fits the samples better than a pure nugget does, beyond chance. */
  hasStructure: boolean;
  /** The residuals' kurtosis over 3, by which gains in likelihood were divided: 1 for normal data. */
  kurtosisRatio: number;
}

export interface SelectionOptions {
  candidates: CandidateModel[];
  /** Candidates that are slow to fit, and so are fitted only after the anisotropy is chosen. */
  slowCandidates: CandidateModel[];
  /** The kinds of anisotropy to try, and whether to keep them even if the data do not support them. */
  anisotropyKinds: AnisotropyKind[];
  forceAnisotropy: boolean;
  /** Whether to shrink an anisotropy towards isotropy. The weaker its support, the more it shrinks. */
  shrinkAnisotropy: boolean;
}

/** On uncorrelated values, a sill and a range lower −2 log L by this much about one time in twenty. */
const CHANCE_GAIN = 4;
/** BIC is too lenient with few samples, so its n is at least this. */
const MIN_BIC_SAMPLES = 30;
/** An anisotropy that only just passes was probably helped by chance, and its log ratio shrinks by this fraction. */
const SHRINKAGE = 0.75;

/**
 * Selects the candidate with the best penalised likelihood, adding each kind of anisotropy that passes the Bayesian
 * information criterion (BIC).
 */
export function selectModel(
  optimiser: Optimiser,
  likelihood: Pick<RestrictedLikelihood, "degreesOfFreedom" | "kurtosisRatio">,
  options: SelectionOptions,
): ModelSelection {
  const { candidates, slowCandidates, anisotropyKinds, forceAnisotropy, shrinkAnisotropy } = options;
  const penalties = [...candidates, ...slowCandidates].map(({ penalty }) => penalty);
  let fits = candidates.map(({ structureTypes }) => optimiser.fit(structureTypes, {}, COARSE_TOLERANCE));
  const kurtosisRatio = likelihood.kurtosisRatio(optimiser.model(fits[0]));
  const winner = (): ScoredModel => {
    const costs = fits.map(({ cost }, k) => cost / kurtosisRatio + penalties[k]);
    return fits[costs.findIndex((cost) => cost <= Math.min(...costs) + 1e-6)];
  };

  for (const kind of anisotropyKinds) {
    const base = winner();
    const anisotropic = fitAnisotropy(optimiser, base, kind);
    const bicPenalty =
      ANISOTROPY_PARAMETERS[kind].length *
      Math.log(Math.max(likelihood.degreesOfFreedom, MIN_BIC_SAMPLES)) *
      kurtosisRatio;
    const gain = base.loss - anisotropic.loss;
    if (!forceAnisotropy && !(gain > bicPenalty)) continue;
    const parameters = anisotropyParameters(anisotropic.parameters);
    const shrinkFactor = shrinkAnisotropy && !forceAnisotropy ? 1 - (SHRINKAGE * bicPenalty) / gain : 1;
    for (const name of ANISOTROPY_PARAMETERS[kind]) parameters[name] = shrinkFactor * (parameters[name] ?? 0);
    fits = fits.map((fit) =>
      fit === base
        ? optimiser.refine(optimiser.evaluate(anisotropic, parameters), parameters, COARSE_TOLERANCE)
        : optimiser.fit(fit.structureTypes, parameters, COARSE_TOLERANCE),
    );
  }

  const anisotropy = anisotropyParameters(winner().parameters);
  fits.push(...slowCandidates.map(({ structureTypes }) => optimiser.fit(structureTypes, anisotropy, COARSE_TOLERANCE)));
  const best = optimiser.refine(winner(), shrinkAnisotropy ? anisotropy : {});
  return { best, kurtosisRatio, hasStructure: optimiser.fit([]).loss - best.loss > CHANCE_GAIN };
}

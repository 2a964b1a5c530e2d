import { ANISOTROPY_PARAMETERS, anisotropyParameters, type AnisotropyKind } from "./anisotropy";
import type { CandidateModel } from "./candidates";
import type { FitStep, InFitSteps } from "./fit-steps";
import type { ScoredModel } from "./optimiser";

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
  /** The predicted samples, less the drift's terms. */
  degreesOfFreedom: number;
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
export function* selectModel(options: SelectionOptions): InFitSteps<ModelSelection> {
  const { candidates, slowCandidates, anisotropyKinds, forceAnisotropy, shrinkAnisotropy, degreesOfFreedom } = options;
  const penalties = [...candidates, ...slowCandidates].map(({ penalty }) => penalty);
  let fits = yield candidates.map(({ structureTypes }, k) => ({
    kind: "fit",
    structureTypes,
    anisotropy: {},
    withKurtosis: k === 0,
  }));
  const { kurtosisRatio = 1 } = fits[0];
  const winner = (): ScoredModel => {
    const costs = fits.map(({ cost }, k) => cost / kurtosisRatio + penalties[k]);
    return fits[costs.findIndex((cost) => cost <= Math.min(...costs) + 1e-6)];
  };

  for (const kind of anisotropyKinds) {
    const base = winner();
    const [anisotropic] = yield [{ kind: "add anisotropy", base, added: kind }];
    const bicPenalty =
      ANISOTROPY_PARAMETERS[kind].length * Math.log(Math.max(degreesOfFreedom, MIN_BIC_SAMPLES)) * kurtosisRatio;
    const gain = base.loss - anisotropic.loss;
    if (!forceAnisotropy && !(gain > bicPenalty)) continue;
    const anisotropy = anisotropyParameters(anisotropic.parameters);
    const shrinkFactor = shrinkAnisotropy && !forceAnisotropy ? 1 - (SHRINKAGE * bicPenalty) / gain : 1;
    for (const name of ANISOTROPY_PARAMETERS[kind]) anisotropy[name] = shrinkFactor * (anisotropy[name] ?? 0);
    fits = yield fits.map((fit) =>
      fit === base
        ? { kind: "set anisotropy", base: anisotropic, anisotropy }
        : { kind: "fit", structureTypes: fit.structureTypes, anisotropy },
    );
  }

  // A slow candidate seldom wins, so the leader is finished meanwhile.
  const leader = winner();
  const anisotropy = anisotropyParameters(leader.parameters);
  const finishing = (base: ScoredModel): FitStep => ({
    kind: "finish",
    base,
    fixed: shrinkAnisotropy ? anisotropy : {},
  });
  const slowSteps = slowCandidates.map(({ structureTypes }): FitStep => ({ kind: "fit", structureTypes, anisotropy }));
  const results = yield [...slowSteps, finishing(leader), { kind: "nugget" }];
  const [finished, nugget] = results.splice(slowSteps.length);
  fits = [...fits, ...results];
  const [best] = winner() === leader ? [finished] : yield [finishing(winner())];
  return { best, kurtosisRatio, hasStructure: nugget.loss - best.loss > CHANCE_GAIN };
}

import { fitAnisotropy, type AnisotropyKind } from "./anisotropy";
import type { RestrictedLikelihood } from "./likelihood";
import { COARSE_TOLERANCE, type Optimiser, type ScoredModel } from "./optimiser";
import type { ParameterValues, StructureType } from "./parameters";

/** One search for parameters. It is plain data, so any worker that has the samples can do it. */
export type FitStep =
  | { kind: "fit"; structureTypes: StructureType[]; anisotropy: ParameterValues; withKurtosis?: boolean }
  | { kind: "nugget" }
  | { kind: "add anisotropy"; base: ScoredModel; added: AnisotropyKind }
  | { kind: "set anisotropy"; base: ScoredModel; anisotropy: ParameterValues }
  | { kind: "finish"; base: ScoredModel; fixed: ParameterValues };

export interface StepResult extends ScoredModel {
  kurtosisRatio?: number;
}

/** Work that yields lists of steps, and is given their results. The steps of one list may be taken at the same time. */
export type InFitSteps<Result> = Generator<FitStep[], Result, StepResult[]>;

export interface Fitter {
  optimiser: Optimiser;
  likelihood: Pick<RestrictedLikelihood, "kurtosisRatio">;
}

export function takeFitStep(step: FitStep, { optimiser, likelihood }: Fitter): StepResult {
  switch (step.kind) {
    case "fit": {
      const fit = optimiser.fit(step.structureTypes, step.anisotropy, COARSE_TOLERANCE);
      return step.withKurtosis ? { ...fit, kurtosisRatio: likelihood.kurtosisRatio(optimiser.model(fit)) } : fit;
    }
    case "nugget":
      return optimiser.fit([]);
    case "add anisotropy":
      return fitAnisotropy(optimiser, step.base, step.added);
    case "set anisotropy":
      return optimiser.refine(optimiser.evaluate(step.base, step.anisotropy), step.anisotropy, COARSE_TOLERANCE);
    case "finish":
      return optimiser.refine(step.base, step.fixed);
  }
}

/** Takes the steps one after another, on this thread. */
export function inTurn<Result>(work: InFitSteps<Result>, fitter: Fitter): Result {
  let next = work.next();
  while (!next.done) next = work.next(next.value.map((step) => takeFitStep(step, fitter)));
  return next.value;
}

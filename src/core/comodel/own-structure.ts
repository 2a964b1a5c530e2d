import { anisotropyParameters } from "../autofit/anisotropy";
import { COARSE_TOLERANCE, lowestCost, type ScoredModel } from "../autofit/optimiser";
import type { StructureType } from "../autofit/parameters";
import type { PairOptimiser } from "./optimiser";

/** The cost must drop by this much. It is small, as the prior already charges for the second range. */
const MIN_GAIN = 0.5;
const RANGE_FRACTIONS = [0.35, 0.6, 0.8];
const SHARES = [-1.5, 0.5];
const EXPONENTIAL: StructureType = { type: "exponential" };

/** The best start for `shared` plus a structure that only one variable has. `share` and `nugget` name its parameters. */
function startFor(optimiser: PairOptimiser, shared: ScoredModel, share: string, nugget: string): ScoredModel {
  const [sharedType] = shared.structureTypes;
  const { correlation0 = 0, [nugget]: angle = 0 } = shared.parameters;
  const starts = (sharedType.type === EXPONENTIAL.type ? [EXPONENTIAL] : [EXPONENTIAL, sharedType]).flatMap((type) =>
    RANGE_FRACTIONS.flatMap((fraction) =>
      SHARES.map((logShare) =>
        optimiser.evaluate(
          { structureTypes: [sharedType, type], parameters: shared.parameters },
          {
            range1: optimiser.logRangeAt(fraction),
            [share]: logShare,
            // The new structure takes over some of what the nugget and the uncorrelated part explained.
            [nugget]: angle / 2,
            correlation0: correlation0 * (1 + Math.exp(logShare) / 2),
          },
        ),
      ),
    ),
  );
  return lowestCost(starts);
}

/**
 * One structure gives both variables the same range and smoothness, which the more densely sampled one decides. So this
 * adds a structure that only one of them has, if the samples support it.
 */
export function withOwnStructure(optimiser: PairOptimiser, shared: ScoredModel, kurtosisRatio: number): ScoredModel {
  const anisotropy = anisotropyParameters(shared.parameters);
  const starts = [
    startFor(optimiser, shared, "share1", "nugget"),
    startFor(optimiser, shared, "secondShare1", "nugget2"),
  ];
  const best = optimiser.refine(lowestCost(starts), anisotropy, COARSE_TOLERANCE);
  return (shared.cost - best.cost) / kurtosisRatio > MIN_GAIN
    ? optimiser.refine(best, anisotropy, COARSE_TOLERANCE / 4)
    : shared;
}

import type { Coordinates } from "../geometry/coordinates";
import { inAxisUnits, unequalExtents, whyAxisIsLost, type UnequalExtents } from "../geometry/extents";
import type { Model } from "../models/model";
import { followsExtents, rangeRatio, stretchedModel } from "../models/stretch";
import { Refusal } from "../refusal";
import { RestrictedLikelihood } from "./likelihood";
import { fitByLikelihood, type LikelihoodFit } from "./likelihood-fit";
import type { AutofitPlan } from "./plan";
import { inStandardUnits, inUserUnits } from "./standardise";

export interface FitInUnits {
  fit: LikelihoodFit;
  /** The length along each axis that became 1. Absent if the coordinates were fitted as given. */
  units?: number[];
  /** The samples' extents, if the axes seem to be in different units. */
  mixedExtents?: UnequalExtents;
}

/** Scaling must lower −2 log L by `gain`, and by ever less once the extents' ratio is beyond that of any likely site. */
const FOR_SCATTERED = { gain: 4, likelyRatio: 2000 };
const FOR_COLUMNS = { gain: 2, likelyRatio: 200 };
/** Where one unit is hard to believe, it is that which needs the evidence. */
const LEAST_GAIN = -5;
/** Fewer samples in columns than this are a small table: too few to tell, and too few for a survey by sections. */
const MIN_FOR_SECTIONS = 20;
/** A scaled fit whose ranges differ by less than this, in the user's units, has only undone the scaling. */
const MIN_RANGE_RATIO = 2.5;
/** Beyond this ratio of extents, a fit's rounding of the coordinates blurs the short axis. */
const MAX_RESOLVED_RATIO = 1e6;

const modelOf = ({ optimiser, best, standardised }: LikelihoodFit): Model =>
  inUserUnits(optimiser.model(best), standardised);

/** How much higher another model's −2 log L is than the fit's own, on the fit's samples and groups. */
function excessLoss({ optimiser, best, standardised }: LikelihoodFit, other: Model): number {
  const likelihood = new RestrictedLikelihood(optimiser.data);
  try {
    return likelihood.score(inStandardUnits(other, standardised)).loss - best.loss;
  } finally {
    likelihood.release();
  }
}

/**
 * The drop in −2 log L from scaling the axes. Vecchia's groups differ between the two fits, and each set favours its
 * own, so both models are scored on both sets.
 */
function gainFromScaling(given: LikelihoodFit, scaled: LikelihoodFit, units: number[], ratio: number): number {
  const { dimensions } = given.standardised.samples.locations;
  const perUnit = units.map((unit) => 1 / unit);
  const onScaled = excessLoss(scaled, stretchedModel(modelOf(given), perUnit, dimensions));
  const gain =
    ratio > MAX_RESOLVED_RATIO
      ? onScaled
      : (onScaled - excessLoss(given, stretchedModel(modelOf(scaled), units, dimensions))) / 2;
  return gain / Math.min(given.kurtosisRatio, scaled.kurtosisRatio);
}

/**
 * Whether the samples stand in columns that are further apart than they are long, as a table's do. Each sample is then
 * well predicted by its own column, so the likelihood says little about the gaps, where the estimates are wanted.
 */
function standsInColumns({ standardised }: LikelihoodFit, { longest, ratio }: UnequalExtents): boolean {
  const { count, data } = standardised.samples.locations;
  const positions = Float64Array.from({ length: count }, (_, i) => data[3 * i + longest]).sort();
  const length = positions[count - 1] - positions[0];
  const gaps = positions
    .subarray(1)
    .map((position, i) => (position - positions[i]) / length)
    .sort();
  const gapAtTarget = gaps.reduce((sum, gap) => sum + gap * gap, 0);
  return gapAtTarget > 1.1 / ratio && gaps[(gaps.length - 1) >> 1] < 0.05 * gapAtTarget;
}

/** The gain that scaling must bring. It is less where one unit is hard to believe, unless the given fit has coped. */
function neededGain(given: LikelihoodFit, scaled: LikelihoodFit, extents: UnequalExtents): number {
  if (followsExtents(modelOf(given), extents)) return FOR_SCATTERED.gain;
  const inColumns = standsInColumns(scaled, extents);
  if (inColumns && scaled.standardised.samples.locations.count < MIN_FOR_SECTIONS) return LEAST_GAIN;
  const { gain, likelyRatio } = inColumns ? FOR_COLUMNS : FOR_SCATTERED;
  return Math.max(LEAST_GAIN, gain - 1.5 * Math.max(0, Math.log(extents.ratio / likelyRatio)));
}

/** A fit rounds the coordinates to a fraction of their diagonal, which can erase a short axis and leave too few locations. */
function fitUnlessRefused(plan: AutofitPlan): LikelihoodFit | undefined {
  try {
    return fitByLikelihood(plan);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

export function requireEveryAxis(locations: Coordinates, argument = "coords"): void {
  const why = whyAxisIsLost(locations);
  if (why) throw new Refusal(`${argument}: ${why}`);
}

/** The samples' extents, if they differ so much that the plan must be fitted in two sets of units. */
export function extentsToCompare({ samples, anisotropy, types }: AutofitPlan): UnequalExtents | undefined {
  if (anisotropy === "no" || types?.every((type) => type === "nugget")) return undefined;
  requireEveryAxis(samples.locations);
  return unequalExtents(samples.locations);
}

/**
 * Extents that differ greatly are those of a long thin site, or of axes in different units, such as rpm and load. The
 * samples are then fitted both as given and with each axis scaled to its own extent, and the likelihood decides.
 */
export function fitInBestUnits(plan: AutofitPlan): FitInUnits {
  const { samples } = plan;
  const extents = extentsToCompare(plan);
  if (!extents) return { fit: fitByLikelihood(plan) };

  const units = extents.extents.map((extent) => extent || extents.extents[extents.longest]);
  const scaled = fitByLikelihood({
    ...plan,
    samples: { ...samples, locations: inAxisUnits(samples.locations, units) },
  });
  // Samples on one slanting line have a single axis.
  if (scaled.anisotropyKinds.length === 0) return { fit: fitByLikelihood(plan) };
  const given = fitUnlessRefused(plan);
  const scaledRatio = rangeRatio(stretchedModel(modelOf(scaled), units, samples.locations.dimensions), extents);
  const keepsGiven =
    given &&
    (scaledRatio < MIN_RANGE_RATIO ||
      gainFromScaling(given, scaled, units, extents.ratio) <= neededGain(given, scaled, extents));
  if (!keepsGiven) return { fit: scaled, units, mixedExtents: extents };
  return { fit: given, mixedExtents: followsExtents(modelOf(given), extents) ? extents : undefined };
}

import { describeExtents, type UnequalExtents } from "../geometry/extents";
import { hasSill, semivariogram, totalSill } from "../models/evaluate";
import { families } from "../models/families";
import type { Model } from "../models/model";
import type { AnisotropyKind } from "./anisotropy";
import type { AutofitPlan, FitMethod } from "./plan";
import type { ModelSelection } from "./selection";
import type { StandardisedSamples } from "./standardise";

export interface AutofitSummary extends Omit<ModelSelection, "best"> {
  /** In standardised units. */
  model: Model;
  /** The kinds of anisotropy that were tried. */
  anisotropyKinds: AnisotropyKind[];
  /** The extents, if the axes seem to be in different units, and whether each was then scaled to its own extent. */
  mixedExtents?: UnequalExtents;
  isRescaled: boolean;
  /** How many locations the fit used. */
  usedCount: number;
  isNuggetRaised: boolean;
}

const METHODS: Record<FitMethod, string> = {
  auto: "restricted maximum likelihood",
  reml: "restricted maximum likelihood",
  wls: "weighted least squares",
  gls: "generalised least squares",
  cv: "cross-validation",
};

export const FEW_SAMPLES = 30;
export const HEAVY_TAILS = 3;
/** Few pairs are further apart than this fraction of the samples' extent. */
const LONGEST_WELL_SAMPLED_LAG = 0.5;

const times = (ratio: number): string => `${ratio < 10 ? ratio.toFixed(1) : Math.round(ratio)} times`;
const formatCount = (count: number): string => count.toLocaleString("en-US");

function methodSentence(
  { method, types, drift }: AutofitPlan,
  { model, usedCount }: AutofitSummary,
  locations: number,
): string {
  const names = model.slice(1).map(({ type }) => type);
  const name = names.join(" + ") || "pure nugget";
  const action = types ? `Fitted the ${name} model` : `Chose the ${name} model, fitted`;
  const residuals = drift ? ` to the residuals from the ${drift.subject}` : "";
  const subset =
    usedCount < locations ? `, using ${formatCount(usedCount)} of the ${formatCount(locations)} locations` : "";
  return `${action} by ${METHODS[method]}${residuals}${subset}.`;
}

export function anisotropySentences({
  model: [, structure],
  anisotropyKinds,
}: Pick<AutofitSummary, "model" | "anisotropyKinds">): string[] {
  if (!structure || anisotropyKinds.length === 0) return [];
  const { range, minor, vertical, azimuth = 0 } = structure;
  const found = [];
  if (minor !== undefined) {
    found.push(`${times(range / minor)} as far along azimuth ${Math.round(azimuth) % 180}° as across it`);
  }
  if (vertical !== undefined) {
    found.push(
      vertical <= range
        ? `${times(range / vertical)} as far horizontally as vertically`
        : `${times(vertical / range)} as far vertically as horizontally`,
    );
  }
  return [
    found.length ? `Values stay alike ${found.join(", and ")}.` : "No direction clearly differs from the others.",
  ];
}

export function unitsSentences({
  mixedExtents,
  isRescaled,
}: Pick<AutofitSummary, "mixedExtents" | "isRescaled">): string[] {
  if (!mixedExtents) return [];
  return [
    `The axes seem to be in different units, as ${describeExtents(mixedExtents)}.`,
    isRescaled ? "Each was scaled to its own extent for the fit." : "The ranges allow for that.",
    "If you give this model to a local search, add search=ellipse.",
  ];
}

export function structureWarning(
  { model, hasStructure }: Pick<AutofitSummary, "model" | "hasStructure">,
  canAddDrift: boolean,
): string | false {
  if (model.length === 1) return "With no spatial structure, kriging gives the mean.";
  if (!hasStructure) {
    return "No spatial structure shows beyond chance: near samples are hardly more alike than far ones, so kriging may do no better than the mean.";
  }
  const levelsOff =
    model.some(({ type }) => families[type].holeEffect) ||
    semivariogram(model)(LONGEST_WELL_SAMPLED_LAG) >= 0.9 * totalSill(model);
  if (levelsOff || !hasSill(model)) return false;
  const remedy = canAddDrift ? " There may be a trend: try drift=linear." : "";
  return `No sill is reached within the sampled area, so the sill and range are extrapolated.${remedy}`;
}

/** What was chosen, and what a user should know before trusting it. */
export function autofitNote(plan: AutofitPlan, standardised: StandardisedSamples, summary: AutofitSummary): string {
  const { count, dimensions } = standardised.samples.locations;
  return [
    methodSentence(plan, summary, count),
    ...(summary.isRescaled ? [] : anisotropySentences(summary)),
    ...unitsSentences(summary),
    structureWarning(summary, !standardised.drift && dimensions > 0),
    count < FEW_SAMPLES && `With only ${count} locations, the model is a rough guess.`,
    summary.kurtosisRatio > HEAVY_TAILS &&
      "A few values differ greatly from their neighbours and weigh heavily in the fit: check them.",
    summary.isNuggetRaised && "The nugget was raised so that the kriging equations can be solved.",
  ]
    .filter(Boolean)
    .join(" ");
}

import { hasSill, semivariogram, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import type { Stretch } from "./anisotropy";
import type { AutofitPlan, FitMethod } from "./plan";
import type { Choice } from "./selection";
import type { StandardisedSamples } from "./standardise";

export interface Findings extends Omit<Choice, "best"> {
  /** In the survey's units. */
  model: Model;
  /** The kinds of anisotropy that were tried. */
  stretches: Stretch[];
  /** How many locations the fit looked at. */
  used: number;
  isNuggetRaised: boolean;
}

const METHODS: Record<FitMethod, string> = {
  auto: "restricted maximum likelihood",
  reml: "restricted maximum likelihood",
  wls: "weighted least squares",
  gls: "generalised least squares",
  cv: "cross-validation",
};

const FEW_SAMPLES = 30;
const HEAVY_TAILS = 3;
/** Few pairs are further apart than this part of the survey's extent. */
const SEEN = 0.5;

const times = (ratio: number): string => `${ratio < 10 ? ratio.toFixed(1) : Math.round(ratio)} times`;
const counted = (count: number): string => count.toLocaleString("en-US");

function whatWasFitted({ method, types, drift }: AutofitPlan, { model, used }: Findings, locations: number): string {
  const names = model.slice(1).map(({ type }) => type);
  const name = names.join(" + ") || "pure nugget";
  const what = types ? `Fitted the ${name} model` : `Chose the ${name} model, fitted`;
  const of = drift ? ` to what the ${drift.subject} leaves` : "";
  const some = used < locations ? `, using ${counted(used)} of the ${counted(locations)} locations` : "";
  return `${what} by ${METHODS[method]}${of}${some}.`;
}

function directions({ model: [, structure], stretches }: Findings): string[] {
  if (!structure || stretches.length === 0) return [];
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

function structureWarning({ drift, samples }: StandardisedSamples, { model, hasStructure }: Findings): string | false {
  if (model.length === 1) return "With no spatial structure, kriging gives the mean.";
  if (!hasStructure) {
    return "No spatial structure shows beyond chance: near samples are hardly more alike than far ones, so kriging may do no better than the mean.";
  }
  const levelsOff = model.some(({ type }) => type === "wave") || semivariogram(model)(SEEN) >= 0.9 * totalSill(model);
  if (levelsOff || !hasSill(model)) return false;
  const remedy = drift || samples.locations.dimensions === 0 ? "" : " There may be a trend: try drift=linear.";
  return `No sill is reached within the sampled area, so the sill and range are extrapolated.${remedy}`;
}

/** What was chosen, and what a user should know before trusting it. */
export function autofitNote(plan: AutofitPlan, survey: StandardisedSamples, findings: Findings): string {
  const { count } = survey.samples.locations;
  return [
    whatWasFitted(plan, findings, count),
    ...directions(findings),
    structureWarning(survey, findings),
    count < FEW_SAMPLES && `With only ${count} locations, the model is a rough guess.`,
    findings.tailWeight > HEAVY_TAILS &&
      "A few values differ greatly from their neighbours and weigh heavily in the fit: check them.",
    findings.isNuggetRaised && "The nugget was raised so that the kriging equations can be solved.",
  ]
    .filter(Boolean)
    .join(" ");
}

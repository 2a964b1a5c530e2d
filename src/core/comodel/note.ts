import {
  anisotropySentences,
  FEW_SAMPLES,
  HEAVY_TAILS,
  structureWarning,
  unitsSentences,
  type AutofitSummary,
} from "../autofit/note";
import { totalSill, totalSill2 } from "../models/evaluate";
import type { Model, Structure } from "../models/model";
import type { PairLikelihoodData } from "./likelihood-data";
import type { ComodelPlan } from "./plan";
import type { StandardisedPair } from "./standardise";

export const NUGGETS_RAISED = "The nuggets were raised so that the kriging equations can be solved.";
/** Below this, the second variable explains under a tenth of the first's variance. */
const WEAK_CORRELATION = 0.3;

const formatCount = (count: number): string => count.toLocaleString("en-US");

function structureName({ type, sill, sill2 }: Structure): string {
  if (sill2 === 0) return `${type} (first variable only)`;
  return sill === 0 ? `${type} (second variable only)` : type;
}

function methodSentence({ types }: ComodelPlan, model: Model, usedCount: number, count: number): string {
  const name = model.slice(1).map(structureName).join(" + ") || "pure nugget";
  const action = types ? `Fitted the ${name} model` : `Chose the ${name} model, fitted`;
  const subset = usedCount < count ? `, using ${formatCount(usedCount)} of the ${formatCount(count)} samples` : "";
  return `${action} by restricted maximum likelihood${subset}.`;
}

function correlationSentence(model: Model, sign: number): string {
  const crossSill = model.reduce((sum, structure) => sum + (structure.crossSill ?? 0), 0);
  const correlation = (sign * crossSill) / Math.sqrt(totalSill(model) * totalSill2(model));
  const verdict = Math.abs(correlation) < WEAK_CORRELATION ? ", so the second may help little" : "";
  return `The model gives the variables a correlation of ${(Math.round(100 * correlation) / 100).toFixed(2)}${verdict}.`;
}

/** What was chosen, and what a user should know before trusting it. */
export function comodelNote(
  plan: ComodelPlan,
  { first, second, units }: StandardisedPair,
  data: PairLikelihoodData,
  summary: Omit<AutofitSummary, "usedCount">,
): string {
  const { model } = summary;
  const [count, count2] = [first, second].map(({ locations }) => locations.count);
  const fewest = Math.min(count, count2);
  return [
    methodSentence(plan, model, data.samples.locations.count, count + count2),
    correlationSentence(model, Math.sign(units[0]) * Math.sign(units[1])),
    ...(summary.isRescaled ? [] : anisotropySentences(summary)),
    ...unitsSentences(summary),
    data.sharedCount === 0 && "The variables share no location, so the cross nugget can't be measured and is 0.",
    structureWarning(summary, false),
    fewest < FEW_SAMPLES &&
      `With only ${fewest} locations of the ${fewest === count ? "first" : "second"} variable, the model is a rough guess.`,
    summary.kurtosisRatio > HEAVY_TAILS &&
      "A few values differ greatly from their neighbours and weigh heavily in the fit: check them.",
    summary.isNuggetRaised && NUGGETS_RAISED,
  ]
    .filter(Boolean)
    .join(" ");
}

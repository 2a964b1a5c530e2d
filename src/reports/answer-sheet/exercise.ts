import { isNugget } from "../../analysis/model/structures";
import { MAX_STRUCTURES } from "../../analysis/settings";
import { modelTable } from "../../cells/models/model-writer";
import { listWithOr } from "../../cells/wording";
import { isIsotropic, isZonal } from "../../core/models/anisotropy";
import { hasSill } from "../../core/models/evaluate";
import { families, modelTypes } from "../../core/models/families";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { call } from "../../functions/call";
import type { Control } from "../../workers/control";

export const MAX_SAMPLES = 30;

export interface Sample {
  name: string;
  coordinates: number[];
  value: number;
}

/** One target to estimate from a few samples. */
export interface Exercise {
  /** The names of the coordinates, then of the value. */
  headers: string[];
  samples: Sample[];
  target: number[];
  model: Model;
  /** The known mean of simple kriging; null for ordinary kriging. */
  mean: number | null;
  inSemivariances: boolean;
}

/** The model types that have a formula in built-in functions, each with its family and that formula. */
export const supportedTypes = modelTypes.flatMap((type) => {
  const { label, bounded, answerSheet } = families[type];
  return answerSheet ? [{ type, label, bounded, ...answerSheet }] : [];
});

export const TYPE_LIST = listWithOr(supportedTypes.map(({ type }) => type));

export const curvesIn = (model: Model): Model => model.filter((structure) => !isNugget(structure));

/** Why the answer sheet can't use this model; null if it can. */
export function whyUnsupported(model: Model, dimensions: number): string | null {
  const curves = curvesIn(model);
  const unsupported = curves.find(({ type }) => !families[type].answerSheet);
  if (unsupported)
    return `The answer sheet has no formula for the ${families[unsupported.type].label} type. Use ${TYPE_LIST}.`;
  if (curves.some(({ times }) => times?.length)) return "The answer sheet can add structures, but not multiply them.";
  if (curves.some(isZonal)) return "The answer sheet has no formula for a range of inf. Use a very long range.";
  if (curves.length > MAX_STRUCTURES) return `The answer sheet takes ${MAX_STRUCTURES} structures at most. Use fewer.`;
  const isFlat = dimensions === 2 && curves.every(({ dip, roll }) => !dip && !roll);
  if (isFlat || curves.every(isIsotropic)) return null;
  return "The answer sheet has anisotropy in two dimensions only. Give each structure one range.";
}

/** Refuses what the worksheet functions would, such as a system so unstable that MINVERSE would return noise. */
export async function requireSolvable({ samples, target, model, mean }: Exercise, control: Control): Promise<void> {
  const reason = whyUnsupported(model, target.length);
  if (reason) throw new Refusal(reason);
  if (mean !== null && !hasSill(model)) {
    const type = model.find((structure) => !families[structure.type].bounded)?.type;
    throw new Refusal(`Simple kriging needs a sill, and a ${type} model has none. Choose ordinary kriging.`);
  }
  const data = [samples.map(({ coordinates }) => coordinates), samples.map(({ value }) => [value])];
  const method = mean === null ? null : `method=simple; mean=${mean}`;
  await call("KRIGSTEPS", [...data, [target], modelTable(model), method], control);
}

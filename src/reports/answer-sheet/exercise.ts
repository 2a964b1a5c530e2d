import { isNugget, typeNames } from "../../analysis/model/structures";
import { MAX_STRUCTURES } from "../../analysis/settings";
import { modelTable } from "../../cells/models/model-writer";
import { isIsotropic } from "../../core/models/anisotropy";
import { hasSill } from "../../core/models/evaluate";
import type { Model, ModelType } from "../../core/models/model";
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

/** Each type's γ for a partial sill of 1, in built-in functions of the distance in ranges. */
export const curveFormulas = {
  spherical: (u: string) => `IF(${u}<1,1.5*${u}-0.5*${u}^3,1)`,
  exponential: (u: string) => `1-EXP(-3*${u})`,
  gaussian: (u: string) => `1-EXP(-3*${u}^2)`,
  linear: (u: string) => u,
} satisfies Partial<Record<ModelType, (u: string) => string>>;

export const TYPE_LIST = "spherical, exponential, gaussian or linear";

export const curvesIn = (model: Model): Model => model.filter((structure) => !isNugget(structure));

/** Why the answer sheet can't use this model; null if it can. */
export function whyUnsupported(model: Model, dimensions: number): string | null {
  const curves = curvesIn(model);
  const unsupported = curves.find(({ type }) => !(type in curveFormulas));
  if (unsupported)
    return `The answer sheet has no formula for the ${typeNames[unsupported.type]} type. Use ${TYPE_LIST}.`;
  if (curves.some(({ times }) => times?.length)) return "The answer sheet can add structures, but not multiply them.";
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
    throw new Refusal("Simple kriging needs a sill, and a linear model has none. Choose ordinary kriging.");
  }
  const data = [samples.map(({ coordinates }) => coordinates), samples.map(({ value }) => [value])];
  const method = mean === null ? null : `method=simple; mean=${mean}`;
  await call("KRIGSTEPS", [...data, [target], modelTable(model), method], control);
}

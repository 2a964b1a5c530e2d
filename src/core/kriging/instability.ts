import { curvesOf } from "../models/anisotropy";
import { families } from "../models/families";
import type { Model, ModelType } from "../models/model";
import type { KrigingSetup } from "./setup";

const ROUGH: ModelType[] = ["nugget", "spherical", "exponential", "circular", "pentaspherical", "linear"];

/** The types of a model that are not valid in so many dimensions. A table of distances is taken to be of a plane. */
export const invalidTypes = (model: Model, dimensions: number): ModelType[] =>
  [...new Set(curvesOf(model).map(({ type }) => type))].filter(
    (type) => families[type].maxDimensions < (dimensions || 2),
  );

/** The likeliest reason why a setup's equations can't be solved, with its remedy. */
export function instabilityMessage({ model, samples, second }: KrigingSetup): string {
  const { dimensions } = samples.locations;
  const [invalid] = invalidTypes(model, dimensions);
  if (invalid) {
    const valid = `${families[invalid].maxDimensions}-D`;
    return `model: the ${invalid} type is valid only up to ${valid}, and these samples give it no solution. Use the spherical type, or add a nugget.`;
  }
  const isRough = curvesOf(model).every(({ type }) => ROUGH.includes(type));
  if (isRough && dimensions > 0 && !second) {
    return "model: the kriging equations can't be solved reliably, because some samples are at almost the same place, for this range. Add a small nugget (1% of the sill, say), or round the coordinates so that they merge.";
  }
  const cause =
    dimensions === 0
      ? "the distances can't all be true of points in space, or the model is too smooth for them"
      : second
        ? "the two variables are too closely tied, or the model is too smooth for samples this close together"
        : "the model is too smooth for samples this close together";
  return `model: the kriging equations can't be solved reliably, because ${cause}. Add a small nugget (1% of the sill, say), or use a spherical or exponential type.`;
}

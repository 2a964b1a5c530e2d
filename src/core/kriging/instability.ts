import { curvesOf, isZonal } from "../models/anisotropy";
import { families } from "../models/families";
import type { Model, ModelType } from "../models/model";
import type { KrigingSetup } from "./setup";

/** The types of a model that are not valid in so many dimensions. A table of distances counts as 2-D. */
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
  if (model.every((structure) => structure.sill === 0 || curvesOf([structure]).some(isZonal))) {
    return "model: the kriging equations can't be solved reliably, because samples in line along a range of inf would have to be equal. Add a nugget, or a structure whose ranges are finite.";
  }
  const isRough = curvesOf(model).every(({ type }) => families[type].rough);
  if (isRough && dimensions > 0 && !second) {
    return "model: the kriging equations can't be solved reliably, because some samples are at almost the same place, for this range. Add a small nugget (1% of the sill, say), or round the coordinates so that they merge.";
  }
  let cause = "the model is too smooth for samples this close together";
  if (dimensions === 0)
    cause = "the distances can't all be true of points in space, or the model is too smooth for them";
  else if (second) cause = `the two variables are too closely tied, or ${cause}`;
  return `model: the kriging equations can't be solved reliably, because ${cause}. Add a small nugget (1% of the sill, say), or use a spherical or exponential type.`;
}

import { curvesOf, isIsotropic } from "../../core/models/anisotropy";
import { hasSill, totalSill } from "../../core/models/evaluate";
import { families } from "../../core/models/families";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { requirePlanar } from "../input/geometry";
import type { ParsedSamples } from "../input/samples";
import { formatRounded } from "../wording";

/** Refuses a model with no sill. The message names the `feature` that needs one, and an `alternative` that doesn't. */
export function requireSill(model: Model, feature: string, alternative: string): void {
  if (hasSill(model)) return;
  const type = model.find((each) => !families[each.type].bounded)?.type;
  throw new Refusal(
    `model: ${feature} needs a sill, and the ${type} type has none. Use ${alternative}, or a type such as spherical.`,
  );
}

/** The model, if it can be used on these samples. */
export function usableModel(model: Model, { geometry, coordinates }: ParsedSamples): Model {
  if (!(totalSill(model) > 0))
    throw new Refusal("model: every partial sill is 0, so nothing varies. Give one above 0.");
  if (!curvesOf(model).every(isIsotropic)) requirePlanar("model: anisotropy", geometry, coordinates.dimensions, 2);
  return model;
}

/** Refuses a model of two variables that would allow a negative variance. */
export function requireCoregionalisation(model: Model): void {
  if (!model.some(({ sill2 }) => sill2) || model.every(({ crossSill }) => crossSill === undefined)) {
    throw new Refusal(
      "model: co-kriging needs the columns Partial sill 2 and Cross sill. Add them, use FITCOMODEL, or leave the model out.",
    );
  }
  for (const { type, sill, sill2 = 0, crossSill = 0 } of model) {
    const most = Math.sqrt(sill) * Math.sqrt(sill2);
    if (Math.abs(crossSill) <= most * (1 + 1e-12)) continue;
    throw new Refusal(
      `model: the ${type} structure's cross sill, ${formatRounded(crossSill)}, is not valid, as it would allow a negative variance. ` +
        `Keep it within ±${formatRounded(most)}, the square root of the product of its two partial sills.`,
    );
  }
}

import { instabilityMessage, invalidTypes } from "../../core/kriging/instability";
import type { KrigingSetup } from "../../core/kriging/setup";
import { curvesOf } from "../../core/models/anisotropy";
import { nuggetOf, totalSill } from "../../core/models/evaluate";
import { families } from "../../core/models/families";
import { modelText } from "../models/model-writer";
import { info, warning, type Finding } from "./findings";

/** Above this condition number, small changes in the data cause large changes in the weights. */
const ILL_CONDITIONED = 1e8;

function modelWarnings(setup: KrigingSetup, condition: number): string[] {
  const { model, samples } = setup;
  const structures = model.filter(({ sill }) => sill > 0);
  const curves = curvesOf(structures);
  const hasNugget = nuggetOf(model) > 1e-6 * totalSill(model) || samples.errors !== undefined;
  const types = curves.map(({ type }) => type).filter((type) => type !== "nugget");
  const needsNugget = types.length > 0 && types.every((type) => families[type].needsNugget);
  const remedy = "Add a small nugget (1% of the sill, say).";
  const warnings = invalidTypes(structures, samples.locations.dimensions).map(
    (type) =>
      `The ${type} type is valid only up to ${families[type].maxDimensions}-D, so it may give negative variances here. The spherical type is safe.`,
  );
  if (condition === Infinity) return [...warnings, `Kriging would be refused. ${instabilityMessage(setup)}`];
  if (condition > ILL_CONDITIONED) {
    return [
      ...warnings,
      `The kriging equations are close to unstable, so estimates may swing far outside the data. ${remedy}`,
    ];
  }
  return needsNugget && !hasNugget
    ? [
        ...warnings,
        `A ${families[types[0]].label} model with no nugget makes the equations unstable where samples are close. ${remedy}`,
      ]
    : warnings;
}

/** The warnings about a model, or a line to say that there are none. `condition` is that of the kriging matrix. */
export function modelFindings(setup: KrigingSetup, condition: number, isAutomatic: boolean): Finding[] {
  const warnings = modelWarnings(setup, condition);
  if (warnings.length > 0) return warnings.map((text) => warning(text));
  return [
    info(`${isAutomatic ? "The automatic model" : "The model"}, ${modelText(setup.model)}, gives stable equations.`),
  ];
}

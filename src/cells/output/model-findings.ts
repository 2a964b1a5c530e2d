import type { VarianceMismatch } from "../../core/checks/variance-mismatch";
import { instabilityMessage, invalidTypes } from "../../core/kriging/instability";
import type { KrigingSetup } from "../../core/kriging/setup";
import { curvesOf } from "../../core/models/anisotropy";
import { nuggetOf, totalSill } from "../../core/models/evaluate";
import { families } from "../../core/models/families";
import type { Search } from "../../core/search/search";
import { modelText } from "../models/model-writer";
import type { FunctionOptions } from "../options/option-values";
import { formatRounded } from "../wording";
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

/** The warning about a model that is far from the data's variance, if it is. */
export function varianceFindings(mismatch: VarianceMismatch | undefined, { transform }: FunctionOptions): Finding[] {
  if (!mismatch) return [];
  const { expected, observed, suitsLogarithms } = mismatch;
  const subject =
    transform === "log"
      ? "logarithms"
      : transform === "indicator"
        ? "indicators"
        : (transform ?? "none") === "none"
          ? "values"
          : "transformed values";
  const opening =
    `The model's sill is far too ${expected > observed ? "high" : "low"} for these samples: it implies a variance of ` +
    `${formatRounded(expected, 2)}, and the ${subject} have ${formatRounded(observed, 2)}.`;
  if (subject !== "values") {
    const remedy = `With transform=${transform} the model must describe the ${subject}: fit it with that option too, or leave it out.`;
    return [warning(`${opening} ${remedy}`)];
  }
  if (suitsLogarithms) {
    return [
      warning(`${opening} If it was fitted to their logarithms, add transform=log.`, { advice: { transform: "log" } }),
    ];
  }
  return [
    warning(
      `${opening} Kriging variances and intervals will be wrong. Fit it to these values, in these units, or leave it out.`,
    ),
  ];
}

/** Advises the search ellipse where it would change the search: `elliptical` is `search` with that option. */
export function ellipseFindings(search: Search, elliptical: Search): Finding[] {
  if (search.ellipse || !elliptical.ellipse) return [];
  return [
    warning(
      "The model is anisotropic, but the search takes the nearest samples in a circle, and may miss the most alike. Add the option search=ellipse.",
      { advice: { search: "ellipse" } },
    ),
  ];
}

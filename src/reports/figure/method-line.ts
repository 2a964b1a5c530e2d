import { thresholdOf } from "../../analysis/calls/options";
import { methodNames } from "../../analysis/methods";
import type { ModelledSetup, ReadySetup } from "../../analysis/setup";
import { intervalName, roundedTexts, shareText } from "../../analysis/site/amounts";
import type { Areas } from "../../analysis/site/site-results";
import { siteUnits, sizeName, unitSuffix } from "../../analysis/site/units";
import { powerTransform } from "../../analysis/transform";
import { foldsOf, type ValidationScore } from "../../analysis/validation/cross-validation";
import { describeTransform } from "../../cells/models/model-transform";
import { modelText } from "../../cells/models/model-writer";
import { formatNumber } from "../../cells/number-format";
import { pluralise } from "../../cells/wording";

const TREATMENTS = { censored: "censored", half: "at half their limits", limit: "at their limits", zero: "as zero" };

/** "121 samples (14 non-detects, censored)". */
export function samplesPhrase({ samples: { points }, settings: { data } }: ReadySetup): string {
  const count = points.sides?.filter((side) => side < 0).length ?? 0;
  const treated =
    count > 0 && data.nondetect ? ` (${pluralise(count, "non-detect")}, ${TREATMENTS[data.nondetect]})` : "";
  return pluralise(points.summary.count, "sample") + treated;
}

/** "Ordinary kriging of logarithms", with any drift, block and search that the user chose. */
export function methodPhrase(setup: ReadySetup): string {
  const { data, kriging } = setup.settings;
  const { method, drift, mean, blockX, nearest, radius } = kriging;
  const power = powerTransform(setup.settings);
  const indicator = data.transform === "indicator" ? `the indicator above ${thresholdOf(setup)}` : null;
  const variable = power ? describeTransform(power) : indicator;
  const sides = [blockX, kriging.blockY ?? blockX, kriging.blockZ ?? blockX].slice(0, setup.samples.dimensions);
  const details = [
    method === "universal" && `${drift} drift`,
    method === "simple" && mean !== null && `mean ${mean}`,
    blockX !== null && `blocks of ${sides.join(" × ")}`,
    typeof nearest === "number" && `nearest ${nearest}`,
    radius !== null && `search radius ${radius}`,
  ].filter(Boolean);
  return methodNames[method] + (variable ? ` of ${variable}` : "") + (details.length ? ` (${details.join(", ")})` : "");
}

export function validationPhrase(setup: ReadySetup, { meanError, rmse, within }: ValidationScore): string {
  const folds = foldsOf(setup);
  const coverage = Number.isFinite(within) ? `, ${Math.round(100 * within)}% within their 95% intervals` : "";
  const kind = folds === null ? "leave-one-out" : `${folds} folds`;
  return `${kind}: RMSE ${formatNumber(rmse, 3)}, mean error ${formatNumber(meanError, 2)}${coverage}`;
}

export const modelSentence = ({ model }: ModelledSetup): string => `Model: ${modelText(model, 3)}.`;

/** The line that records how a map was made. A map by another method claims no model and no cross-validation. */
export function methodLine(setup: ModelledSetup, score: ValidationScore | null): string {
  const { map, validation, simulation } = setup.settings;
  const from = `from ${samplesPhrase(setup)}.`;
  if (map.layer === "inverse-distance") return `Inverse distance to the power ${validation.power}, ${from}`;
  if (map.layer === "trend") return `Trend surface of degree ${validation.degree}, ${from}`;
  if (map.layer === "simulation") {
    const shown = Math.min(simulation.shown, simulation.realisations);
    return `Sequential Gaussian simulation, realisation ${shown} with seed ${simulation.seed}, ${from}`;
  }
  const checked = score ? ` Cross-validation, ${validationPhrase(setup, score)}.` : "";
  return `${methodPhrase(setup)}, ${from} ${modelSentence(setup)}${checked}`;
}

/** The expected area beyond the limit: a sentence for each zone, and last for the whole site. */
export function areaSentences(setup: ModelledSetup, { parts, side }: Areas): string[] {
  const units = siteUnits(setup);
  const whole = setup.boundary ? "the site" : "the samples' convex hull";
  // A lone zone is the whole site.
  return (parts.length === 2 ? parts.slice(1) : parts).map((part, index, { length }) => {
    const [estimate, lower, upper] = roundedTexts(part);
    const what = `Expected ${sizeName(units).toLowerCase()} ${side} ${part.threshold}${unitSuffix(units.value)}`;
    const amount = `${estimate}${unitSuffix(units.size)} (${intervalName(setup.settings)} ${lower} to ${upper})`;
    return `${what}: ${amount}, or ${shareText(part.share)} of ${index === length - 1 ? whole : part.zone}.`;
  });
}

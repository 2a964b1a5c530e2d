import { variableName } from "../../analysis/calls/variable";
import { modelCurves } from "../../analysis/model/curves";
import { modelAlong } from "../../analysis/model/structures";
import type { ReadySetup } from "../../analysis/setup";
import { distanceLabel } from "../../analysis/site/units";
import { cutoffOf, directionName, type Variograms } from "../../analysis/variogram/classes";
import { semivariogram } from "../../core/models/evaluate";
import { Refusal } from "../../core/refusal";
import { modelSentence, samplesPhrase } from "./method-line";
import type { VariogramContent } from "./variogram-figure";

/** The calculated variograms and the analysis's model, if it has one, as their figure shows them. */
export function variogramContent(setup: ReadySetup, { series, variance }: Variograms, title = ""): VariogramContent {
  const { model, variogram } = setup.settings;
  const cutoff = cutoffOf(series);
  if (!(cutoff > 0)) throw new Refusal("No class of the variogram has a pair of samples. Use wider or more classes.");
  const curves = model
    ? modelCurves(setup, model).map(({ label, direction, along }, index) => ({
        label: along.endsWith("axis") ? `Model, ${along}` : label,
        series: along === "variogram" ? index : null,
        at: semivariogram(modelAlong(model, direction)),
      }))
    : [];
  const estimator = variogram.estimator === "cressie" ? "Cressie and Hawkins's" : "Matheron's";
  const tolerance = series[0].azimuth === null ? "" : ` Directions are azimuths, ±${variogram.tolerance}°.`;
  const method = `${estimator} estimator, from ${samplesPhrase(setup)}.${tolerance}`;
  return {
    title: title.trim() || `Variogram of ${variableName(setup)}`,
    notes: [model ? `${method} ${modelSentence({ ...setup, model })}` : method],
    series: series.map(({ azimuth, classes }) => ({ label: directionName(azimuth), classes })),
    curves,
    variance,
    cutoff,
    distanceTitle: distanceLabel(setup),
    semivarianceTitle: "Semivariance",
  };
}

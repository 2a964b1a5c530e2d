import { optionText, type OptionValues } from "../../workbook/formula";
import type { Setup } from "../setup";
import { powerTransform, recordedTransform } from "../transform";
import type { CallTemplate } from "./call-template";
import {
  blockOptions,
  classOptions,
  driftOption,
  errorOption,
  krigingOptions,
  locationOptions,
  neighbourOptions,
  outputOptions,
  readingOptions,
  searchOptions,
  unlessDefault,
  valueOptions,
  variogramOptions,
} from "./options";

const coords = { slot: "coords" } as const;
const values = { slot: "values" } as const;
const cleanValues = { slot: "cleanValues" } as const;
const second = { slot: "second" } as const;
const model = { slot: "model" } as const;
const targets = { slot: "targets" } as const;

/** The `boundary` argument, which is left out if there is none. A job for such a template needs `boundary` too. */
export function boundarySlot({ boundary }: Setup) {
  return boundary ? ({ slot: "boundary" } as const) : null;
}

export function valuesSlot({ samples }: Setup) {
  return samples.valuesAndErrors ? ({ slot: "valuesAndErrors" } as const) : values;
}

/** Whether the method needs only coordinates and values, as KRIGGRID and KRIGCV require. */
export function isOneVariable({ settings: { kriging } }: Setup): boolean {
  return kriging.method !== "external" && kriging.method !== "cokriging";
}

/** The values whose variogram is modelled, with the options that say how to read them. */
export function modelledVariable(
  setup: Setup,
  optionsOf = variogramOptions,
): { values: CallTemplate["args"][0]; options: OptionValues } {
  return setup.settings.kriging.method === "external"
    ? { values: { slot: "residuals" }, options: locationOptions(setup) }
    : { values, options: { ...optionsOf(setup), ...driftOption(setup) } };
}

export function variogramTemplate(setup: Setup, azimuth: number | null): CallTemplate {
  const { lagWidth, lagCount, estimator } = setup.settings.variogram;
  const variable = modelledVariable(setup);
  const options = {
    ...variable.options,
    estimator: unlessDefault("matheron", estimator),
    ...classOptions(setup, azimuth),
  };
  return { name: "SEMIVARIOGRAM", args: [coords, variable.values, lagWidth, lagCount, optionText(options)] };
}

/** The second variable's own variogram, and the cross-variogram. */
export function covariogramTemplates(setup: Setup, azimuth: number | null): [CallTemplate, CallTemplate] {
  const { lagWidth, lagCount } = setup.settings.variogram;
  const classes = (options: OptionValues) => [
    lagWidth,
    lagCount,
    optionText({ ...options, ...classOptions(setup, azimuth) }),
  ];
  // A transform applies to the first variable alone.
  return [
    { name: "SEMIVARIOGRAM", args: [coords, second, ...classes(readingOptions(setup))] },
    { name: "CROSSVARIOGRAM", args: [coords, values, second, ...classes(variogramOptions(setup))] },
  ];
}

export function autofitTemplate(setup: Setup, optionsOf = valueOptions): CallTemplate {
  const { method, anisotropy, type } = setup.settings.fit;
  const variable = modelledVariable(setup, optionsOf);
  const options = {
    ...variable.options,
    fit: unlessDefault("auto", method),
    type,
    anisotropy: unlessDefault("auto", anisotropy),
  };
  // The fitted model must leave out the measurement error, which kriging adds. Residuals have no column of errors.
  const isOwn = variable.values === values;
  const error = isOwn || !setup.samples.valuesAndErrors ? errorOption(setup) : {};
  return {
    name: "AUTOFIT",
    args: [coords, isOwn ? valuesSlot(setup) : variable.values, optionText({ ...options, ...error })],
  };
}

/** The fit is by likelihood, unless the classes' weights were changed from their default. */
export function comodelTemplate(setup: Setup, type: string | null): CallTemplate {
  const { fit } = setup.settings;
  const weights = unlessDefault("pairs/distance2", fit.weights);
  const method = weights ? { weights } : { anisotropy: unlessDefault("auto", fit.anisotropy), ...errorOption(setup) };
  const options = optionText({ ...valueOptions(setup), ...method });
  return { name: "FITCOMODEL", args: [coords, weights ? values : valuesSlot(setup), coords, second, type, options] };
}

export function validationTemplate(setup: Setup, name: "KRIGCV" | "KRIGCVSTATS"): CallTemplate {
  const options = { ...krigingOptions(setup), folds: setup.settings.validation.folds };
  return {
    name,
    args: [coords, valuesSlot(setup), model, optionText(options)],
    transform: recordedTransform(setup.settings),
  };
}

/** Kriging at the targets, by the function that is named after the chosen method. */
export function estimateTemplate(setup: Setup, outputs: string[], blocks = blockOptions(setup)): CallTemplate {
  const { method, mean, drift } = setup.settings.kriging;
  const options = optionText({
    ...valueOptions(setup),
    drift: method === "universal" ? unlessDefault("linear", drift) : null,
    ...searchOptions(setup),
    ...errorOption(setup),
    ...blocks,
    ...outputOptions(setup, outputs),
  });
  const data = [coords, valuesSlot(setup)];
  const templates: Record<typeof method, CallTemplate> = {
    ordinary: { name: "OKRIGE", args: [...data, targets, model, options] },
    simple: { name: "SKRIGE", args: [...data, targets, model, mean, options] },
    universal: { name: "UKRIGE", args: [...data, targets, model, options] },
    external: {
      name: "EDKRIGE",
      args: [...data, { slot: "covariates" }, targets, { slot: "targetCovariates" }, model, options],
    },
    cokriging: { name: "COKRIGE", args: [...data, coords, second, targets, model, options] },
  };
  return { ...templates[method], transform: recordedTransform(setup.settings) };
}

export function gridTemplate(setup: Setup, output: string, grid: OptionValues): CallTemplate {
  const options = { ...krigingOptions(setup), ...blockOptions(setup), ...outputOptions(setup, [output]), ...grid };
  return {
    name: "KRIGGRID",
    args: [coords, valuesSlot(setup), model, optionText(options), boundarySlot(setup)],
    transform: recordedTransform(setup.settings),
  };
}

/** Whether the model can be used for simulation. A model of indicators or of residuals can't. */
export function suitsSimulation({ settings: { data, kriging } }: Setup): boolean {
  return data.transform !== "indicator" && kriging.method !== "universal" && kriging.method !== "external";
}

/** Whether the model is in the values' own units. */
export const modelsPlainValues = ({ settings }: Setup): boolean =>
  settings.data.transform !== "indicator" && !powerTransform(settings);

export function simulationTemplate(setup: Setup): CallTemplate {
  const { realisations, seed, transform } = setup.settings.simulation;
  const { method, mean } = setup.settings.kriging;
  // A model of logarithms has the shape of the normal scores' model, but its sill is not in the values' units.
  const isPlain = transform === "none" && modelsPlainValues(setup);
  const options = {
    ...readingOptions(setup),
    ...searchOptions(setup, true),
    min: null,
    realisations,
    seed,
    ...(isPlain && { transform, mean: method === "simple" ? mean : null }),
  };
  return {
    name: "KRIGSIM",
    args: [coords, values, targets, suitsSimulation(setup) ? model : null, optionText(options)],
    transform: recordedTransform(setup.settings),
  };
}

export function inverseDistanceTemplate(setup: Setup): CallTemplate {
  const options = optionText({ ...readingOptions(setup), ...neighbourOptions(setup) });
  return { name: "INVDISTANCE", args: [coords, values, targets, setup.settings.validation.power, options] };
}

export function trendTemplate(setup: Setup): CallTemplate {
  return { name: "TRENDSURFACE", args: [coords, cleanValues, targets, setup.settings.validation.degree] };
}

export function trendTermsTemplate(setup: Setup): CallTemplate {
  return { name: "TRENDCOEFFS", args: [coords, cleanValues, setup.settings.validation.degree] };
}

export function declusterTemplate(setup: Setup): CallTemplate {
  return { name: "DECLUSTER", args: [coords, cleanValues, setup.settings.data.declusterCell] };
}

export const normalScoreTemplate: CallTemplate = { name: "NSCORE", args: [cleanValues, { slot: "weights" }] };

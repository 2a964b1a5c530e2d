import { optionText, type OptionValues } from "../../workbook/formula";
import type { Setup } from "../setup";
import type { Recipe } from "./call-template";
import {
  blockOptions,
  classOptions,
  driftOption,
  errorOption,
  krigingOptions,
  neighbourOptions,
  outputOptions,
  placeOptions,
  searchOptions,
  unless,
  valueOptions,
} from "./options";

const coords = { slot: "coords" } as const;
const values = { slot: "values" } as const;
const cleanValues = { slot: "cleanValues" } as const;
const second = { slot: "second" } as const;
const model = { slot: "model" } as const;
const targets = { slot: "targets" } as const;

function measured({ samples }: Setup) {
  return samples.valuesAndErrors ? ({ slot: "valuesAndErrors" } as const) : values;
}

/** Whether KRIGGRID and KRIGCV know the method; the others need more than coordinates and values. */
export function isOneVariable({ settings: { kriging } }: Setup): boolean {
  return kriging.method !== "external" && kriging.method !== "cokriging";
}

/** The values whose variogram is modelled, with the options that say how to read them. */
export function modelled(setup: Setup): { values: Recipe["args"][0]; options: OptionValues } {
  return setup.settings.kriging.method === "external"
    ? { values: { slot: "residuals" }, options: placeOptions(setup) }
    : { values, options: { ...valueOptions(setup), ...driftOption(setup) } };
}

export function variogramRecipe(setup: Setup, azimuth: number | null): Recipe {
  const { lagWidth, lagCount, estimator } = setup.settings.variogram;
  const variable = modelled(setup);
  const options = { ...variable.options, estimator: unless("matheron", estimator), ...classOptions(setup, azimuth) };
  return { name: "SEMIVARIOGRAM", args: [coords, variable.values, lagWidth, lagCount, optionText(options)] };
}

/** The second variable's own variogram, and the cross-variogram. */
export function covariogramRecipes(setup: Setup, azimuth: number | null): [Recipe, Recipe] {
  const { lagWidth, lagCount } = setup.settings.variogram;
  const classes = (options: OptionValues) => [
    lagWidth,
    lagCount,
    optionText({ ...options, ...classOptions(setup, azimuth) }),
  ];
  // A transform applies to the first variable alone.
  return [
    { name: "SEMIVARIOGRAM", args: [coords, second, ...classes(placeOptions(setup))] },
    { name: "CROSSVARIOGRAM", args: [coords, values, second, ...classes(valueOptions(setup))] },
  ];
}

export function autofitRecipe(setup: Setup): Recipe {
  const { method, anisotropy, type } = setup.settings.fit;
  const variable = modelled(setup);
  const options = { ...variable.options, fit: unless("auto", method), type, anisotropy: unless("auto", anisotropy) };
  // The fitted model must leave out the measurement error, which kriging adds. Residuals have no column of errors.
  const isOwn = variable.values === values;
  const error = isOwn || !setup.samples.valuesAndErrors ? errorOption(setup) : {};
  return {
    name: "AUTOFIT",
    args: [coords, isOwn ? measured(setup) : variable.values, optionText({ ...options, ...error })],
  };
}

export function comodelRecipe(setup: Setup, type: string | null): Recipe {
  const options = { ...valueOptions(setup), weights: unless("pairs/distance2", setup.settings.fit.weights) };
  return { name: "FITCOMODEL", args: [coords, values, coords, second, type, optionText(options)] };
}

export function validationRecipe(setup: Setup, name: "KRIGCV" | "KRIGCVSTATS"): Recipe {
  const options = { ...krigingOptions(setup), folds: setup.settings.validation.folds };
  return { name, args: [coords, measured(setup), model, optionText(options)] };
}

/** Kriging at the targets, by the function that is named after the chosen method. */
export function estimateRecipe(setup: Setup, outputs: string[], blocks = blockOptions(setup)): Recipe {
  const { method, mean, drift } = setup.settings.kriging;
  const options = optionText({
    ...valueOptions(setup),
    drift: method === "universal" ? unless("linear", drift) : null,
    ...searchOptions(setup),
    ...errorOption(setup),
    ...blocks,
    ...outputOptions(setup, outputs),
  });
  const data = [coords, measured(setup)];
  const recipes: Record<typeof method, Recipe> = {
    ordinary: { name: "OKRIGE", args: [...data, targets, model, options] },
    simple: { name: "SKRIGE", args: [...data, targets, model, mean, options] },
    universal: { name: "UKRIGE", args: [...data, targets, model, options] },
    external: {
      name: "EDKRIGE",
      args: [...data, { slot: "covariates" }, targets, { slot: "targetCovariates" }, model, options],
    },
    cokriging: { name: "COKRIGE", args: [...data, coords, second, targets, model, options] },
  };
  return recipes[method];
}

export function gridRecipe(setup: Setup, output: string, grid: OptionValues): Recipe {
  const options = { ...krigingOptions(setup), ...blockOptions(setup), ...outputOptions(setup, [output]), ...grid };
  return { name: "KRIGGRID", args: [coords, measured(setup), model, optionText(options)] };
}

/** Whether the model can stand for that of the values or their normal scores; one of indicators or residuals can't. */
export function suitsSimulation({ settings: { data, kriging } }: Setup): boolean {
  return data.transform !== "indicator" && kriging.method !== "universal" && kriging.method !== "external";
}

export function simulationRecipe(setup: Setup): Recipe {
  const { realisations, seed, transform } = setup.settings.simulation;
  const { method, mean } = setup.settings.kriging;
  // A model of logarithms has the shape of the normal scores' model, but its sill is not in the values' units.
  const isPlain = transform === "none" && setup.settings.data.transform === "none";
  const options = {
    ...placeOptions(setup),
    ...searchOptions(setup),
    min: null,
    realisations,
    seed,
    ...(isPlain && { transform, mean: method === "simple" ? mean : null }),
  };
  return {
    name: "KRIGSIM",
    args: [coords, values, targets, suitsSimulation(setup) ? model : null, optionText(options)],
  };
}

export function inverseDistanceRecipe(setup: Setup): Recipe {
  const options = optionText({ ...placeOptions(setup), ...neighbourOptions(setup) });
  return { name: "INVDISTANCE", args: [coords, values, targets, setup.settings.validation.power, options] };
}

export function trendRecipe(setup: Setup): Recipe {
  return { name: "TRENDSURFACE", args: [coords, cleanValues, targets, setup.settings.validation.degree] };
}

export function trendTermsRecipe(setup: Setup): Recipe {
  return { name: "TRENDCOEFFS", args: [coords, cleanValues, setup.settings.validation.degree] };
}

export function declusterRecipe(setup: Setup): Recipe {
  return { name: "DECLUSTER", args: [coords, cleanValues, setup.settings.data.declusterCell] };
}

export const normalScoreRecipe: Recipe = { name: "NSCORE", args: [cleanValues, { slot: "weights" }] };

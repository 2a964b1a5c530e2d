import type { OptionName } from "../../cells/options/option-values";
import type { OptionReasons } from "../../cells/options/options";

const PLACES = ["missing", "geometry"] as const;
const VALUES = [...PLACES, "transform", "threshold"] as const;
const DIRECTION = ["azimuth", "dip", "tolerance", "bandwidth"] as const;
const CLASSES = [...VALUES, ...DIRECTION, "start", "drift"] as const;
const HOLDS = ["weights", "nugget", "sill", "range"] as const;
const CURVE = ["missing", "azimuth", "dip"] as const;
const NEIGHBOURS = ["nearest", "radius", "min", "sectors"] as const;
const SEARCH = [...NEIGHBOURS, "search"] as const;
const METHOD = ["method", "mean", "drift"] as const;
const SUPPORT = ["block", "points", "error"] as const;
const ESTIMATES = [...VALUES, ...SEARCH, ...SUPPORT, "output", "confidence"] as const;
const CHECKS = [...VALUES, ...SEARCH, ...METHOD, "error"] as const;

/** The options that each function takes. */
export const optionsOf = {
  SEMIVARIOGRAM: [...CLASSES, "estimator"],
  CROSSVARIOGRAM: CLASSES,
  VARIOCLOUD: [...VALUES, ...DIRECTION, "drift"],
  VARIOMAP: [...VALUES, "estimator", "drift"],
  VMODEL: ["minor", "azimuth", "vertical", "dip", "roll", "shape"],
  FITSPHERICAL: HOLDS,
  FITVARIOGRAM: [...HOLDS, "shape"],
  AUTOFIT: [...VALUES, "drift", "error", "fit", "type", "anisotropy"],
  FITCOMODEL: [...VALUES, "weights"],
  MODELGAMMA: CURVE,
  MODELCOV: CURVE,
  MODELCORR: CURVE,
  DISTMATRIX: PLACES,
  OKRIGE: ESTIMATES,
  SKRIGE: [...ESTIMATES, "mean"],
  UKRIGE: [...ESTIMATES, "drift"],
  EDKRIGE: ESTIMATES,
  COKRIGE: ESTIMATES,
  KRIGVAR: [...VALUES, ...SEARCH, ...SUPPORT, ...METHOD],
  SKWEIGHTS: [...PLACES, ...SEARCH, ...SUPPORT],
  OKWEIGHTS: [...PLACES, ...SEARCH, ...SUPPORT, "lagrange"],
  KRIGSTEPS: [...PLACES, ...SEARCH, ...METHOD, "form"],
  KRIGGRID: [...ESTIMATES, ...METHOD, "cells", "step", "xmin", "xmax", "ymin", "ymax", "z", "mask"],
  KRIGCV: [...CHECKS, "folds"],
  KRIGCVSTATS: [...CHECKS, "folds"],
  KRIGCHECK: CHECKS,
  INVDISTANCE: [...PLACES, ...NEIGHBOURS],
  KRIGSIM: [...PLACES, "nearest", "radius", "sectors", "search", "transform", "mean", "realisations", "seed"],
} as const satisfies Record<string, readonly OptionName[]>;

const ALWAYS_THE_SAME = "its name fixes the method; the choices are OKRIGE, SKRIGE, UKRIGE and EDKRIGE";
const FIXED_METHOD = { method: ALWAYS_THE_SAME, mean: ALWAYS_THE_SAME, drift: ALWAYS_THE_SAME };
const POINT_CHECK = { block: "each estimate is compared with a sample, which is a point" };

export const reasonsOf: Partial<Record<string, OptionReasons>> = {
  OKRIGE: FIXED_METHOD,
  SKRIGE: FIXED_METHOD,
  UKRIGE: FIXED_METHOD,
  EDKRIGE: { ...FIXED_METHOD, drift: "the covariates are the drift, so add the coordinates to them" },
  COKRIGE: {
    method: "co-kriging is always ordinary",
    mean: "co-kriging is always ordinary",
    drift: "co-kriging is always ordinary",
  },
  KRIGVAR: { output: "it always gives the variance, and OKRIGE gives the other outputs" },
  KRIGCV: POINT_CHECK,
  KRIGCVSTATS: POINT_CHECK,
  KRIGSTEPS: {
    block: "the working is for a point, and OKWEIGHTS gives a block's weights",
    error: "the working is for exact samples, and OKWEIGHTS gives the weights with an error",
    transform: "the working is in the units given, so transform the values in a column first",
  },
  KRIGSIM: {
    block: "it simulates points, so average the targets within each block",
    error: "realisations pass through the samples, so put the error in the nugget",
    drift: "it simulates about one mean, so simulate the residuals and add the trend back",
  },
  CROSSVARIOGRAM: { estimator: "the robust estimator needs squares, and these products can be negative" },
};

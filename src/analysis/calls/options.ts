import { DEFAULT_CELLS } from "../../cells/options/grid";
import { MAX_FOR_GLOBAL_SEARCH } from "../../cells/options/search";
import { roundTo } from "../../core/math/numbers";
import { curvesOf, isIsotropic } from "../../core/models/anisotropy";
import type { OptionValues } from "../../workbook/formula";
import type { Setup } from "../setup";
import { powerTransform } from "../transform";

// The functions refuse an option that does nothing, and short formulas read better, so defaults are left out.

export function unlessDefault<Value>(byDefault: Value, value: Value): Value | null {
  return value === byDefault ? null : value;
}

/** The threshold for exceedance and indicators: the user's, or else the median. */
export function thresholdOf({ settings, samples }: Setup): number {
  return settings.data.threshold ?? roundTo(samples.points?.summary.median ?? 0, 3);
}

export function locationOptions({ settings: { data } }: Setup): OptionValues {
  return { missing: data.missing, geometry: unlessDefault("planar", data.geometry) };
}

/** How to read the samples, for a call that takes no transform. */
export function readingOptions(setup: Setup): OptionValues {
  const { nondetect, detection } = setup.settings.data;
  return { ...locationOptions(setup), ...(setup.samples.hasNonDetects && { nondetect, detection }) };
}

export function valueOptions(setup: Setup): OptionValues {
  const { transform } = setup.settings.data;
  const threshold = transform === "indicator" ? thresholdOf(setup) : null;
  const power = transform === "boxcox" ? powerTransform(setup.settings) : null;
  const named = { transform: unlessDefault("none", transform), ...(power && { ...power, shift: power.shift || null }) };
  return { ...readingOptions(setup), ...named, threshold };
}

/** The same for a variogram. It has no model table to record an automatic transform, so the choice is named. */
export function variogramOptions(setup: Setup): OptionValues {
  if (setup.settings.data.transform !== "auto") return valueOptions(setup);
  const { lambda, shift } = powerTransform(setup.settings) ?? {};
  if (lambda === undefined) return readingOptions(setup);
  const transform =
    lambda === 0 && shift === 0 ? { transform: "log" } : { transform: "boxcox", lambda, shift: shift || null };
  return { ...readingOptions(setup), ...transform };
}

export function driftOption({ settings: { kriging } }: Setup): OptionValues {
  return { drift: kriging.method === "universal" ? kriging.drift : null };
}

export function classOptions({ settings: { variogram }, samples }: Setup, azimuth: number | null): OptionValues {
  const start = variogram.start || null;
  if (azimuth === null) return { start };
  const dip = samples.dimensions === 3 ? variogram.dip : null;
  return { start, azimuth, tolerance: unlessDefault(22.5, variogram.tolerance), bandwidth: variogram.bandwidth, dip };
}

export function neighbourOptions({ settings: { kriging } }: Setup): OptionValues {
  const { nearest, radius, min, sectors } = kriging;
  return { nearest, radius, min, sectors };
}

/** Whether each target is kriged from only some of the samples. */
function searchesLocally({ settings: { kriging }, samples }: Setup): boolean {
  const { nearest, radius, sectors } = kriging;
  const byDefault = sectors !== null || (samples.points?.summary.count ?? 0) > MAX_FOR_GLOBAL_SEARCH;
  return radius !== null || (nearest === null ? byDefault : nearest !== "all");
}

/** Unless the user has chosen its shape, a local search follows an anisotropic model's ellipse. */
export function searchOptions(setup: Setup, isLocal = searchesLocally(setup)): OptionValues {
  const { model, kriging } = setup.settings;
  const isAnisotropic = model !== null && !curvesOf(model).every(isIsotropic);
  const isEllipse = kriging.search === "auto" ? isLocal && isAnisotropic : kriging.search === "ellipse";
  return { ...neighbourOptions(setup), search: isEllipse ? "ellipse" : null };
}

export function errorOption({ settings, samples }: Setup): OptionValues {
  return { error: samples.valuesAndErrors ? "column" : settings.kriging.error || null };
}

export function blockOptions({ settings: { kriging }, samples }: Setup): OptionValues {
  const { blockX, blockY, blockZ, points } = kriging;
  if (blockX === null) return {};
  const sides = [blockX, blockY ?? blockX, blockZ ?? blockX].slice(0, samples.dimensions);
  return { block: sides.every((side) => side === blockX) ? blockX : sides.join("x"), points };
}

/** The kriging method as options, for functions such as KRIGGRID that can use several. */
export function methodOptions(setup: Setup): OptionValues {
  const { method, mean, drift } = setup.settings.kriging;
  if (method === "simple") return { method, mean };
  return method === "universal" ? { method, drift: unlessDefault("linear", drift) } : {};
}

export function outputOptions(setup: Setup, outputs: string[]): OptionValues {
  const hasInterval = outputs.includes("lower") || outputs.includes("upper");
  return {
    output: unlessDefault("estimate", outputs.join(" ")),
    confidence: hasInterval ? setup.settings.kriging.confidence : null,
    ...(outputs.includes("probability") ? { threshold: thresholdOf(setup) } : {}),
  };
}

/** The options that KRIGCV, KRIGCHECK and KRIGGRID share. */
export function krigingOptions(setup: Setup): OptionValues {
  return { ...valueOptions(setup), ...methodOptions(setup), ...searchOptions(setup), ...errorOption(setup) };
}

/** What KRIGCHECK needs, besides those, to foretell how long the map would take. */
export function forecastOptions(setup: Setup): OptionValues {
  const { layer, cells, step, xmin, xmax, ymin, ymax } = setup.settings.map;
  if (setup.samples.dimensions < 2) return {};
  const needsVariance = ["sd", "variance", "probability", "lower", "upper"].includes(layer);
  return {
    ...(step === null ? { cells: unlessDefault(DEFAULT_CELLS, cells) } : { step, xmin, xmax, ymin, ymax }),
    ...blockOptions(setup),
    output: needsVariance ? "sd" : null,
  };
}

import { nice, ticks } from "d3-array";
import { limits } from "../../core/limits";
import { clamp, roundTo } from "../../core/math/numbers";
import { optionText, type OptionValues } from "../../workbook/formula";
import type { CallJob, CallTemplate } from "../calls/call-template";
import { blockOptions, krigingOptions, thresholdOf, unlessDefault } from "../calls/options";
import { boundarySlot, isOneVariable, valuesSlot } from "../calls/templates";
import { mapJob, type MapJob } from "../map/maps";
import { sliceLevel } from "../map/nodes";
import { methodNames } from "../methods";
import type { ModelledSetup, Setup } from "../setup";
import { recordedTransform } from "../transform";
import type { Side } from "./amounts";

/**
 * The pane's model comes from these same samples, whether it is fitted or dragged, so its intervals must allow for its
 * error. The functions know such a table by its Lambda, or else by this Note.
 */
export const FITTED_NOTE = "Fitted the variogram model by the pane: the intervals allow for its error.";

const CURVE_THRESHOLDS = 20;
/** With skewed values, half the curve's fall is in its first step, which is then divided at these shares. */
const FIRST_STEP_PARTS = [0.05, 0.1, 0.25, 0.5];
const MAP_CELLS = 50;

export interface AreaJob extends CallJob {
  thresholds: number[];
  side: Side;
}

export interface NextJob extends CallJob {
  count: number;
}

/** Why this analysis has no areas or totals, and what to do; null if it has. */
export function whyNoSiteResults(setup: Setup): string | null {
  if (setup.samples.dimensions < 2)
    return "These samples lie along a line, so they enclose no area. Choose a second coordinate on the Data page.";
  if (isOneVariable(setup)) return null;
  return `${methodNames[setup.settings.kriging.method]} gives no areas or totals. On the Map page, under Method and search, choose ordinary, simple or universal kriging.`;
}

/** An indicator's model describes one threshold, and says nothing of the values' means. */
export const isIndicator = ({ settings }: Setup): boolean => settings.data.transform === "indicator";

/** The limit is the analysis's one threshold, which the Map page's probabilities use too. Null until it is typed. */
export const limitOf = (setup: Setup): number | null =>
  isIndicator(setup) ? thresholdOf(setup) : setup.settings.data.threshold;

function siteJob(
  setup: ModelledSetup,
  name: CallTemplate["name"],
  own: CallTemplate["args"],
  more: OptionValues,
): CallJob {
  const { samples, model, boundary, settings } = setup;
  const { zmin, zmax } = settings.site;
  const options = optionText({ ...krigingOptions(setup), ...(samples.dimensions === 3 && { zmin, zmax }), ...more });
  const args = [{ slot: "coords" } as const, valuesSlot(setup), boundarySlot(setup), ...own];
  const transform = recordedTransform(settings);
  const note = transform ? undefined : FITTED_NOTE;
  return { samples, model, boundary, template: { name, args: [...args, { slot: "model" }, options], transform, note } };
}

export function totalJob(setup: ModelledSetup): CallJob {
  return siteJob(setup, "KRIGTOTAL", [], { confidence: setup.settings.kriging.confidence });
}

export function areaJob(setup: ModelledSetup, thresholds: number[]): AreaJob {
  const { kriging, site } = setup.settings;
  const options = {
    threshold: null,
    ...blockOptions(setup),
    confidence: kriging.confidence,
    side: unlessDefault("above", site.side),
  };
  return { ...siteJob(setup, "KRIGAREA", [{ slot: "thresholds" }], options), thresholds, side: site.side };
}

/** Round thresholds across the values, but for their outliers, and out to the limit. */
export function curveJob(setup: ModelledSetup): AreaJob {
  const { min, max, median, centralSpan } = setup.samples.points.summary;
  const [from, to] = centralSpan[1] > centralSpan[0] ? centralSpan : [min, max];
  const limit = limitOf(setup) ?? from;
  const margin = (to - from) / 10;
  const [low, high] = [Math.min(from, limit), Math.max(to, limit + margin)];
  const rowsEach = 1 + (setup.boundary?.zones.names.length ?? 0);
  // d3 may give twice as many as were asked for.
  const count = Math.min(CURVE_THRESHOLDS, (limits.siteRows / rowsEach - FIRST_STEP_PARTS.length) / 2 - 2);
  const even = ticks(...nice(low, high, count), count).filter((each) => min < 0 || each >= Math.min(0, limit));
  if (even.length < 2) return areaJob(setup, [limit]);
  const [first, second, ...rest] = even;
  const parts = median < second ? FIRST_STEP_PARTS : [];
  return areaJob(setup, [first, ...parts.map((part) => roundTo(first + part * (second - first), 12)), second, ...rest]);
}

/** Whether the next samples are placed to settle the limit, rather than to improve the whole map. */
export const aimsAtLimit = (setup: Setup): boolean =>
  isIndicator(setup) || (setup.settings.site.goal === "limit" && limitOf(setup) !== null);

export function nextJob(setup: ModelledSetup): NextJob {
  const { count, spacing } = setup.settings.site;
  const options = { spacing, threshold: aimsAtLimit(setup) ? limitOf(setup) : null };
  return { ...siteJob(setup, "KRIGNEXT", [{ slot: "count" }], options), count };
}

/** The level of a 3-D site's map: the Map page's, kept within the site's prism. */
export function siteLevel({ samples, settings: { map, site } }: ModelledSetup): number | null {
  const level = sliceLevel(samples, map.z);
  return level === null ? null : clamp(level, site.zmin ?? -Infinity, site.zmax ?? Infinity);
}

/** The map of all the ground that the totals cover: the chance of exceeding the limit, or with no limit the SD. */
export function siteMapJob(setup: ModelledSetup): MapJob {
  const layer = limitOf(setup) === null ? "sd" : "probability";
  const whole = { step: null, xmin: null, xmax: null, ymin: null, ymax: null, hull: true };
  return mapJob(setup, { ...whole, layer, cells: MAP_CELLS, z: siteLevel(setup) });
}

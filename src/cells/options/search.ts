import { limits } from "../../core/limits";
import type { Model } from "../../core/models/model";
import { Refusal } from "../../core/refusal";
import { ellipseOf, usesAllSamples, type Search } from "../../core/search/search";
import { requirePlanar } from "../input/geometry";
import type { ParsedSamples } from "../input/samples";
import { pluralise } from "../wording";
import type { FunctionOptions } from "./option-values";

export const MAX_FOR_GLOBAL_SEARCH = 2000;
export const DEFAULT_NEAREST = 32;

/** The search neighbourhood that the options ask for, among `count` locations. */
export function searchFor(options: FunctionOptions, samples: ParsedSamples, count: number, model: Model = []): Search {
  const { radius = Infinity, min = 1, sectors } = options;
  const defaultNearest = count <= MAX_FOR_GLOBAL_SEARCH && !sectors ? Infinity : Math.max(DEFAULT_NEAREST, min);
  const nearest = options.nearest === "all" ? Infinity : (options.nearest ?? defaultNearest);
  if (min > nearest)
    throw new Refusal(
      `options: min=${min} is more than nearest=${nearest}, so no target could be estimated. Lower it.`,
    );
  if (sectors) requirePlanar("options: sectors", samples.geometry, samples.coordinates.dimensions, 2);
  if (sectors && nearest < sectors) {
    throw new Refusal(`options: ${sectors} sectors can't share nearest=${nearest}. Use nearest=${sectors} or more.`);
  }
  const search: Search = { nearest, radius, min };
  if (sectors && nearest < Infinity) search.sectors = sectors;
  if (options.search === "ellipse" && !usesAllSamples(search, count)) search.ellipse = ellipseOf(model);
  if (options.nearest === undefined && radius === Infinity && !sectors && nearest < Infinity) search.widens = true;
  return search;
}

/** Refuses a search that would put too many samples into one system. Each of `counts` is searched on its own. */
export function requireSolvable({ nearest, radius }: Search, counts: number[]): void {
  const systemSize = counts.reduce((sum, count) => sum + Math.min(count, nearest), 0);
  if (systemSize <= limits.samplesAtOnce || radius < Infinity) return;
  throw new Refusal(
    `options: this search would use ${pluralise(systemSize, "sample")} at once, and the limit is ${limits.samplesAtOnce.toLocaleString("en")}. Use nearest=32, or another smaller number.`,
  );
}

export function describeSearch(search: Search, count: number): string {
  const { nearest, radius, sectors, ellipse, min } = search;
  if (usesAllSamples(search, count)) return "all samples are used for every target";
  return [
    nearest < count ? `the nearest ${pluralise(nearest, "sample")}` : "all samples",
    radius < Infinity ? ` within ${radius}` : "",
    ellipse ? ", measured on the model's ellipse" : "",
    sectors ? `, shared among ${sectors} sectors` : "",
    min > 1 ? `, and at least ${min}` : "",
  ].join("");
}

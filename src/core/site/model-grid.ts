import { MIN_NUGGET } from "../autofit/parameters";
import { priorPenalty } from "../autofit/prior";
import { clamp } from "../math/numbers";
import { longestCurve, shortestRange, withRange } from "../models/anisotropy";
import { hasSill, nuggetOf, semivariogram, totalSill } from "../models/evaluate";
import type { Curve, Model } from "../models/model";

/** Steps of range and of nugget away from the fitted model. */
export type GridPlace = [range: number, nugget: number];

/** The samples' typical distance to their nearest neighbours, and their extent, along the model's major axis. */
export interface Distances {
  spacing: number;
  extent: number;
}

const RANGE_RATIO = 1.7;
/** In the angle of `autofit/parameters.ts`, whose squared sine is the nugget's share of γ at the samples' spacing. */
const NUGGET_STEP = Math.PI / 16;
const LONGEST_RANGE = 4;

/**
 * Models like a fitted one, but for their range and nugget, each with the logarithm of AUTOFIT's prior. All have its γ
 * at the samples' spacing, as the warp's slopes set the scale. A place beyond AUTOFIT's bounds has none.
 */
export function modelGrid(fitted: Model, { spacing, extent }: Distances) {
  const gamma = semivariogram(fitted)(spacing);
  const fittedAngle = Math.asin(Math.sqrt(Math.min(1, nuggetOf(fitted) / gamma)));
  const found = fitted.filter(({ type, sill }) => type !== "nugget" && sill > 0);
  const structures: Model = found.length > 0 ? found : [{ type: "exponential", sill: 1, range: spacing }];
  const longest = longestCurve(structures) ?? structures[0];
  const fittedRange = clamp(longest.range, shortestRange(longest), Math.max(LONGEST_RANGE * extent, spacing));

  return ([rangeSteps, nuggetSteps]: GridPlace): { model: Model; logPrior: number } | undefined => {
    const ratio = RANGE_RATIO ** rangeSteps;
    const range = fittedRange * ratio;
    const isRangeOut = rangeSteps > 0 ? range > LONGEST_RANGE * extent : range < spacing / 2;
    if (rangeSteps !== 0 && (isRangeOut || !hasSill(structures))) return undefined;
    const unbounded = fittedAngle + nuggetSteps * NUGGET_STEP;
    const angle = clamp(unbounded, 0, Math.PI / 2);
    if (Math.abs(angle - unbounded) > NUGGET_STEP / 2) return undefined;

    const stretch = <C extends Curve>(curve: C): C => withRange(curve, curve.range * ratio);
    const stretched = structures.map((each) => ({ ...stretch(each), times: each.times?.map(stretch) }));
    const scale = (gamma * Math.cos(angle) ** 2) / semivariogram(stretched)(spacing);
    const scaled = stretched.map((each) => ({ ...each, sill: each.sill * scale }));
    const nugget = Math.max(gamma * Math.sin(angle) ** 2, MIN_NUGGET * totalSill(scaled));
    const parameters = { range0: Math.log(range / extent), nugget: angle };
    return {
      model: [{ type: "nugget", sill: nugget, range: 0 }, ...scaled],
      logPrior: -priorPenalty({ structureTypes: [], parameters }) / 2,
    };
  };
}

/** A place's neighbours are tried unless it is this much less probable than the best, in logarithms. */
const NEGLIGIBLE = 4;

/** Evaluates the grid outwards from a start, as far as it has any weight. The result is in the grid's order. */
export function explore<Result extends { logWeight: number }>(
  start: GridPlace,
  evaluate: (place: GridPlace) => Result | undefined,
): (Result & { place: GridPlace })[] {
  const seen = new Set<string>();
  const results: (Result & { place: GridPlace })[] = [];
  const open: typeof results = [];
  const visit = (place: GridPlace): void => {
    if (seen.has(String(place))) return;
    seen.add(String(place));
    const result = evaluate(place);
    if (result) [results, open].forEach((list) => list.push({ ...result, place }));
  };
  const visitAround = ([range, nugget]: GridPlace): void => {
    for (const step of [-1, 1]) {
      visit([range + step, nugget]);
      visit([range, nugget + step]);
    }
  };
  visit(start);
  visitAround(start);
  for (let best = -Infinity; ;) {
    const next = open.sort((a, b) => a.logWeight - b.logWeight).pop();
    if (!next || next.logWeight < best - NEGLIGIBLE) break;
    best = Math.max(best, next.logWeight);
    visitAround(next.place);
  }
  return results.sort((a, b) => a.place[0] - b.place[0] || a.place[1] - b.place[1]);
}

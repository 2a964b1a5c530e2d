import { isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { leverages } from "../interpolation/trend-surface";
import { pickRows, sequence } from "../math/row-matrix";
import { neighbourFinder } from "../search/neighbours";
import { ALL_SAMPLES, ellipseOf, type FindNeighbours } from "../search/search";
import type { KrigingProblem } from "./problem";

/** Writes the indices of a target's samples to `out`, and returns their number. */
export type WideSearch = (
  targets: Coordinates,
  target: number,
  out: Int32Array,
  usable?: (sample: number) => boolean,
) => number;

const NEAREST_IN_LEVEL = 48;
/** Each level keeps one in so many of the samples of the level before. */
const THINNING = 4;
/** About so many samples for each drift term are used at every target. */
const ANCHORS_PER_TERM = 10;

/** A number in [0, 1) for each sample. By the golden ratio, those under any limit are evenly spread among the samples. */
const rankOf = (sample: number): number => (sample * 0.6180339887498949) % 1;

/**
 * A search for targets whose nearest samples can't determine the drift, as down a borehole. Taking more of the nearest
 * would stop at the first sample of another hole, and hang the drift on it. This stands in for all the samples instead:
 * it adds the nearest of ever thinner subsets, out to the whole survey, and anchors that are picked by their leverage on
 * the drift, so that even a covariate's rare class is among them. Their number grows with the logarithm of the samples'.
 */
export function wideSearch({ first, setup }: KrigingProblem, findNearest: FindNeighbours): WideSearch {
  const { locations, regressors } = first;
  const all = sequence(locations.count);
  const leverage = regressors && setup.drift && leverages(regressors, setup.drift);
  const anchors = all.filter((sample) => rankOf(sample) < ANCHORS_PER_TERM * (leverage?.[sample] ?? 0));
  const ellipse = isDistanceTable(locations) ? undefined : ellipseOf(setup.model);
  const levels: { samples: Int32Array; find: FindNeighbours }[] = [];
  for (let share = 1, samples = all; ; share /= THINNING) {
    samples = samples.filter((sample) => rankOf(sample) < share);
    const search = { ...ALL_SAMPLES, nearest: NEAREST_IN_LEVEL, ellipse };
    levels.push({ samples, find: neighbourFinder(pickRows(locations, samples), search) });
    if (samples.length <= NEAREST_IN_LEVEL) break;
  }

  return (targets, target, out, usable) => {
    const chosen = new Set(out.subarray(0, findNearest(targets, target, out, 0, usable)));
    for (const sample of anchors) if (usable?.(sample) !== false) chosen.add(sample);
    for (const { samples, find } of levels) {
      const count = find(targets, target, out, 0, usable && ((i) => usable(samples[i])));
      for (let i = 0; i < count; i++) chosen.add(samples[out[i]]);
    }
    out.set(Int32Array.from(chosen).sort());
    return chosen.size;
  };
}

import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { normalTail } from "../math/normal";
import { isAbove } from "../math/numbers";
import { normalDraw, randomStreams } from "../math/random";
import { nuggetOf } from "../models/evaluate";
import type { ModelDraw } from "./model-draws";
import { spanMeans } from "./nodes";
import type { Site } from "./site";
import { meanOverNugget, toGaussian, type Warp } from "./warp";

/** Some realisations that are simulated together. */
export interface RealisationQuery {
  seed: number;
  /** The number of the first, from 0, and how many there are. */
  first: number;
  count: number;
  /** Their model and warps. Without it, the site's own are taken as exact. */
  draw?: ModelDraw;
  thresholds: number[];
  /** Whether the nodes are blocks, whose averages are judged. */
  hasBlocks: boolean;
}

/** All that is kept of one realisation. */
export interface Realisation {
  /** Each zone's mean value. */
  means: Float64Array;
  /** For each threshold in turn, each zone's share above it. */
  shares: Float64Array;
  /** For blocks, likewise: the part of the zone's mean that those above it make up. */
  amounts: Float64Array;
}

/** Beyond this many standard deviations of the nugget, ground is wholly on one side of a threshold. */
const DECIDED = 6;

/**
 * Conditioning by kriging: a realisation is an unconditional field, plus the kriging of what the samples differ from it
 * by. It so differs from the estimate by a true kriging error, which includes that of an unknown mean or drift.
 * The result has no nugget, and is less any known mean.
 */
function conditionalFields(site: Site, draw: ModelDraw, generators: RandomGenerator[]): Float64Array {
  const kriging = site.krigingUnder(draw);
  const { estimator } = kriging;
  const { used, samples } = estimator;
  const [sets, nugget] = [generators.length, nuggetOf(draw.model)];
  const field = site.fieldUnder(kriging).draw(generators);
  const differences = new Float64Array(samples.locations.count * sets);
  generators.forEach((generator, set) => {
    const residuals = site.residualsUnder(kriging, draw.warps[set]);
    used.forEach((sample, k) => {
      const noise = Math.sqrt(nugget + (samples.errors?.[sample] ?? 0)) * normalDraw(generator);
      differences[sample * sets + set] = residuals[sample] - field[k * sets + set] - noise;
    });
  });
  const atPoints = field.subarray(used.length * sets);
  estimator.addEstimates(differences, sets, atPoints);
  return atPoints;
}

/** Each node's mean value, from the Gaussian field at its points. */
function nodeValues(levels: Float64Array, nodeCount: number, warp: Warp, nuggetSd: number): Float64Array {
  let [low, high] = [Infinity, -Infinity];
  for (const level of levels) {
    if (level < low) low = level;
    if (level > high) high = level;
  }
  const valueAt = meanOverNugget(warp, nuggetSd, low, high);
  const each = levels.length / nodeCount;
  const values = new Float64Array(nodeCount);
  for (let point = 0; point < levels.length; point++) values[Math.floor(point / each)] += valueAt(levels[point]) / each;
  return values;
}

/** The share of a cell that the nugget lifts over a limit, when the field is `gap` below it. */
function shareOver(gap: number, nuggetSd: number): number {
  if (Math.abs(gap) < DECIDED * nuggetSd) return normalTail(gap / nuggetSd);
  return gap < 0 ? 1 : 0;
}

export function simulateZones(site: Site, query: RealisationQuery): Realisation[] {
  const { seed, first, count, thresholds, hasBlocks } = query;
  const { nodes, given } = site;
  const draw = query.draw ?? { ...given, warps: new Array<Warp>(count).fill(given.warp) };
  const fields = conditionalFields(site, draw, randomStreams(seed, first + count).slice(first));
  const nuggetSd = Math.sqrt(nuggetOf(draw.model));
  const byThreshold = (valueOf: (threshold: number) => (node: number) => number): Float64Array =>
    Float64Array.from(thresholds.flatMap((threshold) => spanMeans(nodes, valueOf(threshold))));
  const levels = new Float64Array(nodes.points.locations.count);
  return draw.warps.map((warp, set) => {
    const mean = site.meanUnder(warp) ?? 0;
    for (let point = 0; point < levels.length; point++) levels[point] = mean + fields[point * count + set];
    const values = nodeValues(levels, nodes.areas.length, warp, nuggetSd);
    const means = Float64Array.from(spanMeans(nodes, (node) => values[node]));
    if (hasBlocks) {
      const shares = byThreshold((threshold) => (node) => Number(isAbove(values[node], threshold)));
      const amounts = byThreshold((threshold) => (node) => (isAbove(values[node], threshold) ? values[node] : 0));
      return { means, shares, amounts };
    }
    const shares = byThreshold((threshold) => {
      const limit = toGaussian(warp, threshold);
      return (node) => shareOver(limit - levels[node], nuggetSd);
    });
    return { means, shares, amounts: new Float64Array(0) };
  });
}

import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import { isAbove } from "../math/numbers";
import { normalDraws, randomStreams } from "../math/random";
import { mean } from "../math/statistics";
import { nuggetOf } from "../models/evaluate";
import type { ModelDraw } from "./model-draws";
import { spanMeans } from "./nodes";
import { sharesOver, ValueTable } from "./nugget";
import type { Site } from "./site";
import { toGaussian, type Warp } from "./warp";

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
  /** Whether excesses and shortfalls are wanted. */
  withDistances: boolean;
}

/** All that is kept of one realisation. But for `means`, each array has every zone for one threshold, then for the next. */
export interface Realisation {
  /** Each zone's mean value, if there are no thresholds. */
  means: Float64Array;
  /** The share above the threshold. */
  shares: Float64Array;
  /** If asked for: by how much the values exceed it, and fall short of it, as means over the whole zone. */
  excesses: Float64Array;
  shortfalls: Float64Array;
}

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
    const errors = normalDraws(generator, used.length);
    used.forEach((sample, k) => {
      const noise = Math.sqrt(nugget + (samples.errors?.[sample] ?? 0)) * errors[k];
      differences[sample * sets + set] = residuals[sample] - field[k * sets + set] - noise;
    });
  });
  const atPoints = field.subarray(used.length * sets);
  estimator.addEstimates(differences, sets, atPoints);
  return atPoints;
}

/** How one threshold divides each node. */
type Division = (threshold: number) => Record<"shares" | "excesses" | "shortfalls", Float64Array>;

const NONE = new Float64Array(0);

/** A block lies wholly on the side of its average. */
function blockDivision(values: Float64Array, count: number): Division {
  const each = values.length / count;
  const averages = new Float64Array(count).map((_, block) => mean(values.subarray(block * each, (block + 1) * each)));
  return (threshold) => ({
    shares: averages.map((average) => Number(isAbove(average, threshold))),
    excesses: averages.map((average) => Math.max(0, average - threshold)),
    shortfalls: averages.map((average) => Math.max(0, threshold - average)),
  });
}

/** A cell is divided by its nugget. Without a `table`, only the shares are found. */
function cellDivision(site: Site, levels: Float64Array, warp: Warp, nuggetSd: number, table?: ValueTable): Division {
  return (threshold) => {
    const shares = sharesOver(threshold < site.cap ? toGaussian(warp, threshold) : Infinity, levels, nuggetSd);
    if (!table) return { shares, excesses: NONE, shortfalls: NONE };
    // A mean would otherwise rest on a tail that no sample has shown.
    const [lowest, highest] = site.extremes;
    const cap = Math.max(highest, threshold) + (highest - lowest) / 2;
    const excesses = table.means((value) => (value > threshold ? Math.min(value, cap) - threshold : NaN));
    const shortfalls = table.means((value) => (value > threshold ? NaN : threshold - value));
    for (let cell = 0; cell < shares.length; cell++) {
      excesses[cell] *= shares[cell];
      shortfalls[cell] *= 1 - shares[cell];
    }
    return { shares, excesses, shortfalls };
  };
}

export function simulateZones(site: Site, query: RealisationQuery): Realisation[] {
  const { seed, first, count, thresholds, hasBlocks, withDistances } = query;
  const { nodes, given } = site;
  const draw = query.draw ?? { ...given, warps: new Array<Warp>(count).fill(given.warp) };
  const fields = conditionalFields(site, draw, randomStreams(seed, first + count).slice(first));
  const nuggetSd = Math.sqrt(nuggetOf(draw.model));
  const levels = new Float64Array(nodes.points.locations.count);
  return draw.warps.map((warp, set) => {
    const knownMean = site.meanUnder(warp) ?? 0;
    for (let point = 0; point < levels.length; point++) levels[point] = knownMean + fields[point * count + set];
    const table = () => new ValueTable(levels, warp, nuggetSd, site.cap);
    const zeros = (isWanted: boolean) => new Float64Array(isWanted ? thresholds.length * nodes.spans.length : 0);
    const kept: Realisation = {
      means: thresholds.length === 0 ? spanMeans(nodes, table().means()) : zeros(false),
      shares: zeros(true),
      excesses: zeros(withDistances),
      shortfalls: zeros(withDistances),
    };
    const divide = hasBlocks
      ? blockDivision(table().means(), nodes.areas.length)
      : cellDivision(site, levels, warp, nuggetSd, withDistances ? table() : undefined);
    thresholds.forEach((threshold, k) => {
      const division = divide(threshold);
      for (const name of ["shares", "excesses", "shortfalls"] as const)
        if (kept[name].length > 0) kept[name].set(spanMeans(nodes, division[name]), k * nodes.spans.length);
    });
    return kept;
  });
}

// How long a job will take, from a count of its work. No clock is read, so a formula that reports it is repeatable.
import { distance, type Coordinates } from "../geometry/coordinates";
import { bandPositions } from "../kriging/band-order";
import { limits } from "../limits";
import { pickRows } from "../math/row-matrix";
import { mean } from "../math/statistics";
import { curvesOf } from "../models/anisotropy";
import { families } from "../models/families";
import type { Model } from "../models/model";
import { MAX_GROUP, MAX_SPREAD } from "../search/target-groups";

/**
 * Nanoseconds of one core of an AMD EPYC, with WebAssembly SIMD. `node bench/work-costs.mjs` measures them and prints this
 * table: run it again when a kernel changes.
 */
const COSTS = {
  /** A multiplication or an addition, in factoring or solving a system. */
  operation: 0.058,
  /** One curve's covariance for one pair: by a kernel, and by a family that has none. */
  covariance: 2.7,
  slowCovariance: 110,
  /** Finding one neighbour, and the rest of a target's work that grows with their number. */
  neighbour: 280,
  /** The same, for a target that is solved in a group. */
  groupedNeighbour: 55,
  /** What any target takes, such as its cell. */
  target: 540,
  /** A pair within the cutoff: in the variogram's kernel, without it, and in a variogram map. */
  pair: 3.5,
  slowPair: 19,
  mapPair: 55,
};

/** The forecasts are for a computer with this many cores. */
export const CORES = 2;

const seconds = (nanoseconds: number): number => nanoseconds / 1e9;

/** What decides the time of any kriging from some samples. */
export interface KrigingWork {
  samples: number;
  /** The sizes of some typical neighbourhoods. Absent if every target uses all the samples. */
  neighbourhoods?: number[];
  /** Without it, one curve with a kernel. */
  model?: Model;
  /** The share of the system of all the samples that lies in its band: 1, unless the model has a finite range. */
  band?: number;
  /** Whether close targets can be solved in groups. */
  hasGroups?: boolean;
}

export interface TargetWork {
  targets: number;
  /** Whether the targets are a map's nodes, where one often has the same neighbours as the last. */
  isMap: boolean;
  needsVariance: boolean;
  /** The points that stand for each target: 1, unless it is a block. */
  points: number;
  /** Whether each of those points is kriged too, as in a block of transformed values. */
  krigesPoints: boolean;
}

function covarianceCost(model: Model = []): number {
  const costs = curvesOf(model)
    .filter(({ type }) => type !== "nugget")
    .map(({ type, shape = NaN }) =>
      families[type].kernel?.(shape) === undefined ? COSTS.slowCovariance : COSTS.covariance,
    );
  return costs.reduce((a, b) => a + b, 0) || COSTS.covariance;
}

/** Filling a system's triangle, and its Cholesky factorisation. */
const factorCost = (size: number, model?: Model, band = 1): number =>
  (covarianceCost(model) * size ** 2) / 2 + (COSTS.operation * band ** 2 * size ** 3) / 3;

/** A target's right-hand side, and the triangular solve that a variance needs. */
function solveCost(
  size: number,
  model: Model | undefined,
  { needsVariance, points, krigesPoints }: TargetWork,
  band = 1,
): number {
  // Within a band, a solve also skips the samples before the target's range: up to half of them.
  const solves = ((Number(needsVariance) + (krigesPoints ? points : 0)) * band * (1 + band)) / 2;
  return COSTS.target + covarianceCost(model) * size * points + COSTS.operation * size ** 2 * solves;
}

/**
 * The share of targets that need a system of their own. Between two nodes of a map, a search's circle takes in
 * 2 √(size × samples / π nodes) new samples on average, and their number is Poisson.
 */
const shareOfNewSystems = (size: number, samples: number, { isMap, targets }: TargetWork): number =>
  isMap ? 1 - Math.exp(-2 * Math.sqrt((size * samples) / (Math.PI * targets))) : 1;

/** Larger neighbourhoods go to the workers one target at a time: see PART_COST in workers/kriging.ts. */
const MAX_GROUPED_SIZE = 750;

/** A map's node, solved in a group of those along its row. Infinite if they are too far apart for that. */
function groupedCost(size: number, { samples, model }: KrigingWork, work: TargetWork): number {
  const reachInSteps = Math.sqrt((size * work.targets) / (Math.PI * samples));
  const group = Math.min(MAX_GROUP, 1 + MAX_SPREAD * reachInSteps);
  if (group < 2 || size > MAX_GROUPED_SIZE) return Infinity;
  const others = (size * (group - 1)) / 2 / reachInSteps;
  const own = (COSTS.operation * others ** 3) / 3 + solveCost(size + others, model, { ...work, needsVariance: true });
  return COSTS.groupedNeighbour * size + factorCost(size + others, model) / group + own;
}

export function krigingSeconds(kriging: KrigingWork, work: TargetWork): number {
  const { samples, neighbourhoods, model, band, hasGroups } = kriging;
  // Every worker factors the one system for itself.
  if (!neighbourhoods)
    return seconds(factorCost(samples, model, band) + (work.targets * solveCost(samples, model, work, band)) / CORES);
  const costs = Float64Array.from(neighbourhoods, (size) => {
    const search = COSTS.neighbour * size;
    if (size > limits.samplesAtOnce) return search;
    const alone =
      search + shareOfNewSystems(size, samples, work) * factorCost(size, model) + solveCost(size, model, work);
    return hasGroups && work.isMap && !work.krigesPoints ? Math.min(alone, groupedCost(size, kriging, work)) : alone;
  });
  return seconds((work.targets * mean(costs)) / CORES);
}

/** Cross-validation: leave-one-out, unless there are `folds`. */
export function validationSeconds(kriging: KrigingWork, folds?: number): number {
  const { samples, neighbourhoods, model, band = 1 } = kriging;
  const each = { targets: samples, isMap: false, needsVariance: true, points: 1, krigesPoints: false };
  // Each fold prepares its samples again.
  if (neighbourhoods) return krigingSeconds(kriging, each) + seconds(((folds ?? 0) * samples * COSTS.target) / CORES);
  if (!folds) return seconds(factorCost(samples, model, band) + (COSTS.operation * band * samples ** 3) / 3 / CORES);
  const kept = samples * (1 - 1 / folds);
  return seconds((folds * factorCost(kept, model, band) + samples * solveCost(kept, model, each, band)) / CORES);
}

/** How many of a local search's systems one core factors in about this time. */
export function systemsWithin(time: number, { neighbourhoods = [0], model }: KrigingWork): number {
  const costs = Float64Array.from(neighbourhoods, (size) => factorCost(Math.min(size, limits.samplesAtOnce), model));
  return Math.max(1, Math.floor(time / seconds(mean(costs))));
}

/** The indices of `wanted` samples, spread through them all in step with no pattern of rows. */
export const spreadSamples = (count: number, wanted: number): number[] =>
  Array.from({ length: Math.min(count, wanted) }, (_, k) =>
    count <= wanted ? k : Math.floor(count * ((k * 0.6180339887498949) % 1)),
  );

const PAIRED_SAMPLES = 200;

/** About how many pairs of samples are within a distance, judged from a few of the samples. */
export function pairsWithin(locations: Coordinates, cutoff: number): number {
  const few = spreadSamples(locations.count, PAIRED_SAMPLES);
  let near = 0;
  for (const i of few) for (const j of few) if (distance(locations, i, locations, j) <= cutoff) near++;
  return ((near / few.length ** 2) * locations.count ** 2) / 2;
}

/** About what share of the pairs of samples is within a finite range along the survey's length. */
export function bandShare(locations: Coordinates, model: Model): number {
  const positions = bandPositions(pickRows(locations, spreadSamples(locations.count, PAIRED_SAMPLES)), model);
  return positions ? mean(positions.map((a) => mean(positions.map((b) => Number(Math.abs(a - b) < 1))))) : 1;
}

export type PairKind = "pair" | "slowPair" | "mapPair";

export const variogramSeconds = (pairs: number, kind: PairKind): number => seconds((pairs * COSTS[kind]) / CORES);

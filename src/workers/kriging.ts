import { sliceSites, type Sites } from "../core/data/samples";
import { emptyEstimates, placeEstimates, type Estimates } from "../core/estimates";
import type { Places } from "../core/geometry/coordinates";
import type { InverseDistanceSetup } from "../core/interpolation/inverse-distance";
import { Depth, type KrigingSetup } from "../core/kriging/setup";
import type { Weights } from "../core/kriging/weights";
import { limits } from "../core/limits";
import { sliceRows } from "../core/math/row-matrix";
import { takesAll } from "../core/search/search";
import type { Control } from "./control";
import { datasetOf, runParts } from "./jobs";

/** A part is about this many arithmetic operations, or some 20 ms. */
const PART_COST = 2e8;
const COVARIANCE_COST = 40;
/** The cost of each entry of a right-hand side. */
const RIGHT_SIDE_COST = 120;
const SEARCH_COST = 20_000;

/** The approximate cost of kriging one target, and the working memory that a worker needs. */
function costOf({ samples, second, search, block }: KrigingSetup, depth: Depth) {
  const count = samples.places.count + (second?.places.count ?? 0);
  const isGlobal = takesAll(search, count);
  const neighbours = Math.min(
    count,
    search.nearest,
    isGlobal ? limits.samplesAtOnce : search.nearest < Infinity ? count : 200,
  );
  const rightSides =
    RIGHT_SIDE_COST * neighbours * (block ? block.points ** block.size.length : 1) + depth * neighbours ** 2;
  const system = isGlobal ? 0 : SEARCH_COST + (COVARIANCE_COST * neighbours ** 2) / 2 + neighbours ** 3 / 3;
  return { perTarget: 1000 + rightSides + system, workingBytes: 4 * neighbours ** 2 };
}

/** Splits `total` targets into consecutive parts of equal size: a multiple of the batch of 32, or else one target. */
function splitTargets(total: number, perTarget: number): { count: number; span(part: number): [number, number] } {
  const wanted = Math.ceil(total / Math.ceil((total * perTarget) / PART_COST));
  const size = wanted > 1 ? 32 * Math.ceil(wanted / 32) : 1;
  return { count: Math.ceil(total / size), span: (part) => [part * size, Math.min(total, (part + 1) * size)] };
}

export async function krige(setup: KrigingSetup, targets: Sites, depth: Depth, control: Control): Promise<Estimates> {
  const { perTarget, workingBytes } = costOf(setup, depth);
  const { count, span } = splitTargets(targets.places.count, perTarget);
  const out = emptyEstimates(targets.places.count);
  await runParts(
    {
      task: "krige",
      dataset: datasetOf("kriger", setup),
      workingBytes,
      count,
      input: (part) => ({ targets: sliceSites(targets, ...span(part)), depth }),
      onResult: (result, part) => placeEstimates(out, result, span(part)[0]),
    },
    control,
  );
  return out;
}

export async function computeWeights(setup: KrigingSetup, targets: Sites, control: Control): Promise<Weights> {
  const { perTarget, workingBytes } = costOf(setup, Depth.Weights);
  const samples = setup.samples.places.count;
  const { count, span } = splitTargets(targets.places.count, perTarget + 50 * samples);
  const out = emptyEstimates(targets.places.count);
  const weights = new Float64Array(samples * targets.places.count);
  await runParts(
    {
      task: "weights",
      dataset: datasetOf("kriger", setup),
      workingBytes,
      count,
      input: (part) => sliceSites(targets, ...span(part)),
      onResult: (result, part) => {
        placeEstimates(out, result, span(part)[0]);
        weights.set(result.weights, samples * span(part)[0]);
      },
    },
    control,
  );
  return { ...out, weights };
}

/** Estimates each sample from the others: from all of them, or from those in other folds. */
export async function crossValidate(setup: KrigingSetup, folds: number | undefined, control: Control) {
  const { perTarget, workingBytes } = costOf(setup, Depth.Variance);
  const samples = setup.samples.places.count;
  // Each part passes over all the samples once, so their number is capped.
  const parts = folds ?? Math.min(splitTargets(samples, perTarget).count, 200);
  const out = emptyEstimates(samples);
  await runParts(
    {
      task: folds ? "leaveFoldOut" : "leaveOneOut",
      dataset: datasetOf("kriger", setup),
      workingBytes,
      count: parts,
      input: (part) => ({ part, parts }),
      onResult: (result) => placeEstimates(out, result, result.samples),
    },
    control,
  );
  return out;
}

/** With no targets, each sample is estimated from the others. */
export async function inverseDistance(setup: InverseDistanceSetup, targets: Places | undefined, control: Control) {
  const places = targets ?? setup.samples.places;
  const neighbours = Math.min(setup.samples.places.count, setup.search.nearest);
  const { count, span } = splitTargets(places.count, SEARCH_COST + 200 * neighbours);
  const out = emptyEstimates(places.count);
  await runParts(
    {
      task: "inverseDistance",
      dataset: datasetOf("inverseDistance", setup),
      count,
      input: (part) => ({ targets: sliceRows(places, ...span(part)), ownFrom: targets ? undefined : span(part)[0] }),
      onResult: (result, part) => placeEstimates(out, result, span(part)[0]),
    },
    control,
  );
  return out;
}

import { slicePoints, type PointSet } from "../core/data/samples";
import { copyEstimates, emptyEstimates, sliceEstimates, type Estimates } from "../core/estimates";
import type { Coordinates } from "../core/geometry/coordinates";
import type { InverseDistanceSetup } from "../core/interpolation/inverse-distance";
import type { BlockQuery } from "../core/kriging/block-outputs";
import { Detail, type Block, type KrigingSetup } from "../core/kriging/setup";
import type { Weights } from "../core/kriging/weights";
import { limits } from "../core/limits";
import { sliceRows } from "../core/math/row-matrix";
import { usesAllSamples } from "../core/search/search";
import type { Control } from "./control";
import { datasetOf, runParts } from "./jobs";

/** A part is about this many arithmetic operations, or some 20 ms. */
const PART_COST = 2e8;
const COVARIANCE_COST = 40;
/** The cost of each entry of a right-hand side. */
const RIGHT_SIDE_COST = 120;
const SEARCH_COST = 20_000;
/** The cost of back-transforming one point, and of a block's distribution. */
const MOMENTS_COST = 20_000;
const BLOCK_OUTPUTS_COST = 70 * MOMENTS_COST;

/** The approximate cost of kriging one target, and the working memory that a worker needs. */
function costOf({ samples, second, search, block }: KrigingSetup, detail: Detail) {
  const count = samples.locations.count + (second?.locations.count ?? 0);
  const isGlobal = usesAllSamples(search, count);
  const neighbours = Math.min(
    count,
    search.nearest,
    isGlobal ? limits.samplesAtOnce : search.nearest < Infinity ? count : 200,
  );
  const rightSides =
    RIGHT_SIDE_COST * neighbours * (block ? block.points ** block.size.length : 1) + detail * neighbours ** 2;
  const system = isGlobal ? 0 : SEARCH_COST + (COVARIANCE_COST * neighbours ** 2) / 2 + neighbours ** 3 / 3;
  return { perTarget: 1000 + rightSides + system, workingBytes: 4 * neighbours ** 2 };
}

/** Splits `total` targets into consecutive parts of equal size: a multiple of the batch of 32, or else one target. */
function splitTargets(total: number, perTarget: number): { count: number; span(part: number): [number, number] } {
  const wanted = Math.ceil(total / Math.ceil((total * perTarget) / PART_COST));
  const size = wanted > 1 ? 32 * Math.ceil(wanted / 32) : 1;
  return { count: Math.ceil(total / size), span: (part) => [part * size, Math.min(total, (part + 1) * size)] };
}

export async function krige(
  setup: KrigingSetup,
  targets: PointSet,
  detail: Detail,
  control: Control,
): Promise<Estimates> {
  const { perTarget, workingBytes } = costOf(setup, detail);
  const { count, span } = splitTargets(targets.locations.count, perTarget);
  const out = emptyEstimates(targets.locations.count);
  await runParts(
    {
      task: "krige",
      dataset: datasetOf("kriger", setup),
      workingBytes,
      count,
      input: (part) => ({ targets: slicePoints(targets, ...span(part)), detail }),
      onResult: (result, part) => copyEstimates(out, result, span(part)[0]),
    },
    control,
  );
  return out;
}

export async function computeWeights(setup: KrigingSetup, targets: PointSet, control: Control): Promise<Weights> {
  const { perTarget, workingBytes } = costOf(setup, Detail.Weights);
  const samples = setup.samples.locations.count;
  const { count, span } = splitTargets(targets.locations.count, perTarget + 50 * samples);
  const out = emptyEstimates(targets.locations.count);
  const weights = new Float64Array(samples * targets.locations.count);
  await runParts(
    {
      task: "weights",
      dataset: datasetOf("kriger", setup),
      workingBytes,
      count,
      input: (part) => slicePoints(targets, ...span(part)),
      onResult: (result, part) => {
        copyEstimates(out, result, span(part)[0]);
        weights.set(result.weights, samples * span(part)[0]);
      },
    },
    control,
  );
  return { ...out, weights };
}

/** Estimates each sample from the others: from all of them, or from those in other folds. */
export async function crossValidate(setup: KrigingSetup, folds: number | undefined, control: Control) {
  const { perTarget, workingBytes } = costOf(setup, Detail.Variance);
  const samples = setup.samples.locations.count;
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
      onResult: (result) => copyEstimates(out, result, result.samples),
    },
    control,
  );
  return out;
}

/** With no targets, each sample is estimated from the others. */
export async function inverseDistance(setup: InverseDistanceSetup, targets: Coordinates | undefined, control: Control) {
  const locations = targets ?? setup.samples.locations;
  const neighbours = Math.min(setup.samples.locations.count, setup.search.nearest);
  const { count, span } = splitTargets(locations.count, SEARCH_COST + 200 * neighbours);
  const out = emptyEstimates(locations.count);
  await runParts(
    {
      task: "inverseDistance",
      dataset: datasetOf("inverseDistance", setup),
      count,
      input: (part) => ({ targets: sliceRows(locations, ...span(part)), ownFrom: targets ? undefined : span(part)[0] }),
      onResult: (result, part) => copyEstimates(out, result, span(part)[0]),
    },
    control,
  );
  return out;
}

/** As blocks of one point, a block's points have no nugget, so none can land on a sample and take that sample's own. */
const pointsOf = (setup: KrigingSetup, block: Block): KrigingSetup => ({ ...setup, block: { ...block, points: 1 } });

function transformedBlockCost(setup: KrigingSetup, block: Block) {
  const { perTarget, workingBytes } = costOf(pointsOf(setup, block), Detail.Variance);
  return {
    perTarget: (perTarget + MOMENTS_COST) * block.points ** block.size.length + BLOCK_OUTPUTS_COST,
    workingBytes,
  };
}

/** The share of the work on transformed blocks that `krige` does, before `transformedBlocks` does the rest. */
export function blockKrigingShare(setup: KrigingSetup, block: Block, detail: Detail): number {
  const { perTarget } = costOf(setup, detail);
  return perTarget / (perTarget + transformedBlockCost(setup, block).perTarget);
}

/** The outputs of blocks whose transformed values have been kriged, for each target in turn. */
export async function transformedBlocks(
  setup: KrigingSetup,
  query: BlockQuery,
  control: Control,
): Promise<Float64Array> {
  const { block, targets, blocks, outputs } = query;
  const { perTarget, workingBytes } = transformedBlockCost(setup, block);
  const { count, span } = splitTargets(targets.locations.count, perTarget);
  const cells = new Float64Array(targets.locations.count * outputs.length);
  await runParts(
    {
      task: "blockOutputs",
      dataset: datasetOf("kriger", pointsOf(setup, block)),
      workingBytes,
      count,
      input: (part) => ({
        ...query,
        targets: slicePoints(targets, ...span(part)),
        blocks: sliceEstimates(blocks, ...span(part)),
      }),
      onResult: (result, part) => cells.set(result, span(part)[0] * outputs.length),
    },
    control,
  );
  return cells;
}

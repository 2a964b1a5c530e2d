import type { PointSet } from "../data/samples";
import { emptyEstimates, Fault, type Estimates } from "../estimates";
import { criticalZ, normalTail } from "../math/normal";
import { normalGrid, weightedMoments } from "../math/normal-moments";
import { bisect } from "../math/numbers";
import { pickRows, type RowMatrix } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";
import type { Vector } from "../models/anisotropy";
import { nuggetOf } from "../models/evaluate";
import { BackTransform, type BackTransformPlan } from "./back-transform";
import { blockOffsets } from "./block";
import type { Kriger } from "./kriger";
import type { Output, OutputOptions } from "./outputs";
import { Detail, type Block } from "./setup";
import type { Solver } from "./solver";
import { BATCH } from "./system";

// Under a transform, a block's mean is not the back-transform of its transformed mean. It is the mean of its points'
// back-transforms, so each of those is kriged too.

export interface BlockQuery extends Pick<OutputOptions, "confidence" | "threshold"> {
  block: Block;
  targets: PointSet;
  /** The block kriging of the transformed values, at those targets. */
  blocks: Estimates;
  backTransform: BackTransformPlan;
  outputs: Output[];
}

/** A skewed variable's moments reach further up the scores than down. */
const GRID = normalGrid(-7, 9, 33);
const BISECTIONS = 32;

/** Kriges one target's points from the target's own neighbours. */
function krigePoints(
  solver: Solver,
  { locations, regressors }: PointSet,
  target: number,
  offsets: Vector[],
): Estimates {
  const rows = offsets.map(() => target);
  const moved = <Matrix extends RowMatrix>(matrix: Matrix): Matrix => {
    const data = pickRows(matrix, rows).data;
    const { width } = matrix;
    return {
      ...matrix,
      count: rows.length,
      data: data.map((x, at) => x + offsets[Math.floor(at / width)][at % width]),
    };
  };
  const isSpatial = solver.system.problem.setup.drift?.spatial;
  const points = {
    locations: moved(locations),
    regressors: regressors && (isSpatial ? moved(regressors) : pickRows(regressors, rows)),
  };
  const out = emptyEstimates(rows.length);
  for (let from = 0; from < rows.length; from += BATCH)
    solver.solve(points, from, Math.min(from + BATCH, rows.length), Detail.Variance, out);
  return out;
}

/**
 * One block's outputs. Given the block's transformed mean, its points scatter about that with the variance that is left
 * within it, and its value is their mean back-transform. That distribution is scaled to the mean of the points' estimates.
 */
function outputsOfBlock(back: BackTransform, points: Estimates, target: number, query: BlockQuery) {
  const { blocks, confidence, threshold = NaN } = query;
  const { least } = back;
  const [centre, blockVariance] = [blocks.estimate[target], blocks.variance[target]];
  const estimate = mean(
    points.estimate.map((each, k) => back.unbiasedMean(each, points.variance[k], points.lagrange[k])),
  );
  const within = Math.sqrt(Math.max(0, variance(points.estimate) + mean(points.variance) - blockVariance));
  const unscaled = (score: number): number =>
    back.moments(centre + Math.sqrt(blockVariance) * score, within).mean - least;
  const isEstimateAlone = query.outputs.every((name) => name === "estimate" || name === "count");
  const moments = isEstimateAlone
    ? undefined
    : weightedMoments(GRID.weights, (k) => unscaled(GRID.scores[k]), unscaled(0));
  const scale = moments && moments.mean > 0 ? (estimate - least) / moments.mean : 0;
  const valueAt = (score: number): number => (scale > 0 ? least + scale * unscaled(score) : estimate);
  const spread = scale * Math.sqrt(moments?.variance ?? 0);
  const readers: Record<Output, () => number> = {
    estimate: () => estimate,
    variance: () => spread ** 2,
    sd: () => spread,
    lower: () => valueAt(-criticalZ(confidence)),
    upper: () => valueAt(criticalZ(confidence)),
    median: () => valueAt(0),
    probability() {
      const score = bisect((trial) => valueAt(trial) > threshold, -9, 9, BISECTIONS);
      return score > 8 ? 0 : normalTail(score);
    },
    count: () => blocks.count[target],
  };
  return query.outputs.map((name) => readers[name]());
}

/** Each target's outputs in turn. The kriger's own block must be a single point. */
export function blockOutputs(kriger: Kriger, query: BlockQuery): Float64Array {
  const { block, targets, blocks, outputs } = query;
  const back = new BackTransform(query.backTransform);
  const offsets = blockOffsets(block);
  const nugget = nuggetOf(kriger.problem.setup.model);
  const cells = new Float64Array(targets.locations.count * outputs.length).fill(NaN);
  kriger.krige(targets, {
    detail: Detail.Estimate,
    visit(solver, from, to) {
      for (let target = from; target < to; target++) {
        if (blocks.fault[target] !== Fault.None) continue;
        const points = krigePoints(solver, targets, target, offsets);
        points.variance.forEach((_, k) => (points.variance[k] += nugget));
        cells.set(outputsOfBlock(back, points, target, query), target * outputs.length);
      }
    },
  });
  return cells;
}

import { censoredIndicators, censoredScores } from "../core/data/censored-histogram";
import { declusterWeights } from "../core/data/decluster";
import { normalScores } from "../core/data/normal-scores";
import type { PointSet } from "../core/data/samples";
import type { Coordinates } from "../core/geometry/coordinates";
import { withinHull } from "../core/geometry/hull";
import { InverseDistance, type InverseDistanceSetup } from "../core/interpolation/inverse-distance";
import { TrendSurface, type TrendSurfaceData } from "../core/interpolation/trend-surface";
import { usesSimd } from "../core/kernels/workspace";
import { blockOutputs, type BlockQuery } from "../core/kriging/block-outputs";
import { pseudoObservations } from "../core/kriging/censored";
import { worstCondition } from "../core/kriging/condition";
import { leaveFoldOut, leaveOneOut } from "../core/kriging/cross-validation";
import { Kriger } from "../core/kriging/kriger";
import type { Detail, KrigingSetup } from "../core/kriging/setup";
import { krigingWeights } from "../core/kriging/weights";
import type { RowMatrix } from "../core/math/row-matrix";
import type { Part, ReportProgress } from "../core/part";
import { sampleDistances } from "../core/search/sample-distances";
import { classQuartiles, closestSpacing, cloud } from "../core/variogram/cloud";
import { mapSums } from "../core/variogram/map";
import type { PairData } from "../core/variogram/pairs";
import { PairSums, type SumsQuery } from "../core/variogram/sums";
import type * as deferred from "./deferred-tasks";

/** How a worker prepares each kind of dataset. It does so once, and caches the result for later tasks. */
export const datasets = {
  kriger: (setup: KrigingSetup) => new Kriger(setup),
  pairs: (data: PairData) => new PairSums(data),
  inverseDistance: (setup: InverseDistanceSetup) => new InverseDistance(setup),
};

type QueryOf<Task extends (dataset: never, query: never) => unknown> = Parameters<Task>[1];

/**
 * The tasks that a worker can run. Each is given its input, its dataset if it has one, and a way to report progress. A
 * result's buffers are transferred, so it must not share them with a dataset.
 */
export const tasks = {
  krige: ({ targets, detail }: { targets: PointSet; detail: Detail }, kriger: Kriger) =>
    kriger.krige(targets, { detail }),
  blockOutputs: (query: BlockQuery, kriger: Kriger) => blockOutputs(kriger, query),
  weights: (targets: PointSet, kriger: Kriger) => krigingWeights(kriger, targets),
  leaveOneOut: (part: Part, kriger: Kriger) => leaveOneOut(kriger, part),
  leaveFoldOut: (part: Part, kriger: Kriger, report: ReportProgress) => leaveFoldOut(kriger, part, report),
  condition: (maxSystems: number, kriger: Kriger) => worstCondition(kriger, maxSystems),

  sums: (query: SumsQuery, pairs: PairSums) => pairs.sums(query),
  mapSums: (query: QueryOf<typeof mapSums>, pairs: PairSums) => mapSums(pairs, query),
  quartiles: (query: QueryOf<typeof classQuartiles>, pairs: PairSums) => classQuartiles(pairs, query),
  closestSpacing: (_: null, pairs: PairSums) => closestSpacing(pairs),

  inverseDistance: ({ targets, ownFrom }: { targets: Coordinates; ownFrom?: number }, interpolator: InverseDistance) =>
    interpolator.estimate(targets, ownFrom),

  surfaceAt: ({ targets, ...data }: TrendSurfaceData & { targets: RowMatrix }) => new TrendSurface(data).at(targets),
  surfaceErrors: (data: TrendSurfaceData) => new TrendSurface(data).leaveOneOutErrors(),
  residuals: (data: TrendSurfaceData) => new TrendSurface(data).residuals,
  coefficients: (data: TrendSurfaceData) => {
    const surface = new TrendSurface(data);
    return { coefficients: surface.rawCoefficients(), explained: surface.explained };
  },

  cloud,
  pseudoObservations,
  censoredIndicators,
  censoredScores: (censored: Parameters<typeof censoredScores>[0]) => censoredScores(censored).scores,
  normalScores,
  declusterWeights,
  withinHull,
  sampleDistances,
  usesSimd,
};

export type AllDatasets = typeof datasets & typeof deferred.datasets;
export type AllTasks = typeof tasks & typeof deferred.tasks;

export type DatasetKind = keyof AllDatasets;
export type DatasetData<Kind extends DatasetKind> = Parameters<AllDatasets[Kind]>[0];
export type PreparedDataset<Kind extends DatasetKind> = ReturnType<AllDatasets[Kind]>;

export type TaskName = keyof AllTasks;
export type TaskInput<Task extends TaskName> = Parameters<AllTasks[Task]>[0];
export type TaskResult<Task extends TaskName> = ReturnType<AllTasks[Task]>;
/** The kind of dataset that a task works on; `never` if it takes none. */
export type DatasetKindOf<Task extends TaskName> = {
  [Kind in DatasetKind]: Parameters<AllTasks[Task]> extends [unknown, PreparedDataset<Kind>, ...unknown[]]
    ? Kind
    : never;
}[DatasetKind];

import { autofit } from "../core/autofit/autofit";
import { autofitCensored } from "../core/autofit/censored-fit";
import { chooseTransform } from "../core/autofit/choose-transform";
import { diagnoseSamples } from "../core/checks/diagnostics";
import { varianceMismatch } from "../core/checks/variance-mismatch";
import { fitComodel } from "../core/comodel/fit-comodel";
import { censoredIndicators, censoredScores } from "../core/data/censored-histogram";
import { declusterWeights } from "../core/data/decluster";
import { normalScores } from "../core/data/normal-scores";
import type { PointSet } from "../core/data/samples";
import { fitBest } from "../core/fitting/least-squares";
import type { Coordinates } from "../core/geometry/coordinates";
import { withinHull } from "../core/geometry/hull";
import { withinBoundary } from "../core/geometry/polygon-inside";
import { marginsBeyond, nearSamples } from "../core/geometry/sampled-ground";
import { InverseDistance, type InverseDistanceSetup } from "../core/interpolation/inverse-distance";
import { TrendSurface, type TrendSurfaceData } from "../core/interpolation/trend-surface";
import { usesSimd } from "../core/kernels/workspace";
import { blockOutputs, type BlockQuery } from "../core/kriging/block-outputs";
import { calibrate } from "../core/kriging/calibration";
import { pseudoObservations } from "../core/kriging/censored";
import { worstCondition } from "../core/kriging/condition";
import { leaveFoldOut, leaveOneOut } from "../core/kriging/cross-validation";
import { Kriger } from "../core/kriging/kriger";
import type { Detail, KrigingSetup } from "../core/kriging/setup";
import { krigingWeights } from "../core/kriging/weights";
import { workedSolution } from "../core/kriging/worked-solution";
import type { RowMatrix } from "../core/math/row-matrix";
import type { Part } from "../core/part";
import { sampleDistances } from "../core/search/sample-distances";
import { simulateValues } from "../core/simulation/transformed";
import { krigeZones } from "../core/site/block-kriging";
import { discretise } from "../core/site/discretise";
import { expectedMeans, expectedShares } from "../core/site/expectations";
import { drawModels } from "../core/site/model-draws";
import { simulateZones, type RealisationQuery } from "../core/site/realisations";
import { Site, type FieldModel, type SiteSetup } from "../core/site/site";
import { nextSamples } from "../core/site/sampling-design";
import { designNodes } from "../core/site/sampling-design-nodes";
import { classQuartiles, closestSpacing, cloud } from "../core/variogram/cloud";
import { mapSums } from "../core/variogram/map";
import type { PairData } from "../core/variogram/pairs";
import { PairSums, type SumsQuery } from "../core/variogram/sums";

/** How a worker prepares each kind of dataset. It does so once, and caches the result for later tasks. */
export const datasets = {
  kriger: (setup: KrigingSetup) => new Kriger(setup),
  pairs: (data: PairData) => new PairSums(data),
  inverseDistance: (setup: InverseDistanceSetup) => new InverseDistance(setup),
  site: (setup: SiteSetup) => new Site(setup),
};

type QueryOf<Task extends (dataset: never, query: never) => unknown> = Parameters<Task>[1];

/** The tasks that a worker can run. A result's buffers are transferred, so it must not share them with a dataset. */
export const tasks = {
  krige: ({ targets, detail }: { targets: PointSet; detail: Detail }, kriger: Kriger) =>
    kriger.krige(targets, { detail }),
  blockOutputs: (query: BlockQuery, kriger: Kriger) => blockOutputs(kriger, query),
  weights: (targets: PointSet, kriger: Kriger) => krigingWeights(kriger, targets),
  leaveOneOut: (part: Part, kriger: Kriger) => leaveOneOut(kriger, part),
  leaveFoldOut: (part: Part, kriger: Kriger) => leaveFoldOut(kriger, part),
  workedSolution: (query: QueryOf<typeof workedSolution>, kriger: Kriger) => workedSolution(kriger, query),
  condition: (_: null, kriger: Kriger) => worstCondition(kriger),

  sums: (query: SumsQuery, pairs: PairSums) => pairs.sums(query),
  mapSums: (query: QueryOf<typeof mapSums>, pairs: PairSums) => mapSums(pairs, query),
  quartiles: (query: QueryOf<typeof classQuartiles>, pairs: PairSums) => classQuartiles(pairs, query),
  closestSpacing: (_: null, pairs: PairSums) => closestSpacing(pairs),

  inverseDistance: ({ targets, ownFrom }: { targets: Coordinates; ownFrom?: number }, interpolator: InverseDistance) =>
    interpolator.estimate(targets, ownFrom),

  krigeZones: (fieldModel: FieldModel | undefined, site: Site) => krigeZones(site, fieldModel),
  simulateZones: (query: RealisationQuery, site: Site) => simulateZones(site, query),

  surfaceAt: ({ targets, ...data }: TrendSurfaceData & { targets: RowMatrix }) => new TrendSurface(data).at(targets),
  surfaceErrors: (data: TrendSurfaceData) => new TrendSurface(data).leaveOneOutErrors(),
  residuals: (data: TrendSurfaceData) => new TrendSurface(data).residuals,
  coefficients: (data: TrendSurfaceData) => {
    const surface = new TrendSurface(data);
    return { coefficients: surface.rawCoefficients(), explained: surface.explained };
  },

  cloud,
  fitBest,
  autofit,
  autofitCensored,
  pseudoObservations,
  censoredIndicators,
  censoredScores: (censored: Parameters<typeof censoredScores>[0]) => censoredScores(censored).scores,
  chooseTransform,
  calibrate,
  fitComodel,
  simulateValues,
  discretise,
  drawModels,
  expectedMeans,
  expectedShares,
  normalScores,
  declusterWeights,
  withinHull,
  withinBoundary,
  sampleDistances,
  marginsBeyond,
  nearSamples,
  designNodes,
  nextSamples,
  diagnoseSamples,
  varianceMismatch,
  usesSimd,
};

export type DatasetKind = keyof typeof datasets;
export type DatasetData<Kind extends DatasetKind> = Parameters<(typeof datasets)[Kind]>[0];
export type PreparedDataset<Kind extends DatasetKind> = ReturnType<(typeof datasets)[Kind]>;

export type TaskName = keyof typeof tasks;
export type TaskInput<Task extends TaskName> = Parameters<(typeof tasks)[Task]>[0];
export type TaskResult<Task extends TaskName> = ReturnType<(typeof tasks)[Task]>;
/** The kind of dataset that a task works on; `never` if it takes none. */
export type DatasetKindOf<Task extends TaskName> = {
  [Kind in DatasetKind]: Parameters<(typeof tasks)[Task]> extends [unknown, PreparedDataset<Kind>] ? Kind : never;
}[DatasetKind];

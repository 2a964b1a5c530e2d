// Fits, worked solutions, simulations and sites. A worker loads them when first asked for one, to keep its first script small.
import { autofit } from "../core/autofit/autofit";
import { autofitCensored } from "../core/autofit/censored-fit";
import { chooseTransform } from "../core/autofit/choose-transform";
import type { FitStep } from "../core/autofit/fit-steps";
import type { AutofitPlan } from "../core/autofit/plan";
import type { ModelSelection } from "../core/autofit/selection";
import { SharedAutofit } from "../core/autofit/shared-autofit";
import { diagnoseSamples } from "../core/checks/diagnostics";
import { neighbourhoodSizes } from "../core/checks/neighbourhoods";
import { varianceMismatch } from "../core/checks/variance-mismatch";
import { fitComodel } from "../core/comodel/fit-comodel";
import { fitBest } from "../core/fitting/least-squares";
import { withinBoundary } from "../core/geometry/polygon-inside";
import { marginsBeyond, nearSamples } from "../core/geometry/sampled-ground";
import { calibrate } from "../core/kriging/calibration";
import type { Kriger } from "../core/kriging/kriger";
import { workedSolution } from "../core/kriging/worked-solution";
import type { ReportProgress } from "../core/part";
import { simulateValues } from "../core/simulation/transformed";
import { krigeZones } from "../core/site/block-kriging";
import { discretise } from "../core/site/discretise";
import { expectedMeans, expectedShares } from "../core/site/expectations";
import { drawModels } from "../core/site/model-draws";
import { simulateZones, type RealisationQuery } from "../core/site/realisations";
import { Site, type FieldModel, type SiteSetup } from "../core/site/site";
import { nextSamples, type DesignQuery } from "../core/site/sampling-design";
import { designNodes } from "../core/site/sampling-design-nodes";

export const datasets = {
  fitter: (plan: AutofitPlan) => new SharedAutofit(plan),
  site: (setup: SiteSetup) => new Site(setup),
};

export const tasks = {
  workedSolution: (query: Parameters<typeof workedSolution>[1], kriger: Kriger) => workedSolution(kriger, query),
  selectionOptions: (_: null, fitter: SharedAutofit) => fitter.options(),
  fitStep: (step: FitStep, fitter: SharedAutofit) => fitter.take(step),
  finishAutofit: (selection: ModelSelection, fitter: SharedAutofit) => fitter.finish(selection),
  krigeZones: (fieldModel: FieldModel | undefined, site: Site) => krigeZones(site, fieldModel),
  simulateZones: (query: RealisationQuery, site: Site) => simulateZones(site, query),
  simulateValues: (plan: Parameters<typeof simulateValues>[0], _: undefined, report: ReportProgress) =>
    simulateValues(plan, report),
  nextSamples: (query: DesignQuery, _: undefined, report: ReportProgress) => nextSamples(query, report),

  fitBest,
  autofit,
  autofitCensored,
  chooseTransform,
  calibrate,
  fitComodel,
  discretise,
  drawModels,
  expectedMeans,
  expectedShares,
  withinBoundary,
  marginsBeyond,
  nearSamples,
  designNodes,
  diagnoseSamples,
  neighbourhoodSizes,
  varianceMismatch,
};

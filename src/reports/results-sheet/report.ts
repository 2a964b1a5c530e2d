import { range } from "d3-array";
import { evaluate, type CallTemplate } from "../../analysis/calls/call-template";
import { weightsAndScores } from "../../analysis/calls/declustering";
import { declusterTemplate, normalScoreTemplate, trendTermsTemplate } from "../../analysis/calls/templates";
import { variableName } from "../../analysis/calls/variable";
import { calculateOneMap, mapJob, needsCovariatesAtNodes, type MapResult } from "../../analysis/map/maps";
import { modelCurves, type ModelCurve } from "../../analysis/model/curves";
import { majorDirection, type Bearing } from "../../analysis/model/structures";
import type { SourceColumns } from "../../analysis/samples";
import type { ModelledSetup } from "../../analysis/setup";
import { readIdColumn } from "../../analysis/source/sample-ids";
import {
  errorRows,
  errorsJob,
  scoreJob,
  scoreRows,
  type ValidationJob,
} from "../../analysis/validation/cross-validation";
import {
  calculateSeries,
  covariogramJobs,
  cutoffOf,
  directionName,
  variogramJob,
  type VariogramJob,
} from "../../analysis/variogram/classes";
import { roundTo } from "../../core/math/numbers";
import { optionText } from "../../workbook/formula";
import type { Workbook } from "../../workbook/workbook";
import { stepOf, type Control } from "../../workers/control";
import type { ResultBlock } from "../layout/result-writer";

const CURVE_POINTS = 41;

export type TitledBlock = ResultBlock & { title: string };

/** The results sheet's contents. They are calculated first, so that an error leaves no half-written sheet. */
export interface Report {
  variograms: (TitledBlock & { series: string })[];
  /** Further tables, which the chart doesn't show. */
  tables: TitledBlock[];
  distances: number[][];
  curves: (TitledBlock & Pick<ModelCurve, "along">)[];
  score: ResultBlock;
  errors: ResultBlock;
  /** The samples' own names, if they have any. */
  ids: SourceColumns | null;
  /** Further columns with a row for each sample. */
  declustering: { weights: ResultBlock; scores: ResultBlock } | null;
  map: (MapResult & ResultBlock) | null;
}

async function variogramBlocks(job: VariogramJob, title: string, control: Control) {
  const series = await calculateSeries(job, control);
  const blocks = series.map(({ azimuth, rows }, index) => ({
    title: azimuth === null ? title : `${title}, along ${directionName(azimuth)}`,
    series: directionName(azimuth),
    template: job.directions[index].template,
    rows,
  }));
  return { blocks, cutoff: cutoffOf(series) };
}

async function furtherTables(setup: ModelledSetup, control: Control): Promise<TitledBlock[]> {
  const { samples, settings } = setup;
  const tables: TitledBlock[] = [];
  if (settings.kriging.method === "cokriging") {
    const titles = [`Variogram of ${samples.second?.names[0]}`, "Cross-variogram"];
    for (const [index, job] of covariogramJobs(setup).entries())
      tables.push(...(await variogramBlocks(job, titles[index], control)).blocks);
  }
  if (settings.map.layer === "trend") {
    const template = trendTermsTemplate(setup);
    tables.push({
      title: "Trend surface",
      template,
      rows: await evaluate({ template, samples, model: null }, control),
    });
  }
  return tables;
}

function curveTemplate(setup: ModelledSetup, direction: Bearing | null): CallTemplate {
  const major = majorDirection(setup.model);
  // Without a direction, MODELGAMMA follows the major axis wherever an edit turns it.
  const isMajor =
    direction?.azimuth === major?.azimuth &&
    direction?.dip === major?.dip &&
    setup.settings.variogram.directions.length === 0;
  const options = direction && !isMajor ? optionText({ azimuth: direction.azimuth, dip: direction.dip || null }) : null;
  return { name: "MODELGAMMA", args: [{ slot: "targets" }, { slot: "model" }, options] };
}

async function curveBlocks(setup: ModelledSetup, cutoff: number, control: Control) {
  // The curve starts just above 0, so that it begins at the nugget.
  const distances = range(CURVE_POINTS).map((step) => [roundTo((cutoff * (step || 0.001)) / (CURVE_POINTS - 1), 4)]);
  const curves = modelCurves(setup, setup.model).map(async ({ label, direction, along }) => {
    const template = curveTemplate(setup, direction);
    const rows = await evaluate({ ...setup, template }, control, { targets: distances });
    return { title: label, along, template, rows };
  });
  return { distances, curves: await Promise.all(curves) };
}

async function declusteringBlocks(setup: ModelledSetup, control: Control): Promise<Report["declustering"]> {
  if (!setup.settings.sheet.normalScores) return null;
  const template = declusterTemplate(setup);
  const { weights, scores } = await weightsAndScores({ template, samples: setup.samples, model: null }, control);
  return { weights: { template, rows: weights }, scores: { template: normalScoreTemplate, rows: scores } };
}

async function validationBlock(job: ValidationJob, rowsOf: typeof errorRows, control: Control): Promise<ResultBlock> {
  return { template: job.manualFolds ? null : job.template, rows: await rowsOf(job, control) };
}

export async function calculateReport(workbook: Workbook, setup: ModelledSetup, control: Control): Promise<Report> {
  const step = (index: number) => stepOf(control, index, 4);
  const { blocks, cutoff } = await variogramBlocks(variogramJob(setup), `Variogram of ${variableName(setup)}`, step(0));
  const job = mapJob(setup);
  return {
    variograms: blocks,
    tables: await furtherTables(setup, step(0)),
    ...(await curveBlocks(setup, cutoff, step(0))),
    declustering: await declusteringBlocks(setup, step(0)),
    score: await validationBlock(scoreJob(setup, setup.model), scoreRows, step(1)),
    errors: await validationBlock(errorsJob(setup, setup.model), errorRows, step(2)),
    ids: setup.settings.source && (await readIdColumn(workbook, setup.settings.source, setup.samples)),
    map: needsCovariatesAtNodes(job) ? null : { ...(await calculateOneMap(job, step(3))), template: job.template },
  };
}

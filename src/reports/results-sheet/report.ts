import { range } from "d3-array";
import { evaluate, type Recipe } from "../../analysis/calls/call-template";
import { declusterRecipe, normalScoreRecipe, trendTermsRecipe } from "../../analysis/calls/templates";
import { variableName } from "../../analysis/calls/variable";
import { weightsAndScores } from "../../analysis/calls/declustering";
import { calculateOneMap, mapJob, needsCovariatesAtNodes, type MapResult } from "../../analysis/map/maps";
import { modelCurves } from "../../analysis/model/curves";
import { majorDirection, type Direction } from "../../analysis/model/structures";
import type { Modelled } from "../../analysis/setup";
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
  directionName,
  reachOf,
  variogramJob,
  type VariogramJob,
} from "../../analysis/variogram/classes";
import { roundTo } from "../../core/math/numbers";
import { optionText } from "../../workbook/formula";
import { stepOf, type Control } from "../../workers/control";
import type { Block } from "../layout/result-writer";

const CURVE_POINTS = 41;

export type Titled = Block & { title: string };

/** Everything on the results sheet, calculated before anything is written so that a refusal leaves no trace. */
export interface Report {
  variograms: (Titled & { series: string })[];
  /** Further tables, which the chart doesn't show. */
  tables: Titled[];
  distances: number[][];
  curves: Titled[];
  score: Block;
  errors: Block;
  /** Further columns with a row for each sample. */
  declustering: { weights: Block; scores: Block } | null;
  map: (MapResult & Block) | null;
}

async function variogramBlocks(job: VariogramJob, title: string, control: Control) {
  const series = await calculateSeries(job, control);
  const blocks = series.map(({ azimuth, rows }, index) => ({
    title: azimuth === null ? title : `${title}, along ${directionName(azimuth)}`,
    series: directionName(azimuth),
    recipe: job.directions[index].recipe,
    rows,
  }));
  return { blocks, reach: reachOf(series) };
}

async function furtherTables(setup: Modelled, control: Control): Promise<Titled[]> {
  const { samples, settings } = setup;
  const tables: Titled[] = [];
  if (settings.kriging.method === "cokriging") {
    const titles = [`Variogram of ${samples.second?.names[0]}`, "Cross-variogram"];
    for (const [index, job] of covariogramJobs(setup).entries())
      tables.push(...(await variogramBlocks(job, titles[index], control)).blocks);
  }
  if (settings.map.layer === "trend") {
    const recipe = trendTermsRecipe(setup);
    tables.push({ title: "Trend surface", recipe, rows: await evaluate({ recipe, samples, model: null }, control) });
  }
  return tables;
}

function curveRecipe(setup: Modelled, direction: Direction | null): Recipe {
  const major = majorDirection(setup.model);
  // Without a direction, MODELGAMMA follows the major axis wherever an edit turns it.
  const isMajor =
    direction?.azimuth === major?.azimuth &&
    direction?.dip === major?.dip &&
    setup.settings.variogram.directions.length === 0;
  const options = direction && !isMajor ? optionText({ azimuth: direction.azimuth, dip: direction.dip || null }) : null;
  return { name: "MODELGAMMA", args: [{ slot: "targets" }, { slot: "model" }, options] };
}

async function curveBlocks(setup: Modelled, reach: number, control: Control) {
  // The curve starts a hair past 0, where it is at the nugget.
  const distances = range(CURVE_POINTS).map((step) => [roundTo((reach * (step || 0.001)) / (CURVE_POINTS - 1), 4)]);
  const curves = modelCurves(setup, setup.model).map(async ({ label, direction }) => {
    const recipe = curveRecipe(setup, direction);
    return { title: label, recipe, rows: await evaluate({ ...setup, recipe }, control, { targets: distances }) };
  });
  return { distances, curves: await Promise.all(curves) };
}

async function declusteringBlocks(setup: Modelled, control: Control): Promise<Report["declustering"]> {
  if (!setup.settings.sheet.normalScores) return null;
  const recipe = declusterRecipe(setup);
  const { weights, scores } = await weightsAndScores({ recipe, samples: setup.samples, model: null }, control);
  return { weights: { recipe, rows: weights }, scores: { recipe: normalScoreRecipe, rows: scores } };
}

async function validationBlock(job: ValidationJob, rowsOf: typeof errorRows, control: Control): Promise<Block> {
  return { recipe: job.byHand ? null : job.recipe, rows: await rowsOf(job, control) };
}

export async function calculateReport(setup: Modelled, control: Control): Promise<Report> {
  const step = (index: number) => stepOf(control, index, 4);
  const { blocks, reach } = await variogramBlocks(variogramJob(setup), `Variogram of ${variableName(setup)}`, step(0));
  const job = mapJob(setup);
  return {
    variograms: blocks,
    tables: await furtherTables(setup, step(0)),
    ...(await curveBlocks(setup, reach, step(0))),
    declustering: await declusteringBlocks(setup, step(0)),
    score: await validationBlock(scoreJob(setup, setup.model), scoreRows, step(1)),
    errors: await validationBlock(errorsJob(setup, setup.model), errorRows, step(2)),
    map: needsCovariatesAtNodes(job) ? null : { ...(await calculateOneMap(job, step(3))), recipe: job.recipe },
  };
}

import { variance } from "d3-array";
import { numberIn, type Rows } from "../../cells/cell";
import { formatNumber } from "../../cells/number-format";
import { classSpread } from "../../functions/analysis";
import { optionText } from "../../workbook/formula";
import { stepOf, type Control } from "../../workers/control";
import { evaluate, filled, sampleCells, type Recipe } from "../calls/call-template";
import { classOptions } from "../calls/options";
import { covariogramRecipes, modelled, variogramRecipe } from "../calls/templates";
import { residualFilling, variableOf, variableValues, type Variable } from "../calls/variable";
import type { UsableSamples } from "../samples";
import type { Ready, Setup } from "../setup";

export interface LagClass {
  distance: number;
  semivariance: number;
  pairs: number;
  from: number;
  to: number;
}

export interface Series {
  /** Null for all directions together. */
  azimuth: number | null;
  /** The function's own table. */
  rows: Rows;
  classes: LagClass[];
}

export interface Variograms {
  series: Series[];
  /** The variance of the modelled variable, where the sill usually lies. */
  variance: number | null;
}

export interface VariogramJob {
  samples: UsableSamples;
  variable: Variable;
  directions: { azimuth: number | null; recipe: Recipe }[];
}

/** The directions shown; models are fitted along the first. */
export function azimuthsOf({ settings: { variogram }, samples }: Setup): (number | null)[] {
  return variogram.directions.length > 0 && samples.dimensions > 1 ? variogram.directions : [null];
}

export function variogramJob(setup: Ready, recipeOf = variogramRecipe): VariogramJob {
  const directions = azimuthsOf(setup).map((azimuth) => ({ azimuth, recipe: recipeOf(setup, azimuth) }));
  return { samples: setup.samples, variable: variableOf(setup), directions };
}

/** For co-kriging: the second variable's variogram, and the cross-variogram. */
export function covariogramJobs(setup: Ready): VariogramJob[] {
  return [0, 1].map((which) => variogramJob(setup, (_, azimuth) => covariogramRecipes(setup, azimuth)[which]));
}

export async function calculateSeries(
  { samples, variable, directions }: VariogramJob,
  control: Control,
): Promise<Series[]> {
  const residuals = residualFilling(samples, variable);
  const series: Series[] = [];
  for (const { azimuth, recipe } of directions) {
    const rows = await evaluate(
      { recipe, samples, model: null },
      stepOf(control, series.length, directions.length),
      residuals,
    );
    const classes = rows.slice(1).map((row) => {
      const [distance, semivariance, pairs, from, to] = row.map(numberIn);
      return { distance, semivariance, pairs, from, to };
    });
    series.push({ azimuth, rows, classes });
  }
  return series;
}

export async function calculateVariograms(job: VariogramJob, control: Control): Promise<Variograms> {
  const series = await calculateSeries(job, control);
  return { series, variance: variance(await variableValues(job.samples, job.variable, control)) ?? null };
}

/** The farthest distance that the classes cover. */
export function reachOf(series: Series[]): number {
  return Math.max(...series.flatMap(({ classes }) => classes.map(({ to }) => to)));
}

function spreadRecipe(setup: Setup, azimuth: number | null): Recipe {
  const options = optionText({ ...modelled(setup).options, ...classOptions(setup, azimuth) });
  const { name, args } = variogramRecipe(setup, azimuth);
  return { name, args: [...args.slice(0, -1), options] };
}

export function spreadJob(setup: Ready): VariogramJob | null {
  return setup.settings.variogram.spread ? variogramJob(setup, spreadRecipe) : null;
}

export type Spread = Awaited<ReturnType<typeof classSpread>>;

/** The quartiles of each class, in the first direction. */
export function calculateSpread({ samples, variable, directions }: VariogramJob, control: Control): Promise<Spread> {
  const fillings = { ...sampleCells(samples), ...residualFilling(samples, variable) };
  const [coords, values, lagWidth, lagCount, options] = filled(directions[0].recipe, fillings);
  return classSpread(coords, values, lagWidth, lagCount, options, control);
}

export function directionName(azimuth: number | null): string {
  return azimuth === null ? "All directions" : `${formatNumber(azimuth)}°`;
}

import { variance } from "d3-array";
import { numberIn, type Rows } from "../../cells/cell";
import { formatNumber } from "../../cells/number-format";
import { classQuartiles } from "../../functions/pane-queries";
import { optionText } from "../../workbook/formula";
import { stepOf, type Control } from "../../workers/control";
import { bindArguments, evaluate, sampleCells, type CallTemplate } from "../calls/call-template";
import { classOptions } from "../calls/options";
import { covariogramTemplates, modelledVariable, variogramTemplate } from "../calls/templates";
import { residualBindings, variableOf, variableValues, type Variable } from "../calls/variable";
import type { UsableSamples } from "../samples";
import type { ReadySetup, Setup } from "../setup";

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
  /** The table as the worksheet function returned it. */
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
  directions: { azimuth: number | null; template: CallTemplate }[];
}

/** Whether the samples can have directional variograms and an anisotropic model. */
export const hasDirections = ({ settings, samples }: Setup): boolean =>
  samples.dimensions > 1 && settings.data.geometry === "planar";

/** The directions shown, which least squares fits to. Null stands for all directions together. */
export function azimuthsOf(setup: Setup): (number | null)[] {
  const { directions } = setup.settings.variogram;
  return directions.length > 0 && hasDirections(setup) ? directions : [null];
}

export function variogramJob(setup: ReadySetup, templateOf = variogramTemplate): VariogramJob {
  const directions = azimuthsOf(setup).map((azimuth) => ({ azimuth, template: templateOf(setup, azimuth) }));
  return { samples: setup.samples, variable: variableOf(setup), directions };
}

/** For co-kriging: the second variable's variogram, and the cross-variogram. */
export function covariogramJobs(setup: ReadySetup): VariogramJob[] {
  return [0, 1].map((which) => variogramJob(setup, (_, azimuth) => covariogramTemplates(setup, azimuth)[which]));
}

export async function calculateSeries(
  { samples, variable, directions }: VariogramJob,
  control: Control,
): Promise<Series[]> {
  const residuals = residualBindings(samples, variable);
  const series: Series[] = [];
  for (const { azimuth, template } of directions) {
    const rows = await evaluate(
      { template, samples, model: null },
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
export function cutoffOf(series: Series[]): number {
  return Math.max(...series.flatMap(({ classes }) => classes.map(({ to }) => to)));
}

function spreadTemplate(setup: Setup, azimuth: number | null): CallTemplate {
  const options = optionText({ ...modelledVariable(setup).options, ...classOptions(setup, azimuth) });
  const { name, args } = variogramTemplate(setup, azimuth);
  return { name, args: [...args.slice(0, -1), options] };
}

export function spreadJob(setup: ReadySetup): VariogramJob | null {
  return setup.settings.variogram.spread ? variogramJob(setup, spreadTemplate) : null;
}

export type Spread = Awaited<ReturnType<typeof classQuartiles>>;

/** The quartiles of each class, in the first direction. */
export function calculateSpread({ samples, variable, directions }: VariogramJob, control: Control): Promise<Spread> {
  const bindings = { ...sampleCells(samples), ...residualBindings(samples, variable) };
  const [coords, values, lagWidth, lagCount, options] = bindArguments(directions[0].template, bindings);
  return classQuartiles(coords, values, lagWidth, lagCount, options, control);
}

export function directionName(azimuth: number | null): string {
  return azimuth === null ? "All directions" : `${formatNumber(azimuth)}°`;
}

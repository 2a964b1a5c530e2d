import { numberIn } from "../../cells/cell";
import { covariateForm } from "../../cells/input/geometry";
import { readSamples } from "../../cells/input/samples";
import { formatNumber } from "../../cells/number-format";
import { forward, type Transform } from "../../core/data/transform";
import { TrendSurface } from "../../core/interpolation/trend-surface";
import { isAbove } from "../../core/math/numbers";
import { Refusal } from "../../core/refusal";
import { call } from "../../functions/call";
import type { Control } from "../../workers/control";
import { missingList } from "../missing";
import type { SourceColumns, UsableSamples } from "../samples";
import type { Settings } from "../settings";
import type { Setup } from "../setup";
import { powerTransform } from "../transform";
import { thresholdOf } from "./options";

/** How the values become the variable whose variogram is modelled. */
export interface Variable {
  power: Transform | null;
  /** Given if the variable is an indicator. */
  threshold: number | null;
  missing: Settings["data"]["missing"];
  trend: "linear" | "quadratic" | "covariates" | null;
}

export function variableOf(setup: Setup): Variable {
  const { data, kriging } = setup.settings;
  return {
    power: powerTransform(setup.settings),
    threshold: data.transform === "indicator" ? thresholdOf(setup) : null,
    missing: data.missing,
    trend: kriging.method === "universal" ? kriging.drift : kriging.method === "external" ? "covariates" : null,
  };
}

export function transformedName(setup: Setup): string {
  const [name] = setup.samples.values.names;
  const { power, threshold } = variableOf(setup);
  if (threshold !== null) return `${name} > ${formatNumber(threshold, 6)}`;
  if (!power) return name;
  const shifted = power.shift > 0 ? `(${name} + ${formatNumber(power.shift)})` : name;
  return power.lambda === 0 ? `log ${shifted}` : `Box–Cox ${shifted}, λ = ${formatNumber(power.lambda)}`;
}

export function variableName(setup: Setup): string {
  return variableOf(setup).trend ? `${transformedName(setup)} less its trend` : transformedName(setup);
}

export function transformed(
  values: Float64Array,
  { power, threshold }: Pick<Variable, "power" | "threshold">,
): Float64Array {
  if (power) return values.map((value) => forward(power, value)).map((value) => (Number.isFinite(value) ? value : NaN));
  return threshold === null ? values : values.map((value) => Number(isAbove(value, threshold)));
}

/** One of the source's columns as a number for each point; NaN where it is missing. */
function columnAtPoints(
  samples: UsableSamples,
  { cells }: SourceColumns,
  column: number,
  missing: Variable["missing"],
): Float64Array {
  const read = readSamples(
    // The points are already located, so their rows stand in for their coordinates.
    asColumn(
      samples,
      Float64Array.from(samples.points.rows, (row) => row + 1),
    ),
    cells.map((row) => [row[column]]),
    { missing: missingList(missing) },
  );
  const byRow = new Float64Array(cells.length).fill(NaN);
  read.rows.forEach((row, index) => (byRow[row] = read.values[index]));
  return Float64Array.from(samples.points.rows, (row) => byRow[row]);
}

/** The residuals of the values' least-squares regression on the covariates; NaN where any of them is missing. */
function covariateResiduals(samples: UsableSamples, values: Float64Array, missing: Variable["missing"]): Float64Array {
  const { covariates } = samples;
  if (!covariates)
    throw new Refusal("External drift needs a covariate. Choose its column under Method, on the Map page.");
  const columns = covariates.names.map((_, column) => columnAtPoints(samples, covariates, column, missing));
  const complete = [...values.keys()].filter((point) =>
    [values, ...columns].every((column) => !Number.isNaN(column[point])),
  );
  const data = Float64Array.from(complete.flatMap((point) => columns.map((column) => column[point])));
  const fit = new TrendSurface({
    form: covariateForm(covariates.names),
    regressors: { count: complete.length, width: columns.length, data },
    values: Float64Array.from(complete, (point) => values[point]),
  });
  const residuals = new Float64Array(values.length).fill(NaN);
  complete.forEach((point, row) => (residuals[point] = fit.residuals[row]));
  return residuals;
}

/** A number for each point, as a column that lines up with the source's rows. */
function asColumn(samples: UsableSamples, numbers: Float64Array): (number | null)[][] {
  const column = samples.coords.cells.map((): (number | null)[] => [null]);
  numbers.forEach((number, point) => (column[samples.points.rows[point]][0] = Number.isNaN(number) ? null : number));
  return column;
}

/** The modelled variable at each point: transformed, with any trend subtracted. */
export async function variableValues(
  samples: UsableSamples,
  variable: Variable,
  control: Control,
): Promise<Float64Array> {
  const { x, y, z, values: raw } = samples.points;
  const values = transformed(raw, variable);
  if (variable.trend === null) return values;
  if (variable.trend === "covariates") return covariateResiduals(samples, values, variable.missing);
  const coords = Array.from(values, (_, point) => [x[point], y[point], z[point]].slice(0, samples.dimensions));
  const column = Array.from(values, (value) => [Number.isNaN(value) ? null : value]);
  const trend = await call("TRENDSURFACE", [coords, column, coords, variable.trend === "linear" ? 1 : 2], control);
  return values.map((value, point) => value - numberIn(trend[point][0]));
}

/** The `residuals` binding for external drift, which no worksheet function can supply. */
export function residualBindings(samples: UsableSamples, variable: Variable) {
  if (variable.trend !== "covariates") return {};
  const residuals = covariateResiduals(samples, transformed(samples.points.values, variable), variable.missing);
  return { residuals: asColumn(samples, residuals) };
}

import { covariateForm, spatialTrend } from "../../cells/input/geometry";
import type { ParsedSamples } from "../../cells/input/samples";
import type { FunctionOptions } from "../../cells/options/option-values";
import type { Coordinates } from "../../core/geometry/coordinates";
import type { PolynomialForm } from "../../core/math/polynomial";
import type { RowMatrix } from "../../core/math/row-matrix";
import type { Control } from "../../workers/control";
import { paced } from "../../workers/pacing";

export interface Trend {
  form: PolynomialForm;
  /** The polynomial's variables at the samples. */
  regressors: RowMatrix;
  /** The same variables at other locations. Absent for covariates, whose values at the targets the user gives. */
  regressorsAt?(locations: Coordinates): Promise<RowMatrix>;
}

export async function polynomialTrend(
  control: Control,
  subject: string,
  degree: number,
  { locations, geometry }: ParsedSamples,
): Promise<Required<Trend>> {
  const trend = spatialTrend(subject, degree, locations, geometry);
  const regressorsAt = (at: Coordinates) => paced(trend.regressorsAt(at), control);
  return { form: trend.form, regressors: await regressorsAt(locations), regressorsAt };
}

export const driftOf = async (
  control: Control,
  drift: FunctionOptions["drift"],
  samples: ParsedSamples,
): Promise<Trend | undefined> =>
  drift && polynomialTrend(control, `${drift} drift`, drift === "linear" ? 1 : 2, samples);

export function externalDrift({ extraColumns, extraNames }: ParsedSamples): Trend | undefined {
  return extraColumns && { form: covariateForm(extraNames), regressors: extraColumns };
}

import { Polynomial, type PolynomialForm } from "../math/polynomial";
import { coefficientsOf, columnProduct, orthonormalise, type Columns } from "../math/qr";
import { sequence, type RowMatrix } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";

export interface TrendSurfaceData {
  regressors: RowMatrix;
  values: Float64Array;
  form: PolynomialForm;
}

const binomial = (n: number, k: number): number => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

/** The QR factors of a polynomial's terms at the samples, followed by the values' residuals. */
function factorTerms(regressors: RowMatrix, form: PolynomialForm, values: Float64Array) {
  const polynomial = new Polynomial(form);
  const terms = polynomial.powers.length;
  const { count } = regressors;
  polynomial.fitTo(regressors, sequence(count), count);
  const data = new Float64Array((terms + 1) * count);
  for (let i = 0; i < count; i++) {
    for (let term = 0; term < terms; term++) data[term * count + i] = polynomial.term(term, regressors, i);
  }
  data.set(values, terms * count);
  const columns: Columns = { data, starts: sequence(terms + 1).map((k) => k * count), step: 1, length: count };
  const triangle = new Float64Array(terms * (terms + 1));
  return { polynomial, columns, triangle, dependent: orthonormalise(columns, terms, triangle) };
}

function leveragesOf({ data, starts, length }: Columns): Float64Array {
  const sums = new Float64Array(length);
  for (let term = 0; term < starts.length - 1; term++) {
    for (let i = 0; i < length; i++) sums[i] += data[starts[term] + i] ** 2;
  }
  return sums;
}

/** How much each sample counts in its own fitted value: 1 if it alone determines a term. They sum to the number of terms. */
export const leverages = (regressors: RowMatrix, form: PolynomialForm): Float64Array =>
  leveragesOf(factorTerms(regressors, form, new Float64Array(0)).columns);

/** A least-squares polynomial. */
export class TrendSurface {
  readonly residuals: Float64Array;
  /** R², the fraction of the values' variance that the surface explains; NaN if they don't vary. */
  readonly explained: number;
  private readonly polynomial: Polynomial;
  private readonly columns: Columns;
  private readonly coefficients: Float64Array;

  constructor({ regressors, values, form }: TrendSurfaceData) {
    const { count } = regressors;
    const centre = mean(values);
    const { polynomial, columns, triangle, dependent } = factorTerms(
      regressors,
      form,
      values.map((value) => value - centre),
    );
    if (dependent >= 0) throw polynomial.refusal(dependent, count);
    const terms = polynomial.powers.length;
    this.polynomial = polynomial;
    this.columns = columns;
    this.coefficients = coefficientsOf(triangle, terms);
    this.coefficients[0] += centre;
    this.residuals = columns.data.slice(terms * count);
    this.explained = 1 - columnProduct(this.columns, terms, terms) / (count * variance(values));
  }

  at(targets: RowMatrix): Float64Array {
    const heights = new Float64Array(targets.count);
    this.coefficients.forEach((coefficient, term) => {
      for (let i = 0; i < heights.length; i++) heights[i] += coefficient * this.polynomial.term(term, targets, i);
    });
    return heights;
  }

  /** Each sample's error when the surface is fitted to the others; NaN where they can't determine it. */
  leaveOneOutErrors(): Float64Array {
    const leverage = leveragesOf(this.columns);
    return this.residuals.map((residual, i) => (leverage[i] < 1 - 1e-9 ? -residual / (1 - leverage[i]) : NaN));
  }

  /** The coefficients of the terms in the user's own coordinates, by the binomial theorem. */
  rawCoefficients(): number[] {
    const { powers, centre, scale } = this.polynomial;
    const contribution = (termPowers: number[], kept: number[]): number =>
      termPowers.reduce(
        (product, power, k) =>
          kept[k] > power
            ? 0
            : product * binomial(power, kept[k]) * scale[k] ** power * (-centre[k]) ** (power - kept[k]),
        1,
      );
    return powers.map((kept) =>
      powers.reduce((sum, termPowers, term) => sum + this.coefficients[term] * contribution(termPowers, kept), 0),
    );
  }
}

import { coefficientsOf, columnProduct, orthonormalise, type Columns } from "../math/qr";
import { Polynomial, type PolynomialForm } from "../math/polynomial";
import { sequence, type RowMatrix } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";

export interface TrendSurfaceData {
  regressors: RowMatrix;
  values: Float64Array;
  form: PolynomialForm;
}

const binomial = (n: number, k: number): number => (k === 0 ? 1 : (binomial(n - 1, k - 1) * n) / k);

/** A least-squares polynomial. */
export class TrendSurface {
  readonly residuals: Float64Array;
  /** R², the fraction of the values' variance that the surface explains; NaN if they don't vary. */
  readonly explained: number;
  private readonly polynomial: Polynomial;
  private readonly columns: Columns;
  private readonly coefficients: Float64Array;

  constructor({ regressors, values, form }: TrendSurfaceData) {
    const polynomial = (this.polynomial = new Polynomial(form));
    const terms = polynomial.powers.length;
    const { count } = regressors;
    polynomial.fitTo(regressors, sequence(count), count);
    const data = new Float64Array((terms + 1) * count);
    const centre = mean(values);
    for (let i = 0; i < count; i++) {
      for (let term = 0; term < terms; term++) data[term * count + i] = polynomial.term(term, regressors, i);
      data[terms * count + i] = values[i] - centre;
    }
    this.columns = { data, starts: sequence(terms + 1).map((k) => k * count), step: 1, length: count };
    const triangle = new Float64Array(terms * (terms + 1));
    const dependent = orthonormalise(this.columns, terms, triangle);
    if (dependent >= 0) throw polynomial.refusal(dependent, count);
    this.coefficients = coefficientsOf(triangle, terms);
    this.coefficients[0] += centre;
    this.residuals = data.slice(terms * count);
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
    const { data, length } = this.columns;
    return this.residuals.map((residual, i) => {
      const leverage = this.coefficients.reduce((sum, _, term) => sum + data[term * length + i] ** 2, 0);
      return leverage < 1 - 1e-9 ? -residual / (1 - leverage) : NaN;
    });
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

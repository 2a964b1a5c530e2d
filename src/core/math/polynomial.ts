import { Refusal } from "../refusal";
import type { RowMatrix } from "./row-matrix";

/** A polynomial in named variables. `subject` is what a message calls it: "linear drift", say. */
export interface PolynomialForm {
  degree: number;
  names: string[];
  subject: string;
  /** Whether the variables are the coordinates, not covariates. */
  spatial: boolean;
}

/** Each term's powers, in the order 1, x, y, xy, x², y², x²y, xy², x³, y³. */
export function termPowers({ degree, names }: Pick<PolynomialForm, "degree" | "names">): number[][] {
  const sum = (powers: number[]): number => powers.reduce((a, b) => a + b, 0);
  let terms: number[][] = [[]];
  for (let k = 0; k < names.length; k++) {
    terms = terms.flatMap((term) => {
      const most = degree - sum(term);
      return Array.from({ length: most + 1 }, (_, i) => [...term, most - i]);
    });
  }
  return terms.sort((a, b) => sum(a) - sum(b) || Math.max(0, ...a) - Math.max(0, ...b));
}

export function termName(powers: number[], names: string[]): string {
  return powers.map((power, k) => (power ? names[k] + ["", "²", "³"][power - 1] : "")).join("") || "1";
}

/** The terms of a polynomial, over variables centred and scaled to the samples so that large coordinates lose no precision. */
export class Polynomial {
  readonly powers: number[][];
  readonly centre: Float64Array;
  readonly scale: Float64Array;
  private readonly factors: number[][];

  constructor(readonly form: PolynomialForm) {
    this.powers = termPowers(form);
    this.factors = this.powers.map((powers) => powers.flatMap((power, k) => new Array<number>(power).fill(k)));
    this.centre = new Float64Array(form.names.length);
    this.scale = new Float64Array(form.names.length);
  }

  /**
   * Maps the chosen rows onto −1 to 1. A variable that differs only by round-off is mapped to 0. If its `ranges` over all
   * the rows are given, it is scaled by that instead, so that another value of it can still be told apart.
   */
  fitTo({ data, width }: RowMatrix, rows: Int32Array, count: number, ranges?: number[]): void {
    for (let k = 0; k < width; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let i = 0; i < count; i++) {
        const value = data[rows[i] * width + k];
        if (value < low) low = value;
        if (value > high) high = value;
      }
      this.centre[k] = (low + high) / 2;
      const range = ranges?.[k] ?? 0;
      const varies = high - low > Math.max(1e-12 * Math.abs(high), 1e-14 * range);
      this.scale[k] = varies ? 2 / (high - low) : ranges ? 2 / Math.max(range, 1e-4 * Math.abs(high), 1e-100) : 0;
    }
  }

  /** One term at one row. With `blockVariances`, the variances of the variables in a block, it is the block's average. */
  term(term: number, { data, width }: RowMatrix, row: number, blockVariances?: number[]): number {
    const factors = this.factors[term];
    let product = 1;
    for (const k of factors) product *= (data[row * width + k] - this.centre[k]) * this.scale[k];
    if (blockVariances && factors.length === 2 && factors[0] === factors[1]) {
      product += blockVariances[factors[0]] * this.scale[factors[0]] ** 2;
    }
    return product;
  }

  /** Says why `count` samples can't determine a term. */
  refusal(term: number, count: number): Refusal {
    const { subject, names, spatial, degree } = this.form;
    const simpler = degree > 1 ? "a lower degree" : "no trend (ordinary kriging)";
    if (count < this.powers.length) {
      const needs = `it has ${this.powers.length} terms, so it needs as many sample locations, and there are ${count}`;
      return new Refusal(`The samples can't determine the ${subject}: ${needs}. Add samples, or use ${simpler}.`);
    }
    const name = termName(this.powers[term], names);
    if (!spatial) {
      const constant = this.scale[this.factors[term][0]] === 0;
      const cause = constant ? "is constant over the samples" : "is a combination of the covariates before it";
      return new Refusal(
        `covariates: ${name} ${cause}, so they can't determine the ${subject}. Leave that column out.`,
      );
    }
    const shape =
      this.factors[term].length > 1 ? "too few lines or curves" : names.length > 2 ? "one line or plane" : "one line";
    return new Refusal(
      `coords: the samples lie on ${shape}, so they can't determine the ${name} term of the ${subject}. ` +
        `Add samples off it, leave out a coordinate, or use ${simpler}.`,
    );
  }
}

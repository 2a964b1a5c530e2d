import { UNSOLVABLE, type ModelScore } from "../autofit/likelihood";
import { emptyColumns, kurtosisRatioOf, whiten } from "../autofit/whiten";
import { prepareProblem } from "../kriging/problem";
import { KrigingSystem } from "../kriging/system";
import { columnProduct, orthonormalise, type Columns } from "../math/qr";
import { totalSill, totalSill2, withScaledVariables } from "../models/evaluate";
import type { Model } from "../models/model";
import { ALL_SAMPLES } from "../search/search";
import type { PairLikelihoodData } from "./likelihood-data";

/** `scale` multiplies the first variable's sills, and `scale2` the second's. */
export interface PairScore extends ModelScore {
  scale2: number;
}

/** One constant mean for each variable. */
const TERMS = 2;

const positiveRoot = (a: number, b: number, c: number): number => {
  const root = Math.sqrt(b * b - 4 * a * c);
  return b > 0 ? (-2 * c) / (b + root) : (root - b) / (2 * a);
};

/**
 * The restricted likelihood of two variables, each with an unknown mean and an unknown scale. It extends that of
 * `autofit/likelihood.ts`. Let r₁ and r₂ be the whitened residuals of each variable's values, with the other's set to 0.
 * If the variables' sills are multiplied by 1 / u² and 1 / v², then for m₁ + 1 and m₂ + 1 samples, up to a constant,
 *
 *     −2 log likelihood = 2 log|L| + 2 log|R| − 2 m₁ log u − 2 m₂ log v + |u r₁ + v r₂|²
 *
 * At its minimum, u² r₁·r₁ + uv r₁·r₂ = m₁ and v² r₂·r₂ + uv r₁·r₂ = m₂, which is a quadratic equation in v / u.
 */
export class PairLikelihood {
  readonly degreesOfFreedom: number;
  private readonly system: KrigingSystem;
  /** The two columns of F, and then each variable's values. */
  private readonly columns: Float64Array[];
  private readonly whitened: Columns;
  private readonly triangle = new Float64Array(TERMS * (TERMS + 1));
  /** u r₁ + v r₂ for the model last scored. They are independent and normal if that model is true. */
  private readonly residuals: Float64Array;

  constructor(private readonly data: PairLikelihoodData) {
    const { samples, first, second, groups, count } = data;
    const ofFirst = samples.values.map((_, i) => (i >= second.locations.count ? 1 : 0));
    const indicators = [ofFirst, ofFirst.map((indicator) => 1 - indicator)];
    this.columns = [...indicators, ...indicators.map((column) => column.map((one, i) => one * samples.values[i]))];
    this.whitened = emptyColumns(this.columns.length, count);
    this.residuals = new Float64Array(count);
    this.degreesOfFreedom = count - TERMS;
    // The system's first variable is our second. It only factors covariances, so it needs no drift.
    const problem = prepareProblem({ samples: second, second: first, model: [], search: ALL_SAMPLES, mean: 0 });
    const capacity = Math.max(...groups.map((group) => group.samples.length));
    this.system = new KrigingSystem({ ...problem, all: samples }, capacity);
  }

  release(): void {
    this.system.release();
  }

  /** −2 log L at the best scales. Measurement errors don't scale with the model, so with them the first scale is 1. */
  score(model: Model): PairScore {
    const { whitened, triangle, residuals } = this;
    // Equal sills keep the matrix as well conditioned as it will be in co-kriging.
    const balance = Math.sqrt(totalSill(model) / totalSill2(model));
    const swapped = withScaledVariables(model, 1, balance).map(({ sill, sill2 = 0, ...rest }) => ({
      ...rest,
      sill: sill2,
      sill2: sill,
    }));
    const logLower = whiten(this.system, swapped, this.data.groups, this.columns, whitened);
    if (Number.isNaN(logLower) || orthonormalise(whitened, TERMS, triangle) >= 0) return { ...UNSOLVABLE, scale2: 1 };
    const logDeterminants = logLower + Math.log(triangle[0]) + Math.log(triangle[TERMS + 1]);
    // The means' columns are now orthonormal, so this only takes the second variable's residuals.
    const { data, starts } = whitened;
    orthonormalise({ ...whitened, starts: [starts[0], starts[1], starts[3]] }, TERMS, triangle);

    const [m1, m2] = this.data.counts.map((count) => count - 1);
    const [r11, r12, r22] = [
      columnProduct(whitened, 2, 2),
      columnProduct(whitened, 2, 3),
      columnProduct(whitened, 3, 3),
    ];
    let [u, v] = [1, positiveRoot(r22, r12, -m2)];
    if (!this.data.samples.errors) {
      const ratio = positiveRoot(m1 * r22, (m1 - m2) * r12, -m2 * r11);
      u = Math.sqrt(m1 / (r11 + ratio * r12));
      v = ratio * u;
    }
    let sumOfSquares = 0;
    for (let i = 0; i < residuals.length; i++) {
      residuals[i] = u * data[starts[2] + i] + v * data[starts[3] + i];
      sumOfSquares += residuals[i] ** 2;
    }
    const loss = 2 * (logDeterminants - m1 * Math.log(u) - m2 * Math.log(v)) + sumOfSquares;
    if (!Number.isFinite(loss)) return { ...UNSOLVABLE, scale2: 1 };
    return { loss, scale: 1 / u ** 2, scale2: (balance / v) ** 2 };
  }

  kurtosisRatio(model: Model): number {
    this.score(model);
    return kurtosisRatioOf(this.residuals);
  }
}

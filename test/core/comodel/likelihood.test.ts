import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { simulatedPair } from "../../../bench/cokriging-fields.mjs";
import { PairLikelihood } from "../../../src/core/comodel/likelihood";
import { pairLikelihoodData } from "../../../src/core/comodel/likelihood-data";
import { standardisePair } from "../../../src/core/comodel/standardise";
import { apart, samplesOf } from "../../support/fields";

const modelWith = (range, crossSill) => [
  { type: "nugget", range: 0, sill: 0.2, sill2: 0.5, crossSill: -0.1 },
  { type: "exponential", range, sill: 1, sill2: 3, crossSill },
];

function prepared(counts, error?) {
  const { coords, values, coords2, values2 } = simulatedPair(3, { counts, layout: "partly collocated" });
  const errors = error ? coords.map((_, i) => error * (1 + (i % 3))) : undefined;
  const pair = standardisePair(samplesOf(coords, values.flat(), { errors }), samplesOf(coords2, values2.flat()));
  const data = pairLikelihoodData(pair);
  return { pair, data, likelihood: new PairLikelihood(data) };
}

/** log|C| + log|FᵀC⁻¹F| + zᵀPz, with each variable's sills multiplied by its scale. */
function textbookLoss({ first, second }, [nugget, structure], scales) {
  const samples = [first, second].flatMap(({ locations, values, errors }, variable) =>
    [...values].map((value, i) => ({
      value,
      variable,
      error: errors?.[i] ?? 0,
      point: [...locations.data.subarray(3 * i, 3 * i + 3)],
    })),
  );
  const covariance = (a, b) => {
    const sill = ["sill", "crossSill", "sill2"][a.variable + b.variable];
    const h = apart(a.point, b.point);
    const unscaled = (h === 0 ? nugget[sill] : 0) + structure[sill] * Math.exp((-3 * h) / structure.range);
    return unscaled * Math.sqrt(scales[a.variable] * scales[b.variable]) + (a === b ? a.error : 0);
  };
  const c = new CholeskyDecomposition(samples.map((a) => samples.map((b) => covariance(a, b))));
  const f = new Matrix(samples.map(({ variable }) => [1 - variable, variable]));
  const z = Matrix.columnVector(samples.map(({ value }) => value));
  const information = f.transpose().mmul(c.solve(f));
  const [[p, q], [r, s]] = information.to2DArray();
  const residual = Matrix.sub(z, f.mmul(inverse(information)).mmul(f.transpose()).mmul(c.solve(z)));
  const logDeterminant = c.lowerTriangularMatrix.diag().reduce((sum, x) => sum + 2 * Math.log(x), 0);
  return logDeterminant + Math.log(p * s - q * r) + residual.dot(c.solve(residual));
}

test.each([0, 0.05])("with an error of %d, the likelihood is the textbook's, at the best scales", (error) => {
  const { pair, likelihood } = prepared("14 + 23", error);
  const model = modelWith(0.4, 1.2);
  const { loss, scale, scale2 } = likelihood.score(model);
  expect(loss).toBeCloseTo(textbookLoss(pair, model, [scale, scale2]), 8);
  for (const step of [0.97, 1.03]) {
    expect(textbookLoss(pair, model, [scale, scale2 * step])).toBeGreaterThan(loss);
    if (!error) expect(textbookLoss(pair, model, [scale * step, scale2])).toBeGreaterThan(loss);
  }
  expect(scale === 1).toBe(error > 0);
});

test("however many samples the second variable has, a sparse first one is used whole, at a bounded cost", () => {
  const { data } = prepared("40 + 4000");
  expect(data.counts[0]).toBe(40);
  expect(data.sharedCount).toBe(20);
  expect(data.samples.locations.count).toBeLessThan(2000);
});

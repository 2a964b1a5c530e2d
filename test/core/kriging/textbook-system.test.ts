import { xyzCoordinates } from "../../../src/core/geometry/coordinates";
import { loadKernels } from "../../../src/core/kernels/workspace";
import { Kriger } from "../../../src/core/kriging/kriger";
import { solveTextbookSystem } from "../../../src/core/kriging/textbook-system";
import { krigingWeights } from "../../../src/core/kriging/weights";
import { ALL_SAMPLES } from "../../../src/core/search/search";
import { randomness } from "../../support/fields";

const { uniform } = randomness(7);
const scatter = (count) => Array.from({ length: count }, () => [10 * uniform(), 10 * uniform()]);
const [points, targets] = [scatter(23), scatter(4)];
const values = Float64Array.from(points, ([x, y]) => 5 + Math.sin(x) + y / 4 + uniform());

function pointSet(rows, regressorsAt?) {
  const data = regressorsAt && Float64Array.from(rows.flatMap(regressorsAt));
  return {
    locations: xyzCoordinates(Float64Array.from(rows.flatMap(([x, y]) => [x, y, 0])), 2),
    regressors: data && { count: rows.length, width: data.length / rows.length, data },
  };
}

const polynomial = (degree, names, spatial) => ({ degree, names, spatial, subject: "drift" });
const METHODS = {
  simple: { mean: 6 },
  ordinary: {},
  "universal (linear)": { drift: polynomial(1, ["x", "y"], true), regressorsAt: (point) => point },
  "universal (quadratic)": { drift: polynomial(2, ["x", "y"], true), regressorsAt: (point) => point },
  "external-drift": { drift: polynomial(1, ["height"], false), regressorsAt: ([x, y]) => [Math.cos(x) + (x * y) / 9] },
};
const NESTED = [
  { type: "nugget", sill: 0.1, range: 0 },
  { type: "spherical", sill: 1, range: 6, minor: 3, azimuth: 30 },
  { type: "cubic", sill: 0.5, range: 4 },
];
const POWER = [{ type: "power", sill: 1, range: 5, shape: 1.3 }];

const cases = Object.keys(METHODS).flatMap((method) => [
  [method, "covariances", NESTED, false],
  ...(method === "simple"
    ? []
    : [
        [method, "semivariances", NESTED, true],
        [method, "semivariances with no sill", POWER, true],
      ]),
]);

describe.each([
  ["SIMD", true],
  ["portable", false],
])("with the %s kernels", (_, simd) => {
  beforeAll(async () => expect(await loadKernels(simd)).toBe(simd));

  test.each(cases)(
    "the tuned solver agrees with the textbook's %s kriging in %s",
    (method, _, model, inSemivariances) => {
      const { regressorsAt, ...options } = METHODS[method];
      const setup = { ...options, model, samples: { ...pointSet(points, regressorsAt), values }, search: ALL_SAMPLES };
      const tuned = krigingWeights(new Kriger(setup), pointSet(targets, regressorsAt));
      targets.forEach((target, t) => {
        const textbook = solveTextbookSystem({ ...setup, target: pointSet([target], regressorsAt), inSemivariances });
        expect(textbook.estimate).toBeCloseTo(tuned.estimate[t], 9);
        expect(textbook.variance).toBeCloseTo(tuned.variance[t], 9);
        points.forEach((_, i) => expect(textbook.solution[i]).toBeCloseTo(tuned.weights[t * points.length + i], 9));
        // Variables are measured from the target, so only the first multiplier counts. In semivariances its sign turns.
        const multiplier = textbook.solution[points.length] ?? 0;
        expect(inSemivariances ? -multiplier : multiplier).toBeCloseTo(tuned.lagrange[t], 9);
      });
    },
  );
});

test("midway between two samples, under γ(h) = h, the weights are halves and the variance is half their distance", () => {
  const samples = {
    ...pointSet([
      [0, 0],
      [6, 0],
    ]),
    values: Float64Array.of(1, 4),
  };
  const model = [{ type: "linear", sill: 1, range: 1 }];
  const system = solveTextbookSystem({ samples, model, target: pointSet([[3, 0]]), inSemivariances: true });
  expect(system.matrix).toEqual([
    [0, 6, 1],
    [6, 0, 1],
    [1, 1, 0],
  ]);
  expect(system.rightSide).toEqual([3, 3, 1]);
  expect(system.solution).toEqual([0.5, 0.5, 0].map((each) => expect.closeTo(each, 12)));
  expect(system.estimate).toBeCloseTo(2.5, 12);
  expect(system.variance).toBeCloseTo(3, 12);
});

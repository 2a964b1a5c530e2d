import { variableValues } from "../../../src/analysis/calls/variable";

const x = [0, 1, 2, 3, 4];

/** The residuals of five samples along a line, regressed on the named columns. */
function residualsOf(values, covariates) {
  const samples = {
    coords: { cells: x.map((each) => [each]) },
    covariates: {
      names: Object.keys(covariates),
      cells: x.map((i) => Object.values(covariates).map((each) => each[i])),
    },
    points: { values: Float64Array.from(values), rows: Int32Array.from(x) },
  };
  return variableValues(samples, { transform: "none", threshold: null, missing: null, trend: "covariates" }, {});
}

test("the residuals are the part of the values that is orthogonal to the covariates", async () => {
  const [clay, depth] = [x.map((i) => 1e6 + i), x.map((i) => (i - 2) ** 2)];
  // The cubic orthogonal polynomial on five equally spaced points.
  const cubic = [-1, 2, 0, -2, 1];
  const residuals = await residualsOf(
    x.map((i) => 7 + 3 * clay[i] - 2 * depth[i] + cubic[i]),
    { clay, depth },
  );
  cubic.forEach((expected, i) => expect(residuals[i]).toBeCloseTo(expected, 7));
});

test("a sample with a missing covariate has no residual, and no effect on the others", async () => {
  const residuals = await residualsOf([2, 0, 999, 1, 5], { clay: [0, 1, null, 2, 3] });
  expect([...residuals]).toEqual(
    [1.5, -1.5, NaN, -1.5, 1.5].map((each) => (isNaN(each) ? NaN : expect.closeTo(each, 10))),
  );
});

test.each([
  ["constant", [4, 4, 4, 4, 4], /"depth" is constant/],
  ["redundant", [1, 3, 5, 7, 9], /"depth" is a combination/],
])("a %s covariate is refused by name", (_, depth, message) =>
  expect(residualsOf([3, 1, 4, 1, 5], { clay: x, depth })).rejects.toThrow(message),
);

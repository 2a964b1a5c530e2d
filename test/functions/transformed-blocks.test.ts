import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { covariances, field, nuggetAnd, randomness, scatter } from "../support/fields";
import { average, column, expectRows, f } from "../support/functions";

const MODEL = "0.2 nug + 1 exp(400)";
const coords = scatter(40, 5);
const logs = field(coords, nuggetAnd(0.2, "exponential", 1, 400), 5);
const values = logs.map((y) => [Math.exp(y)]);
const centres = scatter(3, 6);
const OUTPUTS = "output=estimate variance lower median upper probability count";
const pointsOf = ([x, y], side, count) => {
  const offsets = Array.from({ length: count }, (_, k) => side * ((k + 0.5) / count - 0.5));
  return offsets.flatMap((dx) => offsets.map((dy) => [x + dx, y + dy]));
};

test.each([
  ["OKRIGE", "transform=log", MODEL],
  ["OKRIGE", "transform=boxcox; lambda=0.5", MODEL],
  ["UKRIGE", "transform=log; drift=quadratic", MODEL],
  ["OKRIGE", "transform=auto", null],
])("a block's estimate is the mean of its points' estimates: %s, %s", async (name, options, model) => {
  const means = [];
  for (const centre of centres)
    means.push([average(column(await f[name](coords, values, pointsOf(centre, 200, 4), model, options)))]);
  expectRows(await f[name](coords, values, centres, model, `${options}; block=200`), means, 1e-7);
});

test.each(["", "; nearest=8", "; points=1"])("lambda=1 gives plain block kriging, even on a sample%s", async (more) => {
  const high = logs.map((y) => [100 + y]);
  const options = `block=150; threshold=100; ${OUTPUTS}${more}`;
  const targets = [...centres, coords[0]];
  expectRows(
    await f.OKRIGE(coords, high, targets, MODEL, `transform=boxcox; lambda=1; ${options}`),
    await f.OKRIGE(coords, high, targets, MODEL, options),
    1e-7,
  );
});

test("a block's spread and bounds are those of the means of simulated lognormal points", async () => {
  const model = [{ type: "exponential", sill: 1, range: 400 }];
  const points = pointsOf(centres[0], 200, 4);
  const [n, last] = [coords.length, coords.length + points.length - 1];
  const all = covariances([...coords, ...points], model);
  const cross = all.subMatrix(n, last, 0, n - 1);
  const weights = cross.mmul(inverse(all.subMatrix(0, n - 1, 0, n - 1)));
  const expected = weights.mmul(Matrix.columnVector(logs));
  const left = all.subMatrix(n, last, n, last).sub(weights.mmul(cross.transpose()));
  const root = new CholeskyDecomposition(Matrix.add(left, left.transpose()).div(2)).lowerTriangularMatrix;
  const { normal } = randomness(1);
  const draws = root.mmul(Matrix.rand(points.length, 10_000, { random: normal }));
  const means = draws
    .addColumnVector(expected)
    .exp()
    .mean("column")
    .sort((a, b) => a - b);
  const mean = average(means);
  const sd = Math.sqrt(average(means.map((z) => (z - mean) ** 2)));
  expectRows(
    await f.SKRIGE(
      coords,
      values,
      [centres[0]],
      "1 exp(400)",
      0,
      "transform=log; block=200; output=estimate sd lower median upper",
    ),
    [[mean, sd, means[250], means[5000], means[9750]]],
    0.05,
    0,
  );
});

test("a block with no neighbours is #N/A, and the others are estimated", async () => {
  const rows = await f.OKRIGE(coords, values, [[9000, 9000], centres[0]], MODEL, "transform=log; block=50; radius=400");
  expect(rows).toEqual([[expect.objectContaining({ error: "#N/A" })], [expect.any(Number)]]);
});

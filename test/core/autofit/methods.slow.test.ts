import { Matrix } from "ml-matrix";
import { classCovariance } from "../../../src/core/autofit/class-covariance";
import { loadKernels } from "../../../src/core/kernels/workspace";
import {
  apart,
  average,
  covariances,
  expectWithin,
  field,
  fit,
  largeField,
  leftOut,
  LINEAR_DRIFT,
  neighboursOf,
  nuggetAnd,
  randomness,
  restrictedMisfit,
  samplesOf,
  scatter,
} from "../../support/fields";

beforeAll(() => loadKernels());

const truth = nuggetAnd(0.3, "exponential", 1, 400);
const points = scatter(120, 1);
const values = field(points, truth, 1);
const plain = { types: ["exponential"], anisotropy: "no" };

describe("restricted maximum likelihood", () => {
  const { uniform, normal } = randomness(5);
  const errors = points.map(() => 0.4 * uniform());

  test.each([
    ["a constant mean", values, {}],
    ["a linear drift", values.map((value, i) => value + 0.01 * points[i][0]), { drift: LINEAR_DRIFT }],
    ["measurement errors", values.map((value, i) => value + Math.sqrt(errors[i]) * normal()), { errors }],
  ])("with %s, no nearby model is likelier, nor is the true one", (_, observed, options) => {
    const { model } = fit(points, observed, { ...plain, method: "reml", ...options });
    const misfit = (each) => restrictedMisfit(points, observed, each, options);
    expect(Math.min(...[truth, ...neighboursOf(model)].map(misfit))).toBeGreaterThan(misfit(model) - 0.02);
  });

  test("the spherical fit is as likely as the best of a grid, despite its several local maxima", () => {
    const { model } = fit(points, values, { ...plain, types: ["spherical"], method: "reml" });
    const grid = [100, 150, 200, 270, 350, 450, 600, 800].flatMap((range) =>
      [0.2, 0.4, 0.6].flatMap((nugget) => [0.5, 0.8, 1.3].map((sill) => nuggetAnd(nugget, "spherical", sill, range))),
    );
    const misfit = (each) => restrictedMisfit(points, values, each);
    expect(misfit(model)).toBeLessThan(Math.min(...grid.map(misfit)) + 0.2);
  });

  test("with Vecchia's approximation, it comes within a standard error of the exact maximum", () => {
    const many = scatter(450, 2);
    const observed = field(many, truth, 2);
    const { model } = fit(many, observed, { ...plain, method: "reml" });
    const misfit = (each) => restrictedMisfit(many, observed, each);
    expect(misfit(model)).toBeLessThan(Math.min(...[truth, ...neighboursOf(model)].map(misfit)) + 1);
  });
});

test("cross-validation finds the least leave-one-out error, with a mean squared z-score of 1", () => {
  const { model } = fit(points, values, { ...plain, method: "cv" });
  const squared = (each) => average(leftOut(points, values, each).map(({ error }) => error ** 2));
  // Ranges are sought up to four times the diagonal.
  const rivals = [truth, ...neighboursOf(model, 1.5)].filter(([, { range }]) => range < 4 * 1414);
  expect(Math.min(...rivals.map(squared))).toBeGreaterThan(squared(model) * 0.9998);
  expect(average(leftOut(points, values, model).map(({ error, variance }) => error ** 2 / variance))).toBeCloseTo(1, 5);
});

/** The pairs of each of 15 classes up to a third of the diagonal. */
function defaultPairs(locations) {
  const sides = [0, 1].map((k) => Math.max(...locations.map((p) => p[k])) - Math.min(...locations.map((p) => p[k])));
  const width = Math.hypot(...sides) / 45;
  const all = locations.flatMap((a, i) => locations.slice(0, i).map((b, j) => ({ i, j, h: apart(a, b) })));
  return { width, classes: Array.from({ length: 15 }, (_, k) => all.filter(({ h }) => Math.floor(h / width) === k)) };
}

test("weighted least squares minimises the misfit to the default classes, weighted by pairs / distance²", () => {
  const lags = defaultPairs(points).classes.map((pairs) => ({
    count: pairs.length,
    h: average(pairs.map(({ h }) => h)),
    gamma: average(pairs.map(({ i, j }) => (values[i] - values[j]) ** 2 / 2)),
  }));
  const misfit = ([nugget, { sill, range }]) =>
    average(
      lags.map(
        ({ count, h, gamma }) => (count / h ** 2) * (gamma - nugget.sill + sill * Math.expm1((-3 * h) / range)) ** 2,
      ),
    );
  const { model } = fit(points, values, { ...plain, method: "wls" });
  expect(Math.min(...neighboursOf(model, 1.01).map(misfit))).toBeGreaterThanOrEqual(misfit(model));
});

test("two classes have the covariance of their quadratic forms, 2 tr(ACBC)", () => {
  const few = scatter(60, 3);
  const errors = few.map((_, i) => (i % 3) / 10);
  const { width, classes } = defaultPairs(few);
  const c = covariances(few, truth, errors);
  const forms = classes.map((pairs) => {
    const form = new Matrix(60, 60);
    for (const { i, j } of pairs) {
      const contrast = new Matrix(60, 1).set(i, 0, 1).set(j, 0, -1);
      form.add(contrast.mmul(contrast.transpose()).div(2 * pairs.length));
    }
    return form.mmul(c);
  });
  const found = classCovariance(samplesOf(few, errors, { errors }), { start: 0, width, count: 15, slack: 0 }, truth);
  forms.forEach((a, i) => forms.forEach((b, j) => expect(found.get(i, j)).toBeCloseTo(2 * a.mmul(b).trace(), 10)));
});

describe("from 6,000 samples of a known field", () => {
  const many = scatter(6000, 4);
  const observed = largeField(many, 100, 0.25, 4);

  test.each(["auto", "reml", "wls", "gls", "cv"])("fit=%s finds its nugget, sill and range", (method) => {
    const [nugget, structure] = fit(many, observed, { ...plain, method }).model;
    expectWithin(nugget.sill, 0.25, 1.4);
    expectWithin(structure.sill, 1, 1.25);
    expectWithin(structure.range, 100, 1.4);
  });

  test.each(["auto", "wls", "gls", "cv"])("fit=%s leaves a stated measurement error out of the nugget", (method) => {
    const noisy = observed.map(
      (
        (normal) => (value) =>
          value + normal()
      )(randomness(6).normal),
    );
    const [nugget, structure] = fit(many, noisy, { ...plain, method, errors: many.map(() => 1) }).model;
    expect(Math.abs(nugget.sill - 0.25)).toBeLessThan(0.25);
    expectWithin(nugget.sill + structure.sill, 1.25, 1.3);
  });
});

test("the portable kernels give the model that the SIMD ones do", async () => {
  const { model } = fit(points, values);
  await loadKernels(false);
  const portable = fit(points, values).model;
  await loadKernels();
  expect(portable).toEqual(
    model.map((each) => ({ ...each, sill: expect.closeTo(each.sill, 6), range: expect.closeTo(each.range, 4) })),
  );
});

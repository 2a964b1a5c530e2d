// Simulated samples for the tests of the automatic model, and the textbook algebra that they are checked with.
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { autofit } from "../../src/core/autofit/autofit";
import { xyzCoordinates } from "../../src/core/geometry/coordinates";
import { normalDraw, randomStreams } from "../../src/core/math/random";

export function randomness(seed) {
  const [stream] = randomStreams(seed, 1);
  return { uniform: () => uniformFloat64(stream), normal: () => normalDraw(stream) };
}

export function scatter(count, seed, sides = [1000, 1000]) {
  const { uniform } = randomness(seed);
  return Array.from({ length: count }, () => sides.map((side) => side * uniform()));
}

export const apart = (a, b) => Math.hypot(...a.map((value, k) => value - b[k]));

const correlations = {
  exponential: (u) => Math.exp(-3 * u),
  spherical: (u) => (u < 1 ? 1 - 1.5 * u + 0.5 * u ** 3 : 0),
  gaussian: (u) => Math.exp(-3 * u * u),
};

function lag(a, b, { range, minor = range, vertical = minor, azimuth = 0 }) {
  const [east, north = 0, up = 0] = a.map((value, k) => value - b[k]);
  const [sin, cos] = [Math.sin((azimuth * Math.PI) / 180), Math.cos((azimuth * Math.PI) / 180)];
  return Math.hypot((east * sin + north * cos) / range, (east * cos - north * sin) / minor, up / vertical);
}

export function covariances(points, model, errors?) {
  const term = (structure, i, j) =>
    structure.type === "nugget" ? +(i === j) : correlations[structure.type](lag(points[i], points[j], structure));
  const entry = (i, j) =>
    model.reduce((sum, each) => sum + each.sill * term(each, i, j), i === j ? (errors?.[i] ?? 0) : 0);
  return new Matrix(points.map((_, i) => points.map((_, j) => entry(i, j))));
}

export const nuggetAnd = (nugget, type, sill, range, rest = {}) => [
  { type: "nugget", sill: nugget, range: 0 },
  { type, sill, range, ...rest },
];

export function field(points, model, seed) {
  const { normal } = randomness(seed + 1000);
  const root = new CholeskyDecomposition(covariances(points, model)).lowerTriangularMatrix;
  return root.mmul(Matrix.columnVector(points.map(normal))).to1DArray();
}

/** An exponential field of sill 1 at any number of points in the plane, as a sum of waves drawn from its spectrum. */
export function largeField(points, range, nugget, seed) {
  const { normal, uniform } = randomness(seed + 2000);
  // Looking up a global is slow under jest.
  const { cos } = Math;
  const waves = Array.from({ length: 1000 }, () => {
    const frequency = 3 / range / Math.abs(normal());
    return [frequency * normal(), frequency * normal(), 2 * Math.PI * uniform()];
  });
  const height = ([x, y]) => waves.reduce((sum, wave) => sum + cos(wave[0] * x + wave[1] * y + wave[2]), 0);
  return points.map((point) => height(point) * Math.sqrt(2 / waves.length) + Math.sqrt(nugget) * normal());
}

export const coordinatesOf = (points) =>
  xyzCoordinates(Float64Array.from(points.flatMap(([x, y = 0, z = 0]) => [x, y, z])), points[0].length);

export const tableOf = (distances) => ({
  count: distances.length,
  width: distances.length + 1,
  dimensions: 0,
  data: Float64Array.from(distances.flatMap((row, i) => [i, ...row])),
});

export const LINEAR_DRIFT = { degree: 1, names: ["x", "y"], subject: "linear drift", spatial: true };

export function samplesOf(
  points,
  values,
  { errors, drift, locations = coordinatesOf(points) }: Record<string, never> = {},
) {
  return {
    locations,
    values: Float64Array.from(values),
    errors: errors && Float64Array.from(errors),
    regressors: drift && { count: points.length, width: 2, data: Float64Array.from(points.flat()) },
  };
}

export function fit(points, values, options = {}) {
  const samples = samplesOf(points, values, options);
  return autofit({ method: "auto", anisotropy: samples.locations.dimensions > 1 ? "auto" : "no", ...options, samples });
}

function logDeterminant(matrix) {
  const symmetric = Matrix.add(matrix, matrix.transpose()).div(2);
  return new CholeskyDecomposition(symmetric).lowerTriangularMatrix.diag().reduce((sum, x) => sum + 2 * Math.log(x), 0);
}

/** −2 log of the restricted likelihood, less a constant: log|C| + log|FᵀC⁻¹F| + zᵀPz. */
export function restrictedMisfit(points, values, model, { errors, drift }: Record<string, unknown> = {}) {
  const c = covariances(points, model, errors);
  const f = new Matrix(points.map((point) => (drift ? [1, ...point.map((x) => x / 1000)] : [1])));
  const z = Matrix.columnVector(values);
  const solver = new CholeskyDecomposition(c);
  const information = f.transpose().mmul(solver.solve(f));
  const residual = Matrix.sub(z, f.mmul(inverse(information)).mmul(f.transpose()).mmul(solver.solve(z)));
  return logDeterminant(c) + logDeterminant(information) + residual.dot(solver.solve(residual));
}

/** Each sample's ordinary kriging error and variance from all the others, by the inverse of the bordered matrix. */
export function leftOut(points, values, model) {
  const bordered = covariances(points, model).addColumn(points.map(() => 1));
  const rows = inverse(bordered.addRow([...points.map(() => 1), 0])).to2DArray();
  return points.map((_, i) => ({
    error: values.reduce((sum, value, j) => sum + rows[i][j] * value, 0) / rows[i][i],
    variance: 1 / rows[i][i],
  }));
}

export const average = (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length;

/** Models with one of the nugget, the sill and the range a little larger or smaller. */
export function neighboursOf([nugget, structure], step = 1.15) {
  return [step, 1 / step].flatMap((by) => [
    [{ ...nugget, sill: nugget.sill * by }, structure],
    [nugget, { ...structure, sill: structure.sill * by }],
    [nugget, { ...structure, range: structure.range * by }],
    [nugget, { ...structure, sill: structure.sill * by, range: structure.range * by }],
  ]);
}

export function expectWithin(actual, expected, factor) {
  expect(actual).toBeGreaterThan(expected / factor);
  expect(actual).toBeLessThan(expected * factor);
}

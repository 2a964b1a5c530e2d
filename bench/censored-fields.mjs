// Lognormal fields as a laboratory would report them, for bench/censored.mjs and its small version among the tests.
import { quantile } from "d3-array";
import { CholeskyDecomposition, Matrix } from "ml-matrix";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const [NUGGET, SILL, RANGE] = [0.1, 0.9, 400];

/** The variogram of the logarithms. */
export const TRUE_MODEL = `${NUGGET} nugget + ${SILL} exponential(${RANGE})`;

/**
 * Samples and held-out targets, uniform in a square of side 1000. One limit hides the lowest 40% of the values. A fifth
 * of the samples, taken at random, have a limit `highLimit` times that one.
 */
export function censoredField(seed, { count, targetCount, highLimit = 10 }) {
  const stream = xoroshiro128plus(seed);
  stream.jump();
  const uniform = () => uniformFloat64(stream);
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const points = Array.from({ length: count + targetCount }, () => [1000 * uniform(), 1000 * uniform()]);
  const covariance = (a, b) =>
    a === b ? NUGGET + SILL : SILL * Math.exp((-3 * Math.hypot(a[0] - b[0], a[1] - b[1])) / RANGE);
  const { lowerTriangularMatrix } = new CholeskyDecomposition(points.map((a) => points.map((b) => covariance(a, b))));
  const logs = lowerTriangularMatrix.mmul(Matrix.columnVector(points.map(normal))).to1DArray();
  const values = logs.slice(0, count).map((log) => Math.exp(log));
  const lowLimit = quantile(values, 0.4);
  const cells = values.map((value, i) => {
    const limit = i % 5 === 0 ? highLimit * lowLimit : lowLimit;
    return [value < limit ? `<${limit.toExponential()}` : value];
  });
  return { coords: points.slice(0, count), cells, values, targets: points.slice(count), truth: logs.slice(count) };
}

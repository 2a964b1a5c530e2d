import { Matrix } from "ml-matrix";
import type { Samples } from "../data/samples";
import { distance } from "../geometry/coordinates";
import { semivariogram } from "../models/evaluate";
import type { Model } from "../models/model";
import { classIndex, classRule, type Classes } from "../variogram/classes";

/**
 * The covariances among a variogram's classes, for a normal field with an isotropic model. Matheron's estimate for a class is a
 * quadratic form zᵀAz whose rows sum to 0, so two of them have the covariance 2 tr(AΓBΓ). An empty class has zeros.
 */
export function classCovariance({ locations, errors }: Samples, classes: Classes, model: Model): Matrix {
  const { count } = locations;
  const gamma = semivariogram(model);
  const rule = classRule(classes);
  const gammas = Float64Array.from({ length: count * count }, (_, at) => {
    const [i, j] = [Math.floor(at / count), at % count];
    return i === j ? -(errors?.[i] ?? 0) : gamma(distance(locations, i, locations, j));
  });
  // For each class, AΓ times twice its number of pairs.
  const products = Array.from({ length: classes.count }, () => new Float64Array(count * count));
  const pairs = new Float64Array(classes.count);
  for (let i = 0; i < count; i++) {
    for (let j = 0; j < i; j++) {
      const k = classIndex(rule, distance(locations, i, locations, j));
      if (k < 0 || k >= classes.count) continue;
      const product = products[k];
      pairs[k]++;
      for (let column = 0; column < count; column++) {
        const difference = gammas[i * count + column] - gammas[j * count + column];
        product[i * count + column] += difference;
        product[j * count + column] -= difference;
      }
    }
  }
  const covariance = new Matrix(classes.count, classes.count);
  products.forEach((product, a) => {
    const transposed = product.map((_, at) => product[(at % count) * count + Math.floor(at / count)]);
    for (let b = 0; b <= a; b++) {
      const other = products[b];
      let trace = 0;
      for (let at = 0; at < transposed.length; at++) trace += transposed[at] * other[at];
      const entry = trace / (2 * pairs[a] * pairs[b]) || 0;
      covariance.set(a, b, entry).set(b, a, entry);
    }
  });
  return covariance;
}

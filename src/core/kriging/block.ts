import { dot, type Vector } from "../models/anisotropy";
import { semivariogramAlong } from "../models/evaluate";
import type { Model } from "../models/model";
import type { Block } from "./setup";

/** The Cartesian product of one list of coordinates for each axis. Missing axes are 0. */
function lattice(axes: number[][]): Vector[] {
  const [xs, ys = [0], zs = [0]] = axes;
  return xs.flatMap((x) => ys.flatMap((y) => zs.map((z): Vector => [x, y, z])));
}

/** A block's discretisation points, relative to its centre. */
export function blockOffsets({ size, points }: Block): Vector[] {
  return lattice(size.map((side) => Array.from({ length: points }, (_, k) => side * ((k + 0.5) / points - 0.5))));
}

/** The variance of those points along each axis. */
export const blockVariances = ({ size, points }: Block): number[] =>
  size.map((side) => (side ** 2 * (1 - 1 / points ** 2)) / 12);

/** The mean γ between the points of one block, without the nugget. Pairs are counted by their separation. */
export function meanGammaWithinBlock(model: Model, { size, points }: Block): number {
  const structures = model.filter(({ type }) => type !== "nugget");
  const steps = Array.from({ length: 2 * points - 1 }, (_, k) => k + 1 - points);
  let sum = 0;
  for (const step of lattice(size.map(() => steps))) {
    const separation = step.map((along, k) => (along * (size[k] ?? 0)) / points) as Vector;
    const length = Math.sqrt(dot(separation, separation));
    if (length === 0) continue;
    const share = size.reduce((product, _, k) => (product * (points - Math.abs(step[k]))) / points ** 2, 1);
    sum += share * semivariogramAlong(structures, separation.map((along) => along / length) as Vector)(length);
  }
  return sum;
}

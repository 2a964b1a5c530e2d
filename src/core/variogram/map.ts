import type { Part } from "../part";
import type { Classes } from "./classes";
import type { Estimator } from "./estimators";
import type { Pairs } from "./pairs";

/**
 * Sums pairs, as `PairSums` does, in square cells centred on multiples of the width east and north; the first cell
 * is the north-west one. A pair counts in the two opposite cells. In 3-D only pairs within half a width of level count.
 */
export function mapSums(pairs: Pairs, query: Part & { classes: Classes; estimator: Estimator }): Float64Array {
  const { width, count, slack } = query.classes;
  const { values } = pairs;
  const { data } = pairs.locations;
  const side = 2 * count + 1;
  const sums = new Float64Array(3 * side * side);
  const steps = (apart: number): number => Math.sign(apart) * Math.ceil(Math.abs(apart) / width - 0.5 - slack);
  const add = (cell: number, apart: number, term: number): void => {
    sums[3 * cell] += apart;
    sums[3 * cell + 1] += term;
    sums[3 * cell + 2]++;
  };
  pairs.each({ ...query, cutoff: Math.SQRT2 * (count + 1) * width }, (i, j, apart) => {
    const east = steps(data[3 * i] - data[3 * j]);
    const north = steps(data[3 * i + 1] - data[3 * j + 1]);
    if (Math.abs(east) > count || Math.abs(north) > count || steps(data[3 * i + 2] - data[3 * j + 2]) !== 0) return;
    const difference = values[i] - values[j];
    const term = query.estimator === "cressie" ? Math.sqrt(Math.abs(difference)) : difference * difference;
    add((count - north) * side + count + east, apart, term);
    if (east !== 0 || north !== 0) add((count + north) * side + count - east, apart, term);
  });
  return sums;
}

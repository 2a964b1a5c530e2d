import type { Part } from "../part";
import type { Classes } from "./classes";
import { addPair, emptySums, estimators, type Estimator } from "./estimators";
import type { Pairs } from "./pairs";

/**
 * The sums for a variogram map. Its square cells are centred on multiples of the width, east and north, starting from
 * the north-west. Each pair counts in two opposite cells. In 3-D, only pairs whose heights differ by at most half a
 * width are included.
 */
export function mapSums(pairs: Pairs, query: Part & { classes: Classes; estimator: Estimator }): Float64Array {
  const { width, count, slack } = query.classes;
  const { values } = pairs;
  const { data } = pairs.locations;
  const side = 2 * count + 1;
  const sums = emptySums(side * side);
  const cellOffset = (offset: number): number => Math.sign(offset) * Math.ceil(Math.abs(offset) / width - 0.5 - slack);
  const isCressie = query.estimator === "cressie";
  pairs.forEachPair({ ...query, cutoff: Math.SQRT2 * (count + 1) * width }, (i, j, separation) => {
    const east = cellOffset(data[3 * i] - data[3 * j]);
    const north = cellOffset(data[3 * i + 1] - data[3 * j + 1]);
    if (Math.abs(east) > count || Math.abs(north) > count || cellOffset(data[3 * i + 2] - data[3 * j + 2]) !== 0)
      return;
    const difference = values[i] - values[j];
    const term = isCressie ? estimators.cressie.term(difference) : estimators.matheron.term(difference);
    addPair(sums, (count - north) * side + count + east, separation, term);
    if (east !== 0 || north !== 0) addPair(sums, (count + north) * side + count - east, separation, term);
  });
  return sums;
}

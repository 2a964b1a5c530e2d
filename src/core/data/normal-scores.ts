import { bisectRight } from "d3-array";
import { normalQuantile } from "../math/normal";
import { sequence } from "../math/row-matrix";

/** The normal score of each value: the normal quantile of the weight below it plus half the weight equal to it. */
export function normalScores({ values, weights }: { values: Float64Array; weights?: Float64Array }): Float64Array {
  const order = sequence(values.length).sort((a, b) => values[a] - values[b]);
  const total = weights?.reduce((a, b) => a + b, 0) ?? values.length;
  const scores = new Float64Array(values.length);
  for (let from = 0, to = 0, below = 0; from < order.length; from = to) {
    let equal = 0;
    for (; to < order.length && values[order[to]] === values[order[from]]; to++) equal += weights?.[order[to]] ?? 1;
    const score = normalQuantile((below + equal / 2) / total);
    for (let i = from; i < to; i++) scores[order[i]] = score;
    below += equal;
  }
  return scores;
}

/** From a score back to a value: straight between the samples, and never beyond the least or the greatest. */
export function backTransform(values: Float64Array, scores: Float64Array): (score: number) => number {
  const [levels, marks] = [values, scores].map((numbers) => numbers.slice().sort());
  return (score) => {
    const above = bisectRight(marks, score);
    if (above === 0 || above === marks.length) return levels[Math.max(0, above - 1)];
    const part = (score - marks[above - 1]) / (marks[above] - marks[above - 1]);
    return levels[above - 1] + part * (levels[above] - levels[above - 1]);
  };
}

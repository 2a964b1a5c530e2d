import { bisectRight } from "d3-array";
import { normalQuantile } from "../math/normal";
import { sequence } from "../math/row-matrix";
import { joinTies } from "./ties";

/** The normal score of each value: the normal quantile of the weight below it plus half the weight equal to it. */
export function normalScores(given: { values: Float64Array; weights?: Float64Array }): Float64Array {
  const { weights } = given;
  const values = joinTies(given.values);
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

/** From a score back to a value: by linear interpolation between the samples, and never beyond the least or the greatest. */
export function backTransform(values: Float64Array, scores: Float64Array): (score: number) => number {
  const [sortedValues, sortedScores] = [values, scores].map((numbers) => numbers.slice().sort());
  return (score) => {
    const above = bisectRight(sortedScores, score);
    if (above === 0 || above === sortedScores.length) return sortedValues[Math.max(0, above - 1)];
    const fraction = (score - sortedScores[above - 1]) / (sortedScores[above] - sortedScores[above - 1]);
    return sortedValues[above - 1] + fraction * (sortedValues[above] - sortedValues[above - 1]);
  };
}

import { isAbove } from "../math/numbers";

/** The values, with those that differ by round-off alone made equal to the least of them. */
export function joinTies(values: Float64Array): Float64Array {
  const sorted = values.slice().sort();
  const joined = new Map<number, number>();
  for (let i = 1; i < sorted.length; i++) {
    const [before, value] = [sorted[i - 1], sorted[i]];
    if (value !== before && !isAbove(value, before)) joined.set(value, joined.get(before) ?? before);
  }
  return joined.size > 0 ? values.map((value) => joined.get(value) ?? value) : values;
}

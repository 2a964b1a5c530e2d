import type { Part } from "../core/part";
import { LEAF_SIZE, type PairData } from "../core/variogram/pairs";
import type { SumsQuery } from "../core/variogram/sums";
import type { Control } from "./control";
import { datasetOf, runParts } from "./jobs";
import { sharedResult } from "./shared-results";

const PAIRS_PER_PART = 1e7;

/**
 * A leaf is paired only with later ones, so the first parts are the slowest. Multiples of the golden ratio mix slow and
 * quick parts at every stage, and progress is then even.
 */
function scattered(parts: number): number[] {
  const rank = (part: number): number => (part * 0.6180339887498949) % 1;
  return Array.from({ length: parts }, (_, part) => part).sort((a, b) => rank(a) - rank(b));
}

/** Sums over all pairs, by distance class or by cell of a variogram map. */
export function sumPairs(
  task: "sums" | "mapSums",
  data: PairData,
  query: Omit<SumsQuery, keyof Part>,
  control: Control,
): Promise<Float64Array> {
  const dataset = datasetOf("pairs", data);
  const { count } = data.locations;
  // A part is a set of the k-d tree's leaves.
  const parts = Math.ceil(Math.min(count ** 2 / 2 / PAIRS_PER_PART, count / LEAF_SIZE));
  const work = async (shared: Control): Promise<Float64Array> => {
    const order = scattered(parts);
    const waiting = new Map<number, Float64Array>();
    let total: Float64Array = new Float64Array(0);
    let added = 0;
    // Adding in the order of handing out keeps the round-off the same, whichever worker finishes first.
    const onResult = (result: Float64Array, part: number): void => {
      waiting.set(part, result);
      for (let next = waiting.get(added); next; next = waiting.get(added)) {
        total = added === 0 ? next : next.map((sum, i) => sum + total[i]);
        waiting.delete(added++);
      }
    };
    await runParts(
      { task, dataset, count: parts, input: (k) => ({ ...query, part: order[k], parts }), onResult },
      shared,
    );
    return total;
  };
  return task === "sums" ? sharedResult([task, dataset.key, query], control, work) : work(control);
}

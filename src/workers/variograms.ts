import type { Part } from "../core/part";
import type { PairData } from "../core/variogram/pairs";
import type { SumsQuery } from "../core/variogram/sums";
import type { Control } from "./control";
import { datasetOf, runParts } from "./jobs";
import { sharedResult } from "./shared-results";

const PAIRS_A_PART = 1e7;
/** A part is a set of the index's leaves, which hold up to this many samples each. */
const LEAF = 128;

/** Sums over all pairs, by distance class or by cell of a variogram map. */
export function sumPairs(
  task: "sums" | "mapSums",
  data: PairData,
  query: Omit<SumsQuery, keyof Part>,
  control: Control,
): Promise<Float64Array> {
  const dataset = datasetOf("pairs", data);
  const { count } = data.places;
  const parts = Math.ceil(Math.min(count ** 2 / 2 / PAIRS_A_PART, count / LEAF));
  const work = async (shared: Control): Promise<Float64Array> => {
    const early = new Map<number, Float64Array>();
    let total: Float64Array = new Float64Array(0);
    let added = 0;
    // Adding in the parts' own order keeps the round-off the same, whichever worker is first.
    const take = (result: Float64Array, part: number): void => {
      early.set(part, result);
      for (let next = early.get(added); next; next = early.get(added)) {
        total = added === 0 ? next : next.map((sum, i) => sum + total[i]);
        early.delete(added++);
      }
    };
    await runParts({ task, dataset, count: parts, input: (part) => ({ ...query, part, parts }), take }, shared);
    return total;
  };
  return task === "sums" ? sharedResult([task, dataset.key, query], control, work) : work(control);
}

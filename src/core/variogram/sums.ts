import { isDistanceTable } from "../geometry/coordinates";
import { BIN } from "../kernels/kernels";
import { createWorkspace, type Workspace } from "../kernels/workspace";
import { limits } from "../limits";
import type { Part } from "../part";
import { classCutoff, classRule, type Classes } from "./classes";
import type { Estimator } from "./estimators";
import { Pairs, type PairDirection } from "./pairs";

export interface SumsQuery extends Part {
  classes: Classes;
  estimator: Estimator;
  direction?: PairDirection;
}

/** Sums pairs by distance class: for each class in turn, of distances, of the estimator's terms, and of pairs. */
export class PairSums extends Pairs {
  private workspace?: Workspace<"points" | "bins">;

  release(): void {
    this.workspace?.release();
    this.workspace = undefined;
  }

  sums(query: SumsQuery): Float64Array {
    const isPlain =
      query.estimator === "matheron" && !query.direction && !this.values2 && !isDistanceTable(this.locations);
    return isPlain ? this.byKernel(query) : this.pairByPair(query);
  }

  private pairByPair(query: SumsQuery): Float64Array {
    const { values, values2 = values } = this;
    const { classes } = query;
    const robust = query.estimator === "cressie";
    const { perWidth, shift } = classRule(classes);
    const sums = new Float64Array(3 * classes.count);
    this.each({ ...query, cutoff: classCutoff(classes) }, (i, j, apart) => {
      const at = 3 * (Math.ceil(apart * perWidth - shift) - 1);
      if (at < 0 || at >= sums.length) return;
      const difference = values[i] - values[j];
      sums[at] += apart;
      sums[at + 1] += robust ? Math.sqrt(Math.abs(difference)) : difference * (values2[i] - values2[j]);
      sums[at + 2]++;
    });
    return sums;
  }

  private byKernel(query: SumsQuery): Float64Array {
    const { classes } = query;
    const { count } = this.locations;
    const { heap, kernels, at } = (this.workspace ??= this.layOut());
    const { perWidth, shift } = classRule(classes);
    const last = classes.count + 1;
    kernels.fill(at.bins, BIN * (last + 1), 0);
    this.runs({ ...query, cutoff: classCutoff(classes) }, (i, from, to) =>
      kernels.binPairs(at.points, count, i, from, to, perWidth, shift, last, at.bins),
    );
    return Float64Array.from({ length: 3 * classes.count }, (_, k) => {
      const entry = at.bins + BIN * (1 + Math.floor(k / 3)) + (k % 3);
      return heap[entry] + heap[entry + BIN / 2];
    });
  }

  private layOut(): Workspace<"points" | "bins"> {
    const { count, data } = this.locations;
    const workspace = createWorkspace({ points: 4 * count + 1, bins: BIN * (limits.classes + 2) });
    const { heap, at } = workspace;
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < 3; k++) heap[at.points + k * count + i] = data[3 * i + k];
    }
    heap.set(this.values, at.points + 3 * count);
    return workspace;
  }
}

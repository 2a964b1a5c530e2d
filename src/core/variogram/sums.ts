import { isDistanceTable } from "../geometry/coordinates";
import { BIN } from "../kernels/kernels";
import { createWorkspace, type Workspace } from "../kernels/workspace";
import { limits } from "../limits";
import type { Part } from "../part";
import { classCutoff, classRule, type Classes } from "./classes";
import { emptySums, estimators, type Estimator } from "./estimators";
import { Pairs, type PairDirection } from "./pairs";

export interface SumsQuery extends Part {
  classes: Classes;
  estimator: Estimator;
  direction?: PairDirection;
}

/** Sums pairs by distance class, for `lagsOf`. */
export class PairSums extends Pairs {
  private workspace?: Workspace<"points" | "bins">;

  release(): void {
    this.workspace?.release();
    this.workspace = undefined;
  }

  sums(query: SumsQuery): Float64Array {
    const hasKernel =
      query.estimator === "matheron" && !query.direction && !this.values2 && !isDistanceTable(this.locations);
    return hasKernel ? this.byKernel(query) : this.pairByPair(query);
  }

  private pairByPair(query: SumsQuery): Float64Array {
    const { values, values2 = values } = this;
    const { classes } = query;
    const isCressie = query.estimator === "cressie";
    const { perWidth, shift } = classRule(classes);
    const sums = emptySums(classes.count);
    // For speed, `classIndex` and `addPair` are written out, and each term is called by name so that it is inlined.
    this.forEachPair({ ...query, cutoff: classCutoff(classes) }, (i, j, separation) => {
      const at = 3 * (Math.ceil(separation * perWidth - shift) - 1);
      if (at < 0 || at >= sums.length) return;
      const difference = values[i] - values[j];
      sums[at] += separation;
      sums[at + 1] += isCressie
        ? estimators.cressie.term(difference)
        : estimators.matheron.term(difference, values2[i] - values2[j]);
      sums[at + 2]++;
    });
    return sums;
  }

  /**
   * The common case, in SIMD. A kernel can't call back into TypeScript, so `binPairs` repeats `estimators.matheron.term`
   * and `classIndex`; test/core/variogram/estimators.test.ts holds it to them.
   */
  private byKernel(query: SumsQuery): Float64Array {
    const { classes } = query;
    const { count } = this.locations;
    const { heap, kernels, at } = (this.workspace ??= this.createKernelWorkspace());
    const { perWidth, shift } = classRule(classes);
    const last = classes.count + 1;
    kernels.fill(at.bins, BIN * (last + 1), 0);
    this.forEachRun({ ...query, cutoff: classCutoff(classes) }, (i, from, to) =>
      kernels.binPairs(at.points, count, i, from, to, perWidth, shift, last, at.bins),
    );
    // Bin 0 and the last bin collect the pairs outside the classes. Each bin has a half for each SIMD lane.
    return Float64Array.from({ length: 3 * classes.count }, (_, k) => {
      const entry = at.bins + BIN * (1 + Math.floor(k / 3)) + (k % 3);
      return heap[entry] + heap[entry + BIN / 2];
    });
  }

  private createKernelWorkspace(): Workspace<"points" | "bins"> {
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

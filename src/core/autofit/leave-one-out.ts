import { emptyEstimates, Fault, type Estimates } from "../estimates";
import { Solver } from "../kriging/solver";
import { BATCH, type KrigingSystem } from "../kriging/system";
import type { Model } from "../models/model";
import { UNSOLVABLE, type Score } from "./likelihood";
import { systemFor, type Evidence } from "./likelihood-data";

/** Leave-one-out cross-validation: each patch's own samples, each estimated from the rest of that patch. */
export class Validation {
  private readonly system: KrigingSystem;
  private readonly solver: Solver;
  private readonly results: Estimates = emptyEstimates(BATCH);

  constructor(private readonly evidence: Evidence) {
    // A local patch may not determine the drift, but the values are already its residuals.
    this.system = systemFor(evidence, { drift: evidence.patches.length === 1 ? evidence.drift : undefined });
    this.solver = new Solver(this.system);
  }

  release(): void {
    this.system.release();
  }

  /**
   * n log(mean squared error), with the scale that makes the mean squared z-score 1. Each patch's errors count in
   * proportion, so the sparse first patch doesn't drown the dense ones. Measurement errors hold the scale at 1.
   */
  score(model: Model): Score {
    const { system, solver, results } = this;
    const { values, errors } = system.problem.all;
    let [misfit, zSquares, total] = [0, 0, 0];
    system.use(model);
    for (const { samples, given } of this.evidence.patches) {
      if (system.factor(samples, samples.length) !== Fault.None) return UNSOLVABLE;
      let [squares, count] = [0, 0];
      for (let from = given - (given % 4); from < samples.length; from += BATCH) {
        const to = Math.min(from + BATCH, samples.length);
        results.fault.fill(Fault.None);
        solver.leaveOut(from, to, results, 0);
        for (let i = Math.max(from, given); i < to; i++) {
          if (results.fault[i - from] !== Fault.None) continue;
          const square = (results.estimate[i - from] - values[samples[i]]) ** 2;
          squares += square;
          zSquares += square / results.variance[i - from];
          count++;
        }
      }
      if (count > 0) misfit += count * Math.log(squares / count + 1e-20);
      total += count;
    }
    const meanSquare = Math.max(zSquares / total, 1e-100);
    if (!errors) return { misfit, scale: meanSquare };
    // The errors of estimates hardly depend on the sill, so a miscalibrated one is charged as the likelihood would.
    return { misfit: misfit + total * (meanSquare - 1 - Math.log(meanSquare)), scale: 1 };
  }
}

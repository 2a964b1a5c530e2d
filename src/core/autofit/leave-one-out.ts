import { emptyEstimates, Fault, type Estimates } from "../estimates";
import { Solver } from "../kriging/solver";
import { BATCH, type KrigingSystem } from "../kriging/system";
import type { Model } from "../models/model";
import { UNSOLVABLE, type ModelScore } from "./likelihood";
import { groupSystem, type LikelihoodData } from "./likelihood-data";

/** Leave-one-out cross-validation: each group's predicted samples, each estimated from the rest of that group. */
export class LeaveOneOut {
  private readonly system: KrigingSystem;
  private readonly solver: Solver;
  private readonly results: Estimates = emptyEstimates(BATCH);

  constructor(private readonly data: LikelihoodData) {
    // A local group may not determine the drift, but the values are already its residuals.
    this.system = groupSystem(data, { drift: data.groups.length === 1 ? data.drift : undefined });
    this.solver = new Solver(this.system);
  }

  release(): void {
    this.system.release();
  }

  /**
   * The loss is the sum over groups of n log(mean squared error), so the large errors of the sparse first group don't
   * swamp the dense ones. The scale makes the mean squared z-score 1; with measurement errors it is fixed at 1.
   */
  score(model: Model): ModelScore {
    const { system, solver, results } = this;
    const { values, errors } = system.problem.all;
    let [loss, squaredZScores, total] = [0, 0, 0];
    system.use(model);
    for (const { samples, conditioningCount } of this.data.groups) {
      if (system.factor(samples, samples.length) !== Fault.None) return UNSOLVABLE;
      let [squaredErrors, count] = [0, 0];
      for (let from = conditioningCount - (conditioningCount % 4); from < samples.length; from += BATCH) {
        const to = Math.min(from + BATCH, samples.length);
        results.fault.fill(Fault.None);
        solver.leaveOut(from, to, results, 0);
        for (let i = Math.max(from, conditioningCount); i < to; i++) {
          if (results.fault[i - from] !== Fault.None) continue;
          const squaredError = (results.estimate[i - from] - values[samples[i]]) ** 2;
          squaredErrors += squaredError;
          squaredZScores += squaredError / results.variance[i - from];
          count++;
        }
      }
      if (count > 0) loss += count * Math.log(squaredErrors / count + 1e-20);
      total += count;
    }
    const meanSquaredZ = Math.max(squaredZScores / total, 1e-100);
    if (!errors) return { loss, scale: meanSquaredZ };
    // Estimation errors hardly depend on the sill, so a miscalibrated sill is penalised as the likelihood would.
    return { loss: loss + total * (meanSquaredZ - 1 - Math.log(meanSquaredZ)), scale: 1 };
  }
}

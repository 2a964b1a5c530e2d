import type { PointSet } from "../data/samples";
import { createWorkspace, type Workspace } from "../kernels/workspace";
import { solveTransposed } from "../math/qr";
import { sequence } from "../math/row-matrix";
import { Covariance, covarianceArrays } from "./covariance";
import type { Solver } from "./solver";

const arraysFor = (capacity: number) => ({
  ...covarianceArrays(capacity),
  weights: 4 * capacity,
  panel: 4 * capacity,
  products: 16,
});

/**
 * The covariance of one target's kriging error with the errors at other points, without the nugget. With the target's
 * weights λ, and t and s as in `Solver`, at a point x it is C(x, target) − Σ λᵢ C(x, sampleᵢ) + s(x)·t.
 */
export class ErrorCovariance {
  private workspace?: Workspace<keyof ReturnType<typeof arraysFor>>;
  private capacity = 0;

  /** The solver must just have found the weights of `points` row `target`, and of no other. */
  between(solver: Solver, points: PointSet, target: number, others: ArrayLike<number>, out: Float64Array): void {
    const { count, chosen, problem, drift, terms, triangle } = solver.system;
    const workspace = this.roomFor(count + 1);
    const { heap, kernels, at } = workspace;
    const data = new Float64Array(3 * (count + 1));
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < 3; k++) data[3 * i + k] = problem.all.locations.data[3 * chosen[i] + k];
      heap[at.weights + 4 * i] = -solver.weight(0, i);
    }
    data.set(points.locations.data.subarray(3 * target, 3 * target + 3), 3 * count);
    heap[at.weights + 4 * count] = 1;
    const covariance = new Covariance(workspace, { ...points.locations, count: count + 1, data }, count + 1);
    covariance.use(problem.setup.model);
    covariance.choose(sequence(count + 1), count + 1);

    const t = solver.driftResidual();
    const s = new Float64Array(terms);
    for (let first = 0; first < others.length; first += 4) {
      const lanes = Math.min(4, others.length - first);
      for (let lane = 0; lane < 4; lane++)
        covariance.setRow(lane, points.locations, others[first + Math.min(lane, lanes - 1)]);
      kernels.fill(at.panel, 4 * (count + 1), 0);
      covariance.add(at.panel, count + 1, 1, false);
      kernels.products(at.weights, at.panel, count + 1, at.products);
      for (let lane = 0; lane < lanes; lane++) {
        for (let term = 0; term < terms; term++) s[term] = drift.atTarget(term, points, others[first + lane]);
        solveTransposed(triangle, terms, s);
        let sum = heap[at.products + lane];
        for (let term = 0; term < terms; term++) sum += s[term] * t[term];
        out[first + lane] = sum;
      }
    }
  }

  release(): void {
    this.workspace?.release();
    this.workspace = undefined;
  }

  private roomFor(count: number) {
    if (this.workspace && count <= this.capacity) return this.workspace;
    this.release();
    this.capacity = 2 * count;
    return (this.workspace = createWorkspace(arraysFor(this.capacity)));
  }
}

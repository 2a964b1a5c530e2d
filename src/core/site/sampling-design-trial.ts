import { slicePoints, type PointSet, type Samples } from "../data/samples";
import { emptyEstimates, Fault } from "../estimates";
import type { KrigingProblem } from "../kriging/problem";
import { Detail } from "../kriging/setup";
import { Solver } from "../kriging/solver";
import { KrigingSystem } from "../kriging/system";
import { concatenate, stackRows } from "../math/row-matrix";

/** A problem's samples with one more, at a node. Its value is not known, and no variance depends on it. */
export function withSampleAt({ first, level }: KrigingProblem, nodes: PointSet, site: number, error: number): Samples {
  const { locations, regressors } = slicePoints(nodes, site, site + 1);
  return {
    locations: stackRows(first.locations, locations),
    regressors: first.regressors && regressors && stackRows(first.regressors, regressors),
    values: concatenate(first.values, Float64Array.of(level)),
    errors: first.errors && concatenate(first.errors, Float64Array.of(error)),
  };
}

/** Kriges nodes from their neighbours and a trial sample, which can be moved without searching the samples again. */
export class TrialSample {
  private readonly solver: Solver;
  private readonly index: number;
  private readonly chosen: Int32Array;
  private readonly results;

  constructor(
    problem: KrigingProblem,
    private readonly nodes: PointSet,
    error: number,
    maxNeighbours: number,
  ) {
    const all = { ...problem.first, ...withSampleAt(problem, nodes, 0, error) };
    this.index = problem.first.locations.count;
    this.solver = new Solver(new KrigingSystem({ ...problem, first: all, all }, maxNeighbours + 1));
    this.chosen = new Int32Array(maxNeighbours + 1);
    this.results = emptyEstimates(nodes.locations.count);
  }

  moveTo(site: number): void {
    const { locations, regressors } = slicePoints(this.nodes, site, site + 1);
    const { all } = this.solver.system.problem;
    all.locations.data.set(locations.data, 3 * this.index);
    if (regressors) all.regressors?.data.set(regressors.data, regressors.width * this.index);
  }

  /** A node's variance, if it has one. */
  varianceAt(node: number, neighbours: Int32Array): number | undefined {
    const { solver, chosen, results } = this;
    chosen.set(neighbours);
    chosen[neighbours.length] = this.index;
    if (solver.system.factor(chosen, neighbours.length + 1) === Fault.Unstable) return undefined;
    results.fault[node] = Fault.None;
    solver.solve(this.nodes, node, node + 1, Detail.Variance, results);
    return results.fault[node] === Fault.None ? results.variance[node] : undefined;
  }

  release(): void {
    this.solver.system.release();
  }
}

import type { PointSet } from "../data/samples";
import type { Estimates } from "../estimates";
import { panelsFor, panelStart } from "../kernels/kernels";
import type { SampleIndex } from "../search/sample-index";
import { MAX_GROUP, TargetGroups, type TargetGroup } from "../search/target-groups";
import type { KrigingProblem } from "./problem";
import { Detail } from "./setup";
import { Solver } from "./solver";
import { KrigingSystem } from "./system";

/** A group's matrix holds at most this many samples, which keeps it within about 20 MB. */
const MAX_SAMPLES = 1500;
/** The lanes of the panel after the samples: a row of zeros, the ones of ordinary kriging, and the values. */
const [ZEROS, ONES, VALUES] = [0, 1, 2];
/** In a target's own matrix, the last lane of that panel is the target. */
const TARGET = 3;

/**
 * Kriges targets that have most of their neighbours in common, such as the nodes of a map. Each gets the answer of its
 * own neighbourhood, but a covariance is computed once for the group, and so is the work on the samples that all use.
 *
 * One symmetric matrix holds C, with those common samples first, and below it a row for each of 1, z and every target's
 * c. Eliminating samples from it leaves −aᵀC⁻¹b where rows a and b meet, and the results follow from those products.
 * The common samples are eliminated for the group; each target then picks its other samples, and eliminates them.
 */
export class GroupSolver {
  private readonly groups: TargetGroups;
  private solver?: Solver;
  /** The group's samples in the matrix's order, and which targets use each. */
  private readonly chosen = new Int32Array(MAX_SAMPLES);
  private readonly users = new Int32Array(MAX_SAMPLES);

  constructor(
    private readonly problem: KrigingProblem,
    index: SampleIndex,
  ) {
    this.groups = new TargetGroups(index);
  }

  get bytes(): number {
    return this.solver?.system.heap.byteLength ?? 0;
  }

  release(): void {
    this.solver?.system.release();
    this.solver = undefined;
  }

  /** Solves the targets that it can, and returns a 1 for each. The others need systems of their own. */
  solve({ locations }: PointSet, detail: Detail, out: Estimates): Uint8Array {
    const isSolved = new Uint8Array(locations.count);
    const { min } = this.problem.setup.search;
    this.groups.forEach(locations, (group, ordered) => {
      const { targets, from, samples, counts } = group;
      if (samples.length > MAX_SAMPLES || targets.some((_, t) => counts[t] < min)) return;
      const common = this.arrange(group);
      const solver = this.solverFor(samples.length);
      const { system } = solver;
      if (!system.fillIfStable(this.chosen, samples.length)) return;
      const places = { locations: ordered };
      const mayCoincide = this.addRows(solver, places, from, targets.length);
      const panels = system.panels + 1 + panelsFor(targets.length);
      if (!(system.kernels.eliminate(system.at.matrix, common / 4, panels) > 0)) return;
      for (let t = 0; t < targets.length; t++) {
        const target = targets[t];
        const sample = mayCoincide ? solver.coincidentSampleAt(places, from + t) : -1;
        if (sample >= 0) out.estimate[target] = this.problem.all.values[this.chosen[sample]];
        else if (!this.finish(solver, common, t, detail, target, out)) continue;
        out.count[target] = counts[t];
        isSolved[target] = 1;
      }
    });
    return isSolved;
  }

  /** Puts the samples that every target uses first, and returns how many of them fill whole panels. */
  private arrange({ targets, samples, users }: TargetGroup): number {
    const all = -1 >>> (32 - targets.length);
    let common = 0;
    for (let i = 0, last = samples.length; i < samples.length; i++) {
      const at = users[i] >>> 0 === all ? common++ : --last;
      this.chosen[at] = samples[i];
      this.users[at] = users[i];
    }
    return common - (common % 4);
  }

  private solverFor(samples: number): Solver {
    const rows = 4 * panelsFor(samples) + 4 + MAX_GROUP;
    if (this.solver && this.solver.system.capacity >= rows) return this.solver;
    this.release();
    const capacity = 4 * panelsFor(1.25 * rows);
    return (this.solver = new Solver(new KrigingSystem(this.problem, capacity, capacity + panelStart(capacity / 4))));
  }

  /** Fills the rows below the samples. Returns whether a target may coincide with a sample. */
  private addRows(solver: Solver, places: PointSet, from: number, targets: number): boolean {
    const { heap, kernels, at, count, panels } = solver.system;
    const { all, level } = this.problem;
    const first = at.matrix + panelStart(panels);
    kernels.fill(first, panelStart(panels + 1 + panelsFor(targets)) - panelStart(panels), 0);
    for (let i = 0; i < count; i++) {
      heap[first + 4 * i + ONES] = 1;
      heap[first + 4 * i + VALUES] = all.values[this.chosen[i]] - level;
    }
    let mayCoincide = false;
    for (let t = 0; t < targets; t += 4) {
      const panel = at.matrix + panelStart(panels + 1 + t / 4);
      if (solver.fillCovariances(places, from + t, Math.min(4, targets - t), panel)) mayCoincide = true;
    }
    return mayCoincide;
  }

  /** Eliminates the other samples of the group's target `t`, and writes its results. False if that fails. */
  private finish(solver: Solver, common: number, t: number, detail: Detail, target: number, out: Estimates): boolean {
    const { heap, kernels, at, count, panels, capacity, drift } = solver.system;
    const { users } = this;
    const rows = at.extra;
    const own = rows + capacity;
    let others = 0;
    for (let i = common; i < count; i++) {
      heap[rows + others] = i;
      others += (users[i] >>> t) & 1;
    }
    const last = panelsFor(others);
    for (let i = others; i < 4 * last; i++) heap[rows + i] = 4 * panels + ZEROS;
    for (let lane = 0; lane < TARGET; lane++) heap[rows + 4 * last + lane] = 4 * panels + lane;
    heap[rows + 4 * last + TARGET] = 4 * (panels + 1) + t;
    kernels.pick(at.matrix, rows, last + 1, own);
    // The rows that pad the last panel are uncorrelated with the rest.
    for (let i = others; i < 4 * last; i++) heap[own + panelStart(last - 1) + 4 * i + (i & 3)] = 1;
    if (!(kernels.eliminate(own, last, last + 1) > 0)) return false;

    const corner = own + panelStart(last) + 16 * last;
    // What the weights of simple kriging lack of a sum of 1, and the multiplier that makes it up.
    const shortfall = drift.terms > 0 ? 1 + heap[corner + 4 * ONES + TARGET] : 0;
    const lagrange = drift.terms > 0 ? shortfall / heap[corner + 4 * ONES + ONES] : 0;
    out.estimate[target] =
      this.problem.level - heap[corner + 4 * VALUES + TARGET] + lagrange * heap[corner + 4 * ONES + VALUES];
    if (detail === Detail.Estimate) return true;
    solver.setVariance(-heap[corner + 4 * TARGET + TARGET], -lagrange * shortfall, target, out);
    out.lagrange[target] = lagrange;
    return true;
  }
}

import type { PointSet } from "../data/samples";
import { emptyEstimates, Fault, type Estimates } from "../estimates";
import { TrendSurface } from "../interpolation/trend-surface";
import { limits } from "../limits";
import { sequence } from "../math/row-matrix";
import { Refusal } from "../refusal";
import { neighbourFinder } from "../search/neighbours";
import { SampleIndex } from "../search/sample-index";
import { usesAllSamples, type FindNeighbours } from "../search/search";
import { bandOrder } from "./band-order";
import { suitsGroups } from "./group-rules";
import { GroupSolver } from "./group-solver";
import { instabilityMessage } from "./instability";
import { prepareProblem, type KrigingProblem } from "./problem";
import { Detail, type KrigingSetup } from "./setup";
import { Solver } from "./solver";
import { BATCH, KrigingSystem } from "./system";
import { wideSearch, type WideSearch } from "./wide-search";

export interface KrigeOptions {
  detail: Detail;
  /** Whether a sample may be used for a target. Only for a local neighbourhood. */
  usable?: (sample: number, target: number) => boolean;
  /** Called after each batch is solved, while the solver still holds it. */
  visit?: (solver: Solver, from: number, to: number, results: Estimates) => void;
}

/** Kriges targets from one setup: with one system if all samples are used, else with one for each neighbourhood. */
export class Kriger {
  readonly problem: KrigingProblem;
  /** Absent if every target uses all the samples. */
  private readonly finders?: FindNeighbours[];
  private readonly index?: SampleIndex;
  private groups?: GroupSolver;
  private findWidely?: WideSearch;
  private solver?: Solver;
  private found: Int32Array;
  /** The samples of the system that is now factored, their number (−1 if there is none), and its fault. */
  private factored: Int32Array;
  private factoredCount = -1;
  private factoredFault = Fault.None;

  /** A fold's samples need not determine the drift: only the targets that need a missing term go without an estimate. */
  constructor(
    setup: KrigingSetup,
    searchAlways = false,
    private readonly isFold = false,
  ) {
    const { first, second, all } = (this.problem = prepareProblem(setup));
    // Fitting the drift to all the samples throws an error that names any term which they can't determine.
    if (setup.drift && first.regressors && !isFold)
      new TrendSurface({ regressors: first.regressors, values: first.values, form: setup.drift });
    const variables = second ? [first, second] : [first];
    if (searchAlways || !variables.every(({ locations }) => usesAllSamples(setup.search, locations.count))) {
      if (suitsGroups(setup)) this.index = new SampleIndex(first.locations, setup.search);
      this.finders = variables.map(({ locations }) => this.index?.find ?? neighbourFinder(locations, setup.search));
    }
    this.found = sequence(all.locations.count);
    this.factored = this.finders ? sequence(all.locations.count) : bandOrder(this.problem);
  }

  get usesAll(): boolean {
    return !this.finders;
  }

  /** If all the samples are used, their order in the system. */
  get order(): Int32Array {
    return this.factored;
  }

  get bytes(): number {
    const systems = (this.solver?.system.heap.byteLength ?? 0) + (this.groups?.bytes ?? 0);
    return systems + this.problem.all.locations.data.byteLength * 8;
  }

  release(): void {
    this.groups?.release();
    this.releaseSolver();
  }

  /** The solver of all the samples, factored on first use. */
  globalSolver(): Solver {
    const { all, setup } = this.problem;
    const fault = this.factoredCount < 0 ? this.factorSystem(all.locations.count) : this.factoredFault;
    if (fault === Fault.Drift && !this.isFold) {
      throw new Refusal(
        "The samples barely determine the drift under this model. Use a lower degree, or ordinary kriging.",
      );
    }
    if (fault === Fault.Unstable || !this.solver) throw new Refusal(instabilityMessage(setup));
    return this.solver;
  }

  /** How many locations of the first variable the search finds for a target. Nothing is factored. */
  countAround({ locations }: PointSet, target: number): number {
    return this.finders?.[0](locations, target, this.found, 0) ?? this.problem.first.locations.count;
  }

  /** Those locations, under a local search. The result is overwritten by the next search. */
  neighboursOf(targets: PointSet, target: number): Int32Array {
    return this.found.subarray(0, this.countAround(targets, target));
  }

  /** With a global neighbourhood the targets go in batches; with a local one, in groups, or else one by one. */
  krige(targets: PointSet, { detail, usable, visit }: KrigeOptions): Estimates {
    const { count } = targets.locations;
    const out = emptyEstimates(count);
    if (!this.finders) {
      const samples = this.problem.first.locations.count;
      out.count.fill(samples);
      if (samples < this.problem.setup.search.min) return { ...out, fault: out.fault.fill(Fault.TooFew) };
    }
    const isSolved =
      this.index && detail !== Detail.Weights && !usable && !visit
        ? (this.groups ??= new GroupSolver(this.problem, this.index)).solve(targets, detail, out)
        : undefined;
    for (let from = 0, step = this.finders ? 1 : BATCH; from < count; from += step) {
      if (isSolved?.[from]) continue;
      const to = Math.min(from + step, count);
      const solver = this.finders
        ? this.solveLocally(this.finders, targets, from, detail, out, usable && ((sample) => usable(sample, from)))
        : this.globalSolver();
      if (!this.finders) solver?.solve(targets, from, to, detail, out);
      if (solver) visit?.(solver, from, to, out);
    }
    return out;
  }

  /** Solves one target from its neighbourhood, and returns the solver; or else writes the fault to `out`. */
  private solveLocally(
    finders: FindNeighbours[],
    targets: PointSet,
    target: number,
    detail: Detail,
    out: Estimates,
    usable?: (sample: number) => boolean,
  ): Solver | undefined {
    const { locations } = targets;
    const { first, setup } = this.problem;
    const firstCount = finders[0](locations, target, this.found, 0, usable);
    const count = finders.length > 1 ? finders[1](locations, target, this.found, firstCount) : firstCount;
    for (let i = firstCount; i < count; i++) this.found[i] += first.locations.count;
    out.count[target] = firstCount;
    if (firstCount < setup.search.min) out.fault[target] = Fault.TooFew;
    else this.solveFromFound(count, targets, target, detail, out);

    if (out.fault[target] === Fault.Drift && setup.search.widens) {
      this.findWidely ??= wideSearch(this.problem, finders[0]);
      out.count[target] = this.findWidely(locations, target, this.found, usable);
      this.solveFromFound(out.count[target], targets, target, detail, out);
    }
    const fault = out.fault[target];
    return fault === Fault.None || fault === Fault.NegativeVariance ? this.solver : undefined;
  }

  private solveFromFound(count: number, targets: PointSet, target: number, detail: Detail, out: Estimates): void {
    const fault = this.useNeighbours(count);
    // Whether a dropped drift term matters depends on the target, so the solver decides.
    out.fault[target] = fault === Fault.Drift ? Fault.None : fault;
    if (out.fault[target] === Fault.None) this.solver?.solve(targets, target, target + 1, detail, out);
  }

  /** Factors the samples just found, unless they are those of the last target. */
  private useNeighbours(count: number): Fault {
    if (count > limits.samplesAtOnce) return Fault.TooMany;
    const { found, factored } = this;
    let same = count === this.factoredCount;
    for (let i = 0; same && i < count; i++) same = found[i] === factored[i];
    if (same) return this.factoredFault;
    this.factored = found;
    this.found = factored;
    return this.factorSystem(count);
  }

  private releaseSolver(): void {
    this.solver?.system.release();
    this.solver = undefined;
    this.factoredCount = -1;
  }

  private factorSystem(count: number): Fault {
    if (!this.solver || this.solver.system.capacity < count) {
      const capacity = this.finders && this.solver ? Math.min(Math.ceil(1.5 * count), limits.samplesAtOnce) : count;
      this.releaseSolver();
      this.solver = new Solver(new KrigingSystem(this.problem, capacity));
      this.solver.system.isReordered = this.usesAll;
    }
    this.factoredFault = this.solver.system.factor(this.factored, count);
    this.factoredCount = count;
    return this.factoredFault;
  }
}

import { Fault } from "../estimates";
import { panelsFor, panelStart, type Kernels } from "../kernels/kernels";
import { createWorkspace, type Workspace } from "../kernels/workspace";
import { orthonormalise, type Columns } from "../math/qr";
import { sequence } from "../math/row-matrix";
import { hasSill, nuggetOf, totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import { Covariance, covarianceArrays } from "./covariance";
import { Drift } from "./drift";
import { SAFE_CONDITION } from "./group-rules";
import type { KrigingProblem } from "./problem";

/** Targets solved together, so that the factor is read once for them all. */
export const BATCH = 32;

/**
 * Panels factored in one call, which reads each earlier panel once for them all. One call for the whole matrix would
 * take three times as long the first time, as engines switch to optimised WebAssembly only between calls.
 */
const PANELS_PER_CALL = 8;

/** Beyond this condition number, fewer than four digits of a weight could be trusted. */
export const MAX_CONDITION = 1e12;

function arraysFor(capacity: number, terms: number, extra: number) {
  const panel = 4 * capacity;
  return {
    ...covarianceArrays(capacity),
    products: 16 * panelsFor(terms + 1),
    squares: 4,
    scratch: panelsFor(Math.max(BATCH, terms + 1)),
    basis: panel * panelsFor(terms + 1),
    dual: panel,
    batch: (panel * BATCH) / 4,
    matrix: panelStart(capacity / 4),
    extra,
  };
}

type Arrays = keyof ReturnType<typeof arraysFor>;

/**
 * The kriging equations of one set of samples, factored. With C = LLᵀ and L⁻¹F = QR for the drift columns F, it holds
 * L, Q, R, the residual r of L⁻¹z from the drift, and the dual weights L⁻ᵀr. `textbook-system.ts` has the same equations
 * in their usual form, and `kernels/kernels.ts` describes the panels that matrices are stored in.
 */
export class KrigingSystem {
  readonly heap: Float64Array;
  readonly kernels: Kernels;
  readonly at: Record<Arrays, number>;
  readonly covariance: Covariance;
  readonly drift: Drift;
  /** The distance from one panel to the next. */
  readonly stride: number;
  /** Q and then the residual, in the lanes of the basis panels. */
  readonly basis: Columns;
  /** R, and then Qᵀ L⁻¹ z. */
  readonly triangle: Float64Array;
  /** The indices of the samples in the system. Only the first `count` are in use. */
  chosen: Int32Array = new Int32Array(0);
  count = 0;
  panels = 0;
  terms = 0;
  /** Added to every covariance of a model with no sill, to make the matrix positive definite. No result depends on it. */
  covarianceShift = 0;
  /** Whether `chosen` is all the samples, in an order that must not decide whether they are refused. */
  isReordered = false;
  private readonly workspace: Workspace<Arrays>;
  private bounded = true;
  private sill = 0;
  private nugget = 0;
  /** The largest entry on the diagonal. */
  private maxDiagonal = 0;

  /** The heap has `extra` entries more, at `at.extra`, for the caller's own use. */
  constructor(
    readonly problem: KrigingProblem,
    readonly capacity: number,
    extra = 0,
  ) {
    const secondFrom = problem.first.locations.count;
    const padded = 4 * panelsFor(capacity);
    this.drift = new Drift(problem.setup, problem.all, secondFrom);
    const { terms } = this.drift;
    this.workspace = createWorkspace(arraysFor(padded, terms, extra));
    ({ heap: this.heap, kernels: this.kernels, at: this.at } = this.workspace);
    this.covariance = new Covariance(this.workspace, problem.all.locations, secondFrom);
    this.stride = 4 * padded;
    const starts = sequence(terms + 1).map((k) => this.at.basis + (k >> 2) * this.stride + (k & 3));
    this.basis = { data: this.heap, starts, step: 4, length: 0 };
    this.triangle = new Float64Array(terms * (terms + 1));
    this.use(problem.setup.model);
  }

  /** Changes the model; `factor` must follow. */
  use(model: Model): void {
    this.covariance.use(model);
    this.bounded = hasSill(model);
    this.sill = totalSill(model);
    this.nugget = this.problem.second ? 0 : nuggetOf(model);
  }

  release(): void {
    this.workspace.release();
  }

  /**
   * Sets up the equations of the first `count` of the given samples. After `Fault.Drift` they lack the drift terms that
   * depend on others, and still serve a target whose terms depend on each other in the same way.
   */
  factor(chosen: Int32Array, count: number): Fault {
    if (!this.factorMatrix(chosen, count)) return Fault.Unstable;
    const isDetermined = this.factorDrift();
    this.findDualWeights();
    return isDetermined ? Fault.None : Fault.Drift;
  }

  /** Finds L alone. Returns false if the matrix is ill conditioned. */
  factorMatrix(chosen: Int32Array, count: number): boolean {
    this.choose(chosen, count);
    this.fillMatrix();
    if (!this.bounded) return this.factorWithShift();
    return this.isWellConditioned(this.decompose());
  }

  /**
   * Fills the matrix, if it is safely conditioned: then so is that of any subset of the samples. Without a nugget that
   * takes a trial factorisation, and the matrix is filled again.
   */
  fillIfStable(chosen: Int32Array, count: number): boolean {
    if (this.bounded && this.nugget * SAFE_CONDITION > count * this.sill) this.choose(chosen, count);
    else if (!(this.factorMatrix(chosen, count) && this.condition() < SAFE_CONDITION)) return false;
    this.fillMatrix();
    return true;
  }

  /** Multiplies `count` consecutive panels by L⁻¹. */
  forward(first: number, count: number): void {
    this.kernels.forward(this.at.matrix, this.panels, first, count, this.stride, this.at.scratch);
  }

  /** Multiplies one panel by L⁻ᵀ. */
  backward(panel: number): void {
    this.kernels.backward(this.at.matrix, this.panels, panel);
  }

  /** Entry (row, column) of L. */
  lower(row: number, column: number): number {
    const entry = this.heap[this.at.matrix + panelStart(row >> 2) + 4 * column + (row & 3)];
    return row === column ? 1 / entry : entry;
  }

  /** An estimate of the condition number: the largest eigenvalue over the least, which inverse iteration finds. */
  condition(): number {
    const { heap, kernels, at, count, panels } = this;
    kernels.fill(at.batch, 16 * panels, 0);
    for (let i = 0; i < count; i++) heap[at.batch + 4 * i] = Math.sin((this.isReordered ? this.chosen[i] : i) ** 2 + 1);
    for (let step = 0; step < 2; step++) {
      kernels.squares(at.batch, count, at.squares);
      const scale = this.maxDiagonal / Math.sqrt(heap[at.squares]);
      for (let i = 0; i < count; i++) heap[at.batch + 4 * i] *= scale;
      this.forward(at.batch, 1);
      this.backward(at.batch);
    }
    kernels.squares(at.batch, count, at.squares);
    // The largest eigenvalue lies between the diagonal and `count` times it.
    return Math.sqrt(heap[at.squares] * count);
  }

  private choose(chosen: Int32Array, count: number): void {
    this.chosen = chosen;
    this.count = this.basis.length = count;
    this.panels = panelsFor(count);
    this.covariance.choose(chosen, count);
    this.covarianceShift = 0;
  }

  /** The Cholesky factorisation, in place. Returns the least pivot. */
  private decompose(): number {
    const { kernels, at, panels } = this;
    let least = Infinity;
    for (let from = 0; from < panels && least > 0; from += PANELS_PER_CALL) {
      least = Math.min(least, kernels.factor(at.matrix, from, Math.min(from + PANELS_PER_CALL, panels)));
    }
    return least;
  }

  /** Tries ever larger covariance shifts. Twice the largest γ is usually enough, but not for a power's Shape near 2. */
  private factorWithShift(): boolean {
    const { heap, at, panels } = this;
    let lowest = 0;
    for (let i = at.matrix; i < at.matrix + panelStart(panels); i++) lowest = Math.min(lowest, heap[i]);
    for (let times = 2; times < 1e4; times *= 8) {
      this.covarianceShift = times * (this.sill - lowest);
      this.fillMatrix();
      if (this.isWellConditioned(this.decompose())) return true;
    }
    return false;
  }

  private isWellConditioned(leastPivot: number): boolean {
    if (!(leastPivot > 0)) return false;
    const clearlyStable =
      leastPivot > 0.01 * this.maxDiagonal || this.nugget * MAX_CONDITION > this.count * this.maxDiagonal;
    return clearlyStable || this.condition() < MAX_CONDITION;
  }

  private fillMatrix(): void {
    const { heap, kernels, covariance, chosen, count, panels, nugget } = this;
    const { locations, errors } = this.problem.all;
    this.maxDiagonal = this.sill + this.covarianceShift;
    for (let panel = 0; panel < panels; panel++) {
      const out = this.at.matrix + panelStart(panel);
      const columns = Math.min(4 * panel + 4, count);
      for (let lane = 0; lane < 4; lane++)
        covariance.setRow(lane, locations, chosen[Math.min(4 * panel + lane, count - 1)]);
      kernels.fill(out, 16 * panel + 16, this.covarianceShift);
      if (this.problem.second && this.covarianceShift > 0) this.unshiftCrossCovariances(panel, columns);
      // The samples of one variable are all at different locations, so its nugget is on the diagonal alone.
      covariance.add(out, columns, 1, this.problem.second !== undefined);
      for (let i = 4 * panel; i < columns; i++)
        heap[out + 4 * i + (i & 3)] += nugget + (errors ? errors[chosen[i]] : 0);
    }
    // The rows that pad the last panel are uncorrelated with the rest.
    for (let i = count; i < 4 * panels; i++) {
      const row = this.at.matrix + panelStart(panels - 1) + (i & 3);
      for (let k = 0; k <= i; k++) heap[row + 4 * k] = k === i ? this.maxDiagonal : 0;
    }
  }

  /** Each variable needs a shift of its own: one shared by both would leave the difference of their means unbounded. */
  private unshiftCrossCovariances(panel: number, columns: number): void {
    const { heap, chosen, covarianceShift } = this;
    const secondFrom = this.problem.first.locations.count;
    const out = this.at.matrix + panelStart(panel);
    for (let i = 4 * panel; i < columns; i++) {
      if (chosen[i] < secondFrom) continue;
      for (let k = 0; chosen[k] < secondFrom; k++) heap[out + 4 * k + (i & 3)] -= covarianceShift;
    }
  }

  /** Finds L⁻¹F = QR and the residual. Returns false if the drift columns are linearly dependent. */
  private factorDrift(): boolean {
    const { heap, kernels, at, chosen, count, panels, drift, stride } = this;
    const { starts } = this.basis;
    const { all, level } = this.problem;
    const terms = (this.terms = drift.choose(chosen, count));
    const basisPanels = panelsFor(terms + 1);
    for (let panel = 0; panel < basisPanels; panel++) kernels.fill(at.basis + panel * stride, 16 * panels, 0);
    for (let term = 0; term < terms; term++) {
      for (let i = 0; i < count; i++) heap[starts[term] + 4 * i] = drift.atSample(term, chosen[i]);
    }
    for (let i = 0; i < count; i++) heap[starts[terms] + 4 * i] = all.values[chosen[i]] - level;
    this.forward(at.basis, basisPanels);
    return orthonormalise(this.basis, terms, this.triangle) < 0;
  }

  private findDualWeights(): void {
    const { heap, at, panels } = this;
    const residual = this.basis.starts[this.terms];
    for (let i = 0; i < 16 * panels; i += 4) heap[at.dual + i] = heap[residual + i];
    this.backward(at.dual);
  }
}

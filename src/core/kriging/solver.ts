import type { PointSet } from "../data/samples";
import { Fault, type Estimates } from "../estimates";
import { distance } from "../geometry/coordinates";
import { panelsFor } from "../kernels/kernels";
import { solveTransposed } from "../math/orthonormal";
import type { Vector } from "../models/anisotropy";
import { nuggetOf, totalSill } from "../models/evaluate";
import { blockOffsets, withinBlock } from "./block";
import { Detail } from "./setup";
import { BATCH, type KrigingSystem } from "./system";

/** A variance this far below 0, as a part of the target's own, is round-off. */
const ROUND_OFF = 1e-6;

/**
 * Solves a factored system for targets, a batch at a time. For a target with covariances c and drift terms f, let
 * v = L⁻¹c, s = R⁻ᵀf and t = s − Qᵀv. The variance is C(0) − v·v + t·t, and the weights are L⁻ᵀ(v + Qt).
 */
export class Solver {
  private readonly offsets?: Vector[];
  private readonly ownVariance: number;
  /** s for each target of the batch. */
  private readonly driftRows: Float64Array[];
  /** For each target of the batch, the chosen sample that it coincides with, or −1. */
  private readonly coincident = new Int32Array(BATCH);

  constructor(readonly system: KrigingSystem) {
    const { model, block } = system.problem.setup;
    this.offsets = block && blockOffsets(block);
    this.ownVariance = totalSill(model) - (block ? nuggetOf(model) + withinBlock(model, block) : 0);
    this.driftRows = Array.from({ length: BATCH }, () => new Float64Array(system.drift.terms));
  }

  /** Solves at most a batch: targets `from` to `to`, into the same places of `out`. */
  solve(targets: PointSet, from: number, to: number, detail: Detail, out: Estimates): void {
    const { kernels, at, panels, stride } = this.system;
    for (let first = from; first < to; first += 4)
      this.estimate(targets, first, Math.min(4, to - first), first - from, out);
    if (detail === Detail.Estimate) return;
    kernels.forward(at.matrix, panels, at.batch, panelsFor(to - from), stride, 0);
    for (let first = from; first < to; first += 4) {
      this.project(first - from);
      for (let target = first; target < Math.min(first + 4, to); target++)
        this.findVariance(target - from, target, out);
      if (detail === Detail.Weights) this.findWeights(first - from, Math.min(4, to - first));
    }
  }

  /** After a `solve` for weights: the weight of chosen sample `i` for the batch's target `slot`. */
  weight(slot: number, i: number): number {
    const coincidentSample = this.coincident[slot];
    return coincidentSample >= 0
      ? +(i === coincidentSample)
      : this.system.heap[this.panelOf(slot) + 4 * i + (slot & 3)];
  }

  /**
   * Estimates chosen samples `from` to `to`, each from all the others, into `out` from `at`. With c a unit vector and
   * f = 0, v·v − t·t is the reciprocal of the sample's variance, and its dual weight over that is its error.
   */
  leaveOut(from: number, to: number, out: Estimates, at: number): void {
    const { system } = this;
    const { heap, kernels, panels, stride, terms } = system;
    const used = panelsFor(to - from);
    kernels.fill(system.at.batch, used * stride, 0);
    for (let i = from; i < to; i++) heap[this.panelOf(i - from) + 4 * i + ((i - from) & 3)] = 1;
    kernels.forward(system.at.matrix, panels, system.at.batch, used, stride, from >> 2);
    for (let slot = 0; slot < to - from; slot++) {
      const sample = system.chosen[from + slot];
      const s = this.driftRows[slot];
      if (slot % 4 === 0) this.project(slot);
      for (let term = 0; term < terms; term++) s[term] = system.drift.atSample(term, sample);
      solveTransposed(system.triangle, terms, s);
      const whole = heap[system.at.squares + (slot & 3)];
      let precision = whole;
      let pull = 0;
      for (let term = 0; term < terms; term++) {
        precision -= this.along(term, slot) ** 2;
        pull += this.along(term, slot) * s[term];
      }
      if (!(precision > 1e-10 * whole)) out.fault[at + slot] = Fault.Drift;
      out.estimate[at + slot] =
        system.problem.all.values[sample] - heap[system.at.dual + 4 * (from + slot)] / precision;
      out.variance[at + slot] = 1 / precision;
      out.lagrange[at + slot] = -pull / precision;
    }
  }

  private panelOf(slot: number): number {
    return this.system.at.batch + (slot >> 2) * this.system.stride;
  }

  /** Fills one panel with c, and estimates its targets by the dual weights. */
  private estimate(targets: PointSet, first: number, lanes: number, slot: number, out: Estimates): void {
    const { heap, kernels, at, count, terms, triangle, drift, problem, chosen } = this.system;
    const panel = this.panelOf(slot);
    const touches = this.fillCovariances(targets, first, lanes, panel);
    kernels.products(at.dual, panel, count, at.products);
    for (let lane = 0; lane < lanes; lane++) {
      const s = this.driftRows[slot + lane];
      for (let term = 0; term < terms; term++) s[term] = drift.atTarget(term, targets, first + lane);
      solveTransposed(triangle, terms, s);
      let estimate = heap[at.products + lane];
      for (let term = 0; term < terms; term++) estimate += s[term] * triangle[terms * terms + term];
      const coincidentSample = (this.coincident[slot + lane] = touches
        ? this.coincidentSampleAt(targets, first + lane)
        : -1);
      out.estimate[first + lane] =
        coincidentSample >= 0 ? problem.all.values[chosen[coincidentSample]] : problem.level + estimate;
    }
  }

  /** Returns whether a target of the panel is a point at a sample's place. */
  private fillCovariances({ locations }: PointSet, first: number, lanes: number, panel: number): boolean {
    const { kernels, covariance, count, panels, covarianceShift } = this.system;
    const { offsets } = this;
    kernels.fill(panel, 4 * count, covarianceShift);
    if (count < 4 * panels) kernels.fill(panel + 4 * count, 16 * panels - 4 * count, 0);
    let touches = false;
    for (let k = 0; k < (offsets?.length ?? 1); k++) {
      for (let lane = 0; lane < 4; lane++)
        covariance.aim(lane, locations, first + Math.min(lane, lanes - 1), offsets?.[k]);
      touches = covariance.add(panel, count, 1 / (offsets?.length ?? 1), !offsets);
    }
    return touches && !offsets;
  }

  /** The exact sample at a target, if any. Its value is then the answer, with no round-off. */
  private coincidentSampleAt(targets: PointSet, target: number): number {
    const { chosen, count, drift } = this.system;
    const { locations, errors } = this.system.problem.first;
    for (let i = 0; i < count && chosen[i] < locations.count; i++) {
      if (distance(targets.locations, target, locations, chosen[i]) > 0) continue;
      return !errors?.[chosen[i]] && drift.agrees(targets, target, chosen[i]) ? i : -1;
    }
    return -1;
  }

  /** Finds v·v and Qᵀv for the panel that begins at a slot. */
  private project(slot: number): void {
    const { kernels, at, count, terms, stride } = this.system;
    const panel = this.panelOf(slot);
    kernels.squares(panel, count, at.squares);
    for (let k = 0; 4 * k < terms; k++) kernels.products(at.basis + k * stride, panel, count, at.products + 16 * k);
  }

  /** One entry of Qᵀv. */
  private along(term: number, slot: number): number {
    return this.system.heap[this.system.at.products + 4 * term + (slot & 3)];
  }

  private findVariance(slot: number, target: number, out: Estimates): void {
    if (this.coincident[slot] >= 0) return;
    const { heap, at, terms, covarianceShift } = this.system;
    const s = this.driftRows[slot];
    const own = this.ownVariance + covarianceShift;
    let variance = own - heap[at.squares + (slot & 3)];
    let lagrange = 0;
    for (let term = 0; term < terms; term++) {
      const t = s[term] - this.along(term, slot);
      variance += t * t;
      lagrange -= t * s[term];
    }
    if (variance < -ROUND_OFF * Math.abs(own)) out.fault[target] = Fault.NegativeVariance;
    out.variance[target] = variance > 0 ? variance : 0;
    out.lagrange[target] = lagrange;
  }

  private findWeights(slot: number, lanes: number): void {
    const { heap, kernels, at, count, terms, panels, basis } = this.system;
    const panel = this.panelOf(slot);
    for (let lane = 0; lane < lanes; lane++) {
      for (let term = 0; term < terms; term++) {
        const t = this.driftRows[slot + lane][term] - this.along(term, lane);
        for (let i = 0; i < count; i++) heap[panel + 4 * i + lane] += t * heap[basis.starts[term] + 4 * i];
      }
    }
    kernels.backward(at.matrix, panels, panel);
  }
}

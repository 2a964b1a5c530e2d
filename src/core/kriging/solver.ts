import type { PointSet } from "../data/samples";
import { Fault, type Estimates } from "../estimates";
import { distance } from "../geometry/coordinates";
import { panelsFor } from "../kernels/kernels";
import { solveTransposed } from "../math/qr";
import type { Vector } from "../models/anisotropy";
import { nuggetOf, totalSill } from "../models/evaluate";
import { blockOffsets, meanGammaWithinBlock } from "./block";
import { Detail } from "./setup";
import { BATCH, type KrigingSystem } from "./system";

/** A variance this far below 0, as a fraction of the target's prior variance, is round-off. */
const ROUND_OFF = 1e-6;

/**
 * Solves a factored system for targets, a batch at a time: the tuned form of `textbook-system.ts`. A target's `slot` is
 * its position in the batch, and its `lane` is its position in a panel of four.
 *
 * For a target with covariances c and drift terms f, let
 * v = L⁻¹c, s = R⁻ᵀf and t = s − Qᵀv. The variance is C(0) − v·v + t·t, and the weights are L⁻ᵀ(v + Qt).
 */
export class Solver {
  private readonly offsets?: Vector[];
  private readonly priorVariance: number;
  /** s for each target of the batch. */
  private readonly driftRows: Float64Array[];
  /** For each target of the batch, the neighbour that it coincides with, or −1. */
  private readonly coincident = new Int32Array(BATCH);

  constructor(readonly system: KrigingSystem) {
    const { model, block } = system.problem.setup;
    this.offsets = block && blockOffsets(block);
    this.priorVariance = totalSill(model) - (block ? nuggetOf(model) + meanGammaWithinBlock(model, block) : 0);
    this.driftRows = Array.from({ length: BATCH }, () => new Float64Array(system.drift.terms));
  }

  /** Solves at most a batch: targets `from` to `to`, into the same positions of `out`. */
  solve(targets: PointSet, from: number, to: number, detail: Detail, out: Estimates): void {
    for (let first = from; first < to; first += 4)
      this.estimate(targets, first, Math.min(4, to - first), first - from, out);
    if (detail === Detail.Estimate) return;
    this.system.forward(this.panelOf(0), panelsFor(to - from));
    for (let first = from; first < to; first += 4) {
      this.project(first - from);
      for (let target = first; target < Math.min(first + 4, to); target++)
        this.findVariance(target - from, target, out);
      if (detail === Detail.Weights) this.findWeights(first - from, Math.min(4, to - first));
    }
  }

  /** After a `solve` for weights: the weight of neighbour `i` for the batch's target `slot`. */
  weight(slot: number, i: number): number {
    const coincidentSample = this.coincident[slot];
    if (coincidentSample >= 0) return i === coincidentSample ? 1 : 0;
    return this.system.heap[this.panelOf(slot) + 4 * i + (slot & 3)];
  }

  /** After a `solve` for the variance or the weights of a single target: its t. */
  driftResidual(): Float64Array {
    return this.driftRows[0].slice(0, this.system.terms).map((s, term) => s - this.projection(term, 0));
  }

  /**
   * Estimates neighbours `from` to `to`, each from all the others, into `out` from `at`. With c a unit vector and
   * f = 0, v·v − t·t is the reciprocal of the sample's variance, and its dual weight over that is its error.
   */
  leaveOut(from: number, to: number, out: Estimates, at: number): void {
    const { system } = this;
    const { heap, kernels, stride, terms } = system;
    const used = panelsFor(to - from);
    kernels.fill(system.at.batch, used * stride, 0);
    for (let i = from; i < to; i++) heap[this.panelOf(i - from) + 4 * i + ((i - from) & 3)] = 1;
    system.forward(system.at.batch, used);
    for (let slot = 0; slot < to - from; slot++) {
      const sample = system.chosen[from + slot];
      const s = this.driftRows[slot];
      if (slot % 4 === 0) this.project(slot);
      for (let term = 0; term < terms; term++) s[term] = system.drift.atSample(term, sample);
      solveTransposed(system.triangle, terms, s);
      const squaredNorm = heap[system.at.squares + (slot & 3)];
      let precision = squaredNorm;
      let driftProduct = 0;
      for (let term = 0; term < terms; term++) {
        precision -= this.projection(term, slot) ** 2;
        driftProduct += this.projection(term, slot) * s[term];
      }
      if (!(precision > 1e-10 * squaredNorm)) out.fault[at + slot] = Fault.Drift;
      out.estimate[at + slot] =
        system.problem.all.values[sample] - heap[system.at.dual + 4 * (from + slot)] / precision;
      out.variance[at + slot] = 1 / precision;
      out.lagrange[at + slot] = -driftProduct / precision;
    }
  }

  /** Fills one panel with c. Returns whether one of its targets is a point that coincides with a sample. */
  fillCovariances({ locations }: PointSet, first: number, lanes: number, panel: number): boolean {
    const { kernels, covariance, count, panels, covarianceShift } = this.system;
    const { offsets } = this;
    kernels.fill(panel, 4 * count, covarianceShift);
    if (count < 4 * panels) kernels.fill(panel + 4 * count, 16 * panels - 4 * count, 0);
    let hasCoincident = false;
    for (let k = 0; k < (offsets?.length ?? 1); k++) {
      for (let lane = 0; lane < 4; lane++)
        covariance.setRow(lane, locations, first + Math.min(lane, lanes - 1), offsets?.[k]);
      hasCoincident = covariance.add(panel, count, 1 / (offsets?.length ?? 1), !offsets);
    }
    return hasCoincident && !offsets;
  }

  /** The neighbour at a target, if it has no measurement error, or else −1. Its value is then the answer, with no round-off. */
  coincidentSampleAt(targets: PointSet, target: number): number {
    const { chosen, count, drift } = this.system;
    const { locations, errors } = this.system.problem.first;
    for (let i = 0; i < count && chosen[i] < locations.count; i++) {
      if (distance(targets.locations, target, locations, chosen[i]) > 0) continue;
      return !errors?.[chosen[i]] && drift.matchesSample(targets, target, chosen[i]) ? i : -1;
    }
    return -1;
  }

  /** Writes C(0) − v·v + t·t, where `explained` is v·v, and `ofDrift` is t·t. */
  setVariance(explained: number, ofDrift: number, target: number, out: Estimates): void {
    const prior = this.priorVariance + this.system.covarianceShift;
    const variance = prior - explained + ofDrift;
    if (variance < -ROUND_OFF * Math.abs(prior)) out.fault[target] ||= Fault.NegativeVariance;
    out.variance[target] = variance > 0 ? variance : 0;
  }

  private panelOf(slot: number): number {
    return this.system.at.batch + (slot >> 2) * this.system.stride;
  }

  /** Fills one panel with c, and estimates its targets by the dual weights. */
  private estimate(targets: PointSet, first: number, lanes: number, slot: number, out: Estimates): void {
    const { heap, kernels, at, count, terms, triangle, drift, problem, chosen } = this.system;
    const panel = this.panelOf(slot);
    const hasCoincident = this.fillCovariances(targets, first, lanes, panel);
    kernels.products(at.dual, panel, count, at.products);
    for (let lane = 0; lane < lanes; lane++) {
      const s = this.driftRows[slot + lane];
      for (let term = 0; term < terms; term++) s[term] = drift.atTarget(term, targets, first + lane);
      if (!solveTransposed(triangle, terms, s)) out.fault[first + lane] = Fault.Drift;
      let estimate = heap[at.products + lane];
      for (let term = 0; term < terms; term++) estimate += s[term] * triangle[terms * terms + term];
      const coincidentSample = (this.coincident[slot + lane] = hasCoincident
        ? this.coincidentSampleAt(targets, first + lane)
        : -1);
      out.estimate[first + lane] =
        coincidentSample >= 0 ? problem.all.values[chosen[coincidentSample]] : problem.level + estimate;
    }
  }

  /** Finds v·v and Qᵀv for the panel that begins at a slot. */
  private project(slot: number): void {
    const { kernels, at, count, terms, stride } = this.system;
    const panel = this.panelOf(slot);
    kernels.squares(panel, count, at.squares);
    for (let k = 0; 4 * k < terms; k++) kernels.products(at.basis + k * stride, panel, count, at.products + 16 * k);
  }

  /** One entry of Qᵀv. */
  private projection(term: number, slot: number): number {
    return this.system.heap[this.system.at.products + 4 * term + (slot & 3)];
  }

  /** At a coincident sample the variance stays 0. */
  private findVariance(slot: number, target: number, out: Estimates): void {
    if (this.coincident[slot] >= 0) return;
    const { heap, at, terms } = this.system;
    const s = this.driftRows[slot];
    let ofDrift = 0;
    let lagrange = 0;
    for (let term = 0; term < terms; term++) {
      const t = s[term] - this.projection(term, slot);
      ofDrift += t * t;
      lagrange -= t * s[term];
    }
    this.setVariance(heap[at.squares + (slot & 3)], ofDrift, target, out);
    out.lagrange[target] = lagrange;
  }

  /** Replaces v with the weights L⁻ᵀ(v + Qt), for one panel. */
  private findWeights(slot: number, lanes: number): void {
    const { heap, count, terms, basis } = this.system;
    const panel = this.panelOf(slot);
    for (let lane = 0; lane < lanes; lane++) {
      for (let term = 0; term < terms; term++) {
        const t = this.driftRows[slot + lane][term] - this.projection(term, lane);
        for (let i = 0; i < count; i++) heap[panel + 4 * i + lane] += t * heap[basis.starts[term] + 4 * i];
      }
    }
    this.system.backward(panel);
  }
}

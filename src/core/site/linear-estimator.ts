import type { MergedSamples, PointSet } from "../data/samples";
import { Fault } from "../estimates";
import { panelsFor } from "../kernels/kernels";
import { instabilityMessage } from "../kriging/instability";
import { Kriger } from "../kriging/kriger";
import { Detail, type KrigingSetup } from "../kriging/setup";
import { BATCH, type KrigingSystem } from "../kriging/system";
import { solveTransposed } from "../math/qr";
import { sequence } from "../math/row-matrix";
import { Refusal } from "../refusal";
import { POINT_WITHOUT_NUGGET, type Span } from "./nodes";
import { addWeighted } from "./weighted-sums";

/** The most sets of values that are kriged together. They share a system's batch with one panel of covariances. */
export const MAX_SETS = BATCH - 4;

/** Kriging at fixed points, as a linear map that any values at the samples can be put through. */
export interface LinearEstimator {
  samples: MergedSamples;
  /** The samples that have a weight at some point. */
  used: Int32Array;
  readonly bytes: number;
  /** Adds the estimates from `sets` sets of values to `out`. Both hold all the sets of one location, then of the next. */
  addEstimates(values: Float64Array, sets: number, out: Float64Array): void;
  /** Each sample's weight in the sum of some points' estimates, each times its share. */
  weightsIn(span: Span, shareOf: (point: number) => number): Float64Array;
  release(): void;
}

type Methods = Pick<LinearEstimator, "used" | "bytes" | "addEstimates" | "weightsIn">;

/** With all the samples, no point's own weights are needed. `kriging/solver.ts` explains L, Q, R, s and v. */
function fromAllSamples(system: KrigingSystem, points: PointSet): Methods {
  const { heap, kernels, at, count, chosen, stride, terms, basis, triangle, drift, covariance } = system;
  const covariances = at.batch + (MAX_SETS / 4) * stride;
  const laneOf = (set: number): number => at.batch + (set >> 2) * stride + (set & 3);
  const s = new Float64Array(terms);

  function fillCovariances(first: number, lanes: number): void {
    kernels.fill(covariances, 4 * count, system.covarianceShift);
    for (let lane = 0; lane < 4; lane++) covariance.setRow(lane, points.locations, first + Math.min(lane, lanes - 1));
    covariance.add(covariances, count, 1, false);
  }

  /** Adds a multiple of Q's columns to a lane, so that Qᵀ times it becomes `wanted`. Returns what that was before. */
  function setProjections(lane: number, wanted?: Float64Array): Float64Array {
    return s.map((_, term) => {
      const column = basis.starts[term];
      let projection = 0;
      for (let i = 0; i < 4 * count; i += 4) projection += heap[column + i] * heap[lane + i];
      const change = (wanted?.[term] ?? 0) - projection;
      for (let i = 0; i < 4 * count; i += 4) heap[lane + i] += change * heap[column + i];
      return projection;
    });
  }

  function addEstimates(values: Float64Array, sets: number, out: Float64Array): void {
    const setPanels = panelsFor(sets);
    kernels.fill(at.batch, setPanels * stride, 0);
    for (let set = 0; set < sets; set++) {
      for (let i = 0; i < count; i++) heap[laneOf(set) + 4 * i] = values[chosen[i] * sets + set];
    }
    system.forward(at.batch, setPanels);
    const projections = Array.from({ length: sets }, (_, set) => setProjections(laneOf(set)));
    for (let panel = 0; panel < setPanels; panel++) system.backward(at.batch + panel * stride);
    for (let first = 0; first < points.locations.count; first += 4) {
      const lanes = Math.min(4, points.locations.count - first);
      fillCovariances(first, lanes);
      for (let set = 0; set < sets; set++) {
        if (set % 4 === 0) kernels.products(laneOf(set), covariances, count, at.products);
        for (let lane = 0; lane < lanes; lane++)
          out[(first + lane) * sets + set] += heap[at.products + 4 * (set & 3) + lane];
      }
      for (let point = first; point < first + lanes; point++) {
        for (let term = 0; term < terms; term++) s[term] = drift.atTarget(term, points, point);
        solveTransposed(triangle, terms, s);
        for (let set = 0; set < sets; set++) {
          for (let term = 0; term < terms; term++) out[point * sets + set] += s[term] * projections[set][term];
        }
      }
    }
  }

  /** Block kriging: the right-hand side is the mean of the points'. */
  function weightsIn([from, to]: Span, shareOf: (point: number) => number): Float64Array {
    kernels.fill(at.batch, stride, 0);
    const driftTerms = new Float64Array(terms);
    for (let first = from; first < to; first += 4) {
      const lanes = Math.min(4, to - first);
      fillCovariances(first, lanes);
      for (let lane = 0; lane < lanes; lane++) {
        const share = shareOf(first + lane);
        for (let i = 0; i < 4 * count; i += 4) heap[at.batch + i] += share * heap[covariances + i + lane];
        for (let term = 0; term < terms; term++) driftTerms[term] += share * drift.atTarget(term, points, first + lane);
      }
    }
    solveTransposed(triangle, terms, driftTerms);
    system.forward(at.batch, 1);
    setProjections(at.batch, driftTerms);
    system.backward(at.batch);
    const weights = new Float64Array(count);
    for (let i = 0; i < count; i++) weights[chosen[i]] = heap[at.batch + 4 * i];
    return weights;
  }

  return { used: sequence(count), bytes: heap.byteLength, addEstimates, weightsIn };
}

/** With a search, each point's weights are found once, and kept. */
function fromNeighbours(kriger: Kriger, points: PointSet): Methods {
  const { first, setup } = kriger.problem;
  const found = { neighbours: [] as number[], weights: [] as number[] };
  const starts = new Int32Array(points.locations.count + 1);
  const { fault } = kriger.krige(points, {
    detail: Detail.Weights,
    visit: (solver, point) => {
      const { chosen, count } = solver.system;
      for (let i = 0; i < count; i++) {
        found.neighbours.push(chosen[i]);
        found.weights.push(solver.weight(0, i));
      }
      starts[point + 1] = found.weights.length;
    },
  });
  if (fault.some((each) => each !== Fault.None)) throw new Refusal(instabilityMessage(setup));
  const [neighbours, weights] = [
    Int32Array.from(found.neighbours.splice(0)),
    Float64Array.from(found.weights.splice(0)),
  ];
  const isUsed = new Uint8Array(first.locations.count);
  for (const sample of neighbours) isUsed[sample] = 1;
  return {
    used: sequence(isUsed.length).filter((sample) => isUsed[sample]),
    bytes: neighbours.byteLength + weights.byteLength,
    addEstimates(values, sets, out) {
      const terms = { values, sets, neighbours, weights };
      for (let point = 0; point < points.locations.count; point++)
        addWeighted(out, point, terms, starts[point], starts[point + 1]);
    },
    weightsIn([from, to], shareOf) {
      const sums = new Float64Array(isUsed.length);
      for (let point = from; point < to; point++) {
        const share = shareOf(point);
        for (let k = starts[point]; k < starts[point + 1]; k++) sums[neighbours[k]] += share * weights[k];
      }
      return sums;
    },
  };
}

/** Under simple kriging, the values and the estimates are residuals from the mean. */
export function linearEstimator(setup: KrigingSetup, points: PointSet): LinearEstimator {
  const kriger = new Kriger({ ...setup, block: POINT_WITHOUT_NUGGET });
  const methods = kriger.usesAll
    ? fromAllSamples(kriger.globalSolver().system, points)
    : fromNeighbours(kriger, points);
  return { ...methods, samples: kriger.problem.first, release: () => kriger.release() };
}

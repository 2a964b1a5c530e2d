import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { CensoredSamples } from "../data/censoring";
import { distinctLocations, type Samples } from "../data/samples";
import { Fault } from "../estimates";
import type { Coordinates } from "../geometry/coordinates";
import { instabilityMessage } from "../kriging/instability";
import { Kriger } from "../kriging/kriger";
import { prepareProblem } from "../kriging/problem";
import { Detail, type KrigingSetup } from "../kriging/setup";
import { KrigingSystem } from "../kriging/system";
import { normalDraw, permutation, randomStreams } from "../math/random";
import { pickRows, sequence, stackRows } from "../math/row-matrix";
import { totalSill } from "../models/evaluate";
import type { Model } from "../models/model";
import type { ReportProgress } from "../part";
import { Refusal } from "../refusal";
import { usesAllSamples, type Search } from "../search/search";
import { drawCensored } from "./censored-draws";
import { gaussianSamples } from "./gaussian-samples";
import { tiedScoreSampler } from "./tied-scores";

export interface SimulationPlan {
  samples: Samples | CensoredSamples;
  /** Each sample's weight in the histogram, or in the mean. Equal by default. */
  weights?: Float64Array;
  targets: Coordinates;
  model: Model;
  search: Search;
  /** Whether to simulate normal scores, with the model scaled to a sill of 1, and back-transform them. */
  scores: boolean;
  /** Whether the values are indicators. Each location is then 1 with the probability that kriging gives it, and else 0. */
  isIndicator?: boolean;
  mean?: number;
  realisations: number;
  seed: number;
}

interface SimulationState {
  /** Simple kriging with every location, sampled or not, as a sample. */
  setup: KrigingSetup;
  /** The `sampleCount` sampled locations, then the rest along a random path. */
  order: Int32Array;
  sampleCount: number;
  /** For each location in turn, its residual from the mean in each realisation. */
  field: Float64Array;
  /** One for each realisation. */
  generators: RandomGenerator[];
  /** Draws an indicator's residual, given its kriged one. Without it, a residual is normal. */
  drawIndicator?: (kriged: number, generator: RandomGenerator) => number;
}

const indicatorSampler =
  (mean: number): SimulationState["drawIndicator"] =>
  (kriged, generator) =>
    Number(uniformFloat64(generator) < mean + kriged) - mean;

/** When each location is kriged from all the earlier ones, row k of the full Cholesky factor does the k-th kriging. */
function simulateByCholesky(
  { setup, order, sampleCount, field, generators, drawIndicator }: SimulationState,
  report?: ReportProgress,
): void {
  const system = new KrigingSystem(prepareProblem(setup), order.length);
  if (system.factor(order, order.length) !== Fault.None) throw new Refusal(instabilityMessage(setup));
  const realisations = generators.length;
  const innovations = new Float64Array(field.length);
  const sums = new Float64Array(realisations);
  order.forEach((location, k) => {
    // Row k has k entries.
    report?.((k / order.length) ** 2);
    sums.fill(0);
    for (let j = 0; j < k; j++) {
      const entry = system.lower(k, j);
      for (let r = 0; r < realisations; r++) sums[r] += entry * innovations[j * realisations + r];
    }
    const standardDeviation = system.lower(k, k);
    for (let r = 0; r < realisations; r++) {
      const at = location * realisations + r;
      const innovation = k * realisations + r;
      if (k < sampleCount || drawIndicator) {
        if (k >= sampleCount && drawIndicator) field[at] = drawIndicator(sums[r], generators[r]);
        innovations[innovation] = (field[at] - sums[r]) / standardDeviation;
      } else {
        innovations[innovation] = normalDraw(generators[r]);
        field[at] = sums[r] + standardDeviation * innovations[innovation];
      }
    }
  });
  system.release();
}

/** All realisations share the path, so each location's weights are found once. */
function simulateWithSearch(
  { setup, order, sampleCount, field, generators, drawIndicator }: SimulationState,
  report?: ReportProgress,
): void {
  const realisations = generators.length;
  const step = new Int32Array(order.length);
  order.forEach((location, k) => (step[location] = k));
  const path = order.subarray(sampleCount);
  const locations = pickRows(setup.samples.locations, path);
  // Each location starts as an unconditional draw, which it keeps if it has no neighbours.
  const sill = totalSill(setup.model);
  for (const location of path) {
    for (let r = 0; r < realisations; r++)
      field[location * realisations + r] =
        drawIndicator?.(0, generators[r]) ?? Math.sqrt(sill) * normalDraw(generators[r]);
  }
  const kriger = new Kriger(setup, true);
  const { fault } = kriger.krige(
    { locations },
    {
      detail: Detail.Weights,
      usable: (location, k) => step[location] < sampleCount + k,
      visit: (solver, k, _, { variance }) => {
        report?.(k / path.length);
        const { chosen, count } = solver.system;
        const at = path[k] * realisations;
        const deviationRatio = drawIndicator ? 0 : Math.sqrt(variance[k] / sill);
        for (let r = 0; r < realisations; r++) field[at + r] *= deviationRatio;
        for (let i = 0; i < count; i++) {
          const weight = solver.weight(0, i);
          const from = chosen[i] * realisations;
          for (let r = 0; r < realisations; r++) field[at + r] += weight * field[from + r];
        }
        for (let r = 0; drawIndicator && r < realisations; r++)
          field[at + r] = drawIndicator(field[at + r], generators[r]);
      },
    },
  );
  kriger.release();
  if (fault.some((each) => each !== Fault.None && each !== Fault.TooFew)) throw new Refusal(instabilityMessage(setup));
}

/** Sequential Gaussian or indicator simulation by simple kriging. Returns each target's realisations in turn. */
export function simulate(plan: SimulationPlan, report?: ReportProgress): Float64Array {
  const { targets, search, realisations } = plan;
  const { samples, sides, residuals, toValue, intervals = [] } = gaussianSamples(plan);
  const sampleCount = samples.locations.count;
  const scale = plan.scores ? 1 / totalSill(plan.model) : 1;
  const model = plan.model.map((structure) => ({ ...structure, sill: scale * structure.sill }));

  const allPoints = stackRows(samples.locations, targets);
  const { locationOf, firstSamples } = distinctLocations(allPoints);
  const isSampled = new Uint8Array(firstSamples.length);
  // The measured sample at each location, if there is one.
  const sampleAt = new Int32Array(firstSamples.length).fill(-1);
  const field = new Float64Array(firstSamples.length * realisations);
  const [pathStream, ...generators] = randomStreams(plan.seed, realisations + 1);
  const draws = sides && drawCensored({ locations: samples.locations, values: residuals, sides }, model, generators);
  const drawIndicator = plan.isIndicator ? indicatorSampler(toValue(0)) : undefined;
  residuals.forEach((residual, i) => {
    const at = locationOf[i] * realisations;
    // Coincident or censored samples can leave an indicator between 0 and 1.
    const isUndecided = drawIndicator && !Number.isInteger(samples.values[i]);
    if (!sides?.[i] && !isUndecided) sampleAt[locationOf[i]] = i;
    isSampled[locationOf[i]] = 1;
    if (draws) field.set(draws.subarray(i * realisations, (i + 1) * realisations), at);
    else if (isUndecided) generators.forEach((generator, r) => (field[at + r] = drawIndicator(residual, generator)));
    else field.fill(residual, at, at + realisations);
  });
  const unsampled = sequence(firstSamples.length).filter((location) => !isSampled[location]);
  const order = new Int32Array(firstSamples.length);
  order.set(locationOf.subarray(0, sampleCount));
  order.set(
    permutation(unsampled.length, pathStream).map((k) => unsampled[k]),
    sampleCount,
  );

  const scoreSetup = { samples: { locations: samples.locations, values: residuals }, model, search, mean: 0 };
  const drawScores = tiedScoreSampler(scoreSetup, intervals, pathStream);
  for (let r = 0; drawScores && r < realisations; r++) {
    drawScores().forEach((score, i) => (field[locationOf[i] * realisations + r] = score));
  }

  const nodeSamples = { locations: pickRows(allPoints, firstSamples), values: new Float64Array(firstSamples.length) };
  const simulatePath = usesAllSamples(search, firstSamples.length) ? simulateByCholesky : simulateWithSearch;
  simulatePath(
    {
      setup: { samples: nodeSamples, model, search, mean: 0 },
      order,
      sampleCount,
      field,
      generators,
      drawIndicator,
    },
    report,
  );

  const results = new Float64Array(targets.count * realisations);
  locationOf.subarray(sampleCount).forEach((location, target) => {
    for (let r = 0; r < realisations; r++) {
      results[target * realisations + r] =
        sampleAt[location] < 0 ? toValue(field[location * realisations + r]) : samples.values[sampleAt[location]];
    }
  });
  // Adding the mean back to an indicator's residual leaves round-off.
  return drawIndicator ? results.map((value) => Number(value > 0.5)) : results;
}

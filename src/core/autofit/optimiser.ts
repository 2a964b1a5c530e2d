import { nelderMead } from "../math/minimise";
import type { Model } from "../models/model";
import type { ModelScore } from "./likelihood";
import type { LikelihoodData } from "./likelihood-data";
import {
  modelOf,
  parameterBounds,
  structureParameterNames,
  type ParameterValues,
  type StructureType,
  type TrialModel,
} from "./parameters";

/** A trial model with its score. `cost` is the loss plus any prior penalty, on the scale of −2 log L. */
export interface ScoredModel extends TrialModel, ModelScore {
  cost: number;
}

export const lowestCost = (trials: ScoredModel[]): ScoredModel =>
  trials.reduce((a, b) => (b.cost < a.cost - 1e-6 ? b : a));

/** Smaller differences in cost are ignored. A difference of 1 is one standard error of a parameter. */
const FINE_TOLERANCE = 0.01;
/** Precise enough to compare models, whose penalties are 4 or more. */
export const COARSE_TOLERANCE = 0.2;
const FIRST_STEP = 0.5;
const STEPS_PER_PARAMETER = 25;
const SCANNED_RANGES = 8;
const SCANNED_NUGGETS = [0.25, 0.9];

/** Finds the parameter values with the lowest cost. */
export class Optimiser {
  constructor(
    readonly data: LikelihoodData,
    private readonly score: (model: Model) => ModelScore,
    private readonly prior: (trial: TrialModel) => number = () => 0,
  ) {}

  /** Scores the trial with some parameters changed, each clamped to its bounds. */
  evaluate({ structureTypes, parameters }: TrialModel, changes: ParameterValues = {}): ScoredModel {
    const trial = { structureTypes, parameters: { ...parameters } };
    for (const [name, value = 0] of Object.entries(changes)) {
      const [low, high] = parameterBounds(name, this.data);
      trial.parameters[name] = Math.min(high, Math.max(low, value));
    }
    const score = this.score(this.unscaledModel(trial));
    return { ...trial, ...score, cost: score.loss + this.prior(trial) };
  }

  /** The local minimum over the parameters that are not `fixed`, to within `tolerance` of its cost. */
  refine(start: TrialModel, fixed: ParameterValues = {}, tolerance = FINE_TOLERANCE): ScoredModel {
    const names = Object.keys(start.parameters).filter((name) => !(name in fixed));
    let best = this.evaluate(start);
    if (names.length === 0) return best;
    // Nelder–Mead works in the unit cube. Its centre is the start, and a value beyond a bound is reflected back.
    const span = 100;
    const parametersAt = (point: number[]): ParameterValues =>
      Object.fromEntries(
        names.map((name, k) => {
          const [low, high] = parameterBounds(name, this.data);
          const unbounded =
            (start.parameters[name] ?? 0) + (0.5 - point[k]) * span * (name.startsWith("nugget") ? 0.4 : 1);
          const fraction = (unbounded - low) / (high - low);
          return [name, low + (high - low) * Math.abs(fraction - 2 * Math.round(fraction / 2))];
        }),
      );
    const objective = (point: number[]): number => {
      const trial = this.evaluate(start, parametersAt(point));
      if (trial.cost < best.cost) best = trial;
      return trial.cost;
    };
    const options = { step: FIRST_STEP / span, tolerance: 1e-4 / span, valueTolerance: tolerance };
    nelderMead(
      objective,
      names.map(() => 0.5),
      { ...options, maxSteps: STEPS_PER_PARAMETER * names.length },
    );
    const withoutNugget = best.parameters.nugget === undefined ? best : this.evaluate(best, { nugget: 0 });
    return withoutNugget.cost < best.cost + FINE_TOLERANCE ? withoutNugget : best;
  }

  /**
   * Fits these structures with a fixed anisotropy. It scans the ranges first, since the cost may have several local
   * minima.
   */
  fit(structureTypes: StructureType[], anisotropy: ParameterValues = {}, tolerance = FINE_TOLERANCE): ScoredModel {
    const names = structureParameterNames(structureTypes);
    const [shortest, longest] = parameterBounds("range", this.data);
    const rangesAt = (fraction: number): ParameterValues =>
      Object.fromEntries(
        names.map((name) => {
          const rank = (Number(name.slice(-1)) + 1) / structureTypes.length;
          return [name, name.startsWith("range") ? shortest + (longest - shortest) * fraction * (0.3 + 0.7 * rank) : 0];
        }),
      );
    let base: TrialModel = {
      structureTypes,
      parameters: { ...anisotropy, ...(structureTypes.length > 0 && { nugget: 0.6 }), ...rangesAt(0.6) },
    };
    if (this.data.samples.errors) {
      base = lowestCost([-12, -9, -6, -4, -3, -2, -1, 0].map((variance) => this.evaluate(base, { variance })));
    }
    if (structureTypes.length === 0) return this.refine(base, anisotropy, tolerance);
    const starts = Array.from({ length: SCANNED_RANGES }, (_, k) => rangesAt((k + 1.5) / (SCANNED_RANGES + 1))).flatMap(
      (ranges) => SCANNED_NUGGETS.map((nugget) => this.evaluate(base, { ...ranges, nugget })),
    );
    return this.refine(lowestCost(starts), anisotropy, tolerance);
  }

  /** The trial as a model, with its sills scaled, in standardised units. */
  model(trial: ScoredModel): Model {
    return this.unscaledModel(trial).map((structure) => ({ ...structure, sill: structure.sill * trial.scale }));
  }

  protected unscaledModel(trial: TrialModel): Model {
    return modelOf(trial, this.data);
  }
}

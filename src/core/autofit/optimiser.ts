import { nelderMead } from "../math/minimise";
import type { Model } from "../models/model";
import type { Score } from "./likelihood";
import type { Evidence } from "./likelihood-data";
import { limitsOf, modelOf, structureKnobs, type Kind, type Knobs, type Trial } from "./parameters";

/** A trial with its score. `cost` is the misfit plus any penalty, on the scale of −2 log L. */
export interface Scored extends Trial, Score {
  cost: number;
}

export const cheapest = (trials: Scored[]): Scored => trials.reduce((a, b) => (b.cost < a.cost - 1e-6 ? b : a));

/** Costs that differ by less are alike: a difference of 1 is one standard error of a parameter. */
const CLOSE_ENOUGH = 0.01;
/** Close enough to compare models, whose prices are 4 or more. */
export const ROUGHLY = 0.2;
const FIRST_STEP = 0.5;
const STEPS_A_KNOB = 25;
const SCANNED_RANGES = 8;
const SCANNED_NUGGETS = [0.25, 0.9];

/** Searches for the knobs of least cost. */
export class Tuner {
  constructor(
    readonly evidence: Evidence,
    private readonly score: (model: Model) => Score,
    private readonly penalty: (trial: Trial) => number = () => 0,
  ) {}

  /** The trial with some knobs changed, each held within its limits. */
  try({ kinds, knobs }: Trial, changes: Knobs = {}): Scored {
    const trial = { kinds, knobs: { ...knobs } };
    for (const [name, value = 0] of Object.entries(changes)) {
      const [low, high] = limitsOf(name, this.evidence);
      trial.knobs[name] = Math.min(high, Math.max(low, value));
    }
    const score = this.score(modelOf(trial, this.evidence));
    return { ...trial, ...score, cost: score.misfit + this.penalty(trial) };
  }

  /** The nearest minimum over all the trial's knobs but those held, to within `closeEnough` of its cost. */
  refine(start: Trial, held: Knobs = {}, closeEnough = CLOSE_ENOUGH): Scored {
    const names = Object.keys(start.knobs).filter((name) => !(name in held));
    let best = this.try(start);
    if (names.length === 0) return best;
    // The simplex works in a unit cube, so each knob is folded into its limits on a common scale.
    const span = 100;
    const knobsAt = (point: number[]): Knobs =>
      Object.fromEntries(
        names.map((name, k) => {
          const [low, high] = limitsOf(name, this.evidence);
          const moved = (start.knobs[name] ?? 0) + (0.5 - point[k]) * span * (name === "nugget" ? 0.4 : 1);
          const turns = (moved - low) / (high - low);
          return [name, low + (high - low) * Math.abs(turns - 2 * Math.round(turns / 2))];
        }),
      );
    const objective = (point: number[]): number => {
      const trial = this.try(start, knobsAt(point));
      if (trial.cost < best.cost) best = trial;
      return trial.cost;
    };
    const descent = { step: FIRST_STEP / span, tolerance: 1e-4 / span, valueTolerance: closeEnough };
    nelderMead(
      objective,
      names.map(() => 0.5),
      { ...descent, maxSteps: STEPS_A_KNOB * names.length },
    );
    const bare = best.knobs.nugget === undefined ? best : this.try(best, { nugget: 0 });
    return bare.cost < best.cost + CLOSE_ENOUGH ? bare : best;
  }

  /** The best of these kinds, with a given anisotropy. It scans the ranges first, since the cost may have several valleys. */
  fit(kinds: Kind[], stretch: Knobs = {}, closeEnough = CLOSE_ENOUGH): Scored {
    const names = structureKnobs(kinds);
    const [shortest, longest] = limitsOf("range", this.evidence);
    const spread = (part: number): Knobs =>
      Object.fromEntries(
        names.map((name) => {
          const rank = (Number(name.slice(-1)) + 1) / kinds.length;
          return [name, name.startsWith("range") ? shortest + (longest - shortest) * part * (0.3 + 0.7 * rank) : 0];
        }),
      );
    let base: Trial = { kinds, knobs: { ...stretch, ...(kinds.length > 0 && { nugget: 0.6 }), ...spread(0.6) } };
    if (this.evidence.samples.errors) {
      base = cheapest([-12, -9, -6, -4, -3, -2, -1, 0].map((variance) => this.try(base, { variance })));
    }
    if (kinds.length === 0) return this.refine(base, stretch, closeEnough);
    const starts = Array.from({ length: SCANNED_RANGES }, (_, k) => spread((k + 1.5) / (SCANNED_RANGES + 1))).flatMap(
      (ranges) => SCANNED_NUGGETS.map((nugget) => this.try(base, { ...ranges, nugget })),
    );
    return this.refine(cheapest(starts), stretch, closeEnough);
  }

  /** In the survey's units. */
  model(trial: Scored): Model {
    return modelOf(trial, this.evidence).map((structure) => ({ ...structure, sill: structure.sill * trial.scale }));
  }
}

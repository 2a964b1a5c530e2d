import { Kriger } from "../kriging/kriger";
import { worstCondition } from "../kriging/condition";
import { MAX_CONDITION } from "../kriging/system";
import { hasSill, totalSill } from "../models/evaluate";
import { families } from "../models/families";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { ALL_SAMPLES } from "../search/search";
import type { LikelihoodData } from "./likelihood-data";
import { MIN_NUGGET } from "./parameters";
import type { StandardisedSamples } from "./standardise";

const NEAR_COINCIDENT_DISTANCE = 1e-6;
/** Kriging's default search: all the samples up to this many, and beyond that the nearest few. */
const MAX_GLOBAL_SAMPLES = 2000;
const NEAREST = 32;

const withNugget = ([nugget, ...structures]: Model, sill: number): Model => [{ ...nugget, sill }, ...structures];

/**
 * Replaces a negligible nugget: with 0 if the model needs none, and otherwise with the minimum that keeps it solvable.
 */
export function withMinimumNugget(
  model: Model,
  { hasNearCoincident }: StandardisedSamples,
  { minSpacing }: LikelihoodData,
): Model {
  const [{ sill: nugget }, ...structures] = model;
  const minimum = MIN_NUGGET * (totalSill(structures) || MIN_NUGGET);
  if (nugget > 1.01 * minimum) return model;
  const needsNoNugget =
    !hasNearCoincident &&
    minSpacing > NEAR_COINCIDENT_DISTANCE &&
    structures.some(({ type, sill, shape }) => sill > minimum && (families[type].rough || shape === 0.5));
  return withNugget(model, needsNoNugget ? 0 : minimum);
}

function isSolvable(model: Model, { samples }: StandardisedSamples): boolean {
  const search = samples.locations.count > MAX_GLOBAL_SAMPLES ? { ...ALL_SAMPLES, nearest: NEAREST } : ALL_SAMPLES;
  const kriger = new Kriger({ samples, model, search });
  try {
    return worstCondition(kriger) < MAX_CONDITION / 10;
  } finally {
    kriger.release();
  }
}

/**
 * The same model, or one with a larger nugget if kriging would refuse it. That can happen only with a table of
 * distances, a type that is invalid in this many dimensions, or no sill, so only those are checked.
 */
export function withSolvableNugget(model: Model, standardised: StandardisedSamples): Model {
  const { dimensions } = standardised.samples.locations;
  const isValid = dimensions > 0 && model.every(({ type }) => families[type].maxDimensions >= dimensions);
  if ((isValid && hasSill(model)) || isSolvable(model, standardised)) return model;
  const total = totalSill(model);
  for (let nugget = 2 * Math.max(model[0].sill, 1e-4 * total); nugget < 1e6 * total; nugget *= 2) {
    // Barely solvable equations give wild weights, so the nugget is doubled once more.
    if (isSolvable(withNugget(model, nugget), standardised)) return withNugget(model, 2 * nugget);
  }
  throw new Refusal("coords: no model of this type can be solved for these samples. Try type=exponential.");
}

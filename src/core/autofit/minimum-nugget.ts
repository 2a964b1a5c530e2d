import { Kriger } from "../kriging/kriger";
import { worstCondition } from "../kriging/stability";
import { MAX_CONDITION } from "../kriging/system";
import { hasSill, totalSill } from "../models/evaluate";
import { families } from "../models/families";
import type { Model, ModelType } from "../models/model";
import { Refusal } from "../refusal";
import { ALL_SAMPLES } from "../search/search";
import type { Evidence } from "./likelihood-data";
import { MIN_NUGGET } from "./parameters";
import type { StandardisedSamples } from "./standardise";

/** The types that rise in a straight line from 0, and so need no nugget unless two samples almost coincide. */
const ROUGH: ModelType[] = ["spherical", "exponential", "circular", "pentaspherical", "linear", "bounded-linear"];
const ALMOST_COINCIDE = 1e-6;
/** Kriging's default search. */
const ALL_UP_TO = 2000;
const NEAREST = 32;

const withNugget = ([nugget, ...structures]: Model, sill: number): Model => [{ ...nugget, sill }, ...structures];

/** The model with the least nugget that keeps it solvable, if it has less; and with none, if it has and needs none. */
export function withSafeNugget(model: Model, { hasTwins }: StandardisedSamples, { closest }: Evidence): Model {
  const [{ sill: nugget }, ...structures] = model;
  const least = MIN_NUGGET * (totalSill(structures) || MIN_NUGGET);
  if (nugget > 1.01 * least) return model;
  const isSafe =
    !hasTwins &&
    closest > ALMOST_COINCIDE &&
    structures.some(({ type, sill, shape }) => sill > least && (ROUGH.includes(type) || shape === 0.5));
  return withNugget(model, isSafe ? 0 : least);
}

function isSolvable(model: Model, { samples }: StandardisedSamples): boolean {
  const search = samples.locations.count > ALL_UP_TO ? { ...ALL_SAMPLES, nearest: NEAREST } : ALL_SAMPLES;
  const kriger = new Kriger({ samples, model, search });
  try {
    return worstCondition(kriger) < MAX_CONDITION / 10;
  } finally {
    kriger.release();
  }
}

/**
 * The same model, or one with a larger nugget if kriging would refuse it. That can happen only with a table of
 * distances, a type beyond its dimensions, or no sill, so only those are tried.
 */
export function solvable(model: Model, survey: StandardisedSamples): Model {
  const { dimensions } = survey.samples.locations;
  const isValid = dimensions > 0 && model.every(({ type }) => families[type].maxDimensions >= dimensions);
  if ((isValid && hasSill(model)) || isSolvable(model, survey)) return model;
  const total = totalSill(model);
  for (let nugget = 2 * Math.max(model[0].sill, 1e-4 * total); nugget < 1e6 * total; nugget *= 2) {
    // Barely solvable equations give wild weights, so it goes one step further.
    if (isSolvable(withNugget(model, nugget), survey)) return withNugget(model, 2 * nugget);
  }
  throw new Refusal("coords: no model of this type can be solved for these samples. Try type=exponential.");
}

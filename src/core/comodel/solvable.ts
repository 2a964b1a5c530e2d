import type { Samples } from "../data/samples";
import { worstCondition } from "../kriging/condition";
import { Kriger } from "../kriging/kriger";
import { MAX_CONDITION } from "../kriging/system";
import { totalSill, totalSill2 } from "../models/evaluate";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";
import { ALL_SAMPLES } from "../search/search";

/** Kriging's default search: all the samples up to this many, and beyond that the nearest few of each variable. */
const MAX_GLOBAL_SAMPLES = 2000;
const NEAREST = 32;

function isSolvable(model: Model, first: Samples, second: Samples): boolean {
  const isLocal = first.locations.count + second.locations.count > MAX_GLOBAL_SAMPLES;
  const search = isLocal ? { ...ALL_SAMPLES, nearest: NEAREST } : ALL_SAMPLES;
  const kriger = new Kriger({ samples: first, second, model, search });
  try {
    return worstCondition(kriger) < MAX_CONDITION / 10;
  } finally {
    kriger.release();
  }
}

/** Adds this fraction of each variable's sill to its nugget. */
function withLargerNuggets(model: Model, fraction: number): Model {
  const [{ sill, sill2 = 0, ...nugget }, ...structures] = model;
  return [
    { ...nugget, sill: sill + fraction * totalSill(model), sill2: sill2 + fraction * totalSill2(model) },
    ...structures,
  ];
}

/** The same model, or one with larger nuggets if co-kriging would refuse it. */
export function withSolvableNuggets(model: Model, first: Samples, second: Samples): Model {
  if (isSolvable(model, first, second)) return model;
  for (let fraction = 2e-4; fraction < 1e6; fraction *= 2) {
    // Barely solvable equations give wild weights, so the addition is doubled once more.
    if (isSolvable(withLargerNuggets(model, fraction), first, second)) return withLargerNuggets(model, 2 * fraction);
  }
  throw new Refusal('type: no model of this type can be solved for these samples. Try "exponential".');
}

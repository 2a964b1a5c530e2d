import { families } from "../models/families";
import type { Model, ModelType } from "../models/model";
import type { Lag } from "../variogram/estimators";

/** A nugget and the given types, with placeholder numbers for a fit to replace. */
export function initialModel(types: ModelType[], lags: Lag[]): Model {
  const range = Math.max(...lags.map(({ distance }) => distance));
  const structures = types
    .filter((type) => type !== "nugget")
    .map((type) => ({
      type,
      sill: 0,
      range,
      ...(families[type].shape && { shape: families[type].shape.initial }),
    }));
  return [{ type: "nugget", sill: 0, range: 0 }, ...structures];
}

import { rescaled } from "../autofit/standardise";
import { mergeSamples, type Samples } from "../data/samples";
import { sliceRows, stackRows } from "../math/row-matrix";
import { mean, variance } from "../math/statistics";
import { withRange } from "../models/anisotropy";
import { withScaledVariables } from "../models/evaluate";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";

/**
 * Two variables, standardised for fitting: each with one sample per location, in a canonical order, with mean 0 and
 * variance 1, and both in one box whose diagonal is 1. So no fit can depend on the user's row order, origin or units.
 */
export interface StandardisedPair {
  first: Samples;
  second: Samples;
  /** The distance, and the deviation of each variable, that became 1. A deviation is negative if the sign was changed. */
  extent: number;
  units: [number, number];
}

/** A mean, a nugget, a sill and a range. */
const MIN_LOCATIONS = 4;

function standardised(original: Samples, suffix: string): { samples: Samples; unit: number } {
  const { locations, values, errors } = mergeSamples(original);
  if (locations.count < MIN_LOCATIONS) {
    throw new Refusal(
      `coords${suffix}: fitting a model for two variables takes samples of each at ${MIN_LOCATIONS} or more locations, and these are at ${locations.count}. Add samples, or give a model.`,
    );
  }
  const [centre, deviation] = [mean(values), Math.sqrt(variance(values))];
  if (deviation <= 4 * Number.EPSILON * Math.abs(centre)) {
    throw new Refusal(
      `values${suffix}: every location has the same value, so there is no variation to fit a model to. Check the range, or give a model.`,
    );
  }
  // The search takes the same path for a depth as for a height.
  const leading = values.find((value) => Math.abs(value - centre) > 1e-3 * deviation) ?? centre;
  const unit = leading < centre ? -deviation : deviation;
  const samples = {
    locations,
    values: values.map((value) => (value - centre) / unit),
    errors: errors?.some((error) => error > 0) ? errors.map((error) => error / unit ** 2) : undefined,
  };
  return { samples, unit };
}

export function standardisePair(first: Samples, second: Samples): StandardisedPair {
  const { locations, extent } = rescaled(stackRows(first.locations, second.locations));
  const { count } = first.locations;
  const one = standardised({ ...first, locations: sliceRows(locations, 0, count) }, "");
  const two = standardised({ ...second, locations: sliceRows(locations, count, locations.count) }, "2");
  return { first: one.samples, second: two.samples, extent, units: [one.unit, two.unit] };
}

/** Converts a model of the standardised pair back to the user's units. */
export const inUserUnits = (model: Model, { extent, units }: StandardisedPair): Model =>
  withScaledVariables(model, ...units).map((structure) => withRange(structure, structure.range * extent));

import { mergeSamples, pickSamples, type Samples } from "../data/samples";
import { boundingBox, diagonal, isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { TrendSurface } from "../interpolation/trend-surface";
import { termPowers, type PolynomialForm } from "../math/polynomial";
import { sequence } from "../math/row-matrix";
import { isConstant, mean, variance } from "../math/statistics";
import { withRange } from "../models/anisotropy";
import type { Model } from "../models/model";
import { Refusal } from "../refusal";

/**
 * The samples, standardised for fitting: one per location, in a canonical order, in a box whose diagonal is 1, with the
 * values replaced by residuals of variance 1. So no fit can depend on the user's row order, origin or units.
 */
export interface StandardisedSamples {
  samples: Samples;
  drift?: PolynomialForm;
  /** The distance and the variance, in the user's units, that became 1. */
  extent: number;
  variance: number;
  /** Whether rounding merged locations that kriging will treat as distinct. */
  hasNearCoincident: boolean;
}

/**
 * Coordinates are rounded to this many steps of the extent, which removes the round-off of a change of origin or unit.
 */
const ROUNDING_STEPS = 987_654_321;
/** A nugget, a sill and a range. */
const MIN_PARAMETERS = 3;

export function rescaled(locations: Coordinates): { locations: Coordinates; extent: number } {
  const { min, max } = boundingBox(locations);
  const isTable = isDistanceTable(locations);
  const extent = isTable ? max.slice(1).reduce((a, b) => Math.max(a, b), 0) : diagonal({ min, max });
  const data = locations.data.map((value, at) => {
    const column = at % locations.width;
    if (isTable && column === 0) return value;
    return Math.round(((isTable ? value : value - min[column]) / (extent || 1)) * ROUNDING_STEPS) / ROUNDING_STEPS;
  });
  return { locations: { ...locations, data }, extent };
}

/** Merging sorts samples by their coordinates. A table of distances has none, so it is sorted by each row's total. */
function inCanonicalOrder(samples: Samples): Samples {
  const { locations, values } = samples;
  if (!isDistanceTable(locations)) return samples;
  const { data, width } = locations;
  const totalDistances = values.map((_, i) =>
    data
      .subarray(i * width + 1, (i + 1) * width)
      .reduce((sum, distance) => sum + Math.round(distance * ROUNDING_STEPS), 0),
  );
  return pickSamples(
    samples,
    sequence(locations.count).sort((a, b) => totalDistances[a] - totalDistances[b] || values[a] - values[b]),
  );
}

function hasNearCoincident({ data, dimensions }: Coordinates, locationOf: Int32Array, locationCount: number): boolean {
  if (dimensions === 0 || locationCount === locationOf.length) return false;
  const representative = new Int32Array(locationCount);
  locationOf.forEach((location, i) => (representative[location] = i));
  return data.some((value, at) => value !== data[3 * representative[locationOf[Math.floor(at / 3)]] + (at % 3)]);
}

function residualsOf({ values, regressors }: Samples, drift?: PolynomialForm): Float64Array {
  const centre = mean(values);
  const standardDeviation = Math.sqrt(variance(values));
  if (isConstant(values) || standardDeviation <= 4 * Number.EPSILON * Math.abs(centre)) {
    throw new Refusal(
      "values: every location has the same value, so there is no variation to fit a model to. Check the range, or give a model.",
    );
  }
  if (!drift || !regressors) return values.map((value) => value - centre);
  const { residuals } = new TrendSurface({ regressors, values, form: drift });
  if (Math.sqrt(variance(residuals)) <= 1e-12 * standardDeviation + 4 * Number.EPSILON * Math.abs(centre)) {
    throw new Refusal(
      `values: the ${drift.subject} explains them exactly, so nothing is left to fit a model to. Give a model, or use the trend alone.`,
    );
  }
  return residuals;
}

export function standardise(original: Samples, drift?: PolynomialForm): StandardisedSamples {
  const { locations, extent } = rescaled(original.locations);
  const merged = mergeSamples(inCanonicalOrder({ ...original, locations }));
  const { count } = merged.locations;
  const needed = MIN_PARAMETERS + (drift ? termPowers(drift).length : 1);
  if (count < needed) {
    const what = drift ? `a model with the ${drift.subject}` : "a model";
    throw new Refusal(
      `coords: fitting ${what} takes samples at ${needed} or more locations, and these are at ${count}. Add samples, or give a model.`,
    );
  }
  const residuals = residualsOf(merged, drift);
  const residualVariance = variance(residuals);
  const samples = {
    locations: merged.locations,
    values: residuals.map((residual) => residual / Math.sqrt(residualVariance)),
    regressors: merged.regressors,
    errors: merged.errors?.some((error) => error > 0)
      ? merged.errors.map((error) => error / residualVariance)
      : undefined,
  };
  return {
    samples,
    drift,
    extent,
    variance: residualVariance,
    hasNearCoincident: hasNearCoincident(original.locations, merged.locationOf, count),
  };
}

/** Converts a model of the standardised samples back to the user's units. */
export const inUserUnits = (model: Model, { extent, variance }: StandardisedSamples): Model =>
  model.map((structure) => ({ ...withRange(structure, structure.range * extent), sill: structure.sill * variance }));

/** The reverse of `inUserUnits`. */
export const inStandardUnits = (model: Model, standardised: StandardisedSamples): Model =>
  inUserUnits(model, { ...standardised, extent: 1 / standardised.extent, variance: 1 / standardised.variance });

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
 * The samples as a fit sees them: one a location, in an order of their own, within a box whose diagonal is 1, and with
 * values that are residuals of variance 1. Nothing that follows can depend on the user's row order, origin or units.
 */
export interface StandardisedSamples {
  samples: Samples;
  drift?: PolynomialForm;
  /** The user's distance and variance that are 1 here. */
  extent: number;
  variance: number;
  /** Whether locations that kriging will tell apart were too close to tell apart here. */
  hasTwins: boolean;
}

/** Coordinates are rounded to so many steps of the extent, which hides the round-off of a change of origin or unit. */
const STEPS = 987_654_321;
/** A nugget, a sill and a range. */
const PARAMETERS = 3;

function rescaled(locations: Coordinates): { locations: Coordinates; extent: number } {
  const { min, max } = boundingBox(locations);
  const tabled = isDistanceTable(locations);
  const extent = tabled ? max.slice(1).reduce((a, b) => Math.max(a, b), 0) : diagonal({ min, max });
  const data = locations.data.map((value, at) => {
    const column = at % locations.width;
    if (tabled && column === 0) return value;
    return Math.round(((tabled ? value : value - min[column]) / (extent || 1)) * STEPS) / STEPS;
  });
  return { locations: { ...locations, data }, extent };
}

/** Merging sorts points by their coordinates. A table of distances has none, so it is sorted by remoteness. */
function inOwnOrder(samples: Samples): Samples {
  const { locations, values } = samples;
  if (!isDistanceTable(locations)) return samples;
  const { data, width } = locations;
  const remoteness = values.map((_, i) =>
    data.subarray(i * width + 1, (i + 1) * width).reduce((sum, apart) => sum + Math.round(apart * STEPS), 0),
  );
  return pickSamples(
    samples,
    sequence(locations.count).sort((a, b) => remoteness[a] - remoteness[b] || values[a] - values[b]),
  );
}

function hasTwins({ data, dimensions }: Coordinates, locationOf: Int32Array, sites: number): boolean {
  if (dimensions === 0 || sites === locationOf.length) return false;
  const member = new Int32Array(sites);
  locationOf.forEach((site, i) => (member[site] = i));
  return data.some((value, at) => value !== data[3 * member[locationOf[Math.floor(at / 3)]] + (at % 3)]);
}

function residualsOf({ values, regressors }: Samples, drift?: PolynomialForm): Float64Array {
  const centre = mean(values);
  const spread = Math.sqrt(variance(values));
  if (isConstant(values) || spread <= 4 * Number.EPSILON * Math.abs(centre)) {
    throw new Refusal(
      "values: every location has the same value, so there is no variation to fit a model to. Check the range, or give a model.",
    );
  }
  if (!drift || !regressors) return values.map((value) => value - centre);
  const { residuals } = new TrendSurface({ regressors, values, form: drift });
  if (Math.sqrt(variance(residuals)) <= 1e-12 * spread + 4 * Number.EPSILON * Math.abs(centre)) {
    throw new Refusal(
      `values: the ${drift.subject} explains them exactly, so nothing is left to fit a model to. Give a model, or use the trend alone.`,
    );
  }
  return residuals;
}

export function surveyOf(given: Samples, drift?: PolynomialForm): StandardisedSamples {
  const { locations, extent } = rescaled(given.locations);
  const merged = mergeSamples(inOwnOrder({ ...given, locations }));
  const { count } = merged.locations;
  const least = PARAMETERS + (drift ? termPowers(drift).length : 1);
  if (count < least) {
    const what = drift ? `a model with the ${drift.subject}` : "a model";
    throw new Refusal(
      `coords: fitting ${what} takes samples at ${least} or more locations, and these are at ${count}. Add samples, or give a model.`,
    );
  }
  const residuals = residualsOf(merged, drift);
  const unit = variance(residuals);
  const samples = {
    locations: merged.locations,
    values: residuals.map((residual) => residual / Math.sqrt(unit)),
    regressors: merged.regressors,
    errors: merged.errors?.some((error) => error > 0) ? merged.errors.map((error) => error / unit) : undefined,
  };
  return { samples, drift, extent, variance: unit, hasTwins: hasTwins(given.locations, merged.locationOf, count) };
}

/** A model of the survey, in the units of the samples as they were given. */
export const inUserUnits = (model: Model, { extent, variance }: StandardisedSamples): Model =>
  model.map((structure) => ({ ...withRange(structure, structure.range * extent), sill: structure.sill * variance }));

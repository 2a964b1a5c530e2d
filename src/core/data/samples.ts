import { distance, isDistanceTable, type Coordinates } from "../geometry/coordinates";
import { compareLocations, locationOrder } from "../geometry/round-off";
import { pick, pickRows, sliceRows, type RowMatrix } from "../math/row-matrix";

/** Locations, with the drift's variables at each, if there is a drift: coordinates or covariates. */
export interface PointSet {
  locations: Coordinates;
  regressors?: RowMatrix;
}

export interface Samples extends PointSet {
  values: Float64Array;
  /** Each sample's measurement error variance. */
  errors?: Float64Array;
}

export interface MergedSamples extends Samples {
  /** For each original sample, the merged sample that it went into, and its weight in that average. */
  locationOf: Int32Array;
  share: Float64Array;
}

export function slicePoints({ locations, regressors }: PointSet, from: number, to: number): PointSet {
  return { locations: sliceRows(locations, from, to), regressors: regressors && sliceRows(regressors, from, to) };
}

export function pickSamples({ locations, values, regressors, errors }: Samples, rows: ArrayLike<number>): Samples {
  return {
    locations: pickRows(locations, rows),
    values: pick(values, rows),
    regressors: regressors && pickRows(regressors, rows),
    errors: errors && pick(errors, rows),
  };
}

/** Numbers the distinct locations by x, then y, then z, so that nothing later depends on the order of the rows. */
export function distinctLocations(locations: Coordinates): { locationOf: Int32Array; firstSamples: number[] } {
  const locationOf = new Int32Array(locations.count);
  const firstSamples: number[] = [];
  if (isDistanceTable(locations)) {
    for (let i = 0; i < locations.count; i++) {
      const location = firstSamples.findIndex((first) => distance(locations, i, locations, first) === 0);
      locationOf[i] = location >= 0 ? location : firstSamples.push(i) - 1;
    }
    return { locationOf, firstSamples };
  }
  const { data } = locations;
  for (const i of locationOrder(locations)) {
    if (firstSamples.length === 0 || compareLocations(data, i, firstSamples[firstSamples.length - 1]) !== 0)
      firstSamples.push(i);
    locationOf[i] = firstSamples.length - 1;
  }
  return { locationOf, firstSamples };
}

/** Coincident samples have equal weights, or inverse-variance weights if they have errors. Exact samples take all the weight. */
function sharesOf(locationOf: Int32Array, locationCount: number, errors?: Float64Array): Float64Array {
  const share = new Float64Array(locationOf.length).fill(1);
  if (errors) {
    const least = new Float64Array(locationCount).fill(Infinity);
    errors.forEach((error, i) => (least[locationOf[i]] = Math.min(least[locationOf[i]], error)));
    errors.forEach((error, i) => (share[i] = error === 0 ? 1 : least[locationOf[i]] / error));
  }
  const total = new Float64Array(locationCount);
  for (let i = 0; i < share.length; i++) total[locationOf[i]] += share[i];
  for (let i = 0; i < share.length; i++) share[i] /= total[locationOf[i]];
  return share;
}

/** Replaces coincident samples with their average. */
export function mergeSamples(samples: Samples): MergedSamples {
  const { locationOf, firstSamples } = distinctLocations(samples.locations);
  const count = firstSamples.length;
  const share = sharesOf(locationOf, count, samples.errors);
  const average = (data: Float64Array, width = 1): Float64Array => {
    const sums = new Float64Array(count * width);
    // Summing about a location's first sample keeps equal numbers exact.
    for (let i = 0; i < share.length; i++) {
      const first = firstSamples[locationOf[i]];
      for (let k = 0; k < width; k++)
        sums[locationOf[i] * width + k] += share[i] * (data[i * width + k] - data[first * width + k]);
    }
    for (let location = 0; location < count; location++) {
      for (let k = 0; k < width; k++) sums[location * width + k] += data[firstSamples[location] * width + k];
    }
    return sums;
  };
  const { regressors, errors } = samples;
  return {
    locations: pickRows(samples.locations, firstSamples),
    values: average(samples.values),
    regressors: regressors && { count, width: regressors.width, data: average(regressors.data, regressors.width) },
    errors: errors && average(errors.map((error, i) => error * share[i])),
    locationOf,
    share,
  };
}

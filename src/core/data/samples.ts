import { distance, isTabled, type Places } from "../geometry/coordinates";
import { pick, pickRows, sequence, sliceRows, type RowMatrix } from "../math/row-matrix";

/** Places, with whatever a trend is a polynomial of at each: coordinates or covariates. */
export interface Sites {
  places: Places;
  regressors?: RowMatrix;
}

export interface Samples extends Sites {
  values: Float64Array;
  /** Each sample's measurement error variance. */
  errors?: Float64Array;
}

export interface MergedSamples extends Samples {
  /** For each original sample, the merged sample that it went into, and its part of that one's value. */
  siteOf: Int32Array;
  share: Float64Array;
}

export function sliceSites({ places, regressors }: Sites, from: number, to: number): Sites {
  return { places: sliceRows(places, from, to), regressors: regressors && sliceRows(regressors, from, to) };
}

export function pickSamples({ places, values, regressors, errors }: Samples, rows: ArrayLike<number>): Samples {
  return {
    places: pickRows(places, rows),
    values: pick(values, rows),
    regressors: regressors && pickRows(regressors, rows),
    errors: errors && pick(errors, rows),
  };
}

/** Numbers the distinct locations by x, then y, then z, so that nothing later depends on the order of the rows. */
export function distinctPlaces(places: Places): { siteOf: Int32Array; firsts: number[] } {
  const siteOf = new Int32Array(places.count);
  const firsts: number[] = [];
  if (isTabled(places)) {
    for (let i = 0; i < places.count; i++) {
      const site = firsts.findIndex((first) => distance(places, i, places, first) === 0);
      siteOf[i] = site >= 0 ? site : firsts.push(i) - 1;
    }
    return { siteOf, firsts };
  }
  const { data } = places;
  const compare = (a: number, b: number): number =>
    data[3 * a] - data[3 * b] || data[3 * a + 1] - data[3 * b + 1] || data[3 * a + 2] - data[3 * b + 2];
  for (const i of sequence(places.count).sort(compare)) {
    if (firsts.length === 0 || compare(i, firsts[firsts.length - 1]) !== 0) firsts.push(i);
    siteOf[i] = firsts.length - 1;
  }
  return { siteOf, firsts };
}

/** Samples at one location share equally, unless their errors differ: then by precision, and exact ones take all. */
function sharesOf(siteOf: Int32Array, siteCount: number, errors?: Float64Array): Float64Array {
  const share = new Float64Array(siteOf.length).fill(1);
  if (errors) {
    const least = new Float64Array(siteCount).fill(Infinity);
    errors.forEach((error, i) => (least[siteOf[i]] = Math.min(least[siteOf[i]], error)));
    errors.forEach((error, i) => (share[i] = error === 0 ? 1 : least[siteOf[i]] / error));
  }
  const total = new Float64Array(siteCount);
  for (let i = 0; i < share.length; i++) total[siteOf[i]] += share[i];
  for (let i = 0; i < share.length; i++) share[i] /= total[siteOf[i]];
  return share;
}

/** Averages the samples at each location. */
export function mergeSamples(samples: Samples): MergedSamples {
  const { siteOf, firsts } = distinctPlaces(samples.places);
  const count = firsts.length;
  const share = sharesOf(siteOf, count, samples.errors);
  const average = (data: Float64Array, width = 1): Float64Array => {
    const sums = new Float64Array(count * width);
    for (let i = 0; i < share.length; i++) {
      for (let k = 0; k < width; k++) sums[siteOf[i] * width + k] += share[i] * data[i * width + k];
    }
    return sums;
  };
  const { regressors, errors } = samples;
  return {
    places: pickRows(samples.places, firsts),
    values: average(samples.values),
    regressors: regressors && { count, width: regressors.width, data: average(regressors.data, regressors.width) },
    errors: errors && average(errors.map((error, i) => error * share[i])),
    siteOf,
    share,
  };
}

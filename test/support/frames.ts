// One survey written down in several ways, and how to read a result back from each.
import { randomNumbers } from "./functions";

const steps = (count) => [...Array(count).keys()];

/** Samples of two variables with a covariate, and targets. Some samples share a location, and some targets are at one. */
function surveyAt(seed, places, targets, extra = {}) {
  const random = randomNumbers(seed);
  const coords = [...places, places[3], places[3], places[11]];
  const pattern = ([x, y = 0, z = 0]) => Math.sin(x * 4) + Math.cos(y * 5 + z);
  const tenths = (number) => Math.round(10 * number) / 10;
  const coords2 = [...places.filter((_, i) => i % 2 === 0), ...targets.slice(0, 2)];
  return {
    coords,
    values: coords.map((place) => tenths(5 + pattern(place) + 0.8 * random())),
    paired: coords.map((place) => 20 + 3 * pattern(place) + 2 * random()),
    coords2,
    values2: coords2.map((place) => 20 + 3 * pattern(place) + 2 * random()),
    targets: [...targets, places[3], places[8]],
    ...extra,
  };
}

function scattered(seed, dimensions, extra = {}) {
  const random = randomNumbers(seed + 100);
  const places = (count) => steps(count).map(() => steps(dimensions).map(random));
  return surveyAt(seed, places(30), places(4), extra);
}

/** Every distance on a grid ties with others, and many pairs lie on the edge of a class, a sector or a cell. */
const gridded = (seed, extra = {}) =>
  surveyAt(
    seed,
    steps(36).map((k) => [(k % 6) / 5, Math.floor(k / 6) / 5]),
    [
      [0.3, 0.3],
      [0.4, 0.5],
      [0.7, 0.2],
      [0.9, 0.7],
    ],
    extra,
  );

export const surveys = {
  scattered: scattered(1, 2),
  grid: gridded(2),
  transect: scattered(3, 1),
  "3-D": scattered(4, 3),
  degrees: scattered(5, 2, { geometry: "lonlat" }),
  table: scattered(6, 2, { geometry: "distances" }),
};

/** A pentagon. Two targets of the grid are on its edges. */
const BOUNDARY = [0.1, 0.1, 0.9, 0.25, 0.9, 0.83, 0.5, 0.6, 0.1, 0.2];

const PLAIN = { length: 1, origin: [0, 0, 0], unit: 1, zero: 0, unit2: 1, zero2: 0, shuffled: false, lastPlaces: 0 };

/** What each way changes: the unit of length and the origin, each variable's unit and zero, the rows' order, the last digits. */
export const frames = {
  "small units": { length: 1.3e-7, unit: 2.7e-11, unit2: 4.1e5 },
  "a far origin": { origin: [512345.678, 5712345.6, -321.1], zero: 27315.3, zero2: -1013.25 },
  "large units, in another row order": { length: 3280.84, unit: 1.9e9, unit2: 7e-6, shuffled: true },
  "round-off": { lastPlaces: 2 },
};

/** A survey as it is written in a frame. */
export function inFrame(survey, changes = {}) {
  const frame = { ...PLAIN, ...changes };
  if (survey.geometry === "lonlat") {
    // Degrees have no other unit, and only the longitudes another origin. This one puts the date line through the samples.
    Object.assign(frame, { length: 1, origin: [frame.origin[0] ? 179.6 : 0, 0] });
  }
  // A table of distances has no origin.
  if (survey.geometry === "distances") frame.origin = PLAIN.origin;
  const random = randomNumbers(7);
  const blurred = (number) => number * (1 + frame.lastPlaces * Number.EPSILON * (random() - 0.5));
  const orderOf = (rows) =>
    steps(rows.length)
      .map((i) => [frame.shuffled ? random() : i, i])
      .sort(([a], [b]) => a - b)
      .map(([, i]) => i);
  const [order, order2, targetOrder] = [survey.coords, survey.coords2, survey.targets].map(orderOf);
  const placed = (place) => place.map((number, k) => blurred(frame.origin[k] + frame.length * number));
  const value = (number) => frame.zero + frame.unit * number;
  const second = (number) => [blurred(frame.zero2 + frame.unit2 * number)];
  const covariate = ([x, y = 0]) => second(Math.cos(3 * x + y));
  const coords = order.map((i) => placed(survey.coords[i]));
  const targets = targetOrder.map((i) => placed(survey.targets[i]));
  const toSamples = (places) => places.map((a) => coords.map((b) => Math.hypot(...a.map((part, k) => part - b[k]))));
  const isTable = survey.geometry === "distances";
  /** A length, given as a fraction of the survey's side. */
  const length = (side) => side * (survey.geometry === "lonlat" ? 111 : frame.length);
  return {
    ...frame,
    geometry: survey.geometry,
    dimensions: survey.coords[0].length,
    order,
    targetOrder,
    lengthOf: length,
    valueOf: value,
    coords: isTable ? toSamples(coords) : coords,
    targets: isTable ? toSamples(targets) : targets,
    values: order.map((i) => [blurred(value(survey.values[i]))]),
    paired: order.map((i) => second(survey.paired[i])),
    covariates: order.map((i) => covariate(survey.coords[i])),
    targetCovariates: targetOrder.map((i) => covariate(survey.targets[i])),
    boundary: steps(BOUNDARY.length / 2).map((k) => placed(BOUNDARY.slice(2 * k, 2 * k + 2))),
    coords2: order2.map((i) => placed(survey.coords2[i])),
    values2: order2.map((i) => second(survey.values2[i])),
  };
}

/** For each kind of number in a result, the same number in the plain frame. */
export const plainly = ({ length, origin, unit, zero, unit2 }) => ({
  value: (number) => (number - zero) / unit,
  difference: (number) => number / unit,
  variance: (number) => number / unit ** 2,
  variance2: (number) => number / unit2 ** 2,
  covariance: (number) => number / unit / unit2,
  length: (number) => number / length,
  x: (number) => (number - origin[0]) / length,
  y: (number) => (number - origin[1]) / length,
  z: (number) => (number - origin[2]) / length,
  pure: (number) => number,
});

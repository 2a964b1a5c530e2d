// Whole fields and surveys of them, for bench/site.mjs and the tests.
import { mean, range } from "d3-array";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** The site is a square of 160 × 160 cells, less a corner. The field is drawn on a torus that is wider than any range. */
const [CELLS, TORUS, CELL] = [160, 256, 6.25];
export const BOUNDARY = [
  [0, 0],
  [1000, 0],
  [1000, 600],
  [600, 600],
  [600, 1000],
  [0, 1000],
];
const placeOf = (cell) => [CELL * ((cell % TORUS) + 0.5), CELL * (Math.floor(cell / TORUS) + 0.5)];
const isInside = ([x, y]) => Math.min(x, y) > 0 && Math.max(x, y) < CELLS * CELL && Math.min(x, y) < 600;
const SITE = range(TORUS ** 2).filter((cell) => isInside(placeOf(cell)));

const COSINES = range(TORUS).map((k) => Math.cos((2 * Math.PI * k) / TORUS));
const SINES = range(TORUS).map((k) => Math.sin((2 * Math.PI * k) / TORUS));
const REVERSED = range(TORUS).map((k) => parseInt([...k.toString(2).padStart(8, "0")].reverse().join(""), 2));

/** The discrete Fourier transform of each row of the torus, written as a column. */
function fourierRows([real, imaginary]) {
  const [re, im] = [0, 1].map(() => new Float64Array(TORUS));
  const out = [0, 1].map(() => new Float64Array(TORUS ** 2));
  for (let row = 0; row < TORUS; row++) {
    for (let k = 0; k < TORUS; k++) {
      re[k] = real[row * TORUS + REVERSED[k]];
      im[k] = imaginary[row * TORUS + REVERSED[k]];
    }
    for (let half = 1; half < TORUS; half *= 2) {
      for (let a = 0; a < TORUS; a++) {
        if (a & half) continue;
        const [b, turn] = [a + half, ((a & (half - 1)) * TORUS) / (2 * half)];
        const x = re[b] * COSINES[turn] - im[b] * SINES[turn];
        const y = re[b] * SINES[turn] + im[b] * COSINES[turn];
        re[b] = re[a] - x;
        im[b] = im[a] - y;
        re[a] += x;
        im[a] += y;
      }
    }
    for (let k = 0; k < TORUS; k++) {
      out[0][k * TORUS + row] = re[k];
      out[1][k * TORUS + row] = im[k];
    }
  }
  return out;
}
const fourier = (real, imaginary = new Float64Array(real.length)) => fourierRows(fourierRows([real, imaginary]));

const CORRELATIONS = {
  exponential: (u) => Math.exp(-3 * u),
  spherical: (u) => (u < 1 ? 1 - 1.5 * u + 0.5 * u ** 3 : 0),
};

/** A standard normal field, by circulant embedding. */
function gaussianField({ type, nugget, range: reach }, normal) {
  const lag = (k) => CELL * Math.min(k, TORUS - k);
  const covariances = new Float64Array(TORUS ** 2).map(
    (_, cell) =>
      (1 - nugget) * CORRELATIONS[type](Math.hypot(lag(cell % TORUS), lag(Math.floor(cell / TORUS))) / reach),
  );
  covariances[0] = 1;
  const amplitudes = fourier(covariances)[0].map((power) => Math.sqrt(Math.max(0, power)) / TORUS);
  // With real noise, the sum of the transform's two parts has the wanted covariance.
  const [re, im] = fourier(amplitudes.map((amplitude) => amplitude * normal()));
  return re.map((part, cell) => part + im[cell]);
}

/**
 * Each kind turns the normal field into values. Where a transform undoes that, `options` names it, and `sd` is the
 * standard deviation on its scale.
 */
const KINDS = {
  Gaussian: () => ({ valueOf: (g) => 50 + 10 * g, sd: 10, options: "transform=none" }),
  lognormal(between) {
    const sd = between(0.5, 1.5);
    return { valueOf: (g) => 100 * Math.exp(sd * g), sd, options: "transform=log" };
  },
  // From 30% to 60% of the ground is 0.
  "zero-heavy"(between) {
    const [cut, power] = [between(-0.52, 0.25), between(1, 3)];
    const options = `transform=boxcox; lambda=${1 / power}; nondetect=censored`;
    return { valueOf: (g) => Math.max(0, g - cut) ** power, sd: power, options };
  },
  // Clean ground and polluted ground, with a step between them that no power removes.
  "two populations"(between) {
    const [edge, step] = [between(0.3, 1), between(1.5, 3)];
    return { valueOf: (g) => 20 * Math.exp(0.4 * g + step / (1 + Math.exp(-6 * (g - edge)))) };
  },
};

/** Each design picks `count` different cells, and may look at the normal field. */
const DESIGNS = {
  random: (count, pick) => pick(count, () => true),
  // Three fifths at random, and the rest within 60 of the highest fifth of those, as in a second campaign.
  clustered(count, pick, field) {
    const first = pick(Math.round(0.6 * count), () => true);
    const hot = first.toSorted((a, b) => field[b] - field[a]).slice(0, Math.ceil(first.length / 5));
    const isNear = ([x, y]) => hot.map(placeOf).some(([hotX, hotY]) => Math.hypot(x - hotX, y - hotY) < 60);
    return [...first, ...pick(count - first.length, (cell) => isNear(placeOf(cell)))];
  },
  // The sampler can see the hot spots, and is three times as likely to sample the highest quarter of the ground.
  "by eye": (count, pick, field, uniform) => pick(count, (cell) => field[cell] > 0.67 || uniform() < 1 / 3),
};

/** The normal scores of the thresholds: 30% and 10% of the ground is above them, on average. */
const THRESHOLD_SCORES = [0.5244, 1.2816];

export function surveyedField(seed, { kind, design, count }) {
  const stream = xoroshiro128plus(seed);
  stream.jump();
  const uniform = () => uniformFloat64(stream);
  const between = (low, high) => low + (high - low) * uniform();
  const normal = () => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  const type = uniform() < 0.5 ? "exponential" : "spherical";
  const model = { type, nugget: between(0, 0.4), range: between(150, 500) };
  const field = gaussianField(model, normal);
  const { valueOf, sd, options } = KINDS[kind](between);

  const taken = new Set();
  const pick = (wanted, accepts) =>
    range(wanted).map(() => {
      for (;;) {
        const cell = SITE[Math.floor(uniform() * SITE.length)];
        if (taken.has(cell) || !accepts(cell)) continue;
        taken.add(cell);
        return cell;
      }
    });
  const cells = DESIGNS[design](count, pick, field, uniform);
  const values = cells.map((cell) => valueOf(field[cell]));
  const all = SITE.map((cell) => valueOf(field[cell]));
  const thresholds = THRESHOLD_SCORES.map(valueOf);
  return {
    coords: cells.map(placeOf),
    values: values.map((value) => [value]),
    thresholds: [thresholds],
    // Under the true model, a 0 is a Gaussian value that lies somewhere below the cut.
    known: options && {
      values: values.map((value) => [value === 0 ? "<1e-12" : value]),
      model: `${model.nugget * sd ** 2} nugget + ${(1 - model.nugget) * sd ** 2} ${type}(${model.range})`,
      options,
    },
    truth: { mean: mean(all), shares: thresholds.map((threshold) => mean(all, (value) => +(value > threshold))) },
  };
}

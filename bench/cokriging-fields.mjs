// Simulated pairs of variables, for the study in cokriging.mjs and its small version among the tests.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

const SIDE = 100;
const WAVES = 400;
const TARGETS = 100;

/** Each factor of the study, with its levels. */
export const FACTORS = {
  counts: ["10 + 10", "10 + 60", "30 + 30", "30 + 200", "100 + 30", "100 + 100", "200 + 400"],
  layout: ["collocated", "partly collocated", "disjoint"],
  correlation: [0.2, 0.6, 0.9, -0.8],
  smoothness: ["rough", "smooth", "very smooth", "rough first, smooth second", "smooth first, rough second"],
  anisotropy: ["1:1", "4:1"],
};

/** The Matérn Shape of the part that the variables share, and of each one's own part, if it differs. */
const SHAPES = {
  rough: { shared: 0.5 },
  smooth: { shared: 1.5 },
  "very smooth": { shared: Infinity },
  "rough first, smooth second": { shared: Infinity, first: 0.5 },
  "smooth first, rough second": { shared: 1.5, second: 0.5 },
};

function randomness(seed) {
  const stream = xoroshiro128plus(seed);
  stream.jump();
  const { sqrt, log, cos, floor, PI } = Math;
  const uniform = () => uniformFloat64(stream);
  const normal = () => sqrt(-2 * log(1 - uniform())) * cos(2 * PI * uniform());
  return { uniform, normal, oneOf: (levels) => levels[floor(uniform() * levels.length)] };
}

/** A Matérn field of variance 1, or a Gaussian one for an infinite Shape, as a sum of waves drawn from its spectrum. */
function field({ uniform, normal }, shape, range, ratio, angle) {
  const { sqrt, cos, sin, PI } = Math;
  const chiSquared = (degrees) => Array.from({ length: degrees }, normal).reduce((sum, x) => sum + x * x, 0);
  const waves = Array.from({ length: WAVES }, () => {
    const frequency = (shape === Infinity ? sqrt(6) : (shape === 0.5 ? 3 : 4.74) / sqrt(chiSquared(2 * shape))) / range;
    const [along, across] = [(frequency * normal()) / sqrt(ratio), frequency * normal() * sqrt(ratio)];
    return [along * cos(angle) - across * sin(angle), along * sin(angle) + across * cos(angle), 2 * PI * uniform()];
  });
  return ([x, y]) => sqrt(2 / WAVES) * waves.reduce((sum, wave) => sum + cos(wave[0] * x + wave[1] * y + wave[2]), 0);
}

/** Samples of two variables in a square, and the first's true values at some targets. Levels not given are drawn. */
export function simulatedPair(seed, given = {}) {
  const random = randomness(seed);
  const { uniform, normal, oneOf } = random;
  const drawn = Object.fromEntries(Object.entries(FACTORS).map(([name, choices]) => [name, oneOf(choices)]));
  const levels = { ...drawn, ...given };
  const { layout, correlation } = levels;

  const [count, count2] = levels.counts.split("+").map(Number);
  const places = (length) => Array.from({ length }, () => [SIDE * uniform(), SIDE * uniform()]);
  const shared = Math.min(count, count2) * { collocated: 1, "partly collocated": 0.5, disjoint: 0 }[layout];
  const coords = places(count);
  const coords2 = [...coords.slice(0, shared), ...places(count2 - shared)];
  const targets = places(TARGETS);

  // One variable is the shared field, and the other mixes it with a field of its own, half the time of another range.
  const shapes = SHAPES[levels.smoothness];
  const [range, ratio, angle] = [20 + 60 * uniform(), parseFloat(levels.anisotropy), Math.PI * uniform()];
  const common = field(random, shapes.shared, range, ratio, angle);
  const own = field(
    random,
    shapes.first ?? shapes.second ?? shapes.shared,
    range * oneOf([0.5, 1, 1, 2]),
    ratio,
    angle,
  );
  const mixed = (point) => correlation * common(point) + Math.sqrt(1 - correlation ** 2) * own(point);
  const [signal, signal2] = shapes.second || (!shapes.first && uniform() < 0.5) ? [common, mixed] : [mixed, common];

  const [noise, noise2] = [0, 1].map(() => Math.sqrt(oneOf([0, 0.02, 0.1, 0.3])));
  const noiseCorrelation = oneOf([0, correlation]);
  const errors = coords.map(normal);
  const error2 = (i) =>
    i < shared ? noiseCorrelation * errors[i] + Math.sqrt(1 - noiseCorrelation ** 2) * normal() : normal();
  return {
    levels,
    coords,
    values: coords.map((point, i) => [signal(point) + noise * errors[i]]),
    coords2,
    values2: coords2.map((point, i) => [signal2(point) + noise2 * error2(i)]),
    targets,
    truth: targets.map((point) => signal(point) + noise * normal()),
  };
}

/** The RMSE of rows of estimates and variances, and the share of the true values inside their 95% intervals. */
export function judged(rows, truth) {
  const squares = rows.map(([estimate], i) => (estimate - truth[i]) ** 2);
  return {
    rmse: Math.sqrt(squares.reduce((a, b) => a + b) / rows.length),
    covered: squares.filter((square, i) => square <= 1.96 ** 2 * rows[i][1]).length / rows.length,
  };
}

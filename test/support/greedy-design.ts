// A brute-force greedy search for new samples. It shares no code with KRIGNEXT: it conditions a Gaussian field on one
// point after another, and an unknown drift is a prior of huge variance.

type Point = number[];

export interface Field {
  coords: Point[];
  /** Without the nugget. */
  covariance(a: Point, b: Point): number;
  nugget: number;
  /** The drift's terms at a point, each about 1. By default, a constant. */
  drift?(point: Point): number[];
  /** The new samples' and the old ones' measurement error variance. */
  error?: number;
  /** What a node loses, when its variance has gone from `today` to `variance`. By default, that variance. */
  loss?(node: number, today: number, variance: number): number;
}

const VAGUE = 1e5;

export const spherical =
  (range: number, [x, y, z] = [1, 1, 1]) =>
  (a: Point, b: Point): number => {
    const squared = (x * (a[0] - b[0])) ** 2 + (y * (a[1] - b[1])) ** 2 + (a.length > 2 ? z * (a[2] - b[2]) : 0) ** 2;
    const u = Math.min(1, Math.sqrt(squared) / range);
    return 1 - 1.5 * u + 0.5 * u * u * u;
  };

/** The centres of a box's cells, with so many along each side. */
export const lattice = (sides: number[], counts: number[]): Point[] =>
  sides.reduce<Point[]>(
    (points, side, k) =>
      points.flatMap((point) =>
        Array.from({ length: counts[k] }, (_, i) => [...point, (side * (i + 0.5)) / counts[k]]),
      ),
    [[]],
  );

function dot(a: number[], b: number[], length: number): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[k] * b[k];
  return sum;
}

/**
 * The share of the nodes' loss that is left after each of `count` steps. Each step samples the best of the `places`, or
 * with `inOrder`, the next.
 */
export function lossesLeft(field: Field, nodes: Point[], places: Point[], count: number, inOrder = false): number[] {
  const { covariance, nugget, error = 0, drift = () => [1], loss = (_, __, variance) => variance } = field;
  const entry = (point: Point) => ({ point, terms: drift(point), factors: [] as number[] });
  type Entry = ReturnType<typeof entry>;
  const [samples, targets, candidates] = [field.coords, nodes, places].map((points) => points.map(entry));
  const all = [...samples, ...targets, ...candidates];
  let known = 0;
  const between = (a: Entry, b: Entry): number =>
    covariance(a.point, b.point) + VAGUE * dot(a.terms, b.terms, a.terms.length) - dot(a.factors, b.factors, known);
  const observe = (sample: Entry): void => {
    const sd = Math.sqrt(between(sample, sample) + nugget + error);
    for (const each of all) each.factors.push(between(each, sample) / sd);
    known++;
  };
  samples.forEach(observe);
  const variances = () => targets.map((node) => between(node, node) + nugget);
  const today = variances();
  const total = (after: (node: number) => number) => today.reduce((sum, first, k) => sum + loss(k, first, after(k)), 0);
  const first = total((node) => today[node]);

  // The covariances of the candidates with the nodes are kept, and lowered after each step.
  const rows = candidates.map((candidate) => Float64Array.from(targets, (node) => between(candidate, node)));
  return Array.from({ length: count }, (_, step) => {
    const now = variances();
    const totals = candidates.map((candidate, c) => {
      const own = between(candidate, candidate) + nugget + error;
      return (inOrder && c !== step) || own < 1e-7 ? Infinity : total((node) => now[node] - rows[c][node] ** 2 / own);
    });
    const least = Math.min(...totals);
    observe(candidates[totals.indexOf(least)]);
    rows.forEach((row, c) => {
      for (let k = 0; k < row.length; k++) row[k] -= candidates[c].factors[known - 1] * targets[k].factors[known - 1];
    });
    return least / first;
  });
}

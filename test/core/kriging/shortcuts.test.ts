// The work that kriging skips or shares must change no answer. Each is checked against the textbook's system.
import { emptyEstimates, Fault } from "../../../src/core/estimates";
import { loadKernels } from "../../../src/core/kernels/workspace";
import { leaveOneOut } from "../../../src/core/kriging/cross-validation";
import { GroupSolver } from "../../../src/core/kriging/group-solver";
import { Kriger } from "../../../src/core/kriging/kriger";
import { Detail } from "../../../src/core/kriging/setup";
import { solveTextbookSystem } from "../../../src/core/kriging/textbook-system";
import { krigingWeights } from "../../../src/core/kriging/weights";
import { SampleIndex } from "../../../src/core/search/sample-index";
import { ALL_SAMPLES, ellipseOf } from "../../../src/core/search/search";
import { apart, coordinatesOf, nuggetAnd, samplesOf, scatter } from "../../support/fields";

const valueAt = ([x, y]) => 5 + Math.sin(x / 90) + Math.cos(y / 70) + Math.sin(x * y);
const at = (points) => ({ locations: coordinatesOf(points) });
const lattice = (side, step, [x, y] = [0, 0]) =>
  Array.from({ length: side ** 2 }, (_, i) => [x + step * (i % side), y + step * Math.floor(i / side)]);

function textbook(points, target, setup) {
  const samples = samplesOf(points, points.map(valueAt));
  return solveTextbookSystem({ ...setup, samples, target: at([target]), inSemivariances: setup.mean === undefined });
}

const krigerOf = (points, setup) =>
  new Kriger({ search: ALL_SAMPLES, ...setup, samples: samplesOf(points, points.map(valueAt), setup) });

function inGroups(kriger, targets) {
  const { first, setup } = kriger.problem;
  const solver = new GroupSolver(kriger.problem, new SampleIndex(first.locations, setup.search));
  return solver.solve(at(targets), Detail.Variance, emptyEstimates(targets.length)).filter(Boolean).length;
}

describe.each([
  ["SIMD", true],
  ["portable", false],
])("with the %s kernels", (_, simd) => {
  beforeAll(async () => expect(await loadKernels(simd)).toBe(simd));

  describe("a finite range puts the samples in a band", () => {
    test.each([
      ["a square", [1000, 1000], nuggetAnd(0.1, "spherical", 1, 200)],
      ["a strip from north to south", [80, 3000], nuggetAnd(0, "spherical", 1, 150)],
      ["an anisotropy", [1000, 1000], nuggetAnd(0.1, "cubic", 1, 900, { minor: 90, azimuth: 70 })],
      ["a range below every spacing", [1000, 1000], nuggetAnd(0.1, "spherical", 1, 0.01)],
    ])("%s", (_, sides, model) => {
      const points = scatter(110, 1, sides);
      const targets = [...scatter(2, 2, sides), [-5000, 0]];
      const kriger = krigerOf(points, { model });
      expect([...kriger.order].sort((a, b) => a - b)).toEqual([...points.keys()]);
      const { weights, estimate, variance } = krigingWeights(kriger, at(targets));
      targets.forEach((target, t) => {
        const expected = textbook(points, target, { model });
        expect([estimate[t], variance[t], ...weights.subarray(110 * t, 110 * (t + 1))]).toEqual(
          [expected.estimate, expected.variance, ...expected.solution.slice(0, 110)].map((x) => expect.closeTo(x, 9)),
        );
      });
      const leftOut = leaveOneOut(kriger, { part: 0, parts: 1 });
      const expected = textbook(points.slice(1), points[0], { model });
      expect(leftOut.estimate[leftOut.samples.indexOf(0)]).toBeCloseTo(expected.estimate, 9);
      expect(leftOut.variance[leftOut.samples.indexOf(0)]).toBeCloseTo(expected.variance, 9);
    });

    test("which doesn't change the condition number that decides a refusal", () => {
      const { system } = krigerOf(scatter(150, 6, [100, 300]), { model: nuggetAnd(0, "cubic", 1, 500) }).globalSolver();
      const inBandOrder = system.condition();
      system.factor(system.chosen.slice().sort(), 150);
      system.isReordered = false;
      expect(system.condition() / inBandOrder).toBeCloseTo(1, 4);
    });

    test("along the survey's length", () => {
      const { order, problem } = krigerOf(scatter(110, 1, [1, 3000]), { model: nuggetAnd(0, "spherical", 1, 150) });
      const northings = Array.from(order, (sample) => problem.all.locations.data[3 * sample + 1]);
      const steps = northings.slice(1).map((y, i) => Math.abs(y - northings[i]));
      expect(steps.reduce((a, b) => a + b)).toBeLessThan(3000);
    });
  });

  describe("close targets share their common neighbours", () => {
    const points = scatter(300, 3);
    const targets = lattice(9, 11, [400, 450]);
    const SPHERICAL = nuggetAnd(0.1, "spherical", 1, 300);

    test.each([
      ["ordinary kriging", { model: SPHERICAL }, { nearest: 13 }],
      ["simple kriging", { model: SPHERICAL, mean: 4 }, { nearest: 16 }],
      ["no nugget", { model: nuggetAnd(0, "exponential", 2, 300) }, { nearest: 10 }],
      ["no sill", { model: [{ type: "power", sill: 1, range: 100, shape: 1.4 }] }, { nearest: 12 }],
      ["a radius", { model: SPHERICAL }, { radius: 120 }],
      ["a radius and a count", { model: SPHERICAL }, { radius: 110, nearest: 11 }],
      ["one neighbour", { model: SPHERICAL }, { nearest: 1 }],
    ])("%s", (_, setup, limits) => {
      const search = { ...ALL_SAMPLES, ...limits };
      const kriger = krigerOf(points, { ...setup, search });
      expect(inGroups(kriger, targets)).toBeGreaterThan(search.nearest > 1 ? 70 : 0);
      const { estimate, variance, lagrange, count } = kriger.krige(at(targets), { detail: Detail.Variance });
      targets.forEach((target, t) => {
        const neighbours = points
          .filter((point) => apart(point, target) <= search.radius)
          .sort((a, b) => apart(a, target) - apart(b, target))
          .slice(0, search.nearest);
        const expected = textbook(neighbours, target, setup);
        const multiplier = -(expected.solution[neighbours.length] ?? 0);
        expect([estimate[t], variance[t], lagrange[t], count[t]]).toEqual(
          [expected.estimate, expected.variance, multiplier, neighbours.length].map((x) => expect.closeTo(x, 9)),
        );
      });
    });

    const ANISOTROPIC = nuggetAnd(0.1, "spherical", 1, 400, { minor: 100, azimuth: 30 });
    const FAR = [500_000.1, 6_000_000.1];
    const hotSpot = scatter(2000, 4, [20, 20]).map(([x, y]) => [x + 600, y + 500]);
    test.each([
      ["ties, and targets on samples", lattice(15, 10), lattice(21, 2.5, [40, 40]), {}, { nearest: 10 }],
      ["ties far from the origin", lattice(15, 0.1, FAR), lattice(41, 0.025, FAR), {}, { nearest: 6 }],
      ["ties at the radius", lattice(15, 10), lattice(21, 2.5, [40, 40]), {}, { radius: 20 }],
      ["too few within the radius", points, lattice(30, 8), {}, { radius: 60, min: 3 }],
      ["an ellipse", points, targets, { model: ANISOTROPIC }, { nearest: 20, ellipse: ellipseOf(ANISOTROPIC) }],
      ["blocks", points, targets, { block: { size: [30, 20], points: 3 } }, { nearest: 12 }],
      ["measurement errors", points, targets, { errors: points.map((_, i) => (i % 3) / 4) }, { nearest: 12 }],
      ["a dense cluster", [...points, ...hotSpot], lattice(30, 10, [400, 400]), {}, { nearest: 12 }],
      ["three dimensions", scatter(400, 5, [99, 99, 99]), lattice(9, 2).map((xy) => [...xy, 50]), {}, { nearest: 9 }],
    ])("with %s, a target gets what it would get alone", (_, samples, nodes, setup, limits) => {
      const kriger = krigerOf(samples, { model: SPHERICAL, ...setup, search: { ...ALL_SAMPLES, ...limits } });
      expect(inGroups(kriger, nodes)).toBeGreaterThan(nodes.length / 4);
      const together = kriger.krige(at(nodes), { detail: Detail.Variance });
      const alone = nodes.map((node) => kriger.krige(at([node]), { detail: Detail.Variance }));
      for (const [name, results] of Object.entries(together)) {
        const gaps = alone.map((each, t) => Math.abs(each[name][0] - results[t]));
        expect([name, Math.max(...gaps)]).toEqual([name, expect.closeTo(0, 9)]);
      }
    });

    test("an ill-conditioned system is still refused", () => {
      const kriger = krigerOf(points, {
        model: nuggetAnd(0, "gaussian", 1, 9000),
        search: { ...ALL_SAMPLES, nearest: 30 },
      });
      expect(new Set(kriger.krige(at(targets), { detail: Detail.Variance }).fault)).toEqual(new Set([Fault.Unstable]));
    });
  });
});

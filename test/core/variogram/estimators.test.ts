import { loadKernels } from "../../../src/core/kernels/workspace";
import { WHOLE } from "../../../src/core/part";
import { classesFor, classIndex, classRule } from "../../../src/core/variogram/classes";
import { addPair, emptySums, estimators, lagsOf, pairSemivariance } from "../../../src/core/variogram/estimators";
import { PairSums } from "../../../src/core/variogram/sums";
import { apart, randomness, samplesOf, scatter } from "../../support/fields";

/** The semivariance of one class, from each pair's difference, or its two differences. */
function estimate(estimator, differences) {
  const sums = emptySums(1);
  for (const each of differences) addPair(sums, 0, 1, estimators[estimator].term(...[each].flat()));
  return lagsOf(sums, estimator)[0].gamma;
}

test("Matheron's estimator is half the mean squared difference", () => {
  expect(estimate("matheron", [1, -4, 9, 0])).toBe((1 + 16 + 81) / 8);
});

test("the cross-variogram is half the mean product of the differences, and may be negative", () => {
  const differences = [
    [1, 2],
    [-4, 3],
  ];
  expect(estimate("matheron", differences)).toBe((2 - 12) / 4);
});

test("Cressie and Hawkins's estimator is the fourth power of the mean root difference, corrected for bias", () => {
  expect(estimate("cressie", [1, -4, 9])).toBeCloseTo(2 ** 4 / (0.914 + 0.988 / 3), 12);
});

test("a pair's semivariance is half its squared difference", () => {
  expect(pairSemivariance(-3)).toBe(4.5);
});

describe.each([
  ["SIMD", true],
  ["portable", false],
])("the %s kernel", (_, simd) => {
  beforeAll(async () => expect(await loadKernels(simd)).toBe(simd));

  test.each([
    ["scattered samples in 3-D", scatter(301, 1, [100, 100, 40])],
    [
      "a grid, whose distances fall on class edges",
      Array.from({ length: 289 }, (_, i) => [i % 17, Math.floor(i / 17)]),
    ],
  ])("sums Matheron's term by class as the definitions do, for %s", (_, points) => {
    const values = points.map(randomness(2).normal);
    const samples = samplesOf(points, values);
    const classes = classesFor(samples.locations, 1, 2, 6);
    const expected = emptySums(classes.count);
    points.forEach((a, i) =>
      points.slice(0, i).forEach((b, j) => {
        const k = classIndex(classRule(classes), apart(a, b));
        if (k < 0 || k >= classes.count) return;
        addPair(expected, k, apart(a, b), estimators.matheron.term(values[i] - values[j]));
      }),
    );
    const pairs = new PairSums(samples);
    const sums = pairs.sums({ classes, estimator: "matheron", ...WHOLE });
    pairs.release();
    expect(lagsOf(sums, "matheron")).toHaveLength(6);
    expect([...sums]).toEqual([...expected].map((sum) => expect.closeTo(sum, 7)));
  });
});

import { bisectRight, pairs, range, rollup } from "d3-array";
import { normalQuantile } from "../../../src/core/math/normal";
import { bandsOf, PALETTES, type PaletteName } from "../../../src/reports/figure/bands";
import { automaticLevels, readLevels, withLimit } from "../../../src/reports/figure/levels";

const scores = Float64Array.from(range(0.5, 4000), (rank) => normalQuantile(rank / 4000));

test("evenly spread values get equal round steps", () => {
  expect(automaticLevels(Float64Array.from(range(3, 97, 0.01)))).toEqual(range(10, 100, 10));
});

test.each<[string, (score: number) => number, number]>([
  ["normal values", (score) => 20 + 3 * score, 2],
  ["values of both signs", (score) => score / 1000, 2],
  ["a narrow spread far from 0", (score) => 1013 + score / 10, 6],
  ["lognormal values", (score) => Math.exp(4 + 1.5 * score), 2],
  ["values over nine decades", (score) => Math.exp(3 * score), 1],
  ["a long tail above a high floor", (score) => 1000 + Math.exp(1.5 * score), 6],
  ["a long tail below 0", (score) => -Math.exp(1.5 * score), 2],
  ["a skewed map that dips below 0", (score) => Math.exp(2 + 1.5 * score) - 1, 2],
])("no class takes half a map of %s, and the levels are round", (_, valueAt, digits) => {
  const values = scores.map(valueAt);
  const levels = automaticLevels(values);
  const counts = rollup(
    values,
    ({ length }) => length,
    (value) => bisectRight(levels, value),
  );
  expect(Math.max(...counts.values()) / values.length).toBeLessThan(0.46);
  expect([counts.size >= 5 && counts.size <= 11, counts.size]).toEqual([true, levels.length + 1]);
  expect(levels.map((level) => Number(level.toPrecision(digits)))).toEqual(levels);
});

test("ripples just above 0 get no levels if they are negligible, and the rest still gets several", () => {
  const values = scores.map((score) => (score < 0.5 ? Math.exp(score - 3) : 20 * (score - 0.5)));
  expect(automaticLevels(values)[0]).toBeLessThan(0.1);
  const levels = automaticLevels(values, 1);
  expect([levels[0] >= 1, levels.length > 4]).toEqual([true, true]);
});

test("a map that varies only by round-off has no levels", () => {
  expect(automaticLevels(Float64Array.of(7, 7 + 1e-14, NaN, 7 - 1e-14))).toEqual([]);
});

test("the limit displaces an automatic level beside it, but none of the user's", () => {
  expect(withLimit([10, 20, 30], 21, true)).toEqual([10, 21, 30]);
  expect(withLimit([10, 20, 30], 21, false)).toEqual([10, 20, 21, 30]);
  expect(withLimit([10, 20, 30], 20, false)).toEqual([10, 20, 30]);
});

test.each(["-1,0.5,20", " -1, 0.5, 20,", "−1; 0,5; 2e1", "20 .5 -1"])("the levels %j are read", (list) => {
  expect(readLevels(list, "Levels")).toEqual([-1, 0.5, 20]);
});

test.each([
  ["5,ten", '"ten" is not a number'],
  [",", "is not a number"],
  ["0x10", "is not a number"],
  ["1e999", "is not a number"],
  ["500,1,000,2,000", "no thousands separators"],
  [range(31).join(), "the limit is 30"],
])("the levels %j are refused", (list, message) => {
  expect(() => readLevels(list, "Levels")).toThrow(message);
});

test.each(Object.keys(PALETTES) as PaletteName[])("in grey print, %s keeps its classes apart and in order", (name) => {
  const greys = bandsOf(range(1, 11), [0, 11], name, "classed").map(({ color }) => {
    const channels = color[0] === "#" ? color.match(/\w\w/g).map((hex) => parseInt(hex, 16)) : color.match(/\d+/g);
    return 0.299 * +channels[0] + 0.587 * +channels[1] + 0.114 * +channels[2];
  });
  const steps = pairs(greys, (one, next) => (next - one) * Math.sign(greys[10] - greys[0]));
  expect(Math.min(...steps)).toBeGreaterThan(7);
});

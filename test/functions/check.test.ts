import { checkSamples } from "../../src/functions/pane-queries";
import { expectRefusal, f, MODEL, survey } from "../support/functions";

const { coords, random } = survey(1, 60);
const values = coords.map(() => [5 + random()]);
const findings = async (...args) =>
  (await f.KRIGCHECK(...args))
    .slice(1)
    .map((row) => row.join(": "))
    .join("\n");

test("clean data gives no warning", async () => {
  const text = await findings(coords, values, MODEL);
  expect(text).toMatch(/60 rows used, and none skipped[^]*all samples are used[^]*stable/);
  expect(text).not.toMatch(/Warning|Error/);
});

test.each([
  [
    "rows skipped and merged",
    [["x", "y"], ...coords, coords[0], [1, 2]],
    [["v"], ...values, [5], [null]],
    MODEL,
    null,
    /1 row merged.*rows 2 and 62[^]*61 rows used, and 2 skipped/,
  ],
  [
    "the search",
    coords,
    values,
    MODEL,
    "nearest=12; radius=300; sectors=4",
    /nearest 12 samples within 300, shared among 4/,
  ],
  [
    "a missing-value code",
    [...coords, [1, 2]],
    [...values, [-9999]],
    MODEL,
    null,
    /Error: .*row 61: -9999.*missing=-9999/,
  ],
  ["degrees", coords.map(([x, y]) => [5 + x / 1000, 51 + y / 1000]), values, MODEL, null, /Warning.*geometry=lonlat/],
  [
    "a trend",
    coords,
    coords.map(([x], i) => [x / 100 + values[i][0]]),
    MODEL,
    null,
    /Warning: A linear trend explains 9\d%/,
  ],
  ["skew", coords, values.map(([value]) => [Math.exp(8 * value)]), MODEL, null, /Warning.*skewed.*transform=log/],
  [
    "a type that is not valid in 2-D",
    coords,
    values,
    "1 nug + 1 bounded-linear(100)",
    null,
    /Warning.*bounded-linear.*1-D/,
  ],
  ["a model that can't be solved", coords, values, "1 gau(5000)", null, /Warning.*refused.*nugget/],
  ["a misspelt model", coords, values, "1 sperical(5)", null, /Error.*spherical[^]*60 rows used/],
  ["ranges of unequal length", coords, values.slice(1), MODEL, null, /Error.*60.*59/],
  ["no sample", [["x", "y"]], [["v"]], MODEL, null, /Error.*no sample/],
  [
    "a value with no logarithm",
    [...coords, [1, 2]],
    [...values, [0]],
    MODEL,
    "transform=log",
    /Error: values, row 61: 0 has no logarithm/,
  ],
  ["the automatic model", coords, values, null, null, /Info: The automatic model, .* nugget/],
])("it reports %s", async (_, places, levels, model, options, pattern) => {
  expect(await findings(places, levels, model, options)).toMatch(pattern);
});

test("it lists the first bad cells, and counts the rest", async () => {
  const text = await findings(
    coords,
    values.map((row, i) => (i % 2 ? ["lost"] : row)),
    MODEL,
  );
  expect(text.match(/"lost"/g)).toHaveLength(20);
  expect(text).toMatch(/10 more cells[^]*30 rows used/);
});

test("the pane is told each finding's cell", async () => {
  const [first] = await checkSamples(
    [
      [0, 0],
      [1, true],
      [2, 2],
    ],
    [[1], [2], [3]],
    null,
    null,
    {},
  );
  expect(first).toMatchObject({ level: "Error", cell: { argument: "coords", row: 1, column: 1 } });
});

test("a bad option is still refused", () => expectRefusal(f.KRIGCHECK(coords, values, MODEL, "neerest=3"), /nearest/));

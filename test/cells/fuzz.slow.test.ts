import fc from "fast-check";
import metadata from "../../build/functions.json";
import { readBothWays } from "../../src/cells/input/number-text";
import { optionReaders } from "../../src/cells/options/option-values";
import { call } from "../../src/functions/call";
import { optionsOf } from "../support/declarations";
import { MODEL, survey } from "../support/functions";

const { coords, values, targets } = survey(1, 14, 2, 4);
const RUNS = Number(process.env.FUZZ_RUNS ?? 400);

const pieces = (...words) => fc.array(fc.constantFrom(...words), { maxLength: 10 }).map((parts) => parts.join(""));
const numberText = pieces(..."0159.,' -−+eE", "000", "e400", "\u00a0");
const number = fc.oneof(
  fc.constantFrom(0, -0, 1, -1, 2, 4, 0.5, 90, 1e-99, 1e99, 1e308, 5e-324, NaN, Infinity),
  fc.integer({ min: -5, max: 400 }),
);
const modelText = fc.oneof(
  pieces(
    "1",
    "0",
    " ",
    "sph",
    "nug",
    "mat",
    "pow",
    "gau",
    "(",
    ")",
    "+",
    "*",
    ";",
    "=",
    "shape=",
    "minor=",
    "scale=",
    ",",
    "-",
    "1e99",
    "é",
  ),
  fc
    .tuple(
      number,
      fc.constantFrom("sph", "gau", "lin", "pow", "mat", "wav", "bou"),
      number,
      fc.constantFrom("dip", "minor", "shape", "azimuth"),
      number,
    )
    .map(([sill, type, range, name, value]) => `${sill} ${type}(${range}; ${name}=${value})`),
);
const WORDS =
  "all column log indicator none lonlat distances linear quadratic simple yes hull ellipse cressie sd probability 3x4 variogram".split(
    " ",
  );
const optionsAmong = (names) =>
  fc
    .array(fc.tuple(fc.constantFrom(...names), fc.oneof(number, fc.constantFrom(...WORDS))), { maxLength: 3 })
    .map((entries) => entries.map((entry) => entry.join("=")).join(";"));
const cell = fc.oneof(
  number,
  numberText,
  modelText,
  fc.string({ unit: "binary", maxLength: 8 }),
  fc.constantFrom(
    null,
    "",
    true,
    "NA",
    "Type",
    "Range",
    "Partial sill",
    "times wave",
    "sph",
    "__proto__",
    { type: "Error", basicValue: "#NUM!" },
    {},
  ),
);
const rangeOf = (cells) =>
  fc
    .integer({ min: 1, max: 4 })
    .chain((width) =>
      fc.array(fc.array(cells, { minLength: width, maxLength: width }), { minLength: 1, maxLength: 5 }),
    );

async function expectValueOrRefusal(name, args) {
  const rows = await call(name, args).catch((error) => error);
  if (!Array.isArray(rows)) {
    expect([rows.name, rows.message]).toEqual(["Refusal", expect.stringMatching(/^[^]{20,600}\.$/)]);
    return expect(rows.message).not.toMatch(/undefined|\[object/);
  }
  const isSound = (each) =>
    Number.isFinite(each) ||
    ["string", "boolean"].includes(typeof each) ||
    (each?.error === "#N/A" && each.message.length > 0);
  expect(rows.length * rows[0].length).toBeGreaterThan(0);
  expect(rows.filter((row) => row.length !== rows[0].length || !row.every(isSound))).toEqual([]);
}

const fuzz = (input, check, numRuns = RUNS) => fc.assert(fc.asyncProperty(input, check), { seed: 7, numRuns });

test("any number text ends in a value or a refusal", () =>
  fuzz(numberText, (text) => expectValueOrRefusal("NSCORE", [[[1], [text]]]), 5 * RUNS));

test("any number reads back from its own text, with either decimal mark", () =>
  fuzz(fc.double({ noNaN: true, noDefaultInfinity: true }), async (value) => {
    expect(readBothWays(String(value))["."]).toBe(value + 0);
    expect(readBothWays(String(value).replace(".", ","))[","]).toBe(value + 0);
  }));

test("any model ends in a value or a refusal", () =>
  fuzz(
    fc.oneof(modelText, rangeOf(cell)),
    (model) => expectValueOrRefusal("KRIGVAR", [coords, values, targets, model]),
    5 * RUNS,
  ));

test("any options end in a value or a refusal", () =>
  fuzz(
    fc.oneof(optionsAmong(Object.keys(optionReaders)), rangeOf(cell), cell),
    (options) => expectValueOrRefusal("OKRIGE", [coords, values, targets, MODEL, options]),
    5 * RUNS,
  ));

const second = values.map(([value], i) => [value + Math.sin(i)]);
const SOUND = {
  coords,
  values,
  targets,
  target: [targets[0]],
  points: targets,
  count: 1,
  boundary: targets.slice(0, 3),
  thresholds: 5,
  model: MODEL,
  coords2: coords,
  values2: second,
  covariates: second,
  target_covariates: [[1], [2], [3], [4]],
  distances: [[1, 2]],
  type: "sph",
  partial_sill: 1,
  range: 2,
  variogram: [
    [1, 1, 5],
    [2, 2, 5],
    [3, 2.5, 5],
    [4, 2.4, 5],
  ],
};

test.each(metadata.functions.map(({ name, parameters }) => [name, parameters]))(
  "%s ends in a value or a refusal, whatever one argument is",
  (name, parameters) => {
    const sound = parameters.map((parameter) => SOUND[parameter.name] ?? null);
    if (name === "COKRIGE") sound[5] = "0.2 nug(sill2=1; cross=0) + 1 sph(400; sill2=1; cross=0.5)";
    const anyOne = fc
      .tuple(fc.nat(sound.length - 1), fc.oneof(cell, rangeOf(cell), rangeOf(number)))
      .map(([at, value]) => sound.with(at, value));
    const oneCell = fc
      .tuple(fc.nat(1), fc.nat(13), cell)
      .map(([at, row, value]) =>
        sound.with(at, sound[at]?.map?.((cells, i) => (i === row ? cells.with(0, value) : cells)) ?? value),
      );
    const someOptions = optionsOf[name]
      ? [
          optionsAmong(optionsOf[name]).map((options) =>
            sound.with(
              parameters.findIndex((each) => each.name === "options"),
              options,
            ),
          ),
        ]
      : [];
    return fuzz(
      fc.oneof(anyOne, oneCell, ...someOptions),
      (args) => expectValueOrRefusal(name, args),
      RUNS / ({ AUTOFIT: 4, KRIGTOTAL: 8, KRIGAREA: 10, KRIGNEXT: 10 }[name] ?? 2),
    );
  },
);

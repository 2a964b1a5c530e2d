import { readSamples } from "../../../src/cells/input/samples";
import { readOptions } from "../../../src/cells/options/options";
import { column, expectRefusal, expectRows, f, MODEL, survey, transposed } from "../../support/functions";

const valuesOf = (...cells) => [
  ...readSamples(
    cells.map((_, i) => [i + 1]),
    cells.map((cell) => [cell]),
  ).values,
];
const { coords, values, targets } = survey(1, 8, 2, 4);

describe("numbers as text", () => {
  test.each([
    [" 12.5", 12.5],
    ["12,5", 12.5],
    ["1 234,5", 1234.5],
    ["1\u00a0234\u202f567", 1234567],
    ["1'234.5", 1234.5],
    ["1.2E3", 1200],
    ["1,2e-3", 0.0012],
    ["−3", -3],
    ["+.5", 0.5],
    ["1,234.5", 1234.5],
    ["1.234,5", 1234.5],
    ["1,234,567", 1234567],
    ["0,125", 0.125],
    ["1234,567", 1234.567],
    ["1.234", 1.234],
  ])("%j is %d", (text, number) => expect(valuesOf(text)).toEqual([number]));

  test.each(["0x10", "1e", "12%", "1,2,3", "1 2", "Infinity", "--3", "1e999", "12 m", "2024-01-05"])(
    "%j is refused",
    (text) => {
      expect(() => valuesOf(1, text)).toThrow(`values, row 2: "${text}"`);
    },
  );

  test("1,234 is settled by the other text in its column, wherever that stands", () => {
    expect(valuesOf("1,234", "5,5")).toEqual([1.234, 5.5]);
    expect(valuesOf("5.5", "1,234")).toEqual([5.5, 1234]);
    expect(() => valuesOf("1,234", "5,5", "5.5")).toThrow(/1234 or 1.234/);
    expect(() => valuesOf("1,234", 5.5)).toThrow(/1234 or 1.234/);
  });
});

test("every form of #N/A is a blank, and a formatted number is its number", () => {
  const forms = [{ code: "#N/A" }, { error: "#N/A", message: "" }, "#N/A", NaN, undefined];
  expect(valuesOf(0, ...forms, { type: "FormattedNumber", basicValue: 4, numberFormat: "0.0" })).toEqual([0, 4]);
});

test.each([
  [true, /TRUE/],
  [{ type: "Error", basicValue: "#DIV/0!" }, /#DIV\/0!/],
  [Infinity, /too large/],
])("a first row that holds %j is no header", (cell, message) => {
  return expectRefusal(f.SEMIVARIOGRAM([[cell], [1], [2]], [[1], [2], [3]]), /coords, row 1/, message);
});

test("a note under the data, beside no coordinates, is skipped", async () => {
  expect(await f.OKRIGE([...coords, [null, null]], [...values, ["Total"]], targets, MODEL)).toEqual(
    await f.OKRIGE(coords, values, targets, MODEL),
  );
});

test.each([
  ["a flat array", [1, 2, 3]],
  ["ragged rows", [[1, 2], [3]]],
  ["no rows", []],
  ["nothing", null],
])("%s is refused", (_, cells) => expectRefusal(f.SEMIVARIOGRAM(cells, [[1], [2]]), /^coords/));

describe("results line up", () => {
  const messy = [["Survey", null], ["x", "y"], ["m", "m"], coords[0], [null, null], ...coords.slice(1)];
  const messyValues = [[null], ["Zinc"], ["ppm"], values[0], [null], ...values.slice(1)];
  const lined = (names, [first, ...rest]) => [
    names.map(() => ""),
    names,
    names.map(() => ""),
    first,
    names.map(() => ""),
    ...rest,
  ];

  test("with a title, a header, units and a blank row", async () => {
    expect(await f.KRIGCV(messy, messyValues, MODEL)).toEqual(
      lined(["Estimate", "Error", "Variance", "Z-score"], await f.KRIGCV(coords, values, MODEL)),
    );
    expect(await f.OKWEIGHTS(messy, [targets[0]], MODEL)).toEqual(
      lined(["Weight"], await f.OKWEIGHTS(coords, [targets[0]], MODEL)),
    );
    expect(await f.OKRIGE(coords, values, messy, MODEL, "output=sd count")).toEqual(
      lined(
        ["SD", "Count"],
        coords.map(() => [0, 8]),
      ),
    );
  });

  test("with data across rows", async () => {
    expect(await f.KRIGCV(transposed(messy), transposed(messyValues), MODEL)).toEqual(
      transposed(await f.KRIGCV(messy, messyValues, MODEL)),
    );
    expect(await f.OKRIGE(transposed(coords), transposed(values), transposed(targets), MODEL)).toEqual(
      transposed(await f.OKRIGE(coords, values, targets, MODEL)),
    );
  });

  test("with targets that are all blank", async () => {
    expect(
      await f.OKRIGE(
        coords,
        values,
        [
          [null, null],
          ["", 3],
        ],
        MODEL,
      ),
    ).toEqual([[""], [""]]);
  });

  test("with a missing covariate, at a sample or at a target", async () => {
    const heights = coords.map(([x], i) => [i === 2 ? "NA" : x]);
    const rest = (rows) => rows.filter((_, i) => i !== 2);
    const [[estimate]] = await f.EDKRIGE(rest(coords), rest(values), rest(heights), [targets[0]], 500, MODEL);
    expect(await f.EDKRIGE(coords, values, heights, targets.slice(0, 2), [[500], [null]], MODEL)).toEqual([
      [estimate],
      [""],
    ]);
  });
});

test("an edit to the very arrays of the last call is seen", async () => {
  const levels = values.map((row) => [...row]);
  await f.OKRIGE(coords, levels, [coords[7]], MODEL);
  levels[7][0] = 42;
  expect(await f.OKRIGE(coords, levels, [coords[7]], MODEL)).toEqual([[42]]);
  expect(await f.OKRIGE(coords, levels, [coords[7]], MODEL, "missing=42")).not.toEqual([[42]]);
});

test("samples at one location share its weight equally", async () => {
  const [first, ...rest] = column(await f.OKWEIGHTS(coords, [targets[0]], MODEL));
  expectRows(
    [column(await f.OKWEIGHTS([...coords, coords[0]], [targets[0]], MODEL))],
    [[first / 2, ...rest, first / 2]],
  );
});

describe("a table of distances", () => {
  const krige = (table, levels = [[1], [2], [4]], target = [[1, 2, 3]]) =>
    f.OKRIGE(table, levels, target, "1 sph(9)", "geometry=distances");
  const full = [
    [0, 3, 4],
    [3, 0, 2],
    [4, 2, 0],
  ];

  test.each([
    [
      "a lower triangle with no diagonal",
      [
        [null, null, null],
        [3, null, null],
        [4, 2, null],
      ],
    ],
    [
      "a triangle whose blanks came as zeros",
      [
        [0, 3, 4],
        [0, 0, 2],
        [0, 0, 0],
      ],
    ],
    [
      "labels",
      [
        [null, "A", "B", "C"],
        ["A", 0, null, null],
        ["B", 3, 0, null],
        ["C", 4, 2, 0],
      ],
    ],
  ])("may be %s", async (_, table) => expect(await krige(table)).toEqual(await krige(full)));

  test("loses the row and the column of a sample with no value", async () => {
    expectRows(
      await krige(full, [[1], [null], [4]], [[1], [null], [3]]),
      await krige(
        [
          [0, 4],
          [4, 0],
        ],
        [[1], [4]],
        [[1, 3]],
      ),
    );
  });

  test.each([
    [
      [
        [0, 3, 4],
        [5, 0, 2],
        [4, 2, 0],
      ],
      /row 2, column 1: 5 differs from 3/,
    ],
    [
      [
        [0, 3, null],
        [3, 0, 2],
        [null, 2, 0],
      ],
      /samples 1 and 3 is missing/,
    ],
    [
      [
        [1, 3, 4],
        [3, 0, 2],
        [4, 2, 0],
      ],
      /itself must be 0/,
    ],
    [
      [
        [0, -3, 4],
        [-3, 0, 2],
        [4, 2, 0],
      ],
      /negative/,
    ],
    [
      [
        [0, 3],
        [3, 0],
        [4, 2],
      ],
      /square/,
    ],
  ])("is refused as %j", (table, message) => expectRefusal(krige(table), message));
});

test("latitude first is refused where it shows", () =>
  expectRefusal(
    f.DISTMATRIX(
      [
        [40, -105],
        [41, -104],
      ],
      null,
      "geometry=lonlat",
    ),
    /row 1, column 2: -105 is not a latitude/,
  ));

describe("options", () => {
  const read = (options) =>
    readOptions(options, { name: "OKRIGE", options: ["nearest", "radius", "output", "block", "lagrange"] });

  test.each([
    [" Near est = ALL ;; radius=1,5;", { nearest: "all", radius: 1.5 }],
    ["block=2,5 X 40", { block: [2.5, 40] }],
    ["radius=2,5; block=1,250", { radius: 2.5, block: [1.25] }],
    [
      [
        ["Option", "Value"],
        ["radius", null],
        ["lagrange", true],
        [0, 0],
        ["output", "SD  count"],
      ],
      { lagrange: "yes", output: ["sd", "count"] },
    ],
    [[["nearest=3"], [null], ["radius=9"]], { nearest: 3, radius: 9 }],
    [[[""]], {}],
  ])("%j is read", (cells, options) => expect(read(cells)).toEqual(options));

  test.each([
    ["nearest=3, radius=4", /Put ";" between/],
    ["nearest", /has no value/],
    ["nearest=2.5", /whole number/],
    ["block=0", /a size above 0, such as 40 or 40x20/],
    ["radius=1; radius=2", /twice/],
    ["radius=1,500", /1500 or 1.5/],
    ["output=varience", /variance/],
    ["constructor=1", /not an option/],
    [24, /24 is not an option/],
    [[["radius", { type: "Error", basicValue: "#REF!" }]], /#REF!/],
  ])("%j is refused", (cells, message) => expect(() => read(cells)).toThrow(message));
});

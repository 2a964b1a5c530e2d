import { parseAngle } from "../../../src/cells/input/degrees";
import * as f from "../../../src/functions";
import { checkSamples } from "../../../src/functions/pane-queries";
import { expectRefusal } from "../../support/functions";

const MODEL = "1 sph(60)";
const COORDS = [
  [0, 0],
  [10, 0],
  [0, 10],
  [10, 10],
];
const column = (...cells) => cells.map((cell) => [cell]);
/** Kriging returns a sample's own value at its location, so this shows how the second value was read. */
const second = async (values, options?) => (await f.OKRIGE(COORDS, column(...values), [[10, 0]], MODEL, options))[0][0];
const findings = (coords, values, options?) => checkSamples(coords, values, null, options, {});

describe("a missing-value code", () => {
  test.each([-99, -999, "-999", -999.25, -9999.9, -99999, -32768, 99999, 1e30, -1e30, 1e31, 1.701410009187828e38])(
    "such as %p is refused by row, skipped once named, and kept by missing=none",
    async (code) => {
      await expectRefusal(second([21, code, 24, 22]), /values, row 2/, /missing=/, /missing=none/);
      expect(await second([21, code, 21, 21], `missing=${code}`)).toBeCloseTo(21, 9);
      expect((await second([21, code, 24, 22], "missing=none")) / Number(code)).toBeCloseTo(1, 9);
    },
  );

  test.each([
    [[-950, -999, -960, -955]],
    [[-60, -99, 40, 10]],
    [[20, 9999, 3000, 150]],
    [[2, 999, 3, 4]],
    [[3e29, 1e30, 5e28, 2e29]],
  ])("is a number among its like: %j", async (values) => expect((await second(values)) / values[1]).toBeCloseTo(1, 9));

  test("is refused among skewed concentrations, though their spread is wider than the gap", async () => {
    await expectRefusal(second([21, -999, 5400, 22]), /row 2/);
  });

  test("that is huge is named by its first figures", async () => {
    expect(await second([21, 1.701410009187828e38, 21, 21], "missing=1.70141e38")).toBeCloseTo(21, 9);
  });

  test("is refused while only another is named, and can be kept beside it", async () => {
    await expectRefusal(second([21, -999, -9999, 22], "missing=-9999"), /row 2/);
    expect(await second([21, -999, -9999, 22], "missing=-9999; missing=none")).toBeCloseTo(-999, 6);
  });

  test("does no harm in a row that is skipped anyway, or in a target", async () => {
    const rows = await f.OKRIGE([...COORDS, [-9999, -9999]], column(7, 7, 7, 7, null), [[-9999, 99999]], MODEL);
    expect(rows[0][0]).toBeCloseTo(7, 9);
  });

  test("is refused in covariates, in degrees, and by functions with no values or no options", async () => {
    const [values, bad] = [column(1, 2, 3, 5), column(1, -999, 3, 5)];
    const coords = [...COORDS.slice(1), [-9999, 5]];
    await expectRefusal(f.EDKRIGE(COORDS, values, bad, [[3, 3]], [[2]], MODEL), /covariates, row 2/, /missing=-999/);
    await expectRefusal(f.OKRIGE(coords, values, [[3, 3]], MODEL, "geometry=lonlat"), /row 4/, /missing=-9999/);
    await expectRefusal(f.DISTMATRIX(coords), /row 4/, /missing=-9999/);
    await expectRefusal(f.TRENDCOEFFS(COORDS, bad), /row 2/, /clear such cells/);
    await expectRefusal(f.NSCORE(bad), /row 2/, /clear such cells/);
  });

  test("is one finding however often it occurs, with both ways out", async () => {
    const errors = (await findings(COORDS, column(21, -999, -999, 22))).filter(({ level }) => level === "Error");
    expect(errors).toMatchObject([
      { cell: { row: 1 }, advice: { missing: [-999] }, otherAdvice: { missing: ["none"] } },
    ]);
    expect(JSON.stringify(await findings(COORDS, column(21, -999, 24, 22), "missing=none"))).not.toContain("code");
  });
});

describe("degrees, minutes and seconds", () => {
  test.each([
    `52°12'30"N`,
    `N 52° 12.5'`,
    "52 12 30 n",
    "52º 12′ 30″",
    "52°12'30''",
    "52:12:30",
    "52-12-30N",
    "52d12m30sN",
    "N52 12,5",
    "５２°１２＇３０＂Ｎ",
  ])("%s is 52 + 12/60 + 30/3600", (text) =>
    expect(parseAngle(text).degrees).toBeCloseTo(52 + 12 / 60 + 30 / 3600, 12),
  );

  test.each(["0 30 0 S", "W 0° 30'", "-0°30'", "0.5°W", "0d30m0sS"])("%s is −½", (text) =>
    expect(parseAngle(text).degrees).toBe(-0.5),
  );

  test.each(["52.5", "2024-03-01", "12-03-24", "1 234", "North", "12°C", "N 52 S"])("%s is no angle", (text) =>
    expect(parseAngle(text)).toBeUndefined(),
  );

  const distances = (first, options = "geometry=lonlat") => f.DISTMATRIX([first, [4, 52]], null, options);

  test.each([
    [["4°75'E", "52°N"], /60 minutes/],
    [["-4°30'W", "52°N"], /minus sign and a hemisphere/],
    [["4°30'O", "52°N"], /Write E or W/],
    [["4.5°30'E", "52°N"], /decimals/],
    [["52°N", "4°E"], /is a latitude, but longitude goes first/],
    [["4°E", "95°N"], /not a latitude/],
  ])("%j is refused", (first, cause) => expectRefusal(distances(first), /row 1/, cause));

  test("on a plane are refused, and not taken for a header", async () => {
    await expectRefusal(distances(["4°30'E", "52°12'N"], null), /row 1/, /geometry=lonlat/);
  });

  test.each([
    [[["s1", "s2"]]],
    [[["E1", "N1"]]],
    [
      [
        ["dec_long_va", "dec_lat_va"],
        ["16s", "16s"],
      ],
    ],
  ])("the headings %j are no angles", async (headings) => {
    const plain = await f.DISTMATRIX(COORDS, null, "geometry=lonlat");
    expect(await f.DISTMATRIX([...headings, ...COORDS], null, "geometry=lonlat")).toEqual(
      expect.arrayContaining(plain.map((row) => expect.arrayContaining(row))),
    );
  });

  test("are read in targets too", async () => {
    const rows = await f.OKRIGE(COORDS, column(1, 2, 3, 4), [["10°0'E", "0°0'N"]], MODEL, "geometry=lonlat");
    expect(rows[0][0]).toBeCloseTo(2, 9);
  });

  test("give one finding with advice, on a plane or in the wrong order", async () => {
    const [coords, values] = [COORDS.map(([x, y]) => [`${y}°1'N`, `${x}°1'E`]), column(1, 2, 3, 4)];
    const advice = async (options) => (await findings(coords, values, options)).flatMap((found) => found.advice ?? []);
    expect(await advice(null)).toEqual([{ geometry: "lonlat" }]);
    expect(await advice("geometry=lonlat")).toEqual([{ swapAxes: true }]);
  });
});

test.each(["Latitude", "LAT_DD", "decimalLatitude", "Breitengrad"])(
  "a first coordinate headed %s is refused as degrees, and read on a plane",
  async (heading) => {
    const coords = [[heading, "Other"], ...COORDS];
    await expectRefusal(f.DISTMATRIX(coords, null, "geometry=lonlat"), /latitude, but longitude goes first/);
    expect((await f.DISTMATRIX(coords)).flat()).toContain(10);
  },
);

test("a point is a decimal mark unless its range groups with points, and its own column decides first", async () => {
  const distance = async (...rows) => (await f.DISTMATRIX(rows))[0][1];
  expect(await distance(["481.005", "5"], ["481.035", "5"])).toBeCloseTo(0.03, 9);
  expect(await distance(["481.005", "5.333.010"], ["481.5", "5.333.010"])).toBeCloseTo(0.495, 9);
  expect(await distance(["999.990", "5.333.010"], ["1.000.020", "5.333.010"])).toBe(30);
});

test("full-width digits are numbers", async () => {
  expect(await second([21, "－１２．５", 24, 22])).toBeCloseTo(-12.5, 9);
});

describe("KRIGCHECK warns of a last row", () => {
  const ROWS = [
    [100, 900, 21],
    [200, 800, 24],
    [350, 700, 33],
    [420, 150, 19],
    [510, 330, 27],
    [640, 220, 30],
  ];
  const warning = async (last, options?) => {
    const rows = [...ROWS, ...last];
    const found = await findings(
      rows.map((row) => row.slice(0, 2)),
      rows.map((row) => row.slice(2)),
      options,
    );
    return found.find(({ text }) => text.includes("summary"))?.text.match(/row \d+ is the \w+/)[0];
  };

  test.each([
    ["of sums", [[2220, 3100, 154]], "row 7 is the sum"],
    ["of rounded means", [[370, 516.7, 25.7]], "row 7 is the mean"],
    [
      "of means, above another statistic",
      [
        [370, 517, 26],
        [199, 323, 5.4],
      ],
      "row 7 is the mean",
    ],
    ["whose value alone is the sum", [[0, 0, 154]], "row 7 is the sum"],
    ["but not of a sample that happens to be average", [[130, 480, 25.7]], undefined],
    ["nor of one at the centre", [[370, 516.7, 29]], undefined],
  ])("%s", async (_, last, expected) => {
    expect([await warning(last), await warning(last, "transform=log")]).toEqual([expected, expected]);
  });
});

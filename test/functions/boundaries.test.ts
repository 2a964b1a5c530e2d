import { column, expectRefusal, expectRows, f, MODEL, survey } from "../support/functions";

const pairs = (...numbers: number[]): number[][] => numbers.flatMap((x, k) => (k % 2 ? [] : [[x, numbers[k + 1]]]));
const TRIANGLE = pairs(0, 0, 10, 0, 0, 10);
const OVER_DATE_LINE = pairs(179, 0, -179, 0, -179, 2, 179, 2);

describe("INBOUNDARY", () => {
  test("gives only TRUE and FALSE, in line with the points, so that FILTER can take it", async () => {
    const points = [
      ["x", "y", "z"],
      [1, 1, 7],
      ["", "", ""],
      [9, 9, 7],
    ];
    expect(await f.INBOUNDARY(points, TRIANGLE)).toEqual([[false], [true], [false], [false]]);
  });

  test("a point on a sloping edge is inside despite round-off, and one a millimetre off is not", async () => {
    const inUtm = (rows: number[][]) => rows.map(([x, y]) => [x + 512_345.678, y + 4_181_000.9]);
    const points = pairs(0.1, 9.9, 3.3, 6.7, 10, 0, 3.301, 6.7, -0.001, 5);
    expect(column(await f.INBOUNDARY(inUtm(points), inUtm(TRIANGLE)))).toEqual([true, true, true, false, false]);
  });

  test("the edge of a hole is inside, and so is an island in it", async () => {
    const site = [
      ...pairs(0, 0, 30, 0, 0, 30),
      ["", ""],
      ...pairs(1, 1, 20, 1, 1, 20),
      ["", ""],
      ...pairs(4, 4, 8, 4, 4, 8),
    ];
    expect(column(await f.INBOUNDARY(pairs(1, 5, 2, 2, 5, 5), site))).toEqual([true, false, true]);
  });

  test("coordinates that are headed as degrees may cross the date line", async () => {
    const inside = await f.INBOUNDARY(pairs(-179.5, 1, 180.5, 1, 0, 1), [["Longitude", "Latitude"], ...OVER_DATE_LINE]);
    expect(column(inside)).toEqual([true, true, false]);
  });

  test("one column of points is refused", () => expectRefusal(f.INBOUNDARY([[1]], TRIANGLE), /points is 1 × 1/));
});

describe("KRIGGRID with a boundary", () => {
  const { coords, values } = survey(1, 20);
  const site = pairs(900, 100, 1300, 100, 900, 300);

  test("covers the boundary, beyond the samples too, and gives each node inside OKRIGE's result", async () => {
    const [[inside], [tip]] = await f.OKRIGE(coords, values, pairs(1100, 200, 1300, 100), MODEL);
    expectRows(await f.KRIGGRID(coords, values, MODEL, "cells=5", site), [
      ["", 900, 1000, 1100, 1200, 1300],
      [300, null, "", "", "", ""],
      [200, null, null, inside, "", ""],
      [100, null, null, null, null, tip],
    ]);
  });

  test("is as without one if its cells are empty", async () => {
    const plain = await f.KRIGGRID(coords, values, MODEL, "cells=4");
    expect(
      await f.KRIGGRID(coords, values, MODEL, "cells=4", [
        ["", ""],
        ["", ""],
      ]),
    ).toEqual(plain);
  });

  test("is empty where the hull leaves no node in it", async () => {
    const rows = await f.KRIGGRID(coords, values, MODEL, "cells=2; mask=hull", pairs(1100, 0, 1200, 0, 1200, 100));
    expect(rows.slice(1).map((row) => row.slice(1))).toEqual([
      ["", ""],
      ["", ""],
    ]);
  });

  test("runs on across the date line", async () => {
    const rows = await f.KRIGGRID(
      pairs(179.5, 1, -179.5, 1),
      [[1], [3]],
      MODEL,
      "geometry=lonlat; cells=3",
      OVER_DATE_LINE,
    );
    expect(rows[0].slice(1).map((x) => (x + 360) % 360)).toEqual([179, 180, 181]);
    expect(rows[2][2]).toBeCloseTo(2, 9);
  });
});

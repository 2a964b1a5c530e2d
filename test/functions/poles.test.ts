import { nodesOf } from "../../src/analysis/map/nodes";
import { column, f } from "../support/functions";

const MODEL = "1 exp(3000)";
const valuesFor = (coords) => coords.map((_, i) => [i + 1]);
const optionText = (layout) =>
  Object.entries(layout)
    .map(([name, value]) => `${name}=${value}`)
    .join("; ");

/** Each gives a map's longitudes, its latitudes, and whether each node has a value. */
const makers = {
  async KRIGGRID(coords, layout, hull = false) {
    const options = `geometry=lonlat; ${optionText(layout)}${hull ? "; mask=hull" : ""}`;
    const [[, ...x], ...rows] = await f.KRIGGRID(coords, valuesFor(coords), MODEL, options);
    return {
      x,
      y: column(rows),
      filled: rows.flatMap(([, ...cells]) => cells.map((cell) => typeof cell === "number")),
    };
  },
  async "the pane's nodes"(coords, layout, hull = false) {
    const points = { x: Float64Array.from(column(coords)), y: Float64Array.from(column(coords, 1)) };
    const unset = { cells: 50, step: null, xmin: null, xmax: null, ymin: null, ymax: null, z: null };
    const { x, y, targets } = nodesOf({ points, dimensions: 2 } as never, {
      ...unset,
      ...layout,
      hull,
      inDegrees: true,
    });
    const rows = await f.OKRIGE(coords, valuesFor(coords), targets, MODEL, "geometry=lonlat");
    return { x, y, filled: rows.map(([cell]) => typeof cell === "number") };
  },
};

const unit = ([longitude, latitude]) => {
  const [a, b] = [longitude, latitude].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(b) * Math.cos(a), Math.cos(b) * Math.sin(a), Math.sin(b)];
};
const determinant = (a, b, c) =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);

/** A point is in a spherical hull if it is a sum of three of the samples, with no negative share. */
function isInSphericalHull(coords, point) {
  const [corners, p] = [coords.map(unit), unit(point)];
  const holds = (a, b, c) =>
    determinant(a, b, c) > 1e-9 && Math.min(determinant(p, b, c), determinant(a, p, c), determinant(a, b, p)) > -1e-12;
  return corners.some((a) => corners.some((b) => corners.some((c) => holds(a, b, c))));
}

describe.each(Object.entries(makers))("%s", (_, mapOf) => {
  describe.each([
    ["north", 1],
    ["south", -1],
  ])("near the %s pole", (_, side) => {
    const placed = (coords) => coords.map(([x, y]) => [x, side * y]);

    test.each([{ step: 16 }, { cells: 7 }, { cells: 7, ymin: -89 }, { cells: 7, ymax: 89 }])(
      "covers the samples with even rows, and stops at the pole: %j",
      async (layout) => {
        const coords = placed([
          [10, 60],
          [100, 62],
          [190, 70],
          [280, 65],
          [355, 78],
          [300, 88],
        ]);
        const { y, filled } = await mapOf(coords, layout);
        expect(y[0]).toBeGreaterThanOrEqual(Math.max(...column(coords, 1)));
        expect(y.at(-1)).toBeLessThanOrEqual(Math.min(...column(coords, 1)));
        expect(Math.max(...y.map(Math.abs))).toBeLessThanOrEqual(90);
        y.slice(1).forEach((row, k) => expect(y[k] - row).toBeCloseTo(y[0] - y[1], 9));
        expect(filled).not.toContain(false);
      },
    );

    test.each([
      [
        "a ring round it",
        [
          [0, 80],
          [90, 80],
          [180, 80],
          [-90, 80],
        ],
      ],
      [
        "an uneven ring",
        [
          [10, 35],
          [140, 70],
          [-100, 55],
          [60, 85],
        ],
      ],
      [
        "half a ring",
        [
          [-80, 70],
          [0, 65],
          [80, 70],
        ],
      ],
      [
        "a sample at it",
        [
          [-120, 90],
          [10, 70],
          [40, 70],
        ],
      ],
      [
        "a sector across the date line",
        [
          [140, 70],
          [-150, 72],
          [175, 86],
          [180, 64],
        ],
      ],
      [
        "a ring, and a sample across the equator",
        [
          [0, 70],
          [120, 70],
          [-120, 70],
          [30, -20],
        ],
      ],
    ])("masks by the hull on the sphere: %s", async (_, northern) => {
      const coords = placed(northern);
      const { x, y, filled } = await mapOf(coords, { step: 5, xmin: -180, xmax: 180, ymin: -90, ymax: 90 }, true);
      expect(filled).toEqual(
        y.flatMap((latitude) => x.map((longitude) => isInSphericalHull(coords, [longitude, latitude]))),
      );
    });

    test("takes no notice of the longitude of a sample at it", async () => {
      const mapWith = (longitude) =>
        mapOf(
          placed([
            [longitude, 90],
            [10, 70],
            [40, 70],
          ]),
          { step: 10 },
          true,
        );
      expect(await mapWith(-120)).toEqual(await mapWith(25));
    });

    test("keeps it within a worldwide survey that surrounds it", async () => {
      const coords = [-70, 0, 70].flatMap((y) => [0, 120, 240].map((x) => [x, y]));
      const { filled } = await mapOf(coords, { step: 60, xmin: 0, xmax: 360, ymin: 88 * side, ymax: 88 * side }, true);
      expect(filled).toEqual(Array(7).fill(true));
    });
  });

  test("masks a grid across the date line to its own nodes, on a map of the world", async () => {
    const coords = [
      [170, 40],
      [-170, 40],
      [170, 50],
      [-170, 50],
    ];
    const { x, filled } = await mapOf(coords, { step: 10, xmin: -180, xmax: 180, ymin: 40, ymax: 40 }, true);
    expect(x.filter((_, k) => filled[k])).toEqual([-180, -170, 170, 180]);
  });
});

test("a hull is the same shape when one axis is in far smaller units", async () => {
  const wide = [
    [0, 0],
    [4e10, 0],
    [0, 4],
  ];
  const rows = await f.KRIGGRID(wide, valuesFor(wide), "1 nug", "step=1e10; ymin=2; ymax=2; mask=hull");
  expect(rows[1].slice(1).map((cell) => cell !== "")).toEqual([true, true, true, false, false]);
});

import fc from "fast-check";
import { boundaryIn, zonesIn } from "../../../src/cells/input/boundary";
import { readSamples } from "../../../src/cells/input/samples";
import { onlyZone, thicknessOf } from "../../../src/core/geometry/polygon";
import { coverCells, gridCovering } from "../../../src/core/geometry/polygon-cells";
import { insideTest } from "../../../src/core/geometry/polygon-inside";
import { atOnce } from "../../../src/workers/pacing";

type Cells = unknown[][];
const GAP = ["", ""];
const read = (cells: Cells, geometry?: "lonlat") => atOnce(zonesIn(cells, { geometry }));
const box = (x: number, y: number, toX: number, toY: number): number[][] => [
  [x, y],
  [toX, y],
  [toX, toY],
  [x, toY],
];
const pairs = (...numbers: number[]): number[][] => numbers.flatMap((x, k) => (k % 2 ? [] : [[x, numbers[k + 1]]]));
const named = (name: unknown, ring: Cells): Cells => ring.map((vertex) => [name, ...vertex]);
const sum = (numbers: Iterable<number>): number => [...numbers].reduce((a, b) => a + b, 0);
const star = (count: number, radius: (k: number) => number, x = 0, y = 0): number[][] =>
  Array.from({ length: count }, (_, k) => {
    const angle = (2 * Math.PI * k) / count;
    return [x + radius(k) * Math.cos(angle), y + radius(k) * Math.sin(angle)];
  });
const starArea = (count: number, radius: (k: number) => number): number =>
  sum(
    Array.from(
      { length: count },
      (_, k) => (radius(k) * radius((k + 1) % count) * Math.sin((2 * Math.PI) / count)) / 2,
    ),
  );
const around = (points: number[][], geometry?: "lonlat") =>
  readSamples(
    points,
    points.map(() => [1]),
    { geometry },
  );
const SQUARE = box(0, 0, 10, 10);

describe("a boundary's area", () => {
  test.each<[string, Cells, number]>([
    ["a header, a closing vertex and empty rows", [["x", "y"], GAP, ...SQUARE, [0, 0], GAP, [null, null]], 100],
    ["either direction", [...SQUARE].reverse(), 100],
    ["collinear and repeated vertices", pairs(0, 0, 5, 0, 5, 0, 10, 0, 10, 10, 10, 10, 0, 10, 0, 5), 100],
    ["a closing vertex that is off by round-off", [...SQUARE, [1e-9, -1e-9]], 100],
    ["a spike of no width", pairs(0, 0, 10, 0, 10, 10, 13, 17, 10, 10, 0, 10), 100],
    ["a hole, listed first", [...box(2, 2, 4, 4), GAP, ...SQUARE], 96],
    ["a hole that touches at a point", [...SQUARE, GAP, ...pairs(0, 5, 4, 4, 4, 6)], 96],
    ["a hole along two edges", [...SQUARE, GAP, ...box(0, 0, 2, 2)], 96],
    ["a hole joined by a slit", pairs(0, 0, 10, 0, 10, 10, 0, 10, 0, 0, 2, 2, 2, 4, 4, 4, 4, 2, 2, 2, 0, 0), 96],
    ["closed rings with no row between", [...SQUARE, [0, 0], ...box(2, 2, 4, 4), [2, 2]], 96],
    ["an island in a hole", [...SQUARE, GAP, ...box(2, 2, 8, 8), GAP, ...box(4, 4, 6, 6)], 68],
    ["lots that share an edge", [...SQUARE, GAP, ...box(10, 0, 15, 5)], 125],
    ["a thin rim", [...SQUARE, GAP, ...box(0.01, 0.01, 9.99, 9.99)], 100 - 9.98 ** 2],
    ["UTM coordinates", box(512000.25, 4181000.5, 512010.25, 4181010.5), 100],
  ])("is exact with %s", (_, cells, area) => expect(read(cells).area).toBeCloseTo(area, 10));

  test("is exact for 10,000 jagged vertices", () => {
    const radius = (k: number): number => 100 + 10 * Math.sin(k * k);
    expect(read(star(10_000, radius, 5e5, 4e6)).area / starArea(10_000, radius)).toBeCloseTo(1, 9);
  });

  test("counts once the ground where zones overlap", () => {
    const diamond = pairs(10, 1, 14, 5, 10, 9, 6, 5);
    const { area, zoneAreas } = read([...named("A", SQUARE), ...named("B", diamond), ...named("C", box(1, 1, 2, 2))]);
    expect([area, ...zoneAreas]).toEqual([116, 100, 32, 1]);
  });

  test("in degrees is that of the sphere, across the date line and round a pole too", () => {
    const sine = (degrees: number): number => Math.sin((degrees * Math.PI) / 180);
    const band = (width: number, south: number, north: number): number =>
      (6371.0088 ** 2 * width * Math.PI * (sine(north) - sine(south))) / 180;
    const ratio = (cells: Cells, area: number): number => read(cells, "lonlat").area / area;
    expect(ratio(box(10, 40, 12, 70), band(2, 40, 70))).toBeCloseTo(1, 11);
    const holed = [...box(178, -20, -178, -16), GAP, ...box(-179.5, -19, -178.5, -18)];
    expect(ratio(holed, band(4, -20, -16) - band(1, -19, -18))).toBeCloseTo(1, 11);
    expect(ratio(box(-180, -90, 180, 90), band(360, -90, 90))).toBeCloseTo(1, 11);
    expect(ratio(pairs(0, -80, 120, -80, -120, -80), band(360, -90, -80))).toBeCloseTo(1, 11);
    const cutOpen = pairs(-180, 70, -60, 70, 60, 70, 180, 70, 180, 80, -180, 80);
    expect(ratio(cutOpen, band(360, 70, 80))).toBeCloseTo(1, 11);
  });
});

describe("zones", () => {
  test("keep their order and their names, a number too, and may come back", () => {
    const cells = [
      ["Lot", "x", "y"],
      ...named(7, SQUARE),
      ...named("Yard", box(10, 0, 12, 10)),
      ...named("7", box(1, 1, 2, 2)),
    ];
    expect(read(cells)).toMatchObject({ names: [7, "Yard"], zoneAreas: [99, 20] });
  });

  test("need a name only on their first row", () => {
    const once = (name: string, ring: Cells): Cells => ring.map((vertex, k) => [k ? "" : name, ...vertex]);
    const cells = [...once("A", SQUARE), ["", "", ""], ...once("", box(1, 1, 2, 2)), ...once("B", box(10, 0, 12, 10))];
    expect(read(cells)).toMatchObject({ names: ["A", "B"], zoneAreas: [99, 20] });
  });

  test("a sole zone named All is the union", () => expect(read(named("All", SQUARE)).names).toEqual([]));
});

test.each<[string, Cells, RegExp]>([
  ["a bow tie", pairs(0, 0, 9, 9, 9, 0, 0, 9), /crosses itself.*row 1 to row 2 meets the edge from row 3 to row 4/],
  ["a crossing of a level edge", pairs(0, 0, 10, 0, 10, 9, 5, 9, 5, -3, 0, -3), /row 1 to row 2 meets.*row 4 to row 5/],
  ["a crossing at a vertex", pairs(0, 0, 5, 5, 12, 12, 12, 0, 5, 5, 0, 9), /rows 1 to 6: the ring crosses itself/],
  ["two points", pairs(0, 0, 1, 1), /rows 1 to 2: a ring needs 3/],
  ["a line", pairs(0, 0, 0.1, 0.3, 0.2, 0.6, 0.7, 2.1), /rows 1 to 4: the ring has no area/],
  ["half a vertex", [...named("A", SQUARE), ["A", 3, ""]], /row 5, column 3: a vertex needs both/],
  ["text", [...named("A", SQUARE), ["A", "gate", 3]], /row 5, column 2: "gate" is not a number.*delete the row/],
  [
    "rings of one zone that cross",
    [...SQUARE, GAP, ...box(8, 2, 12, 4)],
    /rows 6 to 9.*crosses the one in rows 1 to 4/,
  ],
  ["a ring given twice", [...SQUARE, GAP, ...SQUARE], /the same as/],
  ["a zone named All among others", [...named("A", SQUARE), ...named("all", SQUARE)], /row 5, column 1.*Rename/],
  ["x, y and z", SQUARE.map((vertex, k) => [k, ...vertex]), /the first names the zone/],
  ["an empty row that came as zeros", [...box(5e5, 4e6, 500_100, 4_000_100), [0, 0]], /row 5: 0, 0 is far/],
  ["empty last rows that came as zeros", [...box(5, 5, 90, 90), [0, 0], [0, 0]], /row 5: 0, 0 fills/],
  ["too many vertices", star(200_001, () => 1), /200,001 vertices, and the limit is 200,000/],
])("%s is refused, with its place", (_, cells, message) => expect(() => read(cells)).toThrow(message));

describe("beside samples", () => {
  test("an empty boundary is their hull", () => {
    for (const empty of [null, [GAP, GAP]])
      expect(atOnce(boundaryIn(empty, around([...SQUARE, [3, 3]]), {})).area).toBe(100);
    expect(() => atOnce(boundaryIn(null, around(pairs(0, 0, 1, 1, 2, 2)), {}))).toThrow(/one line/);
  });

  test("near a pole, the hull's edges are great circles", () => {
    const steradians = (points: number[][]): number =>
      atOnce(boundaryIn(null, around(points, "lonlat"), {})).area / 6371.0088 ** 2;
    // The spherical excess of a triangle with a right angle at the pole, and two sides of 10°.
    const quarter = 2 * Math.atan(Math.tan(Math.PI / 36) ** 2);
    expect(steradians(pairs(0, 80, 90, 80, 180, 80, -90, 80, 20, 85)) / quarter).toBeCloseTo(4, 3);
    expect(steradians(pairs(130, 80, -140, 80, 0, 90)) / quarter).toBeCloseTo(1, 3);
  });

  test("a boundary may lie next to them, but not in other coordinates", () => {
    expect(atOnce(boundaryIn(box(20, 0, 21, 1), around(SQUARE), {})).area).toBe(1);
    const utm = around(box(5e5, 4e6, 500_100, 4_000_100));
    expect(() => atOnce(boundaryIn(box(4e6, 5e5, 4_000_100, 500_100), utm, {}))).toThrow(/other coordinates/);
    expect(() => atOnce(boundaryIn(SQUARE, around(box(2e5, 4e6, 9e5, 5e6)), {}))).toThrow(/other coordinates/);
  });

  test("one ring in other coordinates is refused with its rows, but a far lot that others lead to is kept", () => {
    const mixed = [...named("A", box(0, 0, 10, 10)), ...named("B", box(5e5, 5e5, 500_100, 500_100))];
    expect(() => atOnce(boundaryIn(mixed, around(SQUARE), {}))).toThrow(/rows 5 to 8: the ring .* other coordinates/);
    const lots = Array.from({ length: 100 }, (_, k) => named(`Lot ${k}`, box(10 * k, 0, 10 * k + 10, 10)));
    expect(atOnce(boundaryIn(lots.reverse().flat(), around(SQUARE), {})).area).toBeCloseTo(10_000, 6);
  });

  test("a prism of elevations is refused beside samples of depths", () => {
    const deep = around(SQUARE.map((point, k) => [...point, -2 * k]));
    expect(atOnce(boundaryIn(SQUARE, deep, { zmin: -20, zmax: -10 })).prism).toEqual([-20, -10]);
    expect(() => atOnce(boundaryIn(SQUARE, deep, { zmin: 500, zmax: 506 }))).toThrow(/run from -6 to 0.*elevations/);
  });

  test("longitudes from 0 to 360 match those from −180 to 180", () => {
    const boundary = atOnce(boundaryIn(box(237, 37, 238, 38), around(box(-123, 37, -122, 38), "lonlat"), {}));
    expect(boundary.box.min).toEqual([-123, 37]);
    expect([237.5, -122.5, 57.5].map((x) => insideTest(boundary)(x, 37.5))).toEqual([true, true, false]);
  });

  test("in 3-D it is a prism, by default between their extremes", () => {
    const samples = around(SQUARE.map((vertex, k) => [...vertex, -k]));
    expect(atOnce(boundaryIn(SQUARE, samples, {})).prism).toEqual([-3, 0]);
    expect(thicknessOf(atOnce(boundaryIn(SQUARE, samples, { zmin: -8 })))).toBe(8);
    expect(() => atOnce(boundaryIn(SQUARE, samples, { zmin: 1 }))).toThrow(/zmax above zmin/);
    expect(() => atOnce(boundaryIn(SQUARE, around(SQUARE), { zmin: 1 }))).toThrow(/third coordinate/);
  });
});

describe("cells", () => {
  test("a triangle's cells have the areas and centroids of their parts", () => {
    const { all, columns, rows } = coverCells(read(pairs(0, 0, 6, 0, 0, 6)), { x: 0, y: 0, width: 3, height: 3 });
    expect([[...columns], [...rows]]).toEqual([
      [0, 1, 0],
      [0, 0, 1],
    ]);
    const expected = [9, 4.5, 4.5, 1.5, 4, 1, 1.5, 1, 4];
    [...all.areas, ...all.x, ...all.y].forEach((value, k) => expect(value).toBeCloseTo(expected[k], 12));
  });

  test("any zones' cells add up to their areas, and every vertex and midpoint is on the edge", () => {
    const zone = fc.record({
      x: fc.nat(6),
      y: fc.nat(6),
      radii: fc.array(fc.integer({ min: 1, max: 5 }), { minLength: 3, maxLength: 12 }),
    });
    const law = fc.property(
      fc.array(zone, { minLength: 1, maxLength: 5 }),
      fc.constantFrom(0, 4e6),
      (zones, offset) => {
        const rings = zones.map(({ x, y, radii }) => star(radii.length, (k) => radii[k], x + offset, y + offset));
        const boundary = read(rings.flatMap((ring, k) => named(k, ring)));
        const cover = coverCells(boundary, gridCovering(boundary, 50));
        expect(sum(cover.all.areas)).toBeCloseTo(boundary.area, 5);
        zones.forEach(({ radii }, k) => {
          expect(sum(cover.zones[k].areas)).toBeCloseTo(
            starArea(radii.length, (i) => radii[i]),
            5,
          );
          const isInside = insideTest(onlyZone(boundary, k));
          rings[k].forEach(([x, y], i) => {
            const [toX, toY] = rings[k][(i + 1) % radii.length];
            expect(isInside(x, y) && isInside((x + toX) / 2, (y + toY) / 2)).toBe(true);
          });
        });
      },
    );
    fc.assert(law, { seed: 1, numRuns: 200 });
  });

  test.each<[string, Cells]>([
    ["a square", SQUARE],
    ["a thin diagonal strip", pairs(0, 0, 1000, 700, 1000, 700.01, 0, 0.01)],
    ["a thin level strip", box(0, 0, 1000, 0.001)],
    ["small zones far apart", [...SQUARE, GAP, ...box(1e5, 1e5, 100_010, 100_010)]],
  ])("%s gets about the number of cells asked for", (_, cells) => {
    const boundary = read(cells);
    const { areas } = coverCells(boundary, gridCovering(boundary, 1000)).all;
    expect(Math.abs(areas.length - 1000)).toBeLessThan(120);
    expect(sum(areas) / boundary.area).toBeCloseTo(1, 8);
  });
});

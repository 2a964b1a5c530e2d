import { range } from "d3-array";
import { extendedGrid } from "../../src/analysis/map/extend-grid";
import { calculateOneMap, mapJob, previewJobs, type MapResult } from "../../src/analysis/map/maps";
import { defaultSettings, newAnalysisSettings, openSettings } from "../../src/analysis/settings";
import { parseBoundary } from "../../src/analysis/source/read-boundary";
import { readSource } from "../../src/analysis/source/read-source";
import { sourceIn } from "../../src/analysis/source/selection";
import { writeReport } from "../../src/reports/results-sheet/write-report";
import saved from "../compatibility/pane-settings-1.json";
import { memoryWorkbook } from "../support/memory-workbook";
import { areaFrom } from "../support/workbook";

/** Samples 10 apart over a square of 200, but for its north-east quarter. */
const lattice = range(0, 201, 10).flatMap((x) => range(0, 201, 10).map((y) => [x, y]));
const ell = lattice.filter(([x, y]) => x <= 100 || y <= 100);
const model = [{ type: "exponential", sill: 1, range: 50 }] as never;

async function analysis(
  places: number[][],
  boundary?: unknown[][],
  geometry = "planar",
  valueAt = (_, row) => row % 7,
) {
  const workbook = memoryWorkbook() as never as Parameters<typeof writeReport>[0];
  const rows = [["x", "y", "value"], ...places.map(([x, y], row) => [x, y, valueAt([x, y], row)])];
  const area = areaFrom("Sheet1!A1", rows);
  await workbook.write(area, rows);
  const data = { ...defaultSettings.data, geometry } as typeof defaultSettings.data;
  const { source, samples } = await readSource(workbook, (await sourceIn(workbook, [area])).source, data, {});
  const setup = { settings: { ...newAnalysisSettings, data, source }, samples, model } as Parameters<typeof mapJob>[0];
  if (boundary) setup.boundary = await parseBoundary(areaFrom("Sheet1!F1", boundary), boundary as never, setup, {});
  return { workbook, setup };
}

const mapOf = (setup, changes = {}) => calculateOneMap(mapJob(setup, { cells: 21, ...changes }), {});
const nodesOf = ({ grids: [{ x, y, values }] }: MapResult) =>
  y.flatMap((north, row) => x.map((east, column) => [east, north, values[row * x.length + column]]));
const filled = (map: MapResult) => nodesOf(map).flatMap(([x, y, value]) => (Number.isNaN(value) ? [] : [[x, y]]));

describe("with no boundary, a new map", () => {
  test.each(["estimate", "inverse-distance", "simulation"])("of the %s leaves out the notch of an L", async (layer) => {
    const kept = filled(await mapOf((await analysis(ell)).setup, { layer }));
    expect(kept).toEqual(expect.arrayContaining(ell));
    // The notch's corner is rounded off.
    expect(kept.filter(([x, y]) => x > 110 && y > 110)).toEqual([]);
  });

  test.each([
    ["survey lines", range(0, 201, 50).flatMap((x) => range(0, 201, 2).map((y) => [x, y]))],
    [
      "a cluster on a hot spot",
      [
        ...lattice.filter(([x, y]) => x % 40 === 0 && y % 40 === 0),
        ...range(100).map((k) => [50 + (k % 10), 50 + k / 10]),
      ],
    ],
  ])("has no gaps between %s", async (_, places) => {
    const map = await mapOf((await analysis(places)).setup);
    expect([filled(map).length, map.far]).toEqual([21 * 21, null]);
  });

  test("marks the ground that is further from a sample than 0.6 of the lattice's diagonal", async () => {
    const { far } = await mapOf((await analysis(ell)).setup);
    expect(Number(far.distance)).toBeCloseTo(0.6 * Math.hypot(10, 10), 1);
    const edge = far.rest.flatMap((ring) => range(0, ring.length, 2).map((at) => [ring[at], ring[at + 1]]));
    const inNotch = edge.filter(([x, y]) => x > 100 && y > 100 && x < 200 && y < 200);
    expect(inNotch.length).toBeGreaterThan(50);
    for (const [x, y] of inNotch) {
      expect(Math.abs(Math.min(...ell.map(([east, north]) => Math.hypot(x - east, y - north))) - 8.5)).toBeLessThan(
        0.5,
      );
    }
  });

  test.each(["estimate", "trend"])("of the %s is refused if its limits leave it no node", async (layer) => {
    const map = mapOf((await analysis(ell)).setup, { layer, xmin: 150, ymin: 150 });
    await expect(map).rejects.toThrow("No node of the map is near the samples");
  });

  test("is clipped alike across the date line", async () => {
    const degrees = ell.map(([x, y]) => [((x / 100 + 359) % 360) - 180, y / 100 - 1]);
    const [flat, round] = [await analysis(ell), await analysis(degrees, undefined, "lonlat")];
    const expected = (await mapOf(flat.setup)).clipped;
    for (const layer of ["estimate", "inverse-distance"])
      expect((await mapOf(round.setup, { layer })).clipped).toEqual(expected);
  });
});

test("an analysis that was saved earlier is neither clipped nor hatched", async () => {
  const { setup } = await analysis(ell);
  const { near, hatch } = openSettings(saved).map;
  const map = await mapOf(setup, { near, hatch });
  expect([filled(map).length, map.far]).toEqual([21 * 21, null]);
});

describe("with a boundary", () => {
  const square = (low: number, high: number) => [
    [low, low],
    [high, low],
    [high, high],
    [low, high],
  ];
  const holed = [["x", "y"], ...square(-50, 150), [null, null], ...square(15, 45)];
  const isInside = ([x, y]: number[]) => !(x > 15 && x < 45 && y > 15 && y < 45);

  test.each(["estimate", "sd", "inverse-distance", "trend", "simulation"])(
    "the %s covers it, but for its hole",
    async (layer) => {
      const map = await mapOf((await analysis(ell, holed)).setup, { layer });
      const nodes = range(150, -51, -10).flatMap((y) => range(-50, 151, 10).map((x) => [x, y]));
      expect(filled(map)).toEqual(nodes.filter(isInside));
      expect(map.far).not.toBeNull();
    },
  );

  test("far ground outside it is not marked", async () => {
    const { setup } = await analysis(ell, [
      [0, 0],
      [200, 0],
      [0, 200],
    ]);
    expect((await mapOf(setup)).far).toBeNull();
  });

  test("the results sheet's map refers to its cells, and keeps their blanks", async () => {
    const { workbook, setup } = await analysis(ell, holed);
    const write = jest.spyOn(workbook, "write");
    await writeReport(workbook, setup, {});
    expect(JSON.stringify(write.mock.calls)).toMatch(/KRIGGRID\([^}]*,IF\(ISBLANK\('Sheet1'!\$F\$1:\$G\$10\)/);
  });

  test("no results sheet is written while it can't be read", async () => {
    const { workbook, setup } = await analysis(ell);
    const settings = { ...setup.settings, boundary: { area: areaFrom("F1", holed) } as never };
    await expect(writeReport(workbook, { ...setup, settings }, {})).rejects.toThrow("The boundary can't be read");
  });
});

test("colours are carried two nodes past a clipping edge, and not into a node that has no estimate", () => {
  const grid = { x: range(6), y: [0], values: Float64Array.of(NaN, 3, 5, NaN, NaN, NaN) };
  expect([...extendedGrid(grid, Uint8Array.of(0, 0, 0, 1, 1, 1)).values]).toEqual([NaN, 3, 5, 5, 5, NaN]);
});

describe("the Model page's sketch", () => {
  const slope = ([x, y]) => x + 2 * y;

  test("is not needed for a few samples", async () => {
    expect(previewJobs((await analysis(ell.slice(0, 200))).setup)).toHaveLength(1);
  });

  test("of a large, clustered survey takes few samples, and covers the same ground with the same values", async () => {
    const hotSpot = range(6000).map((i) => [20.01 + (i % 80) / 10, 20.01 + Math.floor(i / 80) / 10]);
    const { setup } = await analysis([...hotSpot, ...ell], undefined, "planar", slope);
    const [sketch, full] = previewJobs(setup);
    expect([sketch.samples.values.cells.length <= 2000, full.samples]).toEqual([true, setup.samples]);
    const map = await calculateOneMap(sketch, {});
    expect(filled(map)).toEqual(filled(await mapOf(setup, { cells: 40 })));
    const errors = nodesOf(map).flatMap(([x, y, value]) =>
      Number.isNaN(value) ? [] : Math.abs(value - slope([x, y])),
    );
    expect(Math.max(...errors)).toBeLessThan(0.02 * slope([200, 200]));
  });
});

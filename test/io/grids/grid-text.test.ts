import { asciiGrid, hasSquareCells, nodeTable } from "../../../src/io/grids/grid-text";

const grid = { x: [100, 110, 120], y: [510, 500], values: Float64Array.of(1, 2.5, NaN, 4, 5, -6e-9) };
const text = (lines: Iterable<string>) => [...lines].join("");

test("an ESRI grid starts with the north row, and its corner is half a cell beyond the south-west node", () => {
  expect(text(asciiGrid(grid))).toBe(
    "ncols 3\nnrows 2\nxllcorner 95\nyllcorner 495\ncellsize 10\nNODATA_value -9999\n1.0 2.5 -9999\n4.0 5.0 -6e-9\n",
  );
});

test("no value can be taken for the mark of no data", () => {
  const deep = { ...grid, values: Float64Array.of(-9999, -120_000, NaN, 4, 5, 6) };
  expect(text(asciiGrid(deep))).toContain("NODATA_value -999999\n-9999.0 -120000.0 -999999\n");
});

test("a grid of one row takes its cell size from that row", () => {
  expect(text(asciiGrid({ ...grid, y: [500] }))).toContain("nrows 1\nxllcorner 95\nyllcorner 495\ncellsize 10\n");
});

test("oblong cells are refused, and rounding in the nodes is not", () => {
  expect(() => text(asciiGrid({ ...grid, y: [510.1, 500] }))).toThrow("square cells");
  const nodes = (first: number, step: number) => [0, 1, 2].map((k) => Number((first + k * step).toPrecision(12)));
  expect(hasSquareCells({ ...grid, x: nodes(500_000, 1 / 3), y: nodes(6_000_000, -1 / 3) })).toBe(true);
});

test("a CSV file has a row for each node, a column for each grid, and a blank for no value", () => {
  const other = { ...grid, values: grid.values.map((value) => 2 * value) };
  const lines = text(nodeTable([grid, other], { coordinates: ["x", "y", "z"], z: -3, values: ["a", "b"] })).split("\n");
  expect(lines.slice(0, 5)).toEqual([
    "x,y,z,a,b",
    "100,510,-3,1,2",
    "110,510,-3,2.5,5",
    "120,510,-3,,",
    "100,500,-3,4,8",
  ]);
  expect(lines).toHaveLength(8);
});

test("a name in a CSV file is quoted as needed, and can't run as a formula", () => {
  const [header] = nodeTable([grid], { coordinates: ["=1+1"], z: null, values: ['Zinc, "total"'] });
  expect(header).toBe(`"'=1+1","Zinc, ""total"""\n`);
});

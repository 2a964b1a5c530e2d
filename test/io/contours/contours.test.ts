import { range } from "d3-array";
import fc from "fast-check";
import { areaOf, contourLines, isClosed, polygonsAbove, unionOfZones } from "../../../src/io/contours/contours";

const [EAST, NORTH] = [512_000, 4_181_000];

/** Nodes a metre apart, from −half to half about a place in UTM. */
function gridOf(half: number, valueAt: (x: number, y: number) => number) {
  const steps = range(-half, half + 1);
  const values = Float64Array.from(steps.flatMap((down) => steps.map((x) => valueAt(x, -down))));
  return { x: steps.map((x) => EAST + x), y: steps.map((down) => NORTH - down), values };
}
const box = (west: number, south: number, east: number, north: number) =>
  Float64Array.from(
    [west, south, east, south, east, north, west, north],
    (value, at) => value + (at % 2 ? NORTH : EAST),
  );
const pointsOf = (path: Float64Array) => range(0, path.length, 2).map((at) => [path[at] - EAST, path[at + 1] - NORTH]);
const lengthOf = (lines: Float64Array[]) =>
  lines
    .map(pointsOf)
    .flatMap((points) => points.slice(1).map(([x, y], k) => Math.hypot(x - points[k][0], y - points[k][1])))
    .reduce((sum, length) => sum + length, 0);
const cone = gridOf(40, (x, y) => -Math.hypot(x, y));

test("a plane's contour is one straight line, with nothing along the frame", () => {
  const [{ lines }] = contourLines(
    gridOf(5, (x, y) => x + 2 * y),
    [0.5],
  );
  expect(lines).toHaveLength(1);
  for (const [x, y] of pointsOf(lines[0])) expect(x + 2 * y).toBeCloseTo(0.5, 8);
  expect(lengthOf(lines)).toBeCloseTo(Math.hypot(10, 5), 8);
});

test("a cone's contour is a closed circle round the area above it", () => {
  const [{ lines }] = contourLines(cone, [-30]);
  expect(lines.map(isClosed)).toEqual([true]);
  expect(lengthOf(lines) / (60 * Math.PI)).toBeCloseTo(1, 3);
  expect(areaOf(polygonsAbove(cone, -30)) / (900 * Math.PI)).toBeCloseTo(1, 3);
});

test("empty nodes make a hole in the area, and no contour", () => {
  const holed = gridOf(5, (x, y) => (x === 0 && y === 0 ? NaN : 7));
  expect(contourLines(holed, [1])[0].lines).toEqual([]);
  const polygons = polygonsAbove(holed, 1);
  expect(polygons.map((rings) => rings.length)).toEqual([2]);
  expect(areaOf(polygons)).toBeCloseTo(100 - 2, 8);
});

test("a boundary cuts a circle into one arc, whichever side it keeps", () => {
  for (const half of [box(0, -50, 50, 50), box(-50, -50, 0, 50), box(-50, 0, 50, 50), box(-50, -50, 50, 0)]) {
    const [{ lines }] = contourLines(cone, [-30.5], [[half]]);
    expect(lines).toHaveLength(1);
    expect(lengthOf(lines) / (30.5 * Math.PI)).toBeCloseTo(1, 3);
    expect(areaOf(polygonsAbove(cone, -30.5, [[half]])) / (30.5 ** 2 * Math.PI)).toBeCloseTo(0.5, 3);
  }
  expect(contourLines(cone, [-30.5], [[box(-35, -35, 35, 35)]])[0].lines.map(isClosed)).toEqual([true]);
});

test("zones that overlap count once, and a ring inside another is a hole", () => {
  const zones = [[box(0, 0, 10, 10), box(1, 1, 3, 3)], [box(5, 0, 15, 10)]];
  expect(areaOf(polygonsAbove(cone, -Infinity, zones))).toBeCloseTo(146, 8);
  expect(unionOfZones(zones).map((rings) => rings.map((ring) => ring.length / 2))).toEqual([[5, 5]]);
});

test("the areas above and below a level make up the whole, and so do a line's parts inside and outside a boundary", () => {
  const value = fc.oneof(
    { weight: 5, arbitrary: fc.integer({ min: -9, max: 9 }) },
    { weight: 1, arbitrary: fc.constant(NaN) },
  );
  const [inner, outer] = [box(-1.37, -2.21, 2.43, 1.19), box(-9, -9, 9, 9)];
  fc.assert(
    fc.property(fc.array(value, { minLength: 49, maxLength: 49 }), (values) => {
      const grid = { ...gridOf(3, () => 0), values: Float64Array.from(values) };
      const mirrored = { ...grid, values: grid.values.map((each) => -each) };
      const sides = areaOf(polygonsAbove(grid, 0.3)) + areaOf(polygonsAbove(mirrored, -0.3));
      expect(sides).toBeCloseTo(areaOf(polygonsAbove(grid, -Infinity)), 4);
      const lengthIn = (zones?: Float64Array[][]) => lengthOf(contourLines(grid, [0.3], zones)[0].lines);
      expect(lengthIn([[inner]]) + lengthIn([[outer, inner]])).toBeCloseTo(lengthIn(), 3);
    }),
    { seed: 1, numRuns: 100 },
  );
});

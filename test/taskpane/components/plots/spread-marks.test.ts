import { spreadMarks } from "../../../../src/taskpane/components/plots/spread-marks";

const FRAME = { left: 0, top: 0, right: 200, bottom: 200 };
const diagonal = (start: number, step: number) =>
  [0, 1, 2, 3, 4].map((k): [number, number] => [start + k * step, start + k * step]);

test("marks that are apart stay at their places", () => {
  expect(spreadMarks(diagonal(10, 12), 16, FRAME)).toEqual(diagonal(10, 12));
});

test.each([
  ["at one place", diagonal(100, 0)],
  ["crowded in a corner", diagonal(200, -2)],
])("of marks %s, the first stays, and none covers another or leaves the plot", (_, places) => {
  const drawn = spreadMarks(places, 16, FRAME);
  const gaps = drawn.flatMap(([x, y], k) => drawn.slice(0, k).map(([u, v]) => Math.hypot(x - u, y - v)));
  expect(drawn[0]).toEqual(places[0]);
  expect(Math.min(...gaps)).toBeGreaterThan(15.99);
  expect(Math.max(...drawn.flat())).toBeLessThanOrEqual(200);
});

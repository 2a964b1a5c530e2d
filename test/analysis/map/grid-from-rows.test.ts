import { gridFromRows } from "../../../src/analysis/map/grid-from-rows";
import { nearestNode } from "../../../src/core/geometry/grid";

test("the value under the pointer is that of the nearest node, north row first", () => {
  const grid = gridFromRows([
    ["", 100, 300],
    [400, 1, 2],
    [200, 3, { error: "#N/A" }],
  ]);
  expect(nearestNode(grid, { x: 290, y: 390 })).toEqual({ x: 300, y: 400, value: 2 });
  expect(nearestNode(grid, { x: 110, y: 250 }).value).toBe(3);
  expect(nearestNode(grid, { x: 900, y: 0 }).value).toBeNaN();
});

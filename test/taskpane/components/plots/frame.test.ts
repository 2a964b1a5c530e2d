import { layOut } from "../../../../src/taskpane/components/plots/frame";

test.each([
  [1000, 300],
  [300, 1000],
])("a map of %d by %d has equal axes and fits its room", (east, north) => {
  const { x, y, right, top, bottom } = layOut({
    width: 296,
    height: 260,
    xDomain: [0, east],
    yDomain: [0, north],
    aspect: 1,
  });
  expect(x(100) - x(0)).toBeCloseTo(y(0) - y(100));
  expect(right).toBeLessThanOrEqual(296);
  expect(bottom - top).toBeLessThanOrEqual(260.001);
});

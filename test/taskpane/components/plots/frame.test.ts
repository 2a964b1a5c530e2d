import { layOut, type FrameRequest } from "../../../../src/taskpane/components/plots/frame";
import { movedView } from "../../../../src/taskpane/components/plots/zoom";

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

describe.each([
  [1000, 300],
  [100, 1000],
])("zooming a map of %d by %d", (east, north) => {
  const whole: FrameRequest = { width: 296, height: 260, xDomain: [0, east], yDomain: [0, north], aspect: 1 };
  const frame = layOut(whole);
  const pixel = { x: frame.x(0.4 * east), y: frame.y(0.7 * north) };
  const view = movedView(whole, pixel, pixel, 16);

  test("keeps equal axes, and the place under the pointer", () => {
    const { x, y } = layOut({ ...whole, view });
    expect(x(10) - x(0)).toBeCloseTo(y(0) - y(10));
    expect([x(0.4 * east), y(0.7 * north)]).toEqual([expect.closeTo(pixel.x), expect.closeTo(pixel.y)]);
  });

  test("pans a corner no further than the middle, and zooms out no further than the whole", () => {
    const panned = movedView({ ...whole, view }, pixel, { x: 1e6, y: 1e6 }, 1);
    const { x, y, left, right, top, bottom } = layOut({ ...whole, view: panned });
    expect([x(0), y(north)]).toEqual([expect.closeTo((left + right) / 2), expect.closeTo((top + bottom) / 2)]);
    expect(movedView({ ...whole, view: panned }, pixel, pixel, 1 / 20)).toBeNull();
  });
});

import { field, nuggetAnd, scatter } from "../../../support/fields";
import { openPane } from "../../../support/pane";
import { useSite } from "../../../support/site";

const site = useSite();

test("the ellipse starts from the samples, is dragged, and takes the variograms and the chart with it", async () => {
  const points = scatter(150, 36);
  const values = field(points, nuggetAnd(0.02, "exponential", 1, 600, { minor: 150, azimuth: 35 }), 36);
  const user = await openPane(site);
  const ellipse = () => Promise.all(["Range", "Minor range", "Azimuth (°)"].map(user.number));
  /** Expects the model's plot to have a curve for each axis of an ellipse at this azimuth. */
  async function expectAxes(azimuth: number) {
    const text = await user.figure("Model of lead").textContent();
    const shown = [...text.matchAll(/Model, (\d+)°/g)].map(([, degrees]) => Number(degrees));
    expect(shown).toEqual([0, 90].map((turn) => (Math.round(azimuth) + turn) % 180));
  }
  await user.take([["x", "y", "lead"], ...points.map((point, i) => [...point, values[i]])]);
  await user.go("Model");
  await user.press("Fit by least squares");
  await user.tick("Anisotropy");
  const [range, minor, azimuth] = await ellipse();
  expect(Math.abs(azimuth - 35)).toBeLessThan(15);
  expect(range / minor).toBeGreaterThan(2);
  await expectAxes(azimuth);

  // To the left, past north: the azimuth comes round to under 180°, and the handle stays with the pointer.
  const handle = user.pane.getByRole("slider", { name: "End of the major axis" });
  await handle.scrollIntoViewIfNeeded();
  const { x } = await handle.boundingBox();
  await user.drag("End of the major axis", -55, 0);
  const [, sameMinor, turned] = await ellipse();
  expect([sameMinor, turned > 135 && turned < 180]).toEqual([minor, true]);
  expect(Math.abs((await handle.boundingBox()).x - (x - 55))).toBeLessThan(20);
  await expectAxes(turned);
  await user.press("Undo");
  expect(await ellipse()).toEqual([range, minor, azimuth]);
  await expectAxes(azimuth);

  await user.pane.getByRole("slider", { name: "End of the minor axis" }).press("Shift+ArrowLeft");
  await user.settled();
  expect((await ellipse()).map((number, index) => number === [range, minor, azimuth][index])).toEqual([
    true,
    false,
    true,
  ]);

  await user.type("Range", 200);
  await user.type("Minor range", 500);
  await user.pane.getByText("The minor range exceeds the range").waitFor();
  await user.press("Swap them");
  expect(await ellipse()).toEqual([500, 200, expect.closeTo(azimuth + 90, 6)]);
  await expectAxes(azimuth + 90);

  await user.go("Sheet");
  await user.press("Write to a new sheet");
  const [first, second, ...curves] = user.book.sheet("Kriging lead").charts[0].series;
  expect(curves.map(({ lineColor }) => lineColor)).toEqual([first.markerBackgroundColor, second.markerBackgroundColor]);
  expect(first.markerBackgroundColor).not.toBe(second.markerBackgroundColor);
  await user.finish();
});

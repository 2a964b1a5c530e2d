import { largeField, scatter } from "../../../support/fields";
import { openPane } from "../../../support/pane";
import { useSite } from "../../../support/site";

const site = useSite();

/** Runs in the page. Notes the width in nodes of each map that is drawn. */
function watchMaps() {
  const { prototype } = CanvasRenderingContext2D;
  const { putImageData } = prototype;
  window["widths"] = [];
  prototype.putImageData = function (image, x, y) {
    window["widths"].push(Math.max(image.width, image.height));
    putImageData.call(this, image, x, y);
  };
}

test("with many samples a drag draws sketches, and a pause brings the full map and its error", async () => {
  const points = scatter(2500, 1);
  const values = largeField(points, 300, 0.1, 1);
  const user = await openPane(site);
  const error = async () => (await user.table("Cross-validation"))[0][1];
  await user.take([["x", "y", "lead"], ...points.map((point, i) => [...point, values[i]])]);
  await user.typeModel(0.1, 1, 300);
  const before = await error();
  await user.page.evaluate(watchMaps);
  let whileHeld;
  await user.drag("Range handle", -100, 0, async () => (whileHeld = await error()));
  const widths = await user.page.evaluate<number[]>("widths");
  expect([widths[0], widths.at(-1)]).toEqual([40, 100]);
  expect(whileHeld).not.toBe(before);

  const range = await user.number("Range");
  await user.type("Range", 300);
  await user.type("Range", range);
  expect(await error()).toBe(whileHeld);

  await user.pane.getByRole("slider", { name: "Range handle" }).focus();
  await user.page.keyboard.down("ArrowLeft");
  await user.pane.getByText(/^Range \d+/).waitFor();
  await user.page.keyboard.up("ArrowLeft");

  await user.unfold("Compare models");
  await user.press("Exponential");
  await user.pane.getByText("Model: Exponential, fitted by least squares.").waitFor();
  await user.finish();
});

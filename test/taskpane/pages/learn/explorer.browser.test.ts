import { presets } from "../../../../src/taskpane/pages/learn/explorer/presets";
import { openLearn, press } from "../../../support/classroom";
import { eventually } from "../../../support/eventually";
import { openExcel } from "../../../support/excel";
import { expectRows, f, sum } from "../../../support/functions";
import { useSite } from "../../../support/site";

const sceneOf = (name: string) => presets.find((preset) => preset.name.includes(name)).scene;

describe("in the pane", () => {
  const site = useSite();

  async function openExplorer() {
    const { page, pane, close, errors } = await openExcel(site, { viewport: { width: 320, height: 800 } });
    await openLearn(pane, "Weights");
    const handle = (name: string) => pane.getByRole("slider", { name, exact: true });
    const placeOf = async (name: string) =>
      (await handle(name).getAttribute("aria-valuetext")).match(/\d+/g).map(Number);
    const table = async () =>
      (await pane.getByRole("table", { name: "Weights" }).getByRole("cell").allTextContents()).map((text) =>
        Number(text.replace("−", "-")),
      );
    /** Expects the table to show what the worksheet functions give for the points where they now are. */
    const agrees = (values: number[], model: string) =>
      eventually(async () => {
        const coords = await Promise.all(values.map((_, index) => placeOf(`Sample ${index + 1}`)));
        const [data, target, both] = [
          [coords, values.map((value) => [value])],
          [await placeOf("Target")],
          "output=estimate variance",
        ];
        const weights = [await f.SKWEIGHTS(coords, target, model), await f.OKWEIGHTS(coords, target, model)];
        const results = [
          await f.SKRIGE(...data, target, model, 40, both),
          await f.OKRIGE(...data, target, model, both),
        ];
        const [simple, ordinary] = weights.map((each, method) => [
          ...each.flat(),
          sum(each.flat()),
          ...results[method][0],
        ]);
        expectRows([await table()], [simple.flatMap((number, row) => [number, ordinary[row]])], 0.00051);
      });
    return { page, pane, close, errors, handle, placeOf, agrees };
  }

  test("the weights follow the mouse while it drags, the arrow keys, and the model", async () => {
    const { page, pane, close, errors, handle, placeOf, agrees } = await openExplorer();
    const values = [30, 52, 55, 50];
    await agrees(values, "100 sph(60)");

    await handle("Sample 2").hover();
    const { x, y } = await handle("Sample 2").boundingBox();
    await page.mouse.down();
    await page.mouse.move(x - 30, y - 40, { steps: 5 });
    await eventually(async () => expect((await placeOf("Sample 2"))[1]).toBeGreaterThan(75));
    await agrees(values, "100 sph(60)");
    await page.mouse.up();

    for (const key of ["ArrowLeft", "ArrowLeft", "ArrowDown"]) await handle("Target").press(key);
    expect(await placeOf("Target")).toEqual([48, 49]);
    await handle("Nugget (%) slider").press("ArrowRight");
    await handle("Minor range (%) slider").press("Home");
    await pane.getByLabel("Type").selectOption("exponential");
    await agrees(values, "1 nug + 99 exp(60; minor=6)");

    await press(pane, "Start again");
    await press(pane, "The samples in numbers");
    await press(pane, "Add a sample");
    await agrees([...values, 40], "100 sph(60)");
    expect(errors).toEqual([]);
    await close();
  });

  test("negative weights are marked, and samples dragged onto one place share their weight", async () => {
    const { pane, close, agrees } = await openExplorer();
    const values = sceneOf("Screening").samples.map(({ value }) => value);
    await pane.getByLabel("Start from").selectOption({ label: "Screening" });
    await agrees(values, "100 sph(60)");
    expect(await pane.locator("[data-negative]").allTextContents()).toEqual([
      expect.stringMatching(/^−/),
      expect.stringMatching(/^−/),
    ]);

    await press(pane, "The samples in numbers");
    await pane.getByLabel("x 2").fill("62");
    await pane.getByLabel("x 2").press("Enter");
    await agrees(values, "100 sph(60)");
    await press(pane, "Make an answer sheet of this");
    await press(pane, "Write the answer sheet");
    await pane.getByRole("status", { name: "Notice" }).getByText("Two samples are at one place").waitFor();
    await close();
  });
});

import { modelTable } from "../../../../src/cells/models/model-writer";
import { press, settled } from "../../../support/classroom";
import { eventually } from "../../../support/eventually";
import { openExcel, type Excel } from "../../../support/excel";
import { expectRows, f, survey } from "../../../support/functions";
import { useSite } from "../../../support/site";
import { area } from "../../../support/workbook";

describe("in the pane", () => {
  const site = useSite();
  const { coords, values } = survey(3, 80);
  let excel: Excel;

  /** The samples stand below a header and an empty row, so that a sample's index is not its row. */
  async function openOn(tab: string, measured = values) {
    excel = await openExcel(site, { viewport: { width: 320, height: 900 } });
    await excel.set("A1", [
      ["x", "y", "Value"],
      [null, null, null],
      ...coords.map((place, index) => [...place, ...measured[index]]),
    ]);
    await excel.select("A1:C82");
    await press(excel.pane, "Use selection");
    await excel.pane.getByRole("tab", { name: tab }).click();
    return excel;
  }

  const plot = (name: string | RegExp) => excel.pane.getByRole("figure", { name }).getByRole("group");
  const figure = async (name: string) => Number(await excel.pane.locator(`dt:text-is("${name}") + dd`).textContent());

  /** How many pixels of the map's lowest canvas, which holds the links, are painted. */
  const linkInk = () =>
    excel.pane
      .getByRole("figure", { name: "The chosen pairs" })
      .locator("canvas")
      .first()
      .evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((byte, index) => index % 4 === 3 && byte > 0).length;
      });

  afterEach(async () => {
    expect(excel.errors).toEqual([]);
    await excel.close();
  });

  test("choosing a class shows its pairs, whose mean is its semivariance, and joins them on the map", async () => {
    const { pane, page } = await openOn("Variogram");
    const table = await f.SEMIVARIOGRAM(coords, values);
    const shows = (lag: number) =>
      eventually(async () =>
        expectRows([[await figure("Mean"), await figure("Pairs")]], [table[lag].slice(1, 3)], 5e-4, 0),
      );
    await press(pane, "From cloud to variogram");
    await pane.getByLabel("Class", { exact: true }).selectOption({ index: 2 });
    await shows(2);
    await pane.getByRole("figure", { name: /^Pairs .* apart/ }).waitFor();
    const shortLinks = await linkInk();
    expect(shortLinks).toBeGreaterThan(0);

    await plot("Variogram cloud").scrollIntoViewIfNeeded();
    const { x, y } = await pane.locator("[data-class]").nth(9).boundingBox();
    await page.mouse.click(x + 4, y + 4);
    await shows(10);
    expect(await linkInk()).toBeGreaterThan(3 * shortLinks);
  });

  test("a box around the top of the cloud finds a mistyped value's row, and so does the keyboard", async () => {
    const { pane, page, book } = await openOn("Variogram", values.with(20, [60]));
    await press(pane, "From cloud to variogram");
    await plot("Variogram cloud").scrollIntoViewIfNeeded();
    await settled(pane);
    await plot("Variogram cloud").hover();
    const { x, y, width } = await plot("Variogram cloud").boundingBox();
    await page.mouse.move(x + width - 14, y + 90);
    await page.mouse.down();
    await page.mouse.move(x, y, { steps: 3 });
    await page.mouse.up();
    await pane.getByText(/Row 23 is in (\d+) of the \1,/).waitFor();
    await pane.getByRole("button", { name: "Row 23", exact: true }).first().click();
    await eventually(() => expect(book.selection).toEqual([area("C23")]));

    await pane.getByRole("button", { name: "Choose the 10 most unlike pairs" }).press("Enter");
    await pane.getByText("Row 23 is in 10 of the 10").waitFor();
    await page.mouse.move(0, 0);
    for (const key of [...Array(3).fill("Shift+ArrowUp"), "Enter"]) await plot("Variogram cloud").press(key);
    await eventually(async () =>
      expect(await pane.getByRole("table", { name: "Chosen pairs" }).getByRole("rowheader").allTextContents()).toEqual([
        expect.stringMatching(/\b23\b/),
      ]),
    );
  });

  test("the variogram map sets the direction, by mouse or keyboard, and several directions turn together", async () => {
    const { pane, page } = await openOn("Variogram");
    await press(pane, "Variogram map");
    const map = plot("Semivariance by separation");
    for (const key of ["Shift+ArrowUp", "Shift+ArrowRight", "Enter"]) await map.press(key);
    await eventually(async () => expect(await pane.getByLabel("Azimuth (°)", { exact: true }).inputValue()).toBe("45"));

    await pane.getByLabel("Pairs to use").selectOption("2");
    await map.hover();
    const axes = await map.locator("g > path").first().boundingBox();
    await page.mouse.click(axes.x + axes.width / 2 + 80, axes.y + axes.height / 2 + 46);
    const azimuth = async (index: number) =>
      Number(await pane.getByLabel(`Azimuth ${index} (°)`, { exact: true }).inputValue());
    await eventually(async () => expectRows([[await azimuth(1), await azimuth(2)]], [[120, 30]], 0.04));
  });

  test("the covariogram and the correlogram read as MODELCOV and MODELCORR, and need a sill", async () => {
    const { pane, workbook } = await openOn("Model");
    // The first fit is saved only along with an edit.
    await pane.getByRole("button", { name: /^Pin/ }).click();
    for (const [view, name] of [
      ["Covariogram", "MODELCOV"],
      ["Correlogram", "MODELCORR"],
    ]) {
      await press(pane, view);
      await plot(`${view} of Value`).press("Shift+ArrowLeft");
      const [, height, distance] = /: (\S+)\nAt (\S+)/.exec(
        await pane.getByRole("tooltip").filter({ hasText: "apart" }).textContent(),
      );
      const model = await eventually(async () => modelTable((await workbook.loadSettings())["model"]));
      expectRows([[Number(height)]], await f[name](Number(distance), model), 2e-3);
    }
    await pane
      .getByLabel(/Structure 1|^Type/)
      .and(pane.locator("select"))
      .first()
      .selectOption("linear");
    await pane.getByText("This model has no sill, and so no correlogram").waitFor();
  });
});

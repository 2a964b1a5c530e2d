import { within } from "../../src/workbook/address";
import { eventually } from "../support/eventually";
import { gstatCase, hosts, openPane, survey, toFigures, type Driver } from "../support/pane";
import { useSite } from "../support/site";
import { area } from "../support/workbook";

const site = useSite();
const RESULTS = "Kriging zinc";
const gstatScore = Object.fromEntries(gstatCase("its summary").expect);

// The tests are the steps of one walk, and each starts where the last ended.
describe.each(Object.entries(hosts))("from a table to a results sheet, in %s", (_, open) => {
  let user: Driver;
  beforeAll(async () => void (user = await openPane(site, open)));
  afterAll(() => user.finish());

  const modelCells = () => user.under(RESULTS, "Model", 3, 3);
  const sheetRmse = async () => (await user.under(RESULTS, "Cross-validation", 4, 2)).cells[3][1];
  const paneRmse = async () => (await user.table("Cross-validation"))[0][1];
  const sheetFollowsPane = () =>
    eventually(async () => expect(toFigures([[await sheetRmse()]], 4)).toEqual([[await paneRmse()]]));

  test("four clicks and no typing give a validated map", async () => {
    await user.set("A1", survey);
    await user.select("B3");
    for (const name of ["Use selection", "Next: Variogram", "Next: Model", "Next: Map"]) await user.press(name);
    expect(await user.figure("Estimate of zinc").isVisible()).toBe(true);
    expect(await user.pane.innerText()).toMatch(/The variance can be trusted/);
    expect(await user.shown("Samples")).toBe(70);
  });

  test("the classes and their fit are gstat's", async () => {
    await user.press("Fit by least squares");
    await user.go("Data");
    await user.choose("Transform", "None");
    await user.go("Variogram");
    await user.type("Lag width", 50);
    await user.type("Lag count", 10);
    await user.unfold("The classes in numbers");
    const classes = gstatCase("given classes").expect.slice(1);
    expect(await user.table("Classes: All directions")).toEqual(
      toFigures(
        classes.map((row) => row.slice(0, 3)),
        4,
      ),
    );

    await user.go("Model");
    await user.pane.getByRole("table", { name: "Compare models" }).getByText("Spherical", { exact: true }).click();
    await user.settled();
    const [, [, nugget], [, sill, range]] = gstatCase("spherical fit").expect;
    expect((await user.number("Nugget")) / nugget).toBeCloseTo(1, 2);
    expect((await user.number("Partial sill")) / sill).toBeCloseTo(1, 2);
    expect((await user.number("Range")) / range).toBeCloseTo(1, 2);
  });

  test("a typed model cross-validates as in gstat", async () => {
    await user.typeModel(0.5, 3, 300);
    expect(await user.pane.locator("code").innerText()).toBe('vgm(3, "Sph", 300, add.to = vgm(0.5, "Nug", 0))');
    await user.go("Map");
    for (const name of ["RMSE", "MAE", "RMS z-score"]) expect(await user.shown(name)).toBeCloseTo(gstatScore[name], 2);
  });

  test("the written formulas give gstat's numbers, and the map that the pane showed", async () => {
    await user
      .figure("Estimate of zinc")
      .getByRole("group")
      .hover({ position: { x: 150, y: 100 } });
    const readout = await user.pane.getByRole("tooltip").innerText();
    const [value, x, y] = /zinc: (\S+)\nAt (\S+), (\S+)/.exec(readout).slice(1).map(Number);
    await user.press("Next: Sheet");
    await user.press("Write to a new sheet");

    await eventually(async () => {
      const score = await user.under(RESULTS, "Cross-validation", 7, 2);
      expect(toFigures(score.cells)).toEqual(toFigures(gstatCase("its summary").expect));
      const variogram = await user.under(RESULTS, "Variogram of zinc", 11, 5);
      expect(toFigures(variogram.cells)).toEqual(toFigures(gstatCase("given classes").expect));
      const [across, ...rows] = toFigures(await user.workbook.read(area("A8:AZ59", RESULTS)));
      expect(rows.find(([northing]) => northing === y)[across.indexOf(x)]).toBeCloseTo(value, 1);
    });
    if (!user.book) return;
    const { charts, colorScales } = user.book.sheet(RESULTS);
    expect(charts.map(({ series }) => series.map(({ name }) => name))).toEqual([["All directions", "Model"]]);
    expect(colorScales).toHaveLength(1);
  });

  test("editing the model's cells updates the sheet and the pane", async () => {
    await user.go("Model");
    await user.workbook.write(within((await modelCells()).at, 2, 2), [[150]]);
    await eventually(async () => expect(await user.number("Range")).toBe(150));
    await user.settled();
    expect(await paneRmse()).not.toBeCloseTo(gstatScore.RMSE, 2);
    await sheetFollowsPane();
  });

  test("a drag redraws the map and the error at once, and its release updates the cells", async () => {
    const picture = () =>
      user
        .figure("Preview")
        .locator("canvas")
        .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    const [before, rmse] = [await picture(), await paneRmse()];
    await user.drag("Range handle", 50, 0, async () => {
      expect(await picture()).not.toBe(before);
      expect(await paneRmse()).not.toBe(rmse);
      expect((await modelCells()).cells[2][2]).toBe(150);
    });
    const range = await user.number("Range");
    expect(range).toBeGreaterThan(200);
    await eventually(async () => expect((await modelCells()).cells[2]).toEqual(["spherical", 3, range]));
    await sheetFollowsPane();

    await user.press("Undo");
    await eventually(async () => expect((await modelCells()).cells[2][2]).toBe(150));
  });

  test("a mistyped model is left as typed, and each formula that fails is listed with its message", async () => {
    const type = within((await modelCells()).at, 2, 0);
    await user.workbook.write(type, [["banana"]]);
    await user.pane.getByText(/can’t be read.*banana/).waitFor();
    await user.go("Problems");
    await eventually(async () => {
      expect(await user.pane.innerText()).toMatch(/Kriging zinc!A8 KRIGGRID\s+model.*banana/);
    });
    expect(await user.workbook.read(type)).toEqual([["banana"]]);
    await user.workbook.write(type, [["spherical"]]);
    await user.pane.getByText("No formula is failing.").waitFor();
  });

  test("editing a sample updates the pane and the sheet", async () => {
    await user.go("Model");
    const before = await paneRmse();
    await user.set("Sheet1!C2", [[25]]);
    await eventually(async () => expect(await paneRmse()).toBeGreaterThan(before));
    await sheetFollowsPane();
    if (!user.book) {
      await eventually(async () => {
        const map = (await user.workbook.read(area("B9:AY59", RESULTS))).flat().map(Number);
        const [[label]] = await user.workbook.read(area("AY6", RESULTS));
        expect(Number(/^Highest (.*)/.exec(String(label))[1])).toBeCloseTo(Math.max(...map), 0);
      });
    }
    await user.set("Sheet1!C2", [[survey[1][2]]]);
    await eventually(async () => expect(await paneRmse()).toBe(before));
  });

  test("estimates go beside a list of targets, and replace nothing unasked", async () => {
    const { call } = gstatCase("blocks");
    const estimates = gstatCase("ordinary estimate").expect.slice(0, 4);
    await user.type("Range", 300);
    await user.set("Sheet1!G1", call[3]);
    await user.set("Sheet1!I2", [["mine"]]);
    await user.workbook.select(area("G1:H4"));
    await user.go("Sheet");
    const answer = async (name: string) => {
      await user.button("Estimate at the selection").click();
      await user.page.getByRole("alertdialog").getByRole("button", { name }).click();
      await user.settled();
    };
    await answer("Cancel");
    expect(await user.get("I1:I2")).toEqual([[null], ["mine"]]);
    await answer("Replace");
    await user.expectCells("I1:I4", estimates);
  });

  test("a sheet of values has the same numbers, and doesn't follow the samples", async () => {
    await user.tick("Values, which need no add-in");
    await user.press("Write to a new sheet");
    const sheet = (await user.workbook.sheetNames()).at(-1);
    await user.set("Sheet1!C2", [[25]]);
    await eventually(async () => expect(await sheetRmse()).toBeGreaterThan(2));
    const score = await user.under(sheet, "Cross-validation", 7, 2);
    expect(toFigures(score.cells)).toEqual(toFigures(gstatCase("its summary").expect));
  });

  test("a plot goes into the sheet as a picture", async () => {
    await user.go("Map");
    await user.workbook.select(area("L2"));
    await user.button("Picture of Estimate of zinc").click();
    await user.page.getByRole("menuitem", { name: "Insert in the sheet" }).click();
    await user.pane.getByText("The picture is at Sheet1!L2.").waitFor();
    const count = user.book
      ? user.book.sheet("Sheet1").pictures.length
      : await user.page.evaluate("krigsheet.univer.getActiveWorkbook().getActiveSheet().getImages().length");
    expect(count).toBe(1);
  });

  test("the pane opens again as it was left", async () => {
    await user.choose("Show", "Standard deviation");
    await eventually(async () => expect(await user.workbook.loadSettings()).toMatchObject({ map: { layer: "sd" } }));
    await user.reload();
    await user.figure("Standard deviation of zinc").waitFor();
    await user.go("Model");
    expect(await user.number("Range")).toBe(300);
    await sheetFollowsPane();
  });
});

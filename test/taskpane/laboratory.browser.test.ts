import { readFileSync } from "node:fs";
import { join } from "node:path";
import { within } from "../../src/workbook/address";
import { eventually } from "../support/eventually";
import { f } from "../support/functions";
import { hosts, openPane, survey, toFigures, type Driver } from "../support/pane";
import { ROOT } from "../support/paths";
import { useSite } from "../support/site";

const site = useSite();
const FILE = join(ROOT, "test/files/lab.csv");
const LEAD = "Lead (mg/kg)";
const RESULTS = "Kriging Lead (mg kg)";

const rows = readFileSync(FILE, "utf8")
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(",").map((cell) => (Number.isNaN(Number(cell)) ? cell : Number(cell))));
const coords = rows.map((row) => row.slice(1, 3));
const lead = rows.map((row) => [row[4]]);

let user: Driver;
const chosen = (label: string) => user.pane.getByLabel(label, { exact: true }).locator("option:checked").innerText();

// The tests are the steps of one walk, and each starts where the last ended.
describe.each(Object.entries(hosts))("a laboratory's table, in %s", (_, open) => {
  beforeAll(async () => void (user = await openPane(site, open)));
  afterAll(() => user.finish());

  test("opening the file takes lead as the value, and shows one card for its non-detects", async () => {
    const choosing = user.page.waitForEvent("filechooser");
    await user.button("Open a file").click();
    await (await choosing).setFiles(FILE);
    await user.pane.getByText("has 121 rows").waitFor();
    await user.settled();
    const roles = await Promise.all(["X (east)", "Y (north)", "Z (up)", "Value"].map(chosen));
    expect(roles).toEqual(["Easting (m)", "Northing (m)", "None", LEAD]);
    const findings = user.pane.getByRole("list", { name: "Findings" });
    expect(await findings.getByLabel("error").count()).toBe(0);
    expect(await findings.getByText(/detection limit/).allInnerTexts()).toEqual([expect.stringMatching(/8 results/)]);
    expect(await chosen("Treat non-detects as")).toMatch(/censored/);
    expect(await user.figure("Samples").innerText()).toContain("Below detection");
  });

  test("three more clicks give a map of lead, whose lower limits are above 0", async () => {
    for (const name of ["Next: Variogram", "Next: Model", "Next: Map"]) await user.press(name);
    expect(await user.figure(`Estimate of ${LEAD}`).innerText()).toContain("Below detection");
    expect(await user.pane.innerText()).toMatch(/it kriges logarithms[^]*chosen automatically/);

    await user.choose("Show", "Lower limit");
    await user.unfold("Save the map as a file");
    await user.pane.getByLabel("File type").selectOption("csv");
    const [file] = await Promise.all([user.page.waitForEvent("download"), user.button("Save").click()]);
    const lines = readFileSync(await file.path(), "utf8").split(/\r?\n/);
    const limits = lines.slice(1).flatMap((line) => line.split(",")[2] || []);
    expect(limits.length).toBeGreaterThan(1000);
    expect(Math.min(...limits.map(Number))).toBeGreaterThan(0);
  });

  test("the pane's first answer, and its sheet's, is that of a formula with no model", async () => {
    await user.choose("Show", "Estimate");
    const score = await f.KRIGCVSTATS(coords, lead, null, "transform=auto; nondetect=censored");
    expect((await user.shown("RMSE")) / Object.fromEntries(score).RMSE).toBeCloseTo(1, 2);
    await user.go("Sheet");
    await user.press("Write to a new sheet");
    await eventually(async () => {
      const { cells } = await user.under(RESULTS, "Cross-validation", 4, 2);
      expect(toFigures(cells, 3)).toEqual(toFigures(score.slice(0, 4), 3));
    });
  });

  test("the sheet's model table keeps its transform through an edit in the pane", async () => {
    await user.go("Model");
    await user.type("Range", 90);
    await eventually(async () => {
      const { at, cells } = await user.under(RESULTS, "Model", 3, 9);
      expect([cells[2][2], cells[2][cells[0].indexOf("Lambda")]]).toEqual([90, 0]);
      await user.workbook.write(within(at, 2, 2), [[100]]);
    });
    await eventually(async () => expect(await user.number("Range")).toBe(100));
  });

  test("the analysis opens again as it was left", async () => {
    await user.go("Map");
    await user.choose("Show", "Median");
    await eventually(async () =>
      expect(await user.workbook.loadSettings()).toMatchObject({ map: { layer: "median" } }),
    );
    await user.reload();
    await user.figure(`Median of ${LEAD}`).waitFor();
    await user.go("Model");
    expect(await user.figure(`Model of log ${LEAD}`).isVisible()).toBe(true);
    expect(await user.number("Range")).toBe(100);
  });

  test("one click gives least squares, and one more no transform", async () => {
    await user.press("Fit by least squares");
    expect(await user.pane.innerText()).toContain("fitted by least squares");
    await user.press("Use no transform");
    expect(await user.figure(`Model of ${LEAD}`).isVisible()).toBe(true);
    expect(await user.shown("Total sill")).toBeGreaterThan(1000);
  });

  test("the card's choice decides what stands for a non-detect", async () => {
    await user.go("Data");
    for (const [choice, minimum] of [
      ["Half their limit", 2.5],
      ["Their limit", 5],
      ["Zero", 0],
    ] as const) {
      await user.choose("Treat non-detects as", choice);
      expect(await user.shown("Minimum")).toBe(minimum);
    }
  });
});

describe("in Excel", () => {
  beforeEach(async () => void (user = await openPane(site)));
  afterEach(() => user.finish());

  test("every layer draws from censored, skewed samples, under each method", async () => {
    await user.take(
      [["x", "y", "lead", "depth"], ...rows.map((row) => [row[1], row[2], row[4], row[3]])],
      "Sheet1",
      "Automatic",
    );
    await user.go("Map");
    await user.unfold("Grid");
    await user.type("Cells across", 12);
    for (const layer of await user.pane.getByLabel("Show", { exact: true }).locator("option").allInnerTexts()) {
      await user.choose("Show", layer);
      expect(await user.pane.getByRole("figure").first().getAttribute("aria-label")).toContain(layer);
    }
    await user.choose("Show", "Estimate");
    await user.unfold("Method and search");
    for (const method of ["Simple kriging", "Universal kriging", "Kriging with external drift", "Co-kriging"]) {
      await user.choose("Method", method);
      expect([method, await user.pane.getByRole("alert").allInnerTexts()]).toEqual([method, []]);
      expect(await user.shown("RMSE")).toBeLessThan(250);
    }
  });

  test("ND asks for its limit on the same card", async () => {
    await user.take(survey.map(([x, y, zinc], row) => [x, y, row % 10 === 5 ? "ND" : zinc]));
    await user.choose("Treat non-detects as", "Half their limit");
    await user.type("Detection limit", 3);
    expect([await user.shown("Samples"), await user.shown("Minimum")]).toEqual([70, 1.5]);
  });

  test("a doubtful column is asked about, with a look at each candidate", async () => {
    await user.take([["a", "b", "c", "d"], ...survey.slice(1)]);
    const question = user.pane.getByRole("radiogroup", { name: "Which column do you want to map?" });
    await question.getByRole("radio", { name: `d (${survey[1][3]}` }).click();
    await user.press("Use these columns");
    expect([await chosen("Value"), await question.count()]).toEqual(["d", 0]);
  });
});

import { eventually } from "../../../support/eventually";
import { gstatCase, hosts, openPane, survey, toFigures, type Driver } from "../../../support/pane";
import { useSite } from "../../../support/site";
import { area } from "../../../support/workbook";

const site = useSite();
let user: Driver;
afterEach(() => user.finish());

const chosen = (label: string) => user.pane.getByLabel(label, { exact: true }).locator("option:checked").innerText();
const withValues = (change: (value: number, row: number) => unknown) =>
  survey.map(([x, y, zinc], row) => [x, y, row === 0 ? zinc : change(zinc as number, row)]) as typeof survey;

async function expectGstatScore(sheet: string) {
  await eventually(async () => {
    const { cells } = await user.under(sheet, "Cross-validation", 7, 2);
    expect(toFigures(cells)).toEqual(toFigures(gstatCase("its summary").expect));
  });
}

async function writeResults() {
  await user.go("Sheet");
  await user.press("Write to a new sheet");
  return (await user.workbook.sheetNames()).at(-1);
}

describe.each(Object.entries(hosts))("in %s", (_, open) => {
  beforeEach(async () => void (user = await openPane(site, open)));

  test("a header or a sheet's name that looks like a formula stays text", async () => {
    const sheet = await user.workbook.addSheet("O'Brien's data!");
    await user.take([["x", "y", "=1+1", "<b>other</b>"], ...survey.slice(1)], sheet);
    expect(await chosen("Value")).toBe("=1+1");
    expect(await user.pane.locator("b").count()).toBe(0);
    await user.typeModel(0.5, 3, 300);
    await expectGstatScore(await writeResults());
    // The browser sheet's formulas can't name a sheet with a "!" in it.
    expect((await user.pane.innerText()).includes("so the pane writes values")).toBe(!user.book);
    await user.tick("Values, which need no add-in");
    const values = await writeResults();
    expect((await user.workbook.read(await user.workbook.usedArea(values))).flat()).toContain("=1+1");
  });
});

describe("in the browser sheet", () => {
  beforeEach(async () => void (user = await openPane(site, hosts["the browser sheet"])));

  test("coordinates that aren't side by side, with a blank row, give live formulas", async () => {
    const rows = survey.map(([x, y, zinc]) => [y, zinc, x]);
    await user.take([...rows.slice(0, 30), [5, null, null], ...rows.slice(30)]);
    await user.typeModel(0.5, 3, 300);
    await expectGstatScore(await writeResults());
  });

  test("the samples are followed when rows above them and columns beside them are deleted and inserted", async () => {
    await user.take([[null, null, null, null], ...survey]);
    const sheet = "krigsheet.univer.getActiveWorkbook().getActiveSheet()";
    await user.page.evaluate(`void ${sheet}.deleteRows(0, 1)`);
    await user.pane.getByText("Sheet1!A1:D71").waitFor();
    expect(await user.shown("Samples")).toBe(70);
    await user.page.evaluate(`void ${sheet}.insertRows(0, 80).insertColumns(0, 2)`);
    await user.pane.getByText("Sheet1!C81:F151").waitFor();
    expect([await user.shown("Samples"), await chosen("Value")]).toEqual([70, "zinc"]);
    await user.page.evaluate(`void ${sheet}.deleteColumns(4, 1)`);
    await user.pane.getByText('"zinc" is no longer in the table').waitFor();
  });

  test("a simulation and declustering go on the results sheet with no failing cell", async () => {
    await user.take();
    await user.unfold("Declustering and normal scores");
    await user.tick("Put weights and scores on the results sheet");
    await user.go("Map");
    await user.unfold("Grid");
    await user.type("Cells across", 12);
    await user.tick("Only near the samples");
    await user.choose("Show", "Simulation");
    await user.press("Next realisation");
    const sheet = await writeResults();
    await eventually(async () => {
      const cells = await user.workbook.read(area("A1:CZ250", sheet));
      expect(cells.flat().filter((cell) => cell && typeof cell === "object")).toEqual([]);
      const top = cells.findIndex((row) => row.includes("Realisation 2"));
      const column = cells[top].indexOf("Realisation 2");
      expect(cells[top]).toContain("Normal score");
      expect(cells[8].slice(1, 4)).toEqual([1, 2, 3].map((node) => cells[top + node][column]));
      expect(cells[8][1]).toEqual(expect.any(Number));
    });
  });
});

describe("in Excel", () => {
  beforeEach(async () => void (user = await openPane(site)));

  test("an empty sheet is explained, and the sample data leads to a map without a warning", async () => {
    await user.press("Use selection");
    await user.pane.getByText("There is no data at the selected cell").waitFor();
    await user.press("Try sample data");
    expect(await user.pane.getByLabel("warning").count()).toBe(0);
    await user.go("Map");
    await user.pane.getByText("The variance can be trusted").waitFor();
  });

  test("whole columns that aren't adjacent are taken, and rows added below join them", async () => {
    await user.set(
      "A1",
      survey.map(([x, y, zinc, lead]) => [x, "note", y, lead, zinc]),
    );
    await user.select("A:A", "C:C", "E:E");
    await user.press("Use selection");
    expect(await Promise.all(["X (east)", "Y (north)", "Value"].map(chosen))).toEqual(["x", "y", "zinc"]);
    expect(await user.shown("Samples")).toBe(70);
    await user.set("A72", [[1, "note", 2, 3, 99]]);
    await eventually(async () => expect(await user.shown("Maximum")).toBe(99));
  });

  test("a click on a finding selects its cell, and correcting the cell clears it", async () => {
    await user.take(withValues((value, row) => (row === 13 ? "lost" : value)));
    await user.pane.getByText("Go to C14").click();
    await eventually(() => expect(user.book.selection).toEqual([area("C14")]));
    await user.go("Map");
    await user.press("Go to Data");
    await user.set("C14", [[0.25]]);
    await eventually(async () => expect(await user.shown("Minimum")).toBe(0.25));
  });

  test("a finding's button follows its advice", async () => {
    await user.take(withValues((value, row) => (row % 30 === 0 ? -999 : Math.exp(value))));
    await user.press("Skip -999");
    expect(await user.shown("Samples")).toBe(68);
    await user.press("Take logarithms");
    expect(await chosen("Transform")).toBe("Logarithm");
    expect(await user.pane.getByLabel("warning").count()).toBe(0);
  });

  test("a model from the comparison can't be taken once the values have been transformed", async () => {
    await user.take(withValues((value) => 1000 * Math.exp(value)));
    await user.go("Model");
    await user.go("Data");
    await user.choose("Transform", "Logarithm");
    // Clicks the first row that appears, which is the ranking of the raw values.
    await user.page.evaluate(() => {
      const observer = new MutationObserver(() => {
        const link = document.querySelector<HTMLElement>('table[aria-label="Compare models"] button');
        if (link) observer.disconnect();
        link?.click();
      });
      observer.observe(document.body, { childList: true, subtree: true });
    });
    await user.go("Model");
    expect(await user.shown("Total sill")).toBeLessThan(100);
  });

  test("a renamed sheet is followed, and a deleted one is explained", async () => {
    await user.press("Try sample data");
    user.book.renameSheet("Sample data", "Field 7");
    await user.select("Field 7!B2");
    await user.pane.getByText("Field 7!A1:D201").waitFor();
    await user.workbook.deleteSheet("Field 7");
    await user.pane.getByText('The sheet "Field 7", which held the samples, is gone').waitFor();
  });

  test.each([
    ["values that are all the same", withValues(() => 4), /all the same|same value/],
    ["two samples", survey.slice(0, 3), /can’t be fitted to 2 samples/],
    [
      "samples all at one place",
      survey.map((row, index) => (index ? [1, 1, row[2]] : row.slice(0, 3))),
      /location|place/,
    ],
  ])("%s are refused a fit in words on every page, with nothing written", async (_, rows, cause) => {
    await user.take(rows);
    for (const page of ["Variogram", "Model", "Map", "Sheet"]) {
      await user.go(page);
      expect(await user.pane.innerText()).not.toMatch(/could not be shown|NaN|undefined|Infinity/);
    }
    expect(await user.pane.innerText()).toMatch(cause);
    expect(await user.workbook.sheetNames()).toEqual(["Sheet1"]);
  });
});

test("on the web, samples too many for a formula are written as values", async () => {
  user = await openPane(site, undefined, { platform: "Web" });
  const limit: number = await user.page.evaluate("krigsheet.workbook.formulaCellLimit");
  const rows = Array.from({ length: Math.ceil(limit / 3) + 1 }, (_, i) => [
    i % 61,
    i / 61,
    Math.sin((i % 61) / 5) + Math.sin(i * i),
  ]);
  await user.take([["x", "y", "zinc"], ...rows]);
  const sheet = await writeResults();
  await user.pane.getByText("too large for formulas here").last().waitFor();
  expect([...user.book.sheet(sheet).cells.values()].filter(({ formula }) => formula)).toEqual([]);
  expect((await user.under(sheet, "Cross-validation", 1, 2)).cells).toEqual([["Samples", rows.length]]);
});

test("under a namespace, the formulas carry it", async () => {
  user = await openPane(site, undefined, { namespace: "KS" });
  await user.take();
  await user.typeModel(0.5, 3, 300);
  await expectGstatScore(await writeResults());
});

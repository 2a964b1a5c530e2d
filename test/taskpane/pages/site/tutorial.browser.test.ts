// The walk of docs/site-tutorial.md, in both hosts.
import { madeUpSite } from "../../../../src/reports/sample-data";
import { accessFaults } from "../../../support/access";
import { eventually } from "../../../support/eventually";
import { openExcel } from "../../../support/excel";
import { column, expectRows, f, sum } from "../../../support/functions";
import { hosts, openPane } from "../../../support/pane";
import { useSite } from "../../../support/site";
import { area } from "../../../support/workbook";

const site = useSite();
const { samples, boundary } = madeUpSite();
const [coords, values] = [samples.map((row) => row.slice(1, 3)), samples.map((row) => row.slice(3))];
const OPTIONS = "transform=auto; nondetect=censored";
const SHEET = "Site Lead";

const numbersIn = (text: string) => text.match(/\d[\d,.]*/g).map((each) => parseFloat(each.replaceAll(",", "")));

/** Expects an estimate and its interval as the pane rounds them: to two figures of the interval's width. */
function expectRounded(text: string, exact: number[]) {
  const shown = numbersIn(text).slice(0, 3);
  exact.forEach((each, k) => expect(Math.abs(shown[k] - each)).toBeLessThanOrEqual(0.05 * (exact[2] - exact[1])));
}

const direct = new Map<string, ReturnType<typeof callFunctions>>();
async function callFunctions(model) {
  return {
    areas: await f.KRIGAREA(coords, values, boundary, 400, model, OPTIONS),
    totals: await f.KRIGTOTAL(coords, values, boundary, model, OPTIONS),
    picks: await f.KRIGNEXT(coords, values, boundary, 5, model, `${OPTIONS}; threshold=400`),
  };
}

/** The functions' own answers. Both hosts fit the same model, so they are worked out once. */
function answersFor(model) {
  const key = JSON.stringify(model);
  if (!direct.has(key)) direct.set(key, callFunctions(model));
  return direct.get(key);
}

test.each(Object.entries(hosts))(
  "in %s, the sample site leads to a volume and five new locations",
  async (_, open) => {
    const user = await openPane(site, open, open === openExcel ? { viewport: { width: 320, height: 640 } } : {});
    const { pane, workbook } = user;
    const lines = (name: string) => pane.getByRole("table", { name, exact: true }).locator("tbody tr").allInnerTexts();
    const afterName = (line: string, cells = 1) => line.split("\t").slice(cells).join(" ");
    await user.press("Try a sample site");
    await user.go("Site");
    expect(await user.button("Write the site’s sheet").getAttribute("aria-disabled")).toBe("true");
    await user.type("Limit (mg/kg)", 400);
    await user.type("Thickness (m)", 0.5);
    await user.type("Density (t/m³)", 1.8);
    const sentence = await pane.getByText(/^About .* is above 400 mg\/kg\.$/).innerText();
    const [quantities, means, next] = await Promise.all(["Quantities", "Means", "Next samples"].map(lines));
    expect(
      await user
        .figure("Which side of the limit")
        .getByRole("img", { name: /^Next sample/ })
        .count(),
    ).toBe(5);
    expect(await user.figure("Area above each threshold").count()).toBe(1);

    if (open === openExcel) expect(await accessFaults(user.page)).toEqual([]);

    await user.press("Write the site’s sheet");
    const { cells: model } = await user.under(SHEET, "Model", 7, 9);
    const { areas, totals, picks } = await answersFor(model);
    const whole = areas[4].slice(2, 5);
    const times = (factor: number) => whole.map((each) => each * factor);

    // The pane.
    expectRounded(sentence, whole);
    [1, 0.5, 0.9].forEach((factor, line) => expectRounded(afterName(quantities[line]), times(factor)));
    totals.slice(1).forEach((zone, line) => expectRounded(afterName(means[line], 2), [zone[2], zone[4], zone[5]]));
    const places = picks.slice(1).map(([x, y], index) => [index + 1, x, y, null]);
    expectRows(next.map(numbersIn), places, 1e-6);

    // The laws.
    expect(column(totals.slice(1), 1)).toEqual(
      [160 * 120, 140 * 120, 160 * 120, 55_200].map((each) => expect.closeTo(each, 4)),
    );
    expect(sum(column(areas.slice(1, 4), 2))).toBeCloseTo(whole[0], 4);
    expect(whole[1]).toBeLessThan(whole[0]);
    expect(whole[2]).toBeGreaterThan(whole[0]);
    expect(
      (
        await f.INBOUNDARY(
          places.map((row) => row.slice(1, 3)),
          boundary,
        )
      ).flat(),
    ).toEqual(Array(5).fill(true));

    // The sheet.
    const cells = (address: string) => workbook.read(area(address, SHEET));
    const under = async (heading: string, rowCount: number, columnCount: number) =>
      (await user.under(SHEET, heading, rowCount, columnCount)).cells;
    await eventually(async () => {
      expect(await cells("A4")).toEqual([[sentence]]);
      expectRows(await cells("F8:H10"), [1, 0.5, 0.9].map(times), 1e-6);
      expectRows(await under("Area above the limit", 5, 7), areas, 1e-6);
      expectRows(await under("Means and totals", 5, 9), totals, 1e-6);
      const removed = (index: number) => (index === 0 ? 1 : picks[index][2]) - picks[index + 1][2];
      const rows = picks.slice(1).map((pick, index) => [index + 1, ...pick, removed(index)]);
      expectRows((await under("Where to sample next, to settle the limit", 6, 5)).slice(1), rows, 1e-6);
      expect(new Set((await cells("K17:BH66")).flat().filter(Boolean))).toEqual(new Set([1, 2, 3]));
    }, 120_000);

    // A lower limit in the yellow cell gives what it gives in the pane, and more ground.
    await workbook.write(area("B8", SHEET), [[250]]);
    await user.type("Limit (mg/kg)", 250);
    const lower = await pane.getByText(/^About .* is above 250 mg\/kg\.$/).innerText();
    expect(numbersIn(lower)[0]).toBeGreaterThan(whole[0]);
    await eventually(async () => expect(await cells("A4")).toEqual([[lower]]));
    await user.finish();
  },
  480_000,
);

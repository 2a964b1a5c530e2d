// taskpane.html: what it loads and when, and what of the Workbook is Excel's alone.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { eventually } from "../../support/eventually";
import { openExcel, type Excel } from "../../support/excel";
import { SITE } from "../../support/paths";
import { useSite } from "../../support/site";
import { area } from "../../support/workbook";

const site = useSite();

let excel: Excel;

afterEach(async () => {
  await excel.close();
  expect([...excel.errors, ...excel.foreignRequests, ...excel.refusals]).toEqual([]);
});

function loadedScripts() {
  const paths = new Set(excel.requests.map((url) => new URL(url).pathname).filter((path) => path.endsWith(".js")));
  return [...paths].map((path) => readFileSync(join(SITE, path)));
}

test("a formula runs on under 200 kB of gzipped scripts, and the pane loads when it is first shown", async () => {
  excel = await openExcel(site, { shown: false });
  expect(await excel.call("OKRIGE", [[0], [10]], [[1], [3]], 10, "1 sph(20)")).toEqual({ rows: [[3]] });
  const scripts = loadedScripts();
  expect(excel.page.workers()).not.toEqual([]);
  expect(scripts.length).toBeGreaterThan(1);
  expect(scripts.reduce((bytes, script) => bytes + gzipSync(script).length, 0)).toBeLessThan(200_000);
  expect(await excel.pane.getByRole("tab").count()).toBe(0);

  await excel.host.showPane();
  await excel.pane.getByRole("tab", { name: "Variogram" }).waitFor();
  expect(excel.requests.filter((url) => /univer|sheet\.js/.test(url))).toEqual([]);
});

test("a pane that fails to load says so, leaves the functions working, and loads on a click", async () => {
  excel = await openExcel(site, { shown: false });
  await excel.page.route("**/chunks/*", (route) => route.abort());
  await excel.host.showPane();
  const notice = excel.page.getByText("The pane did not load");
  await notice.waitFor();
  await excel.page.unroute("**/chunks/*");
  expect(await excel.call("DISTMATRIX", [[0], [2]])).toEqual({
    rows: [
      [0, 2],
      [2, 0],
    ],
  });
  await notice.dispatchEvent("click");
  await excel.pane.getByRole("tab", { name: "Variogram" }).waitFor();
});

test("under a namespace the pane writes prefixed formulas, and explains those that fail", async () => {
  excel = await openExcel(site, { namespace: "KRIG" });
  expect(await excel.page.evaluate("krigsheet.workbook.functionPrefix")).toBe("KRIG.");
  await excel.set("A1", [['=KRIG.VMODEL("banana", 1, 100)']]);
  expect(await excel.workbook.problems()).toMatchObject([{ message: expect.stringContaining("banana") }]);
});

describe("Excel's Workbook", () => {
  beforeEach(async () => (excel = await openExcel(site)));

  test("whole columns that aren't adjacent are trimmed to the data", async () => {
    await excel.set("A2", [
      ["x", "note", "v"],
      [1, "a", 2],
    ]);
    await excel.select("A:A", "C:C");
    expect(await excel.workbook.selection()).toEqual([area("A2:A3"), area("C2:C3")]);
  });

  test("the region in a table is the table without its totals", async () => {
    await excel.set("A1", [
      ["Title", null],
      ["x", "v"],
      [1, 2],
      ["Total", 2],
    ]);
    excel.book.active.tables.push({ area: area("A2:B4"), showTotals: true });
    await excel.select("B3");
    expect(await excel.workbook.region()).toEqual(area("A2:B3"));
  });

  test("with a chart selected there is no selection and no region", async () => {
    excel.book.selection = [];
    expect([await excel.workbook.selection(), await excel.workbook.region()]).toEqual([[], null]);
  });

  test("a write waits until the user has finished editing a cell", async () => {
    const endEdit = excel.host.editCell();
    const written = excel.workbook.write(area("A1"), [[7]]);
    await excel.call("DISTMATRIX", [[0], [2]]);
    expect(await excel.get("A1")).toEqual([[null]]);
    endEdit();
    await written;
    expect(await excel.get("A1")).toEqual([[7]]);
  });

  test("a failing formula on a protected sheet is listed", async () => {
    await excel.set("B2", [[1, '=VMODEL("banana", 1, 100)']]);
    excel.book.active.isProtected = true;
    await eventually(async () => expect(await excel.workbook.problems()).toMatchObject([{ cell: area("C2") }]));
  });

  test("a chart has the series asked for and no other, and titles that stay text", async () => {
    const series = [
      { name: "=1+1", x: area("A1:A2"), y: area("B1:B2"), mark: "points" as const },
      { name: "Model", x: area("A1:A2"), y: area("C1:C2"), mark: "line" as const },
    ];
    await excel.workbook.addChart({ title: "=A1", xTitle: "x", yTitle: "y", series, over: area("E1:J12") });
    expect(excel.book.active.charts).toMatchObject([
      {
        title: " =A1",
        to: area("J12"),
        series: [
          { name: " =1+1", type: "XYScatter", x: area("A1:A2"), y: area("B1:B2") },
          { name: "Model", type: "XYScatterLinesNoMarkers", y: area("C1:C2") },
        ],
      },
    ]);
  });
});

import { eventually } from "../../support/eventually";
import { openSheet, type Sheet } from "../../support/sheet";
import { useSite } from "../../support/site";
import { holding, savedRecord } from "../../support/storage";

const site = useSite();

let sheet: Sheet;
const shows = (address, rows) => eventually(async () => expect(await sheet.get(address)).toEqual(rows));
const says = (bar: string, text: string | RegExp) => sheet.page.locator(bar).getByText(text).waitFor();
const press = (name: string) => sheet.page.getByRole("button", { name }).click();
const expectClean = () => expect([...sheet.errors, ...sheet.foreignRequests]).toEqual([]);

describe("the example", () => {
  beforeAll(async () => (sheet = await openSheet(site, { example: true })));
  afterEach(expectClean);
  afterAll(() => sheet.close());

  test("opens with a model, estimates, a chart and a coloured map, and makes no network requests", async () => {
    await shows("Example!E6:E7", [["nugget"], ["spherical"]]);
    await shows("Example!G25:H25", [[expect.any(Number), expect.any(Number)]]);
    await sheet.page.getByLabel("Variogram and model").locator("circle").nth(9).waitFor();
    await eventually(async () =>
      expect(new Set((await sheet.fills("Example!M6:AC26")).flat()).size).toBeGreaterThan(50),
    );
    expect(await sheet.workbook.problems()).toEqual([]);
    expect(sheet.requests.filter((url) => url.includes("office"))).toEqual([]);
  });

  test("a sample moved onto a node of the map gives that node its value and the top colour", async () => {
    await sheet.set("Example!A6", [[400, 500, 99]]);
    await shows("Example!U16", [[expect.closeTo(99, 6)]]);
    await eventually(async () => expect(await sheet.fills("Example!U16")).toEqual([["#e0703c"]]));
  });

  test("comes back after a reload, with the edit, on the sheet that was in view", async () => {
    await sheet.workbook.addSheet("Notes");
    await sheet.select("Notes!A1");
    await sheet.reload();
    await shows("Example!U16", [[expect.closeTo(99, 6)]]);
    expect(await sheet.workbook.selection()).toMatchObject([{ sheet: "Notes" }]);
  });

  test("is deleted only after asking", async () => {
    await press("New workbook");
    await press("Keep my workbook");
    expect(await savedRecord(sheet.page)).toMatchObject({ version: 2 });
    await press("New workbook");
    await press("Start empty");
    await eventually(async () => expect(await sheet.workbook.sheetNames()).toEqual(["Sheet1"]));
    expect(await savedRecord(sheet.page)).toBeUndefined();
  });
});

describe("formulas", () => {
  beforeAll(async () => (sheet = await openSheet(site)));
  afterEach(expectClean);
  afterAll(() => sheet.close());

  test("a refusal's message shows under the grid until it is mended", async () => {
    await sheet.set("A1", [
      [0, 1],
      [10, 3],
      [4, null],
    ]);
    await sheet.set("D1", [['=SKRIGE(A1:A3, B1:B3, 500, "1 sph(20)")']]);
    await sheet.type("B3", "<0.5");
    await says("#problem", /D1, SKRIGE: values, row 3.*<0\.5/);
    await sheet.type("B3", "5");
    await sheet.page.locator("#problem").waitFor({ state: "hidden" });
  });

  test("whole columns can be given", async () => {
    await sheet.set("G1", [['=OKRIGE(A:A, B:B, 4, "1 sph(20)")']]);
    await shows("G1", [[expect.closeTo(5, 10)]]);
  });
});

describe("saving", () => {
  afterEach(async () => {
    expectClean();
    await sheet.close();
  });

  test.each([
    ["from a newer version", { version: 3, workbook: "of another form" }, /newer Krigsheet/],
    [
      "that is damaged",
      { version: 1, revision: "1", workbook: { id: "w", sheetOrder: ["gone"], sheets: {} } },
      /can't be read/,
    ],
  ])("a workbook %s is left as it is, and the page says so", async (_, record, message) => {
    sheet = await openSheet(site, { before: holding(site, record) });
    await says("#warning", message);
    await sheet.set("A1", [["=DISTMATRIX(3, 5)"]]);
    await shows("A1", [[2]]);
    await sheet.page.evaluate("document.dispatchEvent(new Event('visibilitychange'))");
    expect(await savedRecord(sheet.page)).toEqual(record);
  });

  test("a browser without storage says so, and still calculates", async () => {
    const refuse = "indexedDB.open = () => { throw new DOMException('denied', 'SecurityError') }";
    sheet = await openSheet(site, { before: (page) => page.addInitScript(refuse) });
    await says("#warning", /can't save the workbook \(denied\)/);
    await sheet.set("A1", [["=DISTMATRIX(3, 5)"]]);
    await shows("A1", [[2]]);
  });

  test("a full disk is reported until a save succeeds, and another tab's save is never overwritten", async () => {
    sheet = await openSheet(site);
    const fill =
      "window.put = IDBObjectStore.prototype.put; IDBObjectStore.prototype.put = () => { throw new Error('full') }";
    await sheet.page.evaluate(`${fill}; 0`);
    await sheet.set("A1", [[1]]);
    await says("#warning", /can't save the workbook \(full\)/);
    await sheet.page.evaluate("IDBObjectStore.prototype.put = put; 0");
    await sheet.set("A1", [[2]]);
    await says("#saved", "Saved in this browser");
    expect(await sheet.page.locator("#warning").isHidden()).toBe(true);

    const { revision } = await savedRecord(sheet.page);
    const otherTab = await sheet.page.context().newPage();
    await otherTab.goto(sheet.page.url());
    await otherTab.waitForFunction("window.krigsheet");
    const cell = "{ sheet: 'Sheet1', row: 1, column: 0, rowCount: 1, columnCount: 1 }";
    await otherTab.evaluate(`krigsheet.workbook.write(${cell}, [["from another tab"]])`);
    await eventually(async () => expect(JSON.stringify(await savedRecord(otherTab))).toContain("from another tab"));
    await otherTab.getByText("Saved in this browser", { exact: true }).waitFor();
    await otherTab.close();
    const others = await savedRecord(sheet.page);
    expect(others).not.toMatchObject({ revision });
    await sheet.set("A1", [[3]]);
    await says("#warning", /Another tab/);
    expect(await savedRecord(sheet.page)).toEqual(others);
  });
});

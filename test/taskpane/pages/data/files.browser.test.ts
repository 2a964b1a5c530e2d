import { strFromU8, unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { madeUpSurvey } from "../../../../src/reports/sample-data";
import { accessFaults } from "../../../support/access";
import { eventually } from "../../../support/eventually";
import { openExcel } from "../../../support/excel";
import { rowsXml, xlsx } from "../../../support/files";
import { openSheet } from "../../../support/sheet";
import { useSite } from "../../../support/site";

const site = useSite();

const SURVEY = madeUpSurvey(40).map((row) => row.slice(0, 3));
const GERMAN = `Bodenprobe Süd\r\n\r\n${SURVEY.map((row) => row.map((cell) => String(cell).replace(".", ",")).join(";")).join("\r\n")}`;

type App = Awaited<ReturnType<typeof openExcel | typeof openSheet>>;
let app: App;

const button = (name: string) => app.page.getByRole("button", { name, exact: true });
const goTo = (name: string) => app.pane.getByRole("tab", { name }).click();
const notice = (text: string | RegExp) => app.pane.getByRole("status", { name: "Notice" }).getByText(text).waitFor();
const idle = () => app.pane.locator('[data-working="false"]').waitFor({ state: "attached" });

async function open(name: string, content: string | Uint8Array) {
  // Playwright takes a moment to start listening, which the wait for the button gives it.
  const choosing = app.page.waitForEvent("filechooser");
  await button("Open a file").waitFor();
  await button("Open a file").press("Enter");
  const chooser = await choosing;
  await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
}

async function save(kind: string) {
  await app.pane.getByLabel("File type").selectOption(kind);
  const [download] = await Promise.all([app.page.waitForEvent("download"), button("Save").click()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

async function showMap() {
  await open("survey.csv", SURVEY.join("\n"));
  await notice("40 rows");
  await goTo("Map");
  await button("Save the map as a file").click();
  await app.pane.getByLabel("Use a finer grid, with round cells").uncheck();
}

async function report() {
  await goTo("Problems");
  await button("Check this Excel").click();
  return app.pane.getByRole("textbox", { name: "Report" }).inputValue();
}

const verdicts = (text: string) =>
  Object.fromEntries(
    [...text.matchAll(/^(Passed|Limited|Failed|Skipped): (.+?)\./gm)].map(([, said, name]) => [name, said]),
  );
const shortfalls = (text: string) => Object.entries(verdicts(text)).filter(([, said]) => said !== "Passed");

const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const clipboard = () => app.page.evaluate(() => navigator.clipboard.readText());
const withoutWorkers = { before: (page) => page.addInitScript("delete window.Worker") };

afterEach(async () => {
  const { errors, foreignRequests, refusals = [] } = app as App & { refusals?: unknown[] };
  await app.close();
  expect({ errors, foreignRequests, refusals }).toEqual({ errors: [], foreignRequests: [], refusals: [] });
});

describe.each([
  ["the browser sheet", openSheet],
  ["office.js", openExcel],
])("in %s", (_, start) => {
  test("a file opens in a new sheet and becomes the samples, and its text stays text", async () => {
    app = await start(site);
    await app.set("A1", [["mine"]]);
    await open("Süd.csv", Buffer.from(GERMAN, "latin1"));
    await notice(/"Süd" has 40 rows of 3 columns.*Windows-1252/);
    expect(await app.get("'Süd'!A1:C41")).toEqual(SURVEY);
    expect(await app.get("'Süd'!D1:E1")).toEqual([[null, "Bodenprobe Süd"]]);
    await app.pane.getByText("Süd!A1:C41").waitFor();

    const texts = ["=1+1", "+A1", "-B2", "@SUM(A1)", "007", "'a", "1/2", "TRUE", "#N/A", "5%"];
    await open("=O'Brien [1].csv", `=A2,x,y\n${texts.map((text, row) => `${text},${row},${row % 3}`).join("\n")}`);
    await notice("10 rows of 3 columns");
    const sheet = (await app.workbook.sheetNames()).at(-1);
    const column = await app.workbook.read({ sheet, row: 0, column: 0, rowCount: 11, columnCount: 1 });
    expect(column.flat()).toEqual(["=A2", ...texts]);
    expect(await app.get("Sheet1!A1")).toEqual([["mine"]]);
  });

  test("what a file leaves open is asked, by keyboard, and nothing is written until it is settled", async () => {
    app = await start(site);
    const data = rowsXml([
      ["x", "zinc"],
      [1, "1,234"],
      [2, 5],
    ]);
    await open("book.xlsx", xlsx({ North: rowsXml([[1, 2]]), South: data }));
    await app.page.getByRole("radio", { name: "South" }).press("Space");
    await app.page.getByRole("dialog").getByRole("button", { name: "Open" }).press("Enter");
    await app.page.getByText('Row 2: "1,234" could be 1.234 or 1234').waitFor();
    expect(await app.workbook.sheetNames()).toEqual(["Sheet1"]);
    await app.page.getByRole("radio", { name: "1234: the comma marks thousands" }).press("Space");
    await app.page.getByRole("dialog").getByRole("button", { name: "Open" }).press("Enter");
    await notice('"South" has 2 rows');
    expect(await app.get("South!B2")).toEqual([[1234]]);

    await open("bad.csv", "x,y\n1,2\n3,4\n5,6,7");
    await notice("bad.csv was not opened. Line 4 has 3 fields");
    expect(await app.workbook.sheetNames()).toEqual(["Sheet1", "South"]);
  });

  test("the saved grid, table and picture are the map on show", async () => {
    app = await start(site, CLIPBOARD);
    await showMap();
    const grid = await save("asc");
    expect(grid.name).toBe("Estimate of Clay.asc");
    const lines = String(grid.bytes).trim().split("\n");
    const [columns, rows, west, south, size] = lines.slice(0, 5).map((line) => Number(line.split(" ")[1]));
    const cells = lines.slice(6).flatMap((line) => line.split(" ").map(Number));
    const [header, ...nodes] = String((await save("csv")).bytes)
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    expect(header).toEqual(["Easting (m)", "Northing (m)", "Estimate of Clay (%)"]);
    expect(nodes).toHaveLength(columns * rows);
    const noData = lines[5].split(" ")[1];
    for (const [x, y, value] of nodes.map((node) => node.map((field) => Number(field || noData)))) {
      const [across, up] = [(x - west) / size, (y - south) / size];
      expect(Math.hypot((across % 1) - 0.5, (up % 1) - 0.5)).toBeLessThan(1e-6);
      expect(cells[(rows - 1 - Math.floor(up)) * columns + Math.floor(across)]).toBe(value);
    }

    expect(String((await save("png")).bytes.subarray(1, 4))).toBe("PNG");
    await app.pane.getByLabel("File type").selectOption("asc");
    await button("Copy as text").click();
    await notice("Copied");
    expect(await clipboard()).toBe(String(grid.bytes));
  });

  test("every check passes, and the report holds nothing of the workbook", async () => {
    app = await start(site, CLIPBOARD);
    await open("Secret.csv", "secret x,secret y\n987654,2\n3,4");
    await notice("2 rows");
    await app.set("Secret!D1", [['=VMODEL("secret",1,1)']]);
    const text = await report();
    expect(Object.keys(verdicts(text))).toHaveLength(13);
    expect(shortfalls(text)).toEqual([]);
    expect(text).not.toMatch(/secret|987654|localhost/i);
    expect(await app.workbook.sheetNames()).toEqual(["Sheet1", "Secret"]);
    await button("Copy the report").click();
    await notice("copied");
    expect(await clipboard()).toBe(text);
  });
});

test("the readers load only when a file is opened", async () => {
  app = await openExcel(site);
  const hasReaders = async () => {
    const scripts = app.requests.filter((url) => url.includes(".js"));
    const texts = await Promise.all(scripts.map(async (url) => (await fetch(url)).text()));
    return texts.some((text) => text.includes("not an xlsx workbook"));
  };
  await button("Open a file").waitFor();
  expect(await hasReaders()).toBe(false);
  await open("a.csv", "x,y\n1,2");
  await notice("1 row");
  expect(await hasReaders()).toBe(true);
});

test("a file past the limit is refused unread", async () => {
  const huge = 'Object.defineProperty(File.prototype, "size", { get: () => 2e9 })';
  app = await openExcel(site, { before: (page) => page.addInitScript(huge) });
  await open("huge.csv", "x,y\n1,2");
  await notice("takes 2,000 MB, and the limit is 100 MB");
});

test("the browser sheet refuses a table that it has no room for", async () => {
  app = await openSheet(site);
  await open("wide.csv", `${"1,".repeat(999)}1\n`.repeat(1001));
  await notice("more than the 1,000,000 cells that this spreadsheet takes");
  expect(await app.workbook.sheetNames()).toEqual(["Sheet1"]);
});

test("cancelling a long file leaves no sheet behind", async () => {
  app = await openExcel(site);
  await open("long.csv", `x,y,z\n${"1,2,3.5\n".repeat(500_000)}`);
  await eventually(() => expect(app["book"].sheets).toHaveLength(2));
  await button("Cancel").click();
  await idle();
  expect(await app.workbook.sheetNames()).toEqual(["Sheet1"]);
});

test("oblong cells are redrawn as squares before they go out as a grid", async () => {
  app = await openExcel(site);
  await showMap();
  await button("Grid").click();
  for (const [name, value] of Object.entries({ "X from": 0, "X to": 1200, "Y from": 0, "Y to": 110 })) {
    await app.pane.getByLabel(name).fill(String(value));
    await app.page.keyboard.press("Enter");
  }
  await app.pane.getByText("24.4898 by 27.5").waitFor();
  await button("Redraw with square cells").click();
  expect(String((await save("asc")).bytes)).toContain("xllcorner -12\nyllcorner -12\ncellsize 24\n");
});

test("where the pane's frame denies the clipboard, copying still works", async () => {
  const denied = "navigator.clipboard.writeText = () => Promise.reject(new Error('Not allowed'))";
  app = await openExcel(site, { ...CLIPBOARD, before: (page) => page.addInitScript(denied) });
  await showMap();
  await button("Copy as text").click();
  await notice("Copied");
  expect(await clipboard()).toMatch(/^ncols 50\n/);
});

test("with no worker, files still open, and the check says what is missing", async () => {
  app = await openExcel(site, withoutWorkers);
  await open("a.xlsx", xlsx({ A: rowsXml(SURVEY) }));
  await notice("40 rows");
  expect(shortfalls(await report())).toEqual([["Worker", "Limited"]]);
});

test("the check finds an Excel that sends blank cells as 0", async () => {
  app = await openExcel(site, { sendsBlanksAsZero: true });
  const text = await report();
  expect(shortfalls(text)).toEqual([["Blank cells", "Failed"]]);
  expect(text).toContain("Expected 2, but got 0.");
  expect(text).toMatch(/^Host: Excel 16\.0\.19000 \(PC, en-US, ExcelApi 1\.12\)$/m);
});

test("the check's workbook has a call under the namespace, gives the promised numbers, and its outcome is reported", async () => {
  app = await openExcel(site, { namespace: "KRIG" });
  await report();
  await app.pane.getByText("Type 9 in B6. The estimate in E6 must change from 2 to 5.").waitFor();
  await button("Open the test workbook").click();
  const { opened } = app["book"];
  await eventually(async () => expect(opened).toHaveLength(1));
  const cells = strFromU8(unzipSync(opened[0])["xl/worksheets/sheet1.xml"]);
  expect(cells).toMatch(/<f t="array" ref="E5:E7">_xldudf_KRIG_OKRIGE\(/);
  expect(Number(/<c r="E6"[^>]*><v>(.*?)</.exec(cells)[1])).toBeCloseTo(2, 12);

  await app.pane.getByLabel("What did E6 do?").selectOption({ label: "It shows #NAME?" });
  const text = await app.pane.getByRole("textbox", { name: "Report" }).inputValue();
  expect(shortfalls(text)).toEqual([["Saved workbook", "Failed"]]);

  const sheet = await openSheet(site);
  await sheet.open("check.xlsx", opened[0]);
  await sheet.type("B6", "9");
  await eventually(async () => expect(await sheet.get("'Krigsheet check'!E6")).toEqual([[expect.closeTo(5, 12)]]));
  await sheet.close();
});

test("the check follows a namespace, and stops early if formulas don't know the names", async () => {
  app = await openExcel(site, { namespace: "KRIG" });
  expect(shortfalls(await report())).toEqual([]);
  await app.page.goto(`${site.url}taskpane.html`);
  expect(verdicts(await report())).toMatchObject({
    "Function names": "Failed",
    "Known answer": "Skipped",
    SIMD: "Passed",
  });
});

test.each(["light", "dark"] as const)(
  "at 320 px in %s, all of it fits and has no serious axe-core finding",
  async (colorScheme) => {
    app = await openExcel(site, {
      ...withoutWorkers,
      colorScheme,
      reducedMotion: "reduce",
      viewport: { width: 320, height: 640 },
    });
    async function expectAccessible() {
      await idle();
      expect(await accessFaults(app.page)).toEqual([]);
    }
    await open("a_long_name_with_no_place_to_break_it_anywhere_at_all.csv", "x;y\n1,234;2");
    await app.page.getByRole("dialog").waitFor();
    await expectAccessible();
    await app.page.keyboard.press("Escape");
    await eventually(async () => expect(await app.page.locator(":focus").innerText()).toBe("Open a file"));
    await showMap();
    await button("Save").scrollIntoViewIfNeeded();
    await expectAccessible();
    await report();
    await expectAccessible();
  },
);

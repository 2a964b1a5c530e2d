// npm run test:webkit: the built add-in in the engine of Excel for Mac, with the real office.js and the stand-in.
import core from "../cases/core.json";
import { eventually } from "../support/eventually";
import { expectRows } from "../support/functions";
import { gstatCase, survey } from "../support/pane";
import { startApplication } from "../support/stand-in/application";
import { serveWithHost } from "../support/stand-in/over-http";
import { startWebKit, type WebKit } from "../support/webkit";

let excel: ReturnType<typeof startApplication>;
let server: Awaited<ReturnType<typeof serveWithHost>>;
let browser: WebKit;

const paneText = (): Promise<string> => browser.evaluate("document.querySelector('#pane').innerText");
const expectText = (text: string | RegExp) => eventually(async () => expect(await paneText()).toMatch(text));
const press = (name: string) => browser.click(`//button[normalize-space()="${name}"]`);
const go = (name: string) => browser.click(`//*[@role="tab"][@value="${name}"]`);

async function open(environment = {}) {
  excel = startApplication();
  server = await serveWithHost(excel.host, { platform: "Mac" });
  browser = await startWebKit(environment);
  await browser.goTo(server.url);
  await expectText("Use selection");
}

async function close() {
  server?.close();
  await browser?.stop();
}

async function expectGstatEstimates() {
  const cases = core.cases.filter(({ call, expect }) => expect && /^[OSU]KRIGE$/.test(String(call[0])));
  const plain = cases.filter(({ call }) => call.every((argument) => !argument?.["call"]));
  expect(plain.length).toBeGreaterThan(4);
  for (const { call, expect: rows, tolerance } of plain) {
    const [name, ...args] = call.map((argument) => core.data[argument?.["data"]] ?? argument);
    expectRows((await excel.call(name, ...args)).rows, rows, tolerance ?? 1e-7, 1e-3);
  }
}

/** The names of the checks of "Check this Excel" that don't pass. */
async function shortfalls() {
  await go("problems");
  await press("Check this Excel");
  await expectText("Copy the report");
  const report: string = await browser.evaluate("document.querySelector('textarea').value");
  const verdicts = [...report.matchAll(/^(Passed|Limited|Failed|Skipped): (.+?)\./gm)];
  expect(verdicts.length).toBeGreaterThan(10);
  return verdicts.flatMap(([, verdict, name]) => (verdict === "Passed" ? [] : name));
}

afterEach(async () => expect([...(await browser.evaluate("uncaught")), ...excel.refusals]).toEqual([]));

describe("in WebKit", () => {
  beforeAll(() => open());
  afterAll(close);

  test("the functions give gstat's estimates", expectGstatEstimates);

  test("the pane goes from a table to a map, a picture of it and a results sheet", async () => {
    await excel.set("A1", survey);
    await press("Use selection");
    await expectText(/Samples\s+70/);
    for (const page of ["variogram", "model", "map"]) {
      await go(page);
      await eventually(async () =>
        expect(await browser.evaluate("document.querySelectorAll('figure svg path').length")).toBeGreaterThan(0),
      );
    }
    await browser.click('//button[@aria-label="Picture of Estimate of zinc"]');
    await browser.click('//*[@role="menuitem"][normalize-space()="Insert in the sheet"]');
    await eventually(() => expect(excel.book.sheet("Sheet1").pictures).toHaveLength(1));
    await go("sheet");
    await press("Write to a new sheet");
    await expectText("The results are on the new sheet");
    const rows = await excel.get("'Kriging zinc'!A1:BZ120");
    const score = rows.findIndex((row) => row.includes("Cross-validation")) + 1;
    const column = rows[score - 1].indexOf("Cross-validation");
    expect(rows[score].slice(column, column + 2)).toEqual(gstatCase("its summary").expect[0]);
  });

  test("every check of Check this Excel passes", async () => expect(await shortfalls()).toEqual([]));
});

describe("in WebKit without SIMD, as before Safari 16.4", () => {
  beforeAll(() => open({ JSC_useWasmSIMD: "0" }));
  afterAll(close);

  test("the functions give gstat's estimates", expectGstatEstimates);

  test("Check this Excel misses SIMD alone", async () => expect(await shortfalls()).toEqual(["SIMD"]));
});

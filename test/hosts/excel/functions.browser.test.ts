// The built bundle, called through the real office.js.
import classroom from "../../cases/classroom.json";
import core from "../../cases/core.json";
import family from "../../cases/family.json";
import { openExcel, type Excel } from "../../support/excel";
import { expectRows, MODEL, survey } from "../../support/functions";
import { useSite } from "../../support/site";

const site = useSite();

const [COORDS, VALUES] = [
  [[0], [10]],
  [[1], [3]],
];
const error = (basicValue) => ({ type: "Error", basicValue });
const midway = (excel: Excel) => excel.call("OKRIGE", COORDS, VALUES, 5, "1 sph(20)");
const TWO = { rows: [[expect.closeTo(2, 10)]] };

async function evaluate(excel: Excel, data, [name, ...args]) {
  const sent = args.map(async (arg) => (arg?.call ? evaluate(excel, data, arg.call) : (data[arg?.data] ?? arg)));
  const { rows, message } = await excel.call(name, ...(await Promise.all(sent)));
  return rows ?? [[message]];
}

async function expectReferenceValues(excel: Excel, { data, cases }) {
  const checks = cases
    .filter((each) => each.expect && !each.moreColumns)
    .map(async ({ call, expect, tolerance }) =>
      expectRows(await evaluate(excel, data, call), expect, tolerance ?? 1e-7, 1e-3),
    );
  expect((await Promise.all(checks)).length).toBeGreaterThan(10);
}

let excel: Excel;

afterEach(() => expect([...excel.errors, ...excel.foreignRequests, ...excel.refusals]).toEqual([]));

describe("in desktop Excel", () => {
  beforeAll(async () => (excel = await openExcel(site, { shown: false })));
  afterAll(() => excel.close());

  test.each(Object.entries({ core, classroom, family }))(
    "the %s cases give their reference values",
    async (_, file) => {
      await expectReferenceValues(excel, file);
      expect(excel.page.workers().length).toBeGreaterThan(0);
    },
  );

  test("a refusal is #VALUE! with its message", async () => {
    expect(await excel.call("OKRIGE", COORDS, [[1], ["<0.5"]], 5, "1 sph(20)")).toEqual({
      error: "#VALUE!",
      message: expect.stringMatching(/values, row 2.*<0\.5/),
    });
  });

  test("a target that can't be estimated is #N/A in its own row of the spill", async () => {
    const { rows } = await excel.call("OKRIGE", COORDS, VALUES, [[5], [900], [null], [0]], "1 sph(20)", "radius=50");
    const unknown = { error: "#N/A", message: expect.stringContaining("radius") };
    expect(rows).toEqual([[expect.closeTo(2, 10)], [unknown], [""], [1]]);
  });

  test.each([
    ["as rich data", false],
    ["as older builds send it", true],
  ])("an error cell %s is skipped if it is #N/A, and otherwise refused", async (_, oldErrors) => {
    const withCell = (cell) =>
      excel.host.call("OKRIGE", [[...COORDS, [4]], [...VALUES, [cell]], [[5]], [["1 sph(20)"]], null], { oldErrors });
    expect(await withCell(error("#N/A")).outcome).toEqual(TWO);
    expect((await withCell(error("#DIV/0!")).outcome).message).toMatch(/row 3.*#DIV\/0!/);
  });

  test("a cancelled formula stops its work, and the next is calculated", async () => {
    // Minutes of work, if it were left to run.
    const { coords, values } = survey(1, 4000);
    const long = excel.start("KRIGGRID", [coords, values, MODEL, "cells=1000; nearest=all; output=variance"]);
    expect(await midway(excel)).toEqual(TWO);
    await long.cancel();
    expect(await long.outcome).toEqual({ error: "#VALUE!", message: expect.stringMatching(/cancel/i) });
    expect(await midway(excel)).toEqual(TWO);
  });

  test("a cancel that arrives after its replacement's call leaves the replacement alone", async () => {
    const { coords, values } = survey(2, 1000);
    const args = [coords, values, MODEL, "cells=100; output=variance"];
    const [stale, fresh] = [excel.start("KRIGGRID", args), excel.start("KRIGGRID", args)];
    await stale.cancel();
    expect((await fresh.outcome).rows.length).toBeGreaterThan(90);
  });

  test("a cached functions.json that knows fewer arguments still works", async () => {
    expect(await excel.host.call("OKRIGE", [COORDS, VALUES, [[5]], [["1 sph(20)"]]]).outcome).toEqual(TWO);
  });

  test("an argument that only a newer functions.json knows is refused, not ignored", async () => {
    const known = [COORDS, VALUES, [[5]], [["1 sph(20)"]], null];
    expect(await excel.host.call("OKRIGE", [...known, null]).outcome).toEqual(TWO);
    expect((await excel.host.call("OKRIGE", [...known, [[1]]]).outcome).message).toMatch(/Restart Excel/);
  });

  test("a result arrives while the user is editing a cell", async () => {
    const endEdit = excel.host.editCell();
    expect(await midway(excel)).toEqual(TWO);
    endEdit();
  });

  test("a result may pass the web's limit on cells", async () => {
    const { rows } = await excel.call(
      "DISTMATRIX",
      Array.from({ length: 500 }, (_, i) => [i]),
    );
    expect([rows.length, rows[499].length, rows[499][0]]).toEqual([500, 500, 499]);
  });
});

describe("in Excel on the web", () => {
  beforeAll(async () => (excel = await openExcel(site, { shown: false, platform: "Web" })));
  afterAll(() => excel.close());

  test("the largest result that is allowed fits the payload", async () => {
    const tiny = (count) => Array.from({ length: count }, (_, i) => [Math.sqrt(i + 2) * 1e-7]);
    const { rows } = await excel.call("DISTMATRIX", tiny(500), tiny(400));
    expect([rows.length, rows[0].length]).toEqual([500, 400]);
  });

  test("a larger result is refused with advice, instead of staying #BUSY!", async () => {
    const { error, message } = await excel.call("KRIGGRID", core.data.xy, core.data.z, MODEL, "cells=600");
    expect([error, message]).toEqual(["#VALUE!", expect.stringMatching(/200,000 cells.*pane/)]);
  });

  test("so is one that its errors make too heavy", async () => {
    const { error, message } = await excel.call("KRIGGRID", core.data.xy, core.data.z, MODEL, "cells=250; radius=1");
    expect([error, message]).toEqual(["#VALUE!", expect.stringMatching(/cells of #N\/A.*radius/)]);
  });
});

test("on a Mac, which cuts messages short, a long one is shortened first, and the Problems page has all of it", async () => {
  excel = await openExcel(site, { platform: "Mac" });
  const model = [
    ["Type", "Partial sill of the first structure, in ppm squared"],
    ["spherical", 1],
  ];
  const { message } = await excel.call("MODELGAMMA", 5, model);
  expect(message).toMatch(/^model, row 1: .* Did you mean .*\? The columns are .*…$/);
  await excel.set("A1", [...model, ["=MODELGAMMA(5,A1:B2)", null]]);
  const [problem] = await excel.workbook.problems();
  expect(problem.message.length).toBeGreaterThan(255);
  await excel.close();
});

describe("the answers stay the same", () => {
  afterEach(() => excel.close());

  test.each([
    ["with no workers", "delete window.Worker"],
    ["with a worker whose script doesn't load", "Worker = class extends Worker { constructor() { super('gone.js') } }"],
    ["with neither workers nor WebAssembly", "delete window.Worker; delete window.WebAssembly"],
  ])("%s", async (_, script) => {
    excel = await openExcel(site, { shown: false, before: (page) => page.addInitScript(script) });
    await expectReferenceValues(excel, core);
    expect(excel.page.workers()).toEqual([]);
  });
});

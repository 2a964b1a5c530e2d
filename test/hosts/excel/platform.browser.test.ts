// The pane, against the ways in which Excel differs from a plain grid of cells.
import { columnName } from "../../../src/workbook/address";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { eventually } from "../../support/eventually";
import { openPane, survey, type Driver } from "../../support/pane";
import { ROOT } from "../../support/paths";
import { useSite } from "../../support/site";
import { area } from "../../support/workbook";

const site = useSite();
let user: Driver;
afterEach(() => user.finish());

/** Lets every timer that is due within this time run, and the work that it starts end. */
async function quiet(milliseconds = 700) {
  await user.settled();
  await user.page.evaluate((wait) => new Promise((resolve) => setTimeout(resolve, wait)), milliseconds);
  await user.settled();
}

const saved = () => user.book.settings.get("krigsheet") as { source?; model?; link? };

/** Samples in a line, and others beyond the model's range. Without the second, the estimate there is 2 by symmetry. */
async function takeLine(values) {
  const far = [1, 3, 0, 4, 1.5, 2.5, 3.5, 0.5, 1, 3, 2.2, 1.8].map((value, i) => [
    1000 + 200 * i,
    900 * (i % 3),
    value,
  ]);
  await user.take([["x", "y", "value"], ...values.map((value, i) => [10 + 10 * i, 5, value]), ...far]);
  await user.typeModel(0, 1, 100);
}

describe("Undo", () => {
  beforeEach(async () => {
    user = await openPane(site);
    await user.take();
    await eventually(() => expect(saved().source.landmarks).toBeTruthy());
  });

  /** Types in the sheet, and expects that nothing is written after that, whatever `more` does. */
  async function expectNoWrite(more: () => Promise<unknown>) {
    await quiet();
    const before = user.host.writes.length;
    user.book.undoSteps = 0;
    await user.set("Z1", [["a note"]]);
    await more();
    await quiet();
    expect(user.host.writes.slice(before)).toEqual([]);
    expect(user.book.undoSteps).toBeGreaterThan(0);
  }

  test("survives opening the pane, every tab and the first fit, which the next edit in the pane saves", async () => {
    await expectNoWrite(async () => {
      await user.reload();
      for (const tab of ["Variogram", "Model", "Map", "Sheet", "Learn", "Problems", "Map"]) await user.go(tab);
    });
    await user.choose("Show", "Standard deviation");
    await eventually(() =>
      expect(saved()).toMatchObject({ page: "map", map: { layer: "sd" }, model: expect.any(Array) }),
    );
    expect(user.book.undoSteps).toBe(0);
  });

  test("survives new samples, a model cell and renamed sheets, all of which a reopened pane finds", async () => {
    await user.typeModel(0.3, 2, 300);
    await user.go("Sheet");
    await user.press("Write to a new sheet");
    const { area: table } = await eventually(() => ({ area: saved().link.area }));
    await user.go("Model");
    await expectNoWrite(async () => {
      await user.set("C2", [[11]]);
      await user.set(`A${survey.length + 1}`, [[123, 456, 9, 1]]);
      await user.set(`'${table.sheet}'!${columnName(table.column + 2)}${table.row + 3}`, [[420]]);
      await eventually(async () => expect(await user.number("Range")).toBe(420));
      user.book.renameSheet("Sheet1", "Soil");
      user.book.renameSheet(table.sheet, "Results");
      await user.select("Soil!A1");
      await quiet();
      await user.reload();
      await user.go("Model");
      await eventually(async () => expect(await user.number("Range")).toBe(420));
      await user.go("Data");
      expect(await user.shown("Samples")).toBe(survey.length);
    });
  });
});

describe("on a build that sends blanks as 0", () => {
  beforeEach(async () => void (user = await openPane(site, undefined, { sendsBlanksAsZero: true })));

  test("the pane's formula skips blank samples and targets, also those made later, and keeps a 0", async () => {
    await takeLine([1, 7, 3, null]);
    await user.set("F1", [
      [20, 5],
      [10, 5],
    ]);
    await user.select("F1:G2");
    await user.go("Sheet");
    await user.press("Estimate at the selection");
    await user.expectCells("H1:H2", [[7], [1]]);
    await user.set("C3", [[null]]);
    await user.expectCells("H1:H2", [[2], [1]]);
    await user.set("C3", [[0]]);
    await user.set("F2", [[null]]);
    await user.expectCells("H1:H2", [[0], [null]]);
    // A formula with plain references shows that this build does send 0.
    await user.set("C3", [[null]]);
    await user.set("L1", [['=OKRIGE(A1:B4,C1:C4,F1:G1,"1 sph(100)")']]);
    await user.expectCells("L1", [[0]]);
  });

  test("a results sheet leaves a blank sample out, and refuses a cleared sill instead of taking it as 0", async () => {
    await user.take(survey.map((row, i) => (i === 5 ? [row[0], row[1], null, row[3]] : row)));
    await user.typeModel(0.3, 2, 300);
    await user.go("Sheet");
    await user.press("Write to a new sheet");
    const count = async () => (await user.under("Kriging zinc", "Cross-validation", 1, 2)).cells[0];
    await eventually(async () => expect((await count())[1]).toBe(survey.length - 2));
    const { at } = await user.under("Kriging zinc", "Model", 1, 1);
    await user.set(`'Kriging zinc'!${columnName(at.column + 1)}${at.row + 3}`, [[null]]);
    await eventually(async () => expect((await count())[0]).toMatchObject({ basicValue: "#VALUE!" }));
  });
});

describe("while a cell is being edited", () => {
  const advice = () => user.pane.getByText("Press Enter or Esc in the cell");
  beforeEach(async () => void (user = await openPane(site)));

  test("a pane that is opening says what it waits for", async () => {
    const endEdit = user.host.editCell();
    await user.reload();
    await advice().waitFor();
    endEdit();
    await user.button("Use selection").waitFor();
    await advice().waitFor({ state: "detached" });
  });

  test("a write that is cancelled never happens, and one that isn't happens once", async () => {
    await quiet();
    let endEdit = user.host.editCell();
    await user.button("Try sample data").click();
    await advice().waitFor();
    await user.button("Cancel").click();
    await user.settled();
    endEdit();
    await quiet();
    expect(user.host.writes).toEqual([]);

    endEdit = user.host.editCell();
    await user.button("Try sample data").click();
    await advice().waitFor();
    endEdit();
    await user.settled();
    expect(user.book.sheets.map(({ name }) => name)).toEqual(["Sheet1", "Sample data"]);
  });

  test("cancelled estimates replace nothing", async () => {
    await takeLine([1, 7, 3]);
    await user.set("F1", [
      [20, 5, "mine"],
      [10, 5, null],
    ]);
    await user.select("F1:G2");
    await user.go("Sheet");
    await user.button("Estimate at the selection").click();
    const replace = user.page.getByRole("button", { name: "Replace" });
    await replace.waitFor();
    const endEdit = user.host.editCell();
    await replace.click();
    await user.button("Cancel").click();
    endEdit();
    await quiet();
    expect(await user.get("H1:I2")).toEqual([
      ["mine", null],
      [null, null],
    ]);
  });
});

describe("in a workbook of 20 sheets", () => {
  const BAD = [['=VMODEL("banana", 1, 100)']];
  const expectBadge = (count: number) => user.pane.getByRole("tab", { name: `Problems ${count}` }).waitFor();

  beforeEach(async () => {
    user = await openPane(site);
    await user.take();
    for (let i = 2; i <= 20; i++) await user.set(`${user.book.addSheet(`Sheet${i}`).name}!A1`, i % 2 ? [[i]] : BAD);
    await expectBadge(10);
    await quiet();
    user.host.batches.length = 0;
  });

  test("an edit has only its own sheet searched, and a search of all takes no more round trips", async () => {
    await user.set("Sheet2!A1", [[1]]);
    await expectBadge(9);
    await quiet();
    expect(new Set(user.host.batches.flat())).toEqual(new Set(["Sheet2"]));
    user.host.batches.length = 0;
    expect(await user.workbook.problems()).toHaveLength(9);
    expect(user.host.batches.length).toBeLessThan(10);
  });

  test("a sheet that is deleted during a search is left out of it", async () => {
    const { book, host } = user;
    const receive = host.receive.bind(host);
    host.receive = (text) => {
      const doomed = book.sheets.find(({ name }) => name === "Sheet2");
      if (doomed && text.includes('"Sheet2"')) book.deleteSheet(doomed);
      return receive(text);
    };
    expect(await user.workbook.problems()).toHaveLength(9);
  });

  test("a closed pane asks Excel for nothing, and catches up when it is shown", async () => {
    await user.host.hidePane();
    await user.set("Sheet2!A1", [[1]]);
    await user.set("Sheet1!C2", [[null]]);
    await user.select("Sheet3!A1");
    await quiet();
    expect(user.host.batches).toEqual([]);
    await user.host.showPane();
    await expectBadge(9);
    await eventually(async () => expect(await user.shown("Samples")).toBe(survey.length - 2));
  });
});

test("targets in a table get values, since the table grows over them and no formula can spill there", async () => {
  user = await openPane(site);
  await takeLine([1, 7, 3]);
  await user.set("F1", [
    ["x", "y"],
    [20, 5],
    [30, 5],
  ]);
  user.book.active.tables.push({ area: area("F1:G3"), showTotals: false });
  await user.select("F2");
  await user.go("Sheet");
  await user.press("Estimate at the selection");
  await user.expectCells("H2:I3", [
    [7, 0],
    [3, 0],
  ]);
  expect(user.book.active.tables[0].area).toEqual(area("F1:I3"));
  await user.pane.getByText("can’t spill in or beside a table").waitFor();
});

test("a picture has the size of its plot, with two of its pixels to each of the screen's", async () => {
  user = await openPane(site);
  await user.take();
  await user.go("Map");
  await user.button("Picture of Estimate of zinc").click();
  await user.page.getByRole("menuitem", { name: "Insert in the sheet" }).click();
  await user.pane.getByText("The picture is at").waitFor();
  const [{ base64, width, height }] = user.book.active.pictures;
  const png = Buffer.from(base64, "base64");
  expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([width, height].map((points) => (2 * points) / 0.75));
  expect(width / 0.75).toBeLessThanOrEqual(user.page.viewportSize().width);
});

test("the pane works without the built-ins that the oldest Safari of the build lacks", async () => {
  const ADDED_IN = {
    15.4: "Array.prototype.at Array.prototype.findLast Array.prototype.findLastIndex Object.hasOwn structuredClone",
    16: "Array.prototype.toSorted Array.prototype.toReversed Array.prototype.toSpliced Array.prototype.with",
    17.4: "Object.groupBy Map.groupBy Promise.withResolvers AbortSignal.any",
  };
  const oldest = Number(/"safari([\d.]+)"/.exec(readFileSync(join(ROOT, "webpack.config.js"), "utf8"))[1]);
  const missing = Object.entries(ADDED_IN).flatMap(([version, names]) => (+version > oldest ? names.split(" ") : []));
  const script = missing.map((name) => `delete globalThis.${name}`).join(";");
  user = await openPane(site, undefined, { before: (page) => page.addInitScript(script) });
  expect(await user.call("MODELGAMMA", 5, "1 linear(10)")).toEqual({ rows: [[0.5]] });
  await user.take();
  await user.go("Map");
  await user.figure("Estimate of zinc").waitFor();
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { layOutLesson } from "../../src/reports/lessons/layout";
import { readLesson } from "../../src/reports/lessons/lesson";
import { areaOf } from "../../src/reports/lessons/references";
import { cases } from "../cases/classroom.json";
import { addedBy, cellsOf, dryDraft, errorsIn, lay, openLearn, useSheet } from "../support/classroom";
import { eventually } from "../support/eventually";
import { average, column, expectRows } from "../support/functions";
import { lessons } from "../support/lessons";
import { ROOT } from "../support/paths";

const sheet = useSheet();

const reference = (name: string) => cases.find((each) => each.name.startsWith(name)).expect as number[][];

/** Inserts a lesson from the pane, and reads and edits it by its tables' names. */
async function insert(number: number) {
  const lesson = lessons[number - 1];
  await openLearn(sheet.pane, "Lessons");
  const name = await addedBy(sheet.pane, `Insert: ${lesson.title}`);
  const tables = layOutLesson(dryDraft(name), lesson, { withAnswers: false, functionPrefix: "" });
  const read = (part: string) => sheet.workbook.read(areaOf(tables, part)) as Promise<number[][]>;
  return {
    name,
    tables,
    read,
    write: (part: string, rows) => sheet.workbook.write(areaOf(tables, part), rows),
    shows: (part: string, rows, tolerance = 1e-9) =>
      eventually(async () => expectRows(await read(part), rows, tolerance)),
    /** Expects a cell to round to a figure that an answer quotes. */
    async quotes(part: string, figure: string) {
      expect(lesson.questions.map(({ answer }) => answer).join(" ")).toContain(figure);
      const decimals = figure.split(".")[1]?.length ?? 0;
      await eventually(async () =>
        expect((await read(part))[0][0]).toBeCloseTo(Number(figure.replace("−", "-")), decimals),
      );
    },
  };
}

test("the pane lists every file of the lessons folder, in order", async () => {
  await openLearn(sheet.pane, "Lessons");
  const titles = await sheet.pane.getByRole("list", { name: "Lessons" }).getByRole("heading").allTextContents();
  expect(titles).toEqual(lessons.map(({ title }, index) => `${index + 1}. ${title}`));
  expect(titles.length).toBeGreaterThanOrEqual(7);
});

test.each(lessons.map(({ file }, index) => [file, index + 1]))("%s evaluates with no error cell", async (_, number) => {
  const { name } = await insert(number);
  await eventually(async () => {
    const formulas = await sheet.page.evaluate<string[][]>(
      `krigsheet.univer.getActiveWorkbook().getActiveSheet().getDataRange().getFormulas()`,
    );
    const cells = await cellsOf(sheet.workbook, name);
    const results = formulas.flatMap((row, i) => row.flatMap((formula, j) => (formula ? [cells[i][j]] : [])));
    expect(results.length).toBeGreaterThan(2);
    expect(results).not.toContain(null);
    expect(errorsIn(cells)).toEqual([]);
    expect(cells.flat().join()).not.toContain("Answer:");
  });
  expect(await sheet.workbook.problems()).toEqual([]);
});

test("simple kriging: the three layouts give the reference figures, and the sill scales only the variance", async () => {
  const { shows, write, quotes } = await insert(1);
  await shows("resultA: 1..2", reference("three points, lecture"));
  await shows("resultB: 1..2", reference("three points, equidistant"));
  await shows("resultC: 1..2", reference("three points, two close"));
  await quotes("resultA: Variance", "2.118");
  await write("model: Partial sill #2", [[6]]);
  await quotes("resultA: Variance", "4.236");
  await shows("resultA: Estimate", [[reference("three points, lecture")[0][0]]]);
});

test("seven points: MMULT and SKWEIGHTS both give the reference weights, and the answers hold", async () => {
  const { shows, write, quotes } = await insert(2);
  await shows("distances: 2..8", reference("seven points: distances"));
  await shows("weights: By MMULT #1..7", reference("seven points: simple weights"));
  await shows("weights: Simple #1..7", reference("seven points: simple weights"));
  await shows("result", reference("seven points: 592.7"));
  await quotes("weights: Simple #5", "−0.001");
  await write("samples: x..y #3", [[60, 130]]);
  await quotes("weights: By MMULT #5", "0.050");
  await write("model: Range #2", [[1]]);
  await quotes("weights: Simple #8", "0.000");
  await quotes("weights: Ordinary #1", "0.143");
});

test("ordinary kriging: two layouts under three models give the six reference results", async () => {
  const { shows, quotes } = await insert(3);
  for (const [index, table] of ["crossWeights", "lineWeights"].entries()) {
    const results = cases
      .filter(({ name }) => name.startsWith(`four points, layout ${index + 1}`))
      .map((each) => each.expect[0]);
    await shows(`${table}: Plain..Ellipse #5..6`, [column(results, 0), column(results, 1)]);
  }
  await quotes("lineWeights: Plain #4", "−0.018");
  await quotes("lineWeights: Nugget #4", "0.183");
});

test("distances: both tables give the reference results, and the working fits its headers", async () => {
  const { shows, write, quotes, read } = await insert(4);
  await shows("wellsResult", reference("three wells"));
  await shows("pointsResult", reference("five points"));
  await quotes("working: 3 #19", "0.902");
  const { bold } = lessons[3].parts.flat(2).find((block) => block["name"] === "working") as { bold: string[] };
  for (const [index, part] of bold.entries()) expect((await read(`working: ${part}`))[0][0]).toMatch(`${index + 1}. `);
  await write("wells: 2..4 #4", [[0, 2.93, 3.77]]);
  await shows("wellsResult", [[7400, 0]]);
});

test("trend surface: the plane is the reference one, and a cubic fits exactly but swings at the corners", async () => {
  const { shows, write, quotes, read } = await insert(5);
  await shows("terms: #1..5", reference("a plane"));
  await quotes("map: 4 #4", "30.1");
  await write("degree", [[3]]);
  await shows("terms: #12", [["R²", 1]]);
  await shows("samples: Residual", Array(10).fill([0]), 1e-6);
  const corners = await Promise.all(["2 #2", "6 #2", "2 #6", "6 #6"].map((part) => read(`map: ${part}`)));
  expect(Math.max(...corners.flat(2).map(Math.abs))).toBeGreaterThan(100);
});

test("variogram shapes: each field has the shape that it is named for, and the seed redraws them", async () => {
  const { read, write } = await insert(6);
  const measured = async (field: string) => [0, ...column(await read(`variograms: ${field}`))];
  await eventually(async () => {
    const [smooth, rough, nugget, periodic, trending] = await Promise.all(
      ["Smooth", "Rough", "Nugget", "Periodic", "Trending"].map(measured),
    );
    expect(smooth[2] / smooth[1]).toBeGreaterThan(3);
    expect(rough[2] / rough[1]).toBeLessThan(2.1);
    expect(nugget[1]).toBeGreaterThan(0.6 * average(nugget.slice(15)));
    expect(periodic[20]).toBeLessThan(Math.min(periodic[10], periodic[30]) / 2);
    expect(trending[30]).toBeGreaterThan(2 * trending[15]);
  });
  const before = await read("fields: Rough");
  await write("common: Seed", [[99]]);
  await eventually(async () => expect(await read("fields: Rough")).not.toEqual(before));
  await write("models: Slope #5", [[0]]);
  await eventually(async () => expect((await measured("Trending"))[30]).toBeLessThan(0.35));
});

test("cross-validation: the scores are as the answers say, and any model can be looked at", async () => {
  const { read, write, shows } = await insert(7);
  await eventually(async () => {
    const [a, b, c, d] = await read("models: RMSE..RMS z-score");
    expectRows([c], [[b[0], 2 * b[1]]]);
    expect(Math.min(a[0], d[0])).toBeGreaterThan(1.3 * b[0]);
    expectRows([[a[1], b[1]]], [[1, 1]], 0.11);
    expect(d[1]).toBeGreaterThan(5);
  });
  await write("models: Model #4", [["7 nugget + 25 gaussian(50)"]]);
  await shows("models: RMS z-score #4", [[1]], 0.05);
  await write("shown", [["A"]]);
  const values = column(await read("samples: Value"));
  await shows("samples: Estimate #1", [[average(values.slice(1))]]);
});

describe("a lesson's file", () => {
  test("as the manual shows it gives the answer that it quotes", async () => {
    const [, json] = /```json([^`]*)```/.exec(readFileSync(join(ROOT, "docs/teaching.md"), "utf8"));
    const lesson = readLesson("The manual", JSON.parse(json));
    const laid = await lay(sheet.workbook, (draft) =>
      layOutLesson(draft, lesson, { withAnswers: false, functionPrefix: "" }),
    );
    await eventually(async () => expect((await cellsOf(sheet.workbook, laid.sheet)).at(-3)[3]).toBeCloseTo(20, 9));
  });
});

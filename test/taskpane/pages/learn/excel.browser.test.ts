import { cases } from "../../../cases/classroom.json";
import { addedBy, cellsOf, openLearn, press } from "../../../support/classroom";
import { eventually } from "../../../support/eventually";
import { openExcel, type Excel } from "../../../support/excel";
import { expectRows } from "../../../support/functions";
import { lessons } from "../../../support/lessons";
import { useSite } from "../../../support/site";

// Through the real office.js. The stand-in calls our functions but has few built-in ones, so whole sheets are
// evaluated in the browser sheet's tests instead.

const site = useSite();
let excel: Excel;

afterEach(async () => {
  expect(excel.refusals).toEqual([]);
  expect(excel.errors).toEqual([]);
  await excel.close();
});

const formulasOn = (name: string) => [...excel.book.sheet(name).cells.values()].flatMap(({ formula }) => formula ?? []);

const functionsIn = (formulas: string[]) =>
  new Set(formulas.flatMap((formula) => formula.replace(/"[^"]*"/g, "").match(/[A-Z][A-Z.]*(?=\()/g) ?? []));

test.each(lessons.map((lesson) => [lesson.file, lesson]))(
  "%s is inserted with its formulas, charts and answers",
  async (_, lesson) => {
    excel = await openExcel(site);
    await openLearn(excel.pane, "Lessons");
    await excel.pane.getByRole("checkbox", { name: "With the answers" }).check();
    const name = await addedBy(excel.pane, `Insert: ${lesson.title}`);
    const blocks = lesson.parts.flat(2).filter((part) => typeof part !== "string");
    const typed = blocks.flatMap((block) => ("rows" in block ? block.rows.flat() : []));
    const charts = blocks.flatMap((block) => ("chart" in block ? block : []));
    expect(excel.book.active.name).toBe(lesson.sheet);
    expect(formulasOn(name)).toHaveLength(typed.filter((cell) => String(cell).startsWith("=")).length);
    expect(
      excel.book.sheet(name).charts.map((chart) => [chart.title, chart.series.length, chart["y maximum"]]),
    ).toEqual(charts.map((chart) => [chart.chart, chart.series.length, chart.limits?.y[1]]));
    const prose = (await cellsOf(excel.workbook, name)).map(([first]) => first).join(" ");
    for (const { question, answer } of lesson.questions) expect(prose).toContain(`${question} Answer: ${answer}`);
  },
);

test("a lesson calculates under a namespace, and a second copy leaves the first alone", async () => {
  excel = await openExcel(site, { namespace: "KRIG" });
  await openLearn(excel.pane, "Lessons");
  const first = await addedBy(excel.pane, `Insert: ${lessons[2].title}`);
  expect(functionsIn(formulasOn(first))).toEqual(new Set(["KRIG.OKWEIGHTS", "KRIG.OKRIGE", "KRIG.KRIGVAR"]));
  const estimates = cases.filter(({ name }) => name.startsWith("four points")).map((each) => each.expect[0][0]);
  const shown = async () =>
    (await cellsOf(excel.workbook, first)).filter((row) => row.includes("Estimate")).flatMap((row) => row.slice(6, 9));
  await eventually(async () => expectRows([await shown()], [estimates]));
  expect(await addedBy(excel.pane, `Insert: ${lessons[2].title}`)).not.toBe(first);
  expectRows([await shown()], [estimates]);
});

test("both versions of the answer sheet go in, with none but Excel's own long-standing functions", async () => {
  excel = await openExcel(site);
  await openLearn(excel.pane, "Weights");
  await excel.pane.getByLabel("Start from").selectOption({ label: "Anisotropy" });
  await press(excel.pane, "Make an answer sheet of this");
  const worked =
    "AND COS COUNT COUNTIF EXP IF MAX MIN MINVERSE MMULT NA NORM.S.INV OR RADIANS SIN SQRT SUM SUMPRODUCT".split(" ");
  expect(functionsIn(formulasOn(await addedBy(excel.pane, "Write the answer sheet")))).toEqual(new Set(worked));
  expect(functionsIn(formulasOn(await addedBy(excel.pane, "Write the practice version")))).toEqual(
    new Set([...worked, ..."ABS AVERAGE COUNTA IFERROR INDEX INT MATCH ROUND".split(" ")]),
  );
});

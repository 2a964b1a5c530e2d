import { readModel } from "../../src/cells/models/model-reader";
import { hasSill } from "../../src/core/models/evaluate";
import { layOutAnswerSheet, layOutStudentSheet } from "../../src/reports/answer-sheet/layout";
import { cases, data } from "../cases/classroom.json";
import { addedBy, cellsOf, errorsIn, lay, openLearn, press, useSheet } from "../support/classroom";
import { eventually } from "../support/eventually";
import { column, expectRows, f, survey } from "../support/functions";

const sheet = useSheet();

function exerciseOf(
  { coords, values, targets: [target] },
  text: string,
  { mean = null, inSemivariances = false } = {},
) {
  const model = readModel(text);
  const samples = coords.map((place, index) => ({
    name: `Sample ${index + 1}`,
    coordinates: place,
    value: values[index][0],
  }));
  const headers = [...["x", "y", "z"].slice(0, target.length), "Value"];
  return { headers, samples, target, model, mean, inSemivariances: inSemivariances || !hasSill(model) };
}

const seven = {
  coords: data.seven,
  values: [696, 477, 606, 227, 791, 646, 783].map((value) => [value]),
  targets: [[65, 137]],
};

/** The numbers under a numbered title, on an answer sheet or in KRIGSTEPS's result, with the row where they start. */
function block(cells, title: RegExp) {
  const top = cells.findIndex(([first]) => /^\d+\. /.test(first) && title.test(first));
  const isNumbers = (row) => typeof row?.[1] === "number";
  const row = cells.findIndex((each, index) => index > top && isNumbers(each));
  const rows = [];
  while (top >= 0 && isNumbers(cells[row + rows.length])) {
    const numbers = cells[row + rows.length].slice(1);
    const end = numbers.findIndex((cell) => typeof cell !== "number");
    rows.push(end < 0 ? numbers : numbers.slice(0, end));
  }
  return { row, rows };
}

const beside = (cells, label: string) => cells.find(([first]) => first === label)[1];
const resultOf = (cells) => [[beside(cells, "Estimate"), beside(cells, "Variance")]];

/** Reads and edits a sheet by the labels in its first column. */
function labelled(name: string) {
  const cells = () => cellsOf(sheet.workbook, name);
  const put = (row: number, column: number, rows) =>
    sheet.workbook.write({ sheet: name, row, column, rowCount: rows.length, columnCount: rows[0].length }, rows);
  return {
    cells,
    put,
    edit: async (label: string, column: number, ...entries) =>
      put(
        (await cells()).findIndex(([first]) => first === label),
        column,
        [entries],
      ),
    gives: (rows) => eventually(async () => expectRows(resultOf(await cells()), rows, 1e-8)),
  };
}

async function written(layout, exercise) {
  return labelled((await lay(sheet.workbook, (draft) => layout(draft, exercise))).sheet);
}

test.each([
  ["ordinary, with a nugget", 6, 2, "0.2 nug + 1 sph(600)", {}],
  ["simple, exponential", 6, 2, "1 exp(900)", { mean: 5 }],
  ["in semivariances, Gaussian", 6, 2, "0.1 nug + 1 gau(500)", { inSemivariances: true }],
  ["linear, which has no sill", 6, 2, "0.1 nug + 2 lin(1000)", {}],
  [
    "nested, with two ellipses",
    8,
    2,
    "0.1 nug + 1 sph(900; minor=300; azimuth=35) + 0.5 exp(400; minor=250; azimuth=110)",
    { mean: 4 },
  ],
  ["a pure nugget", 3, 2, "2 nug", {}],
  ["one sample", 1, 2, "1 exp(2000)", { mean: 4 }],
  ["a transect", 5, 1, "1 sph(500)", {}],
  ["three dimensions", 5, 3, "1 exp(1500)", {}],
  ["thirty samples", 30, 2, "0.05 nug + 1 sph(700; minor=350; azimuth=60) + 0.3 gau(200)", {}],
])("every step in built-in formulas equals KRIGSTEPS's: %s", async (_, count, dimensions, model, method) => {
  const { coords, values, targets } = survey(count, count, dimensions, 1);
  const exercise = exerciseOf({ coords, values, targets }, model, method);
  const options =
    exercise.mean !== null
      ? `method=simple; mean=${exercise.mean}`
      : exercise.inSemivariances
        ? "form=variogram"
        : null;
  const expected = await f.KRIGSTEPS(coords, values, targets, model, options);
  const unknowns = count + Number(exercise.mean === null);
  const weights = column(block(expected, /Weights/).rows).filter((_, row) => row !== count);
  const { cells } = await written(layOutAnswerSheet, exercise);
  await eventually(async () => {
    const got = await cells();
    expect(errorsIn(got)).toEqual([]);
    expect(block(got, /Distances$/).rows).toHaveLength(count);
    expectRows(block(got, /Distances$/).rows, block(expected, /Distances/).rows);
    expectRows(block(got, /Semivariances/).rows, block(expected, /Semivariances/).rows);
    expectRows(block(got, /system/).rows, block(expected, /matrix$/).rows);
    expectRows(block(got, /inverse/).rows, block(expected, /Inverse/).rows, 1e-8);
    expectRows([column(block(got, /weights/).rows)], [weights.slice(0, unknowns)], 1e-8);
    expectRows(block(got, /result/).rows.slice(1), block(expected, /Result/).rows, 1e-8);
  });
});

test("the seven points give the reference result, and every yellow cell is live", async () => {
  const { edit, gives } = await written(layOutAnswerSheet, exerciseOf(seven, "10 exp(10; minor=9.999999999999)"));
  await gives(cases.find(({ name }) => name.includes("592.7")).expect);
  await edit("Sample 2", 1, 60, 135, 500);
  await edit("Target", 1, 67, 134);
  await edit("nugget", 1, 2);
  await edit("exponential", 0, "Spherical", 7, 20, 12, 30);
  const [coords, values] = [seven.coords.with(1, [60, 135]), seven.values.with(1, [500])];
  await gives(
    await f.OKRIGE(coords, values, [[67, 134]], "2 nug + 7 sph(20; minor=12; azimuth=30)", "output=estimate variance"),
  );
  await edit("Target", 1, 60, 135);
  await gives([[500, 0]]);
});

test("a fault in the inputs is named, and gives no estimate", async () => {
  const { edit, put, cells } = await written(layOutAnswerSheet, exerciseOf(seven, "10 exp(10)", { mean: 600 }));
  const sound = await eventually(async () => {
    const got = await cells();
    expect(beside(got, "Estimate")).toEqual(expect.any(Number));
    return got;
  });
  for (const [label, column, entries, message] of [
    ["Sample 3", 3, [null], /empty or holds text/],
    ["exponential", 0, ["cubic"], /A type must be/],
    ["exponential", 0, ["linear"], /needs a sill/],
    ["nugget", 1, [-1], /negative/],
    ["exponential", 2, [-10], /range must be above 0/],
    ["Sample 2", 1, seven.coords[0], /at one place/],
  ] as const) {
    await edit(label, column, ...entries);
    await eventually(async () => {
      const got = await cells();
      expect(got[2][0]).toMatch(message);
      expect(beside(got, "Estimate")).toMatchObject({ type: "Error" });
    });
    const row = sound.findIndex(([first]) => first === label);
    await put(row, 0, [sound[row].slice(0, 4)]);
    await eventually(async () => expect(resultOf(await cells())).toEqual(resultOf(sound)));
  }
});

test("the practice version starts empty, passes answers to three figures, and counts the wrong ones", async () => {
  const { put, edit, cells } = await written(layOutStudentSheet, exerciseOf(seven, "10 exp(10)"));
  const verdicts = async () => (await cells()).flat().filter((cell) => /^(To do|✓|✗|Needs)/.test(cell));
  const rowCount = 3 * 7 + 3 * 8 + 6;
  await eventually(async () => expect(await verdicts()).toEqual(Array(rowCount).fill("To do")));
  const empty = await cells();
  const firstRow = (title: RegExp) => {
    const top = empty.findIndex(([first]) => /^\d+\. /.test(first) && title.test(first));
    return empty.findIndex((row, index) => index > top && row.includes("To do"));
  };
  expect(empty.slice(firstRow(/Distances/)).flatMap((row) => row.slice(0, 20))).not.toContainEqual(expect.any(Number));

  const right = await f.KRIGSTEPS(seven.coords, seven.values, seven.targets, "10 exp(10)");
  const distances = block(right, /Distances/).rows;
  const weights = column(block(right, /Weights/).rows)
    .toSpliced(7, 1)
    .map((weight) => [weight]);
  const rounded = (rows, digits = 3) => rows.map((row) => row.map((number) => Number(number.toPrecision(digits))));
  await put(firstRow(/Distances$/), 1, rounded(distances));
  await put(firstRow(/in ranges/), 1, rounded(distances.map((row) => row.map((distance) => distance / 10))));
  await put(firstRow(/Semivariances/), 1, rounded(block(right, /Semivariances/).rows));
  await put(firstRow(/system/), 1, rounded(block(right, /matrix$/).rows));
  await put(firstRow(/inverse/), 1, rounded(block(right, /Inverse/).rows));
  await put(firstRow(/weights/), 1, rounded(weights));
  await put(firstRow(/result/), 1, rounded([[1], ...block(right, /Result/).rows]));
  const mistakes = async () => (await verdicts()).filter((verdict) => verdict !== "✓ Right");
  await eventually(async () => expect(await mistakes()).toEqual([]));

  await put(firstRow(/Distances$/), 2, [[2.3, 8.1]]);
  await put(firstRow(/Semivariances/), 1, [["none"]]);
  await put(firstRow(/system/), 1, [[{ formula: "=1/0" }]]);
  await edit("Estimate", 1, 600);
  await eventually(async () =>
    expect(await mistakes()).toEqual(["✗ 2 wrong", "Needs 8 numbers", "Needs 9 numbers", "✗ Wrong"]),
  );

  // The key follows the inputs: with every value 7.3 higher, the estimate of 600 is the right one.
  await put(
    5,
    3,
    seven.values.map(([value]) => [value + 7.3]),
  );
  await eventually(async () => expect((await cells()).find(([first]) => first === "Estimate")[2]).toBe("✓ Right"));
});

test("the practice version fails the answers of nearby wrong methods, whatever the sill", async () => {
  const wells = {
    coords: [
      [0, 0],
      [30, 10],
      [10, 40],
      [45, 45],
    ],
    values: [[0.12], [0.14], [0.15], [0.11]],
    targets: [[15, 15]],
  };
  const [data, model] = [[wells.coords, wells.values, wells.targets], "1 exp(60)"];
  const { edit, cells } = await written(layOutStudentSheet, exerciseOf(wells, model));
  async function expectVerdict(label: string, answer: number, verdict: RegExp) {
    await edit(label, 1, null);
    await eventually(async () => expect((await cells()).find(([first]) => first === label)[2]).toBe("To do"));
    await edit(label, 1, answer);
    await eventually(async () => expect((await cells()).find(([first]) => first === label)[2]).toMatch(verdict));
  }
  const output = "output=estimate variance lower";
  const [[estimate, variance, lower]] = await f.OKRIGE(...data, model, output);
  const [[simple, simpleVariance]] = await f.SKRIGE(...data, model, 0.13, output);
  const [[inverseDistance]] = await f.INVDISTANCE(...data, 2);
  for (const wrong of [estimate + 0.004, simple, inverseDistance, 0.13]) await expectVerdict("Estimate", wrong, /✗/);
  for (const right of [estimate, Number(estimate.toPrecision(3))]) await expectVerdict("Estimate", right, /✓/);
  await expectVerdict("Variance", simpleVariance, /✗/);
  await expectVerdict("Variance", Number(variance.toPrecision(3)), /✓/);
  await expectVerdict("95% interval, lower", estimate - 1.645 * Math.sqrt(variance), /✗/);
  await expectVerdict("95% interval, lower", Number(lower.toPrecision(3)), /✓/);
});

test.each([
  ["heights near 1000", [1003, 1021, 1012, 996], [15, 15], "40 sph(80)", {}],
  ["simple kriging of negative values", [-4.2, -1.3, -7.7, -2.9], [15, 15], "1 nug + 4 exp(60)", { mean: -3 }],
  ["a linear model", [12, 19, 7, 15], [15, 15], "3 lin(10)", {}],
  ["one sample", [12], [15, 15], "2 exp(60)", { mean: 10 }],
  ["a target on a sample", [12, 19, 7, 15], [30, 10], "2 sph(60)", { inSemivariances: true }],
])("results to four figures pass, and those of wrong methods fail: %s", async (_, numbers, target, model, method) => {
  const coords = [
    [0, 0],
    [30, 10],
    [10, 40],
    [45, 45],
  ].slice(0, numbers.length);
  const given = { coords, values: numbers.map((value) => [value]), targets: [target] };
  const [data, output] = [[coords, given.values, given.targets, model], "output=estimate variance sd lower upper"];
  const [right] = await ("mean" in method ? f.SKRIGE(...data, method.mean, output) : f.OKRIGE(...data, output));
  const { cells, put } = await written(layOutStudentSheet, exerciseOf(given, model, method));
  const row = (await cells()).findIndex(([first]) => first === "Estimate");
  async function expectVerdicts(answers: number[], mark: string) {
    await put(
      row,
      1,
      answers.map((answer) => [answer]),
    );
    const marks = async () => (await cells()).slice(row, row + 5).map((line) => line[2][0]);
    await eventually(async () => expect(await marks()).toEqual(Array(5).fill(mark)));
  }
  await expectVerdicts(
    right.map((answer) => Number(answer.toPrecision(4))),
    "✓",
  );
  // The samples' mean, the variance and its root mixed up, and a 90% interval.
  const [estimate, variance, sd] = right[1] > 1e-9 ? right : [right[0], 2, 1];
  const mean = numbers.reduce((sum, value) => sum + value) / numbers.length;
  await expectVerdicts([mean, sd, variance, estimate - 1.645 * sd, estimate + 1.645 * sd], "✗");
});

test("a student's formulas that spill are checked row by row, and still are after the inputs change", async () => {
  const { put, edit, cells } = await written(layOutStudentSheet, exerciseOf(seven, "10 exp(10)", { mean: 600 }));
  const empty = await cells();
  const [system, inverse, weights] = [/system$/, /inverse$/, /weights$/].map((title) => {
    const top = empty.findIndex(([first]) => title.test(first));
    return empty.findIndex(([first], row) => row > top && first === "Sample 1");
  });
  const rows = (first: number, from: string, to: string) => `${from}${first + 1}:${to}${first + 7}`;
  const passes = (count: number) =>
    eventually(async () => expect((await cells()).flat().filter((cell) => cell === "✓ Right")).toHaveLength(count));
  await put(system, 1, [[{ formula: "=10*EXP(-0.3*DISTMATRIX(B6:C12,B6:C13))" }]]);
  await put(inverse, 1, [[{ formula: `=MINVERSE(${rows(system, "B", "H")})` }]]);
  await put(weights, 1, [[{ formula: `=MMULT(${rows(inverse, "B", "H")},INDEX(${rows(system, "B", "I")},0,8))` }]]);
  await passes(21);
  await edit("exponential", 2, 20);
  await passes(0);
  await edit("exponential", 2, 10);
  await edit("Sample 2", 1, 60, 135);
  await passes(21);
});

test("from the pane, the nearest of a table's samples give OKRIGE's result, with coincident samples averaged and text kept", async () => {
  const { coords, values } = survey(4, 60);
  coords[7] = coords[3];
  const { pane } = sheet;
  await sheet.workbook.write({ sheet: "Sheet1", row: 0, column: 0, rowCount: 61, columnCount: 3 }, [
    ["x", "y", "=1+1"],
    ...coords.map((place, index) => [...place, ...values[index]]),
  ]);
  await sheet.select("A1");
  await press(pane, "Use selection");
  await pane.getByRole("figure", { name: "Histogram" }).waitFor();
  await openLearn(pane, "Answer sheet");
  const target = coords[3].map((at) => Math.round(at) + 20);
  await pane.getByLabel("Target x").fill(String(target[0]));
  await pane.getByLabel("Target y").fill(String(target[1]));
  await pane.getByLabel("Nearest").fill("12");
  await pane.getByRole("textbox", { name: "Model" }).fill("1 matern(300; shape=1.5)");
  await press(pane, "Write the answer sheet");
  await pane.getByRole("status", { name: "Notice" }).getByText("no formula for the Matérn type").waitFor();
  await pane.getByRole("textbox", { name: "Model" }).fill("1 gaussian(90000)");
  await press(pane, "Write the answer sheet");
  await pane
    .getByRole("status", { name: "Notice" })
    .getByText(/nugget/)
    .waitFor();
  expect(await sheet.workbook.sheetNames()).toEqual(["Sheet1"]);

  await pane.getByRole("textbox", { name: "Model" }).fill("0.1 nug + 1 sph(400)");
  const { gives, cells } = labelled(await addedBy(pane, "Write the answer sheet"));
  await gives(await f.OKRIGE(coords, values, [target], "0.1 nug + 1 sph(400)", "nearest=12; output=estimate variance"));
  expect((await cells())[4].slice(0, 4)).toEqual(["Point", "x", "y", "=1+1"]);
  expect(column(await cells())).toContain("Row 5 (+1)");
});

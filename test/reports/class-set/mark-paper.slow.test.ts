import { handoutSheet } from "../../../src/reports/class-set/handout";
import { LabelledSheet } from "../../../src/reports/class-set/labelled-sheet";
import { drawSet } from "../../../src/reports/class-set/draw-set";
import { markPaper } from "../../../src/reports/class-set/mark-paper";
import { readAnswers } from "../../../src/reports/class-set/read-paper";
import { exerciseOf, fill, namesFor, toFigures, work, type Habits } from "../../support/student";

const studentsOf = async (exercise, count: number, seed = 1) =>
  (await drawSet(exercise, namesFor(count), seed)).students;

/** The marks by the names of their steps. `edit` may change the filled cells. */
async function marksOf(student, habits: Habits = {}, { skips = undefined, edit = undefined } = {}) {
  const [sheet, tables] = [await handoutSheet("SET", student), work(student.exercise, habits)];
  const cells = fill(sheet, tables, skips);
  edit?.(cells, sheet);
  const marks = markPaper(student.exercise, readAnswers(new LabelledSheet(sheet), student.exercise), []);
  const names = Object.keys(tables).filter((name) => name !== "Sum");
  expect(marks).toHaveLength(names.length);
  return Object.fromEntries(names.map((name, index) => [name, marks[index]]));
}

/** The steps that earn no mark, each with its slip or else its verdict. */
const lost = (marks) =>
  Object.entries<{ verdict: string; slip?: string }>(marks)
    .filter(([, { verdict }]) => verdict !== "right" && verdict !== "follows")
    .map(([name, { verdict, slip }]) => `${name}: ${slip ?? verdict}`);

const habitsOfRounding: Habits[] = [
  {},
  { write: toFigures(3) },
  { carry: toFigures(3) },
  { carry: toFigures(4), write: toFigures(3) },
];

const bounded = ["2 nug + 8 sph(70)", "1 nug + 9 exp(90)", "0.5 nug + 9 gau(60)", "9 sph(70)", "4 nug"];
const kinds = [
  ...[1, 2, 3].flatMap((dimensions) => [
    ...bounded.flatMap((model) =>
      ["covariances", "semivariances", "simple"].map((method) => [model, method, { dimensions }]),
    ),
    ["1 nug + 3 lin(10)", "semivariances", { dimensions }],
  ]),
  ["1 nug + 5 sph(90; minor=40; azimuth=35) + 3 exp(40)", "covariances", {}],
  ["1 exp(90; minor=40; azimuth=170)", "simple", {}],
  ["40 sph(80)", "covariances", { values: [1003, 1021, 1012, 996] }],
  ["0.00002 nug + 0.0004 exp(60)", "covariances", { values: [0.12, 0.14, 0.15] }],
  ["90000 nug + 4000000 sph(60)", "semivariances", { values: [4200, -1300, 770, 2900, 0, 1500] }],
  ["2 exp(60)", "simple", { values: [12] }],
  ["2 exp(60)", "semivariances", { values: [12] }],
  ["2 sph(60)", "covariances", { values: [0, 1] }],
] as [string, string, object][];

test.each(kinds)(
  "a right paper is right at every step, however it is rounded: %s, %s, %j",
  async (model, method, options) => {
    for (const student of await studentsOf(exerciseOf(model, method, options), 3, model.length + method.length)) {
      for (const habits of habitsOfRounding) {
        const marks = await marksOf(student, habits);
        expect(Object.entries(marks).filter(([, { verdict }]) => verdict !== "right")).toEqual([]);
      }
    }
  },
);

const moved = (place: (at: number[]) => number[]) => {
  const exercise = exerciseOf("2 nug + 8 sph(70)");
  const samples = exercise.samples.map((sample) => ({ ...sample, coordinates: place(sample.coordinates) }));
  return { ...exercise, samples, target: place(exercise.target) };
};

test.each([
  ["map coordinates", moved(([x, y]) => [x + 512345.678, y + 5412345.678])],
  ["negative coordinates", moved(([x, y]) => [-x, y - 40])],
  ["samples on a line", moved(([x]) => [x, 0])],
  ["samples beyond the range", moved(([x, y]) => [10 * x, 10 * y])],
  ["two samples almost at one place", moved(([x, y]) => (x === 42 ? [10.01, 20] : [x, y]))],
  ["equal values", exerciseOf("2 nug + 8 sph(70)", "covariances", { values: [5, 5, 5] })],
])("a right paper is right in an awkward exercise: %s", async (_, exercise) => {
  for (const student of await studentsOf(exercise, 8)) {
    for (const habits of habitsOfRounding) expect(lost(await marksOf(student, habits))).toEqual([]);
  }
});

test("rounding that an ill-conditioned inverse magnifies costs no mark", async () => {
  let worst = 0;
  const exercise = exerciseOf("10 gau(260)", "covariances", { values: [12, 19, 7, 15, 11, 16] });
  for (const student of await studentsOf(exercise, 12)) {
    const [exact, rounded] = [{}, { carry: toFigures(3) }].map(
      (habits) => work(student.exercise, habits).Weights[0][0],
    );
    worst = Math.max(worst, Math.abs(rounded - exact));
    for (const habits of [{ carry: toFigures(3) }, { write: toFigures(3) }])
      expect(lost(await marksOf(student, habits))).toEqual([]);
  }
  expect(worst).toBeGreaterThan(0.05);
});

test("results that were worked on paper to three figures are right, with the other steps blank", async () => {
  const skips = (name) => !["Weights", "Estimate", "Variance"].includes(name);
  for (const student of await studentsOf(exerciseOf("2 nug + 8 sph(70)"), 30)) {
    const marks = await marksOf(student, { carry: toFigures(3) }, { skips });
    expect(lost(marks).filter((step) => !step.endsWith("blank"))).toEqual([]);
    expect(lost(marks)).toHaveLength(7);
  }
});

const [ellipse, sph, exp, gau] = ["1 nug + 8 sph(90; minor=45; azimuth=20)", ...bounded];
const slips = [
  ["no root", exp, "covariances", "Distances: A forgotten square root"],
  ["city blocks", sph, "simple", "Distances: Differences added without squaring"],
  ["a third of the range", exp, "covariances", "In ranges: The wrong range convention"],
  ["no anisotropy", ellipse, "covariances", "In ranges: Forgotten anisotropy"],
  ["azimuth from east", ellipse, "simple", "In ranges: The azimuth measured from east"],
  ["axes", ellipse, "semivariances", "In ranges: The two ranges exchanged"],
  ...["covariances", "semivariances", "simple"].flatMap((method) => [
    ["partial as total", sph, method, "Semivariances: Sill for partial sill"],
    ["total as partial", gau, method, "Semivariances: Sill for partial sill"],
    ["range as scale", exp, method, "Semivariances: The wrong range convention"],
    ["range as scale", gau, method, "Semivariances: The wrong range convention"],
    ["no nugget", exp, method, "Semivariances: A forgotten nugget"],
  ]),
  ["no nugget", "1 nug + 3 lin(10)", "semivariances", "Semivariances: A forgotten nugget"],
  ["nugget at 0", sph, "covariances", "Semivariances: The nugget added at distance 0"],
  ["no cap", "2 nug + 8 sph(45)", "semivariances", "Semivariances: The spherical curve continued beyond its range"],
  ["covariances early", sph, "covariances", "Semivariances: Covariance for semivariance"],
  ["other form", sph, "covariances", "System: Semivariance for covariance"],
  ["other form", exp, "simple", "System: Semivariance for covariance"],
  ["other form", gau, "semivariances", "System: Covariance for semivariance"],
  ["sill without nugget", sph, "covariances", "System: Sill for partial sill"],
  ["corner", sph, "covariances", "System: 1 in the border’s corner"],
  ["sign of μ", exp, "covariances", "Weights: The wrong sign of μ"],
  ["no border", exp, "covariances", "Weights: Simple kriging’s weights"],
  ["scaled weights", "3 nug + 6 exp(60)", "simple", "Weights: Weights scaled to sum to one"],
  ["no mean", exp, "simple", "Estimate: A forgotten mean"],
  ["mean not added", sph, "simple", "Estimate: A forgotten mean"],
  ["samples' mean", "3 nug + 6 exp(60)", "simple", "Estimate: The samples’ mean for the known mean"],
  ["average", sph, "covariances", "Estimate: The plain mean of the samples"],
  ["nearest", sph, "covariances", "Estimate: The nearest sample’s value"],
  ["inverse distance", sph, "covariances", "Estimate: Inverse distance weights"],
  ["no μ", exp, "covariances", "Variance: A forgotten μ"],
  ["μ added", exp, "semivariances", "Variance: The wrong sign of μ"],
  ["root as variance", sph, "simple", "Variance: Standard deviation for variance"],
  ["no root of variance", sph, "covariances", "Standard deviation: Variance for standard deviation"],
  ["90%", sph, "covariances", "Interval: A 90% interval"],
  ["one deviation", sph, "covariances", "Interval: A forgotten 1.96"],
];

test.each(slips)("a slip costs one mark, and is named: %s, %s, %s", async (slip, model, method, expected) => {
  for (const student of await studentsOf(exerciseOf(model, method), 3)) {
    for (const habits of [{}, { carry: toFigures(4) }, { write: toFigures(4) }])
      expect(lost(await marksOf(student, { ...habits, slips: [slip] }))).toEqual([expected]);
  }
});

test.each([1, 3])("slips are named in %d dimensions, and two cost two marks", async (dimensions) => {
  for (const student of await studentsOf(exerciseOf(exp, "simple", { dimensions }), 4)) {
    const marks = await marksOf(student, { slips: ["range as scale", "mean not added"], carry: toFigures(3) });
    expect(lost(marks)).toEqual(["Semivariances: The wrong range convention", "Estimate: A forgotten mean"]);
    expect([marks.System.verdict, marks.Interval.verdict]).toEqual(["follows", "follows"]);
  }
});

test("a slip in a step that is not shown is named at the first step that is, and only there", async () => {
  const skips = (name) => ["Distances", "In ranges", "Semivariances", "System", "Inverse"].includes(name);
  for (const student of await studentsOf(exerciseOf(exp), 6)) {
    const marks = await marksOf(student, { slips: ["range as scale"], write: toFigures(4) }, { skips });
    expect(lost(marks).slice(5)).toEqual(["Weights: The wrong range convention"]);
  }
});

test("an unseen system in semivariances costs one mark, though the variance is worked as the sheet says", async () => {
  const skips = (name) => !["Estimate", "Variance"].includes(name);
  for (const student of await studentsOf(exerciseOf(exp, "simple"), 4)) {
    const { Weights, Semivariances } = work(student.exercise, { slips: ["other form"] });
    const products = Weights.reduce((total, [weight], i) => total + weight * Semivariances[i].at(-1), 0);
    const [nugget, curve] = student.exercise.model;
    const edit = (cells) => (cells.Variance[0][0].value = nugget.sill + curve.sill - products);
    const marks = await marksOf(student, { slips: ["other form"] }, { skips, edit });
    expect([marks.Estimate.slip, marks.Variance.verdict]).toEqual(["Semivariance for covariance", "follows"]);
  }
});

test.each([
  "Distances",
  "In ranges",
  "Semivariances",
  "System",
  "Inverse",
  "Weights",
  "Estimate",
  "Variance",
  "Standard deviation",
  "Interval",
])("one number that is 8%% out costs the mark for %s, and no other", async (step) => {
  const spoil = { [step]: (table) => void (table[0][Math.min(1, table[0].length - 1)] *= 1.08) };
  for (const student of await studentsOf(exerciseOf("3 nug + 8 exp(120)"), 5)) {
    for (const habits of habitsOfRounding) {
      const marks = await marksOf(student, { ...habits, spoil });
      expect(lost(marks).map((text) => text.split(":")[0])).toEqual([step]);
    }
  }
});

describe("cells as students leave them", () => {
  let student;
  beforeAll(async () => ([student] = await studentsOf(exerciseOf(sph), 1)));
  const edited = (edit, habits = {}) => marksOf(student, habits, { edit });
  const each = (cells, change) => Object.values<unknown[][]>(cells).flat(2).forEach(change);
  const error = (basicValue) => ({ type: "Error", basicValue });

  test("among exact numbers, one that is 1% out is wrong, and its cell is named", async () => {
    let cell;
    const marks = await edited((cells) => ((cell = cells.Variance[0][0]).value *= 1.01));
    expect(lost(marks)).toEqual(["Variance: wrong"]);
    expect(marks.Variance.remark).toMatch(new RegExp(`^B${cell.row + 1} is [\\d.]+, and should be [\\d.]+\\.$`));
  });

  test("numbers typed as text count, with a point or a comma and either minus", async () => {
    for (const text of [
      (x) => ` ${x}`,
      (x) => x.toFixed(5).replace(".", ",").replace("-", "−"),
      (x) => x.toPrecision(4).replace(".", ","),
    ])
      expect(lost(await edited((cells) => each(cells, (cell) => (cell.value = text(cell.value)))))).toEqual([]);
  });

  test("a partly filled step is unfinished if what is there is right, and otherwise wrong", async () => {
    const halve = (cells) =>
      cells.Semivariances.slice(2)
        .flat()
        .forEach((cell) => (cell.value = null));
    const marks = await edited(halve);
    expect(lost(marks)).toEqual(["Semivariances: unfinished"]);
    expect(marks.Semivariances.remark).toMatch("10 of 20");
    expect(lost(await edited(halve, { slips: ["no nugget"] }))).toEqual(["Semivariances: A forgotten nugget"]);
  });

  test("one triangle of a symmetric table is enough", async () => {
    const clear = (table, isLeftOut) =>
      table.forEach((row, i) => row.forEach((cell, j) => isLeftOut(i, j) && (cell.value = null)));
    const marks = await edited((cells) => {
      clear(cells.Distances, (i, j) => j <= i);
      clear(cells.Inverse, (i, j) => j > i);
      clear(cells.System, (i, j) => j <= i);
    });
    expect(lost(marks)).toEqual(["System: unfinished"]);
  });

  test("an error is wrong where it starts, and left to the teacher where it may only follow", async () => {
    const marks = await edited((cells) => {
      for (const name of ["Inverse", "Weights"]) cells[name].flat().forEach((cell) => (cell.value = error("#VALUE!")));
    });
    expect(lost(marks)).toEqual(["Inverse: wrong", "Weights: check"]);
    expect(marks.Inverse.remark).toMatch("#VALUE!");
  });

  test("words, and a function that the student's program lacked, are left to the teacher with their cause", async () => {
    const marks = await edited((cells) => {
      cells.Distances[0][1].value = error("#NAME?");
      cells.Estimate[0][0].value = "about twelve";
    });
    expect(lost(marks)).toEqual(["Distances: check", "Estimate: check"]);
    expect(marks.Estimate.remark).toMatch('"about twelve"');
  });

  test("answers that were pushed out of their cells are not marked wrong", async () => {
    const marks = await edited((cells) => cells.System.flat().forEach((cell) => cell.column++));
    expect(lost(marks)).toEqual(["System: check"]);
  });

  test("too few figures are named as such", async () => {
    const marks = await edited((cells) =>
      cells["In ranges"].flat().forEach((cell) => (cell.value = toFigures(1)(cell.value))),
    );
    expect(lost(marks)).toEqual(["In ranges: Rounded too far"]);
  });

  test("numbers of any size are marked, and no paper of them earns the first step", async () => {
    const numbers = [1e308, -1e308, 5e-324, 0, 1, -1, 12.5, 1e-9];
    for (let stride = 1; stride <= 16; stride++) {
      let at = 0;
      const marks = await edited((cells) =>
        each(cells, (cell) => (cell.value = numbers[(at++ * stride + stride) % 8])),
      );
      expect(marks.Distances.verdict).toBe("wrong");
      expect(JSON.stringify(marks)).not.toMatch(/NaN|Infinity|undefined/);
    }
  });

  test.each([0, 1, -1, 2, 5])("%d throughout earns nothing, and nothing after a right start", async (number) => {
    const spoil = (cells) => each(cells, (cell) => (cell.value = number));
    expect(lost(await edited(spoil))).toHaveLength(10);
    expect(lost(await edited((cells) => spoil({ ...cells, Distances: [] })))).toHaveLength(9);
  });

  test("digits at random earn nothing", async () => {
    for (let seed = 1; seed <= 40; seed++) {
      let state = seed;
      const digit = () => 1 + ((state = (state * 48271) % 2147483647) % 9);
      expect(lost(await edited((cells) => each(cells, (cell) => (cell.value = digit()))))).toHaveLength(10);
    }
  });

  test("what follows from a system made trivial is left to the teacher", async () => {
    const trivial = (table) => table.forEach((row, i) => row.forEach((_, j) => (row[j] = +(i === j || j === 5))));
    const marks = await marksOf(student, { spoil: { System: trivial } });
    expect(lost(marks).slice(0, 4)).toEqual(["System: wrong", "Inverse: check", "Weights: check", "Estimate: check"]);
  });

  test("a guess at the variance earns nothing for its root", async () => {
    for (const root of [1, 2, 3, 4]) {
      const marks = await edited((cells) => {
        each(cells, (cell) => (cell.value = null));
        [cells.Variance[0][0].value, cells["Standard deviation"][0][0].value] = [root ** 2, root];
      });
      expect(lost(marks)).toHaveLength(10);
    }
  });
});

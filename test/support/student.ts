import { inverse, Matrix } from "ml-matrix";
import { readModel } from "../../src/cells/models/model-reader";

// A student who works an exercise from the textbook, with none of the product's arithmetic.

const PLACES = [
  [10, 20, 3],
  [42, 31, 12],
  [25, 58, 7],
  [70, 66, 20],
  [58, 4, 1],
  [88, 35, 15],
];

export function exerciseOf(text: string, method = "covariances", { dimensions = 2, values = [12, 19, 7, 15] } = {}) {
  return {
    headers: [...["x", "y", "z"].slice(0, dimensions), "Value"],
    samples: values.map((value, i) => ({ name: `Well ${i + 1}`, coordinates: PLACES[i].slice(0, dimensions), value })),
    target: [33, 40, 9].slice(0, dimensions),
    model: readModel(text),
    mean: method === "simple" ? values[0] - 2 : null,
    inSemivariances: method === "semivariances",
  };
}

export const toFigures = (figures: number) => (number: number) => Number(number.toPrecision(figures));

const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);

const curves = {
  spherical: (u, _, slips) => (u < 1 || slips.includes("no cap") ? 1.5 * u - 0.5 * u ** 3 : 1),
  exponential: (u, factor) => 1 - Math.exp(-factor * u),
  gaussian: (u, factor) => 1 - Math.exp(-factor * u * u),
  linear: (u) => u,
};

export interface Habits {
  slips?: string[];
  /** What becomes of each number that is carried to the next step, and then of each that is written down. */
  carry?: (number: number) => number;
  write?: (number: number) => number;
  /** By the name of a step: a change to its table, which is carried on. */
  spoil?: Record<string, (table: number[][]) => void>;
}

/** The tables of the working by name, in the sheet's order. */
export function work(exercise, { slips = [], carry = (x) => x, write = (x) => x, spoil = {} }: Habits = {}) {
  const { samples, target, model, mean } = exercise;
  const has = (slip: string) => slips.includes(slip);
  const tables: Record<string, number[][]> = {};
  function note(name: string, exact: number[][], isRounded = true) {
    // The estimate and its bounds are given to the values' precision, as the sheet asks.
    const table = exact.map((row) => row.map((x) => (isRounded ? carry(x) : x)));
    spoil[name]?.(table);
    tables[name] = table.map((row) => row.map((x) => (isRounded ? write(x) : x)));
    return table;
  }
  const n = samples.length;
  const places = [...samples.map(({ coordinates }) => coordinates), target];
  const pairs = (entry) =>
    places.slice(0, n).map((a, i) =>
      places.map((b, j) =>
        entry(
          i,
          j,
          a.map((at, k) => b[k] - at),
        ),
      ),
    );
  const structures = model.filter(({ type }) => type !== "nugget");
  const givenNugget = sum(model.filter(({ type }) => type === "nugget").map(({ sill }) => sill));
  const nugget = has("no nugget") ? 0 : givenNugget;
  const partial = ({ sill }) => sill + (has("total as partial") ? nugget : has("partial as total") ? -nugget : 0);
  const sill = (has("sill without nugget") ? 0 : nugget) + sum(structures.map(partial));

  const h = note(
    "Distances",
    pairs((_i, _j, d) =>
      has("city blocks") ? sum(d.map(Math.abs)) : sum(d.map((x) => x * x)) ** (has("no root") ? 1 : 0.5),
    ),
  );
  const u = structures.map(({ range, minor = range, azimuth = 0 }, k) =>
    note(
      structures.length > 1 ? `In ranges, ${k + 1}` : "In ranges",
      pairs((i, j, [dx, dy]) => {
        if (minor === range || has("no anisotropy")) return h[i][j] / (has("a third of the range") ? range / 3 : range);
        const turn =
          Math.atan2(dx, dy) -
          ((has("azimuth from east") ? 90 - azimuth : has("axes") ? azimuth + 90 : azimuth) * Math.PI) / 180;
        return Math.hypot(dx, dy) * Math.hypot(Math.cos(turn) / range, Math.sin(turn) / minor);
      }),
    ),
  );
  const factor = has("range as scale") || has("a third of the range") ? 1 : 3;
  const gamma = note(
    "Semivariances",
    pairs((i, j) => {
      const rise = sum(structures.map((each, k) => partial(each) * curves[each.type](u[k][i][j], factor, slips)));
      const semivariance = (i !== j || has("nugget at 0") ? nugget : 0) + rise;
      return has("covariances early") ? sill - semivariance : semivariance;
    }),
  );
  const inGamma = exercise.inSemivariances !== has("other form");
  const body = gamma.map((row) => row.map((x) => (inGamma || has("covariances early") ? x : sill - x)));
  const bordered = [...body.map((row) => row.toSpliced(n, 0, 1)), [...Array(n).fill(1), has("corner") ? 1 : 0, 1]];
  const system = note("System", mean === null ? bordered : body);
  const rightSide = system.map((row) => row.at(-1));
  const inverted = note("Inverse", inverse(new Matrix(system.map((row) => row.slice(0, -1)))).to2DArray());
  let solved = new Matrix(inverted).mmul(Matrix.columnVector(rightSide)).to1DArray();
  if (has("sign of μ")) solved[n] = -solved[n];
  if (has("scaled weights")) solved = solved.map((x) => x / sum(solved));
  if (has("no border"))
    solved = [
      ...inverse(new Matrix(body.map((row) => row.slice(0, n))))
        .mmul(Matrix.columnVector(rightSide.slice(0, n)))
        .to1DArray(),
      0,
    ];
  const solution = note(
    "Weights",
    solved.map((x) => [x]),
  ).flat();
  const weights = solution.slice(0, n);
  note("Sum", [[sum(weights)]]);

  const values = samples.map(({ value }) => value);
  const centre = has("no mean") ? 0 : has("samples' mean") ? sum(values) / n : (mean ?? 0);
  const near = h.map((row) => row[n] ** -2);
  const kriged = (has("mean not added") ? 0 : centre) + sum(weights.map((w, i) => w * (values[i] - centre)));
  const other = has("average")
    ? sum(values) / n
    : has("inverse distance")
      ? sum(near.map((w, i) => w * values[i])) / sum(near)
      : has("nearest") && values[near.indexOf(Math.max(...near))];
  const [[estimate]] = note("Estimate", [[other || kriged]], false);
  const muFactor = has("no μ") ? 0 : has("μ added") ? -1 : 1;
  const products = sum(solution.map((x, i) => (i < n ? 1 : muFactor) * x * rightSide[i]));
  const exactVariance = inGamma ? products : sill - products;
  const [[variance]] = note("Variance", [[has("root as variance") ? Math.sqrt(exactVariance) : exactVariance]]);
  const [[sd]] = note("Standard deviation", [
    [has("no root of variance") ? variance : Math.sqrt(Math.max(0, variance))],
  ]);
  const half = (has("90%") ? 1.645 : has("one deviation") ? 1 : 1.96) * sd;
  note("Interval", [[estimate - half], [estimate + half]], false);
  return tables;
}

/** A handout's green cells, as a person sees them: row by row, each from the left. */
export function greenRows(sheet) {
  const green = sheet.cells.filter(({ format }) => format?.fill?.toLowerCase() === "#eaf6ea");
  green.sort((a, b) => a.row - b.row || a.column - b.column);
  return [...new Set(green.map(({ row }) => row))].map((row) => green.filter((cell) => cell.row === row));
}

/** Fills a handout, but for the steps that `skips`. Returns each step's cells. */
export function fill(sheet, tables: Record<string, number[][]>, skips?: (name: string) => boolean) {
  const rows = greenRows(sheet);
  const cells = Object.fromEntries(Object.entries(tables).map(([name, table]) => [name, rows.splice(0, table.length)]));
  for (const [name, table] of Object.entries(tables)) {
    if (!skips?.(name)) table.forEach((row, i) => row.forEach((number, j) => (cells[name][i][j].value = number)));
  }
  return cells;
}

export const namesFor = (count: number) => Array.from({ length: count }, (_, index) => `Student ${index + 1}`);

/** As a browser gives a chosen file. */
export const chosen = (name: string, bytes: Uint8Array) => ({
  name,
  size: bytes.length,
  arrayBuffer: async () => Uint8Array.from(bytes).buffer,
});

/** Reads the givens off a handout for ordinary kriging in two dimensions, with one structure. */
export function exerciseOn(sheet) {
  const line = (row: number) =>
    sheet.cells
      .filter((cell) => cell.row === row && cell.value !== null)
      .sort((a, b) => a.column - b.column)
      .map(({ value }) => value);
  const rowOf = (label: string) =>
    Math.min(...sheet.cells.filter(({ value }) => value === label).map(({ row }) => row));
  const [top, bottom, nugget] = ["Point", "Target", "nugget"].map(rowOf);
  const rows = Array.from({ length: bottom - top - 1 }, (_, index) => line(top + 1 + index));
  const [type, sill, range] = line(nugget + 1);
  return {
    samples: rows.map(([name, x, y, value]) => ({ name, coordinates: [x, y], value })),
    target: line(bottom).slice(1),
    model: [
      { type: "nugget", sill: line(nugget)[1] },
      { type, sill, range },
    ],
    mean: null,
    inSemivariances: false,
  };
}

import fc from "fast-check";
import { readSource } from "../../../src/analysis/source/read-source";
import { sourceIn } from "../../../src/analysis/source/selection";
import { memoryWorkbook } from "../../support/memory-workbook";
import { area } from "../../support/workbook";

const HEADER = ["x", "y", "zinc", "lead"];
/** On a grid, with repeated values, so that no single cell tells one row from another. */
const samples = (count: number, first = 0) =>
  Array.from({ length: count }, (_, i) => [
    10 * ((i + first) % 7),
    5 * Math.floor((i + first) / 7),
    ((i + first) * 37) % 11,
    100 + i,
  ]);
const blank = (count: number) => Array.from({ length: count }, () => []);
const indented = (rows, by: number) => rows.map((row) => [...Array(by).fill(null), ...row]);
const triples = (rows) => rows.map((row) => row.slice(0, 3)).sort();

async function holding(rows) {
  const workbook = memoryWorkbook();
  for (const [row, cells] of rows.entries()) {
    await workbook.write({ ...area("A1"), row }, [Array.from(cells, (cell) => cell ?? null)]);
  }
  return workbook;
}

/** Selects samples in the first sheet, and then finds them in each of the others in turn. */
async function follow(addresses: string, first, ...later) {
  let { source } = await sourceIn(
    await holding(first),
    addresses.split(",").map((address) => area(address)),
  );
  let read;
  for (const rows of [first, ...later]) {
    read = await readSource(await holding(rows), source, { missing: null, geometry: "planar" }, {});
    source = JSON.parse(JSON.stringify(read.source));
  }
  const { x, y, values } = read.samples.points;
  return { name: read.samples.values.names[0], found: triples(Array.from(x, (east, i) => [east, y[i], values[i]])) };
}

const data = samples(50);
const table = [...blank(5), ...indented([HEADER, ...data], 2)];
const other = [HEADER, ...samples(20, 70)];
const withColumns = (change) => table.map((row, index) => (row.length > 0 ? change(row, index) : row));
const byValue = (rows) => rows.toSorted((a, b) => a[2] - b[2]);

test.each([
  ["rows above are deleted", table.slice(5)],
  ["more rows are inserted above than it has", [...blank(300), ...table]],
  ["columns to its left are deleted", withColumns((row) => row.slice(2))],
  ["columns are inserted to its left", indented(table, 9)],
  ["a column is inserted before the values", withColumns((row, i) => row.toSpliced(4, 0, i === 5 ? "depth" : i))],
  ["its columns are reversed", withColumns((row) => row.toReversed())],
  ["its values are moved far away", withColumns((row) => [...row.with(4, null), null, null, row[4]])],
  ["blank rows are inserted before its last rows", table.toSpliced(-2, 0, ...blank(9))],
  ["it is sorted and moved at once", [HEADER, ...byValue(data)]],
  [
    "another table with its headers takes its place",
    [...blank(5), ...indented([...other, [], HEADER, ...data], 2)].slice(1),
  ],
])("a table keeps its samples when %s", async (_, after) => {
  expect(await follow("C6:F56", table, after)).toEqual({ name: "zinc", found: triples(data) });
});

test("a table below the samples never joins them when their last rows are deleted", async () => {
  const sheet = (rows) => [HEADER, ...rows, [], ...samples(20, 70)];
  const { found } = await follow("A1:D51", sheet(data), sheet(data.slice(0, 40)));
  expect(found).toEqual(triples(data.slice(0, 40)));
});

test("a renamed column is followed, and so are new numbers under the same headers", async () => {
  const renamed = [["x", "y", "Zn", "lead"], ...data];
  expect((await follow("A1:D51", [HEADER, ...data], renamed)).name).toBe("Zn");
  expect((await follow("A1:D51", [HEADER, ...data], other)).found).toEqual(triples(other.slice(1)));
});

test("columns that aren't adjacent are followed one by one", async () => {
  const sheet = (gap: number) => [HEADER, ...data].map((row) => row.toSpliced(2, 0, ...Array(gap).fill("note")));
  expect((await follow("A1:B51,D1:D51", sheet(1), [[], ...sheet(3)])).found).toEqual(triples(data));
});

test.each([
  ["the values' column is deleted", "C6:F56", withColumns((row) => row.toSpliced(4, 1)), /"zinc" is no longer/],
  [
    "a column that wasn't selected slides into its place",
    "C6:E56",
    withColumns((row) => row.toSpliced(4, 1)),
    /"zinc" is no longer/,
  ],
  ["the table is gone", "C6:F56", [["notes"]], /headers are no longer on the sheet/],
  [
    "another table is exactly in its place",
    "C6:F56",
    [...blank(5), ...indented([...other, [], HEADER, ...data], 2)],
    /elsewhere/,
  ],
  [
    "they were part of a table that is sorted",
    "C6:F26",
    [...blank(5), ...indented([HEADER, ...byValue(data)], 2)],
    /sorted/,
  ],
])("the samples are said to be lost when %s", async (_, address, after, message) => {
  await expect(follow(address, table, after)).rejects.toThrow(message);
});

describe("in a survey with no repeated numbers", () => {
  const rows = Array.from({ length: 20 }, (_, i) => [1.5 * i, 100 - i * i, 40 + 7 * i, 900 + i]);
  const others = rows.map((row) => row.map((cell) => cell + 0.25));
  const beside = (left, right) => left.map((row, i) => [...row, null, ...right[i]]);
  const totalled = (body) => [HEADER, ...body, HEADER.map((_, i) => body.reduce((sum, row) => sum + row[i], 0))];
  const twice = ["x", "y", "zinc", "zinc"];
  const without = (column: number, sheet) => sheet.map((row) => row.toSpliced(column, 1));

  test("rows that are selected in the middle of a table are the only samples", async () => {
    expect((await follow("A8:D15", [HEADER, ...rows])).found).toEqual(triples(rows.slice(6, 14)));
  });

  test.each([
    ["the last sample's x is edited", rows.with(-1, rows[19].with(0, 77))],
    ["every x is converted to other units", rows.map((row) => row.with(0, 1000 * row[0] + 1))],
  ])("above a row of totals, the samples are kept when %s", async (_, edited) => {
    expect((await follow("A1:D21", totalled(rows), totalled(edited))).found).toEqual(triples(edited));
  });

  test("a total never joins the samples when the last of them is deleted", async () => {
    const sheet = (body) => totalled(body).toSpliced(-1, 0, []);
    expect((await follow("A1:D21", sheet(rows), sheet(rows.slice(0, 19)))).found).toEqual(triples(rows.slice(0, 19)));
  });

  test("above a row of totals, sorted samples are kept, but are said to be lost if some are deleted too", async () => {
    const sevenths = rows.map((row) => row.map((cell) => cell / 7));
    const sorted = sevenths.toReversed();
    expect((await follow("A1:D21", totalled(sevenths), totalled(sorted))).found).toEqual(triples(sevenths));
    await expect(follow("A1:D21", totalled(sevenths), totalled(sorted.slice(2)))).rejects.toThrow(/are lost/);
  });

  test("the last sample is kept when it is edited below a blank row", async () => {
    const edited = rows.with(-1, rows[19].with(0, 77));
    const sheet = (body) => [HEADER, ...body.toSpliced(-1, 0, [])];
    expect((await follow("A1:D22", sheet(rows), sheet(edited))).found).toEqual(triples(edited));
  });

  test("a table with no headers is kept when its first value is cleared", async () => {
    expect((await follow("A1:D20", rows, rows.with(0, rows[0].with(2, null)))).found).toEqual(triples(rows.slice(1)));
  });

  test.each([[["x", "y", "Zn", "lead"]], [["east", "north", "Zn", "Pb"]]])(
    "a table that is renamed to %j is not mistaken for its neighbour, which has the old headers",
    async (names) => {
      const sheet = (header) => beside([header, ...rows], [HEADER, ...others]);
      expect(await follow("A1:D21", sheet(HEADER), sheet(names))).toEqual({ name: "Zn", found: triples(rows) });
    },
  );

  const pair = beside([HEADER, ...rows], [HEADER, ...others]);
  test.each([
    ["the values are deleted, and a neighbour has their header", "A1:D21", pair, without(2, pair)],
    ["x is deleted from a table with no headers", "A1:D20", rows, without(0, rows)],
    ["the first of two columns with one header is deleted", "A1:D21", [twice, ...rows], without(2, [twice, ...rows])],
    [
      "two columns with one header are swapped",
      "A1:D21",
      [twice, ...rows],
      [twice, ...rows.map(([x, y, one, other]) => [x, y, other, one])],
    ],
  ])("no other column is taken when %s", async (_, address, before, after) => {
    await expect(follow(address, before, after)).rejects.toThrow(/are lost/);
  });
});

test("a source stored with no landmarks is found by its headers", async () => {
  const { source } = await sourceIn(await holding(table), [area("C6:F56")]);
  const read = await readSource(await holding(table.slice(4)), source, { missing: null, geometry: "planar" }, {});
  expect(read.samples.points.summary.count).toBe(50);
});

test("through any inserts and deletes, the samples are those that were selected and remain, or are said to be lost", async () => {
  const edit = fc.record({
    kind: fc.constantFrom("insert rows", "delete rows", "insert columns", "delete a column"),
    at: fc.nat(70),
    count: fc.integer({ min: 1, max: 6 }),
  });
  let [followed, runs] = [0, 0];
  const check = async (hasHeader, isPart, edits) => {
    const rows = [...blank(6), ...indented([...(hasHeader ? [HEADER] : []), ...samples(isPart ? 60 : 40)], 3)];
    let marked = rows.map((cells, row) => ({ cells, isSample: row >= 6 + +hasHeader && row < 46 + +hasHeader }));
    let left = 3;
    const sheets = edits.map(({ kind, at, count }) => {
      const eachRow = (change) => marked.map((row) => ({ ...row, cells: change(row.cells) }));
      if (kind === "insert rows") marked = marked.toSpliced(at, 0, ...blank(count).map((cells) => ({ cells })));
      if (kind === "delete rows") marked = marked.toSpliced(at, count);
      if (kind === "insert columns") [marked, left] = [eachRow((cells) => indented([cells], count)[0]), left + count];
      if (kind === "delete a column" && left > 0) [marked, left] = [eachRow((cells) => cells.slice(1)), left - 1];
      return marked.map(({ cells }) => cells);
    });
    const outcome = await follow(`D7:G${46 + +hasHeader}`, rows, ...sheets).catch((error) => error);
    runs++;
    if (outcome instanceof Error) return expect(outcome.message).toMatch(/are lost/);
    followed++;
    expect(outcome.found).toEqual(
      triples(marked.filter(({ isSample }) => isSample).map(({ cells }) => cells.slice(left))),
    );
  };
  const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
  await fc.assert(fc.asyncProperty(fc.boolean(), fc.boolean(), edits, check), {
    seed: 1,
    numRuns: 200,
  });
  expect(followed / runs).toBeGreaterThan(0.85);
});

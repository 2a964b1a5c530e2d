import { readSource } from "../../../src/analysis/source/read-source";
import { sourceIn } from "../../../src/analysis/source/selection";
import { memoryWorkbook } from "../../support/memory-workbook";
import { area } from "../../support/workbook";

const TABLE = [
  ["Site", "X", "Y", "Zinc"],
  ["A", 100, 900, 21],
  ["B", 200, 800, 24],
  ["C", 350, 700, 33],
];
const STATISTICS = [
  ["Mean", 216.7, 800, 26],
  ["SD", 125.8, 100, 6.2],
];

async function take(rows, ...addresses: string[]) {
  const workbook = memoryWorkbook();
  await workbook.write({ ...area("A1"), rowCount: rows.length, columnCount: 4 }, rows);
  const { source, warnings } = await sourceIn(
    workbook,
    addresses.map((address) => area(address)),
  );
  // The second reading goes by the landmarks that the first one leaves.
  const read = (stored) => readSource(workbook, stored, { missing: null, geometry: "planar" }, {});
  const { samples } = await read((await read(source)).source);
  return { values: [...samples.points.values], name: samples.values.names[0], grows: source.grows, warnings };
}

test.each([[["A1:D6"]], [["B1:D6"]], [["B1:C6", "D1:D6"]]])(
  "closing rows of statistics are no samples in the selection %j, and that is pointed out",
  async (addresses) => {
    const expected = { values: [21, 24, 33], grows: false, warnings: [expect.stringContaining('"Mean"')] };
    expect(await take([...TABLE, ...STATISTICS], ...addresses)).toMatchObject(expected);
  },
);

test("nor are they after an empty row", async () => {
  expect((await take([...TABLE, [null, null, null, null], ...STATISTICS], "A1:D7")).values).toEqual([21, 24, 33]);
});

test("a table without them keeps its last row, and grows", async () => {
  expect(await take(TABLE, "A1:D4")).toMatchObject({ values: [21, 24, 33], grows: true, warnings: [] });
});

test("a row of units is not the header, even if it has more words", async () => {
  const rows = [
    [null, "X", "Y", "Zinc"],
    ["no.", "m", "m", "ppm"],
    ...TABLE.slice(1).map((row, k) => [k, ...row.slice(1)]),
  ];
  expect((await take(rows, "A1:D5")).name).toBe("Zinc");
});

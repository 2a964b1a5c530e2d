import { range } from "d3-array";
import { locateBoundary } from "../../../src/analysis/source/locate-boundary";
import { boundaryIn, selectedBoundary } from "../../../src/analysis/source/select-boundary";
import type { Workbook } from "../../../src/workbook/workbook";
import { memoryWorkbook } from "../../support/memory-workbook";
import { area, areaFrom } from "../../support/workbook";

const header = ["x", "y"];
const blank = [null, null];
const ring = [
  [0, 0],
  [90, 0],
  [90, 40],
  [50, 40],
  [50, 80],
  [0, 80],
];
const hole = [
  [10, 10],
  [20, 10],
  [15, 20],
];
const table = [header, ...ring];

/** A workbook with blocks of cells, by their first cell's address. */
async function workbookOf(blocks: Record<string, unknown[][]>) {
  const workbook = memoryWorkbook() as never as Workbook;
  for (const [address, rows] of Object.entries(blocks)) await workbook.write(areaFrom(address, rows), rows as never);
  return workbook;
}

/** Takes these rows at C3 as a boundary, and looks for it on a sheet that has changed since. */
async function find(before: unknown[][], after: Record<string, unknown[][]>, selected = before) {
  const place = await boundaryIn(await workbookOf({ C3: before }), areaFrom("C3", selected));
  return locateBoundary(await workbookOf(after), place, {});
}

const edited = (rows: unknown[][], at: number, remove: number, ...added: unknown[][]) => [
  ...rows.slice(0, at),
  ...added,
  ...rows.slice(at + remove),
];

describe("a boundary is found again", () => {
  const changes: [string, unknown[][]][] = [
    ["as it was", table],
    ["with its first vertex edited", edited(table, 1, 1, [1, 1])],
    ["with its last vertex mistyped", edited(table, 6, 1, ["a", "b"])],
    ["with a new first vertex", edited(table, 1, 0, [-5, 5])],
    ["with rows inserted among its vertices", edited(table, 3, 0, ...range(20).map((k) => [91, k + 1]))],
    ["with its first vertex deleted", edited(table, 1, 1)],
    ["with its last vertex deleted", edited(table, 6, 1)],
    ["with a vertex and a hole added below", [...table, [-5, 40], blank, ...hole]],
    ["with its header renamed", edited(table, 0, 1, ["East", "North"])],
  ];
  describe.each(["C3", "C40", "A1", "H9"])("at %s", (address) => {
    test.each(changes)("%s", async (_, rows) => {
      const { place, cells } = await find(table, { [address]: rows });
      expect([place.area, cells]).toEqual([areaFrom(address, rows), rows]);
    });
  });

  test("with no header, and its first vertex repeated at the end", async () => {
    const closed = [...ring, ring[0]];
    expect((await find(closed, { D8: closed })).place.area).toEqual(areaFrom("D8", closed));
  });

  test("when others have been pasted over all its vertices", async () => {
    const pasted = [header, ...range(3000).map((k) => [k + 0.5, k])];
    expect((await find(table, { C3: pasted })).cells).toEqual(pasted);
  });

  test("and not its copy, nor another table below it", async () => {
    const rows = edited(table, 6, 1, [0, 81]);
    const { cells, spareRows } = await find(table, { C3: rows, C13: table });
    expect([cells, spareRows]).toEqual([rows, 3]);
  });

  test("without the rings that were left out of the selection", async () => {
    const both = [...table, blank, ...hole];
    const { cells, spareRows } = await find(both, { C5: both }, table);
    expect([cells, spareRows]).toEqual([table, 0]);
  });
});

test.each([
  ["its cells are cleared", { A1: [["notes"]] }],
  ["a column is inserted between x and y", { C3: table.map(([x, y]) => [x, null, y]) }],
  ["another table has taken its place", { C3: [header, ...hole], G3: table }],
])("a boundary is said to be lost when %s", async (_, after) => {
  await expect(find(table, after)).rejects.toThrow("The boundary that was in Sheet1!C3:D9 is lost");
});

describe("a selection", () => {
  async function select(rows: unknown[][], addresses: string[], region?: string) {
    const workbook = await workbookOf({ C1: [["A title"]], C3: rows });
    const selection = async () => addresses.map((address) => area(address));
    return selectedBoundary({ ...workbook, selection, region: async () => (region ? area(region) : null) });
  }

  test.each([
    ["C4", "C3:D9"],
    ["D12", "C11:D13"],
  ])("of the one cell %s takes every ring", async (cell, region) => {
    expect((await select([...table, blank, ...hole], [cell], region)).area).toEqual(area("C3:D13"));
  });

  test("of two columns, one by one, takes both", async () => {
    expect((await select(table, ["D3:D12", "C3:C12"])).area).toEqual(area("C3:D9"));
  });

  test.each([
    [["C3:F9"], "has 4 columns"],
    [["C3:C9", "E3:E9"], "side by side"],
    [["C1:D2"], "has no coordinates"],
    [["K20"], "no data at the selected cell"],
  ])("of %s is refused", async (addresses, message) => {
    await expect(select(table, addresses)).rejects.toThrow(message);
  });
});

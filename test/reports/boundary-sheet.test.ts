import { withRingAdded, withVertexAdded, withVertexMoved, withVertexRemoved } from "../../src/analysis/boundary-edits";
import { defaultSettings } from "../../src/analysis/settings";
import { parseBoundary } from "../../src/analysis/source/read-boundary";
import { readTable } from "../../src/io/tables/read-table";
import { withGaps, writeBoundaryEdit } from "../../src/reports/boundary-sheet";
import { memoryWorkbook } from "../support/memory-workbook";
import { area, areaFrom } from "../support/workbook";

function parse(cells, geometry = "planar", x = [0, 20]) {
  const samples = { dimensions: 2, points: { x, y: [0, 10] } };
  const settings = { ...defaultSettings, data: { ...defaultSettings.data, geometry } };
  return parseBoundary(areaFrom("A1", cells), cells, { settings, samples } as never, {});
}
const zoneAreas = async (cells) => (await parse(cells)).zones.zoneAreas.map((each) => Number(each.toFixed(9)));

/** Two squares of 10 that share an edge. Each is closed, and is named in its first row only. */
const lots = [
  ["Lot", "x", "y"],
  ...[
    ["West", 0, 0],
    [null, 10, 0],
    [null, 10, 10],
    [null, 0, 10],
    [null, 0, 0],
  ],
  ...[
    ["East", 10, 0],
    [null, 20, 0],
    [null, 20, 10],
    [null, 10, 10],
    [null, 10, 0],
  ],
];

describe("an edit on the map", () => {
  test("moves a vertex in every row that has it, so that zones stay joined", async () => {
    const cells = withVertexMoved(await parse(lots), { ring: 0, index: 1 }, { x: 14, y: 0 });
    expect(await zoneAreas(cells)).toEqual([120, 80]);
  });

  test("adds a vertex to both zones that share its edge", async () => {
    const cells = withVertexAdded(await parse(lots), { ring: 0, index: 1 }, { x: 12, y: 5 });
    expect(await zoneAreas(cells)).toEqual([110, 90]);
  });

  test("removes a ring's first vertex, and keeps its name and its closing row", async () => {
    const cells = withVertexRemoved(await parse(lots), { ring: 0, index: 0 });
    expect(cells.slice(1, 5)).toEqual([
      ["West", 10, 0],
      [null, 10, 10],
      [null, 0, 10],
      [null, 10, 0],
    ]);
    expect(await zoneAreas(cells)).toEqual([50, 100]);
    const triangle = await parse(cells);
    expect(() => withVertexRemoved(triangle, { ring: 0, index: 2 })).toThrow("A ring needs 3 vertices");
  });

  test("cuts a hole in the zone that it is drawn in", async () => {
    const points = [
      { x: 2, y: 2 },
      { x: 6, y: 2 },
      { x: 2, y: 6 },
    ];
    expect(await zoneAreas(withRingAdded(await parse(lots), points))).toEqual([92, 100]);
  });

  test("counts longitudes as the cells do", async () => {
    const boundary = await parse(
      [
        [179, 0],
        [-179, 0],
        [-179, 5],
      ],
      "lonlat",
      [179, 181],
    );
    expect(withVertexMoved(boundary, { ring: 0, index: 1 }, { x: 181.5, y: 0 })[1]).toEqual([-178.5, 0]);
  });
});

describe("writing an edit", () => {
  const square = [
    [0, 0],
    [9, 0],
    [9, 9],
    [0, 9],
  ];
  async function write(after, onSheet: unknown[][] = square) {
    const workbook = memoryWorkbook();
    await workbook.write(areaFrom("A1", onSheet), onSheet as never);
    const writes = jest.spyOn(workbook, "write");
    const refusal = await writeBoundaryEdit(workbook as never, area("A1:B4"), [square, after], {}).then(
      () => null,
      ({ message }) => message,
    );
    return { refusal, written: writes.mock.calls.map(([at]) => at), cells: await workbook.read(area("A1:B5")) };
  }

  test("touches only the cells that change", async () => {
    expect(
      (
        await write([
          [0, 0],
          [9, 1],
          [9, 9],
          [0, 9],
        ])
      ).written,
    ).toEqual([area("B2")]);
  });

  test("clears the row that a removed vertex leaves", async () => {
    expect((await write(square.slice(1))).cells).toEqual([...square.slice(1), [null, null], [null, null]]);
  });

  test.each([
    ["a note below", [...square, ["note", null]], "Sheet1!A5:B5, which is not empty"],
    ["a cell that was typed meanwhile", [[1, 0], ...square.slice(1)], "has just changed"],
  ])("never covers %s", async (_, onSheet, message) => {
    expect(await write([[-1, 4], ...square], onSheet)).toMatchObject({
      refusal: expect.stringContaining(message),
      written: [],
    });
  });
});

test.each([
  ["x,y\n0,0\n9,0\n9,9\n\n6,2\n8,2\n8,4\n", [4]],
  ["x,y\r\n0,0\r\n9,0\r\n9,9\r\n,\r\n6,2\r\n8,2\r\n8,4\r\n", [4]],
  ["0 0\n9 0\n9 9\n\n\n6 2\n8 2\n8 4", [3]],
  ["x,y\n\n0,0\n\n9,0\n\n9,9\n", []],
])("the file %j has an empty row only between its rings", (text, expected) => {
  const { rows } = withGaps(readTable(new TextEncoder().encode(text)));
  expect(rows.flatMap((row, index) => (row[0] === null ? [index] : []))).toEqual(expected);
});

import { locationOptions } from "../../../src/analysis/calls/options";
import { withMissing } from "../../../src/analysis/missing";
import { defaultSettings, openSettings, storedSettings } from "../../../src/analysis/settings";
import { readSource } from "../../../src/analysis/source/read-source";
import { sourceIn } from "../../../src/analysis/source/selection";
import { optionText } from "../../../src/workbook/formula";
import { memoryWorkbook } from "../../support/memory-workbook";
import { area } from "../../support/workbook";

async function pointsIn(rows, missing = null) {
  const workbook = memoryWorkbook();
  const table = { ...area("A1"), rowCount: rows.length, columnCount: 3 };
  await workbook.write(table, rows);
  const { source, geometry } = await sourceIn(workbook, [table]);
  return (await readSource(workbook, source, { missing, geometry }, {})).samples.points;
}

test("the pane reads degrees and minutes as degrees", async () => {
  const { x, y } = await pointsIn([
    ["Latitude", "Longitude", "Zinc"],
    ["52°30'N", "4°15'W", 21],
    ["52°45'N", "4°30'W", 24],
  ]);
  expect([...x, ...y]).toEqual([-4.25, -4.5, 52.5, 52.75]);
});

test.each([
  [
    [-170, -120, -60, -10, 40, 100, 150],
    [190, 240, -60, -10, 40, 100, 150],
  ],
  [
    [170, -170, 175],
    [170, 190, 175],
  ],
  [
    [350, 10, 5],
    [-10, 10, 5],
  ],
])("longitudes %j are cut at their first widest gap, as the map's are", async (given, expected) => {
  const { x } = await pointsIn([["Longitude", "Latitude", "Zinc"], ...given.map((east, k) => [east, 3 * k, 20 + k])]);
  expect([...x]).toEqual(expected);
});

test("the pane has no samples until every missing-value code is skipped or kept, as the functions have none", async () => {
  const rows = [["x", "y", "Zinc"], ...[21, -999, -9999, 24].map((value, k) => [k * k, 7 - k, value])];
  const one = withMissing(null, [-999]);
  expect([await pointsIn(rows), await pointsIn(rows, one)]).toEqual([null, null]);
  expect([...(await pointsIn(rows, withMissing(one, [-9999]))).values]).toEqual([21, 24]);
  expect([...(await pointsIn(rows, withMissing(one, ["none"]))).values]).toEqual([21, -9999, 24]);
});

test("several codes are stored, and written into formulas", () => {
  const data = { ...defaultSettings.data, missing: [-999, "none"] };
  const settings = openSettings(JSON.parse(JSON.stringify(storedSettings({ ...defaultSettings, data }))));
  expect(optionText(locationOptions({ settings }))).toBe("missing=-999; missing=none");
});

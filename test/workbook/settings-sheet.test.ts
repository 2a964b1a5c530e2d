import fc from "fast-check";
import { settingsFromRows, settingsRows } from "../../src/workbook/settings-sheet";

test("any settings come back from their rows", () => {
  fc.assert(
    fc.property(fc.jsonValue({ stringUnit: "binary" }), (settings) => {
      expect(JSON.stringify(settingsFromRows(settingsRows(settings)))).toBe(JSON.stringify(settings));
    }),
  );
});

test("long settings are cut into cells that no program trims, converts or unescapes", () => {
  const settings = { text: "= é_x000D_\n".repeat(5000) };
  const rows = settingsRows(settings);
  expect(rows.length).toBeGreaterThan(3);
  for (const [cell] of rows.slice(1)) {
    expect(cell).toMatch(/^\[[ -~]{1,32765}\]$/);
    expect(cell).not.toMatch(/_x[\da-f]{4}_/i);
  }
  expect(settingsFromRows(rows)).toEqual(settings);
});

test("an empty, cut or foreign sheet holds no settings", () => {
  const cut = settingsRows({ text: "a".repeat(20_000) }).slice(0, -1);
  for (const rows of [[], cut, [["Notes"], ["Mine"], [3]]]) expect(settingsFromRows(rows)).toBeNull();
});
